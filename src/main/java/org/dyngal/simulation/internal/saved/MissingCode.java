package org.dyngal.simulation.internal.saved;

import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.Scheme;
import org.dyngal.simulation.internal.SimulationSettings;

/**
 * Stand-ins for settings that a file names but cannot hold. With them a saved run can be inspected
 * and saved again, and refuses only to go on.
 */
public final class MissingCode {
  private MissingCode() {}

  /** Refuses settings in which a stand-in is left. */
  static void requireNone(SimulationSettings settings) {
    if (settings.equation().nonlinearity() instanceof Term term) {
      throw new IllegalStateException(term.complaint());
    }
    if (settings.projector() instanceof Rule rule) {
      throw new IllegalStateException(rule.complaint());
    }
  }

  /** In place of an equation's nonlinear term. */
  public record Term(Variable variable, int dimension, int degree, String complaint)
      implements Nonlinearity {
    @Override
    public boolean livesIn(int asked) {
      return asked == dimension;
    }

    @Override
    public int inputs() {
      return 1;
    }

    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public Terms on(Modes modes) {
      throw new IllegalStateException(complaint);
    }
  }

  /** In place of a projector. */
  public record Rule(String text, String complaint) implements Scheme {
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
