package org.dyngal.simulation.internal.fourier.files;

import java.util.List;
import org.dyngal.equation.internal.Model;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.StateField;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.field.Grid;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.simulation.internal.fourier.SimulationSettings;

/**
 * Stand-ins for settings that a file names but cannot hold. With them a saved run can be inspected
 * and saved again, and refuses only to go on.
 */
public final class MissingCode {
  private MissingCode() {}

  /** Refuses settings in which a stand-in is left. */
  public static void requireNone(SimulationSettings settings) {
    if (settings.equation().model() instanceof Equations missing) {
      throw new IllegalStateException(missing.complaint());
    }
    for (String field : settings.fieldNames()) {
      if (settings.projectors().of(field) instanceof Rule rule) {
        throw new IllegalStateException(rule.complaint());
      }
    }
  }

  /** In place of an equation, of which the file tells the fields and the degree. */
  public record Equations(
      List<StateField> stateFields, boolean leadsWithFlow, int degree, String complaint)
      implements Model, Nonlinearity {
    @Override
    public List<String> fieldNames() {
      return stateFields.stream().map(StateField::name).toList();
    }

    @Override
    public String needs(int field, Grid grid, int components) {
      return "";
    }

    @Override
    public OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
      return new OnGrid(stateFields, this, new Scope(grid.dimension()));
    }

    @Override
    public SymbolicSystem inSymbols(int dimension, List<Integer> components) {
      throw new IllegalStateException(complaint);
    }

    @Override
    public int fields() {
      return 1;
    }

    @Override
    public SpeedBound speedBound() {
      return SpeedBound.NONE;
    }

    @Override
    public Tendency start(Modes modes, Transform transform, Team team, List<Transform.Sink> sinks) {
      throw new IllegalStateException(complaint);
    }
  }

  /** In place of a projector. */
  public record Rule(String text, Setting setting, String complaint) implements FilterFactory {
    @Override
    public Filter start(FilteredSpace space) {
      throw new IllegalStateException(complaint);
    }

    @Override
    public long bytes(Grid grid, int components) {
      return 0;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
