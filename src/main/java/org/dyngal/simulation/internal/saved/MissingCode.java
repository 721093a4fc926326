package org.dyngal.simulation.internal.saved;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.Model;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.StateField;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Laws;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.field.Grid;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.simulation.internal.SimulationSettings;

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

  /** In place of a user's conservation law: one with its fields, whose flux is never called. */
  static Law law(Setting data, int dimension) {
    if (!data.kind().equals("system")) {
      return Laws.scalar(List.of(u -> Double.NaN));
    }
    Function<String, String[]> names =
        list ->
            Stream.of(data.get(list, String.class).split(", ", -1))
                .filter(name -> !name.isEmpty())
                .toArray(String[]::new);
    ConservationLaw system =
        OwnSystem.of(
                List.of(names.apply("fields")),
                Collections.nCopies(dimension, state -> state),
                state -> Double.NaN)
            .keepingPositive(names.apply("positive"));
    String[] reflected = names.apply("reflecting");
    return Law.of(reflected.length == 0 ? system : system.reflecting(reflected));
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
