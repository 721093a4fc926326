package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Scheme;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.SimulationSettings;

/**
 * The sizes that follow from a grid and some settings, known before anything is allocated.
 *
 * @param grid the grid
 * @param settings the settings
 */
public record Discretisation(Grid grid, SimulationSettings settings) {
  /** Below this many points, handing work to another thread costs more than it saves. */
  private static final int POINTS_FOR_THREADS = 1 << 14;

  /** More would only fill the heap with scratch, as a run saved on a larger machine may ask. */
  private static final int THREADS_PER_CORE = 4;

  /** The largest mode number kept. */
  public int cutoff() {
    int n = grid.size();
    if (settings.dealiasing() != Dealiasing.PADDED) {
      return (n - 1) / (nonlinearity().degree() + 1);
    }
    return nonlinearity().variable() == Variable.VELOCITY ? n / 2 - 1 : n / 2;
  }

  private Box box() {
    return FieldAccess.boxOf(grid).withCutoffs(axis -> cutoff());
  }

  /** The kept modes. */
  public Modes modes() {
    boolean spherical = settings.dealiasing() == Dealiasing.SPHERICAL;
    return new Modes(box(), spherical);
  }

  /** The side of the grid where no product aliases onto a kept mode; doubling keeps it fast. */
  int productSize() {
    int size = grid.size();
    while (size <= (nonlinearity().degree() + 1) * cutoff()) {
      size *= 2;
    }
    return size;
  }

  /** How many fields the products' transform holds at once. */
  int fields() {
    return Math.max(nonlinearity().inputs(), nonlinearity().outputs());
  }

  public Team team() {
    if (grid.points() < POINTS_FOR_THREADS) {
      return Team.of(1);
    }
    int most = THREADS_PER_CORE * Runtime.getRuntime().availableProcessors();
    return settings.threads() > 0 ? Team.of(Math.min(settings.threads(), most)) : Team.common();
  }

  /** The size of one state. */
  public long stateBytes() {
    return 16 * Modes.places(grid.dimension(), cutoff()) * nonlinearity().variable().components();
  }

  /** The size of everything that a step works with. */
  public long bytes() {
    int dimension = grid.dimension();
    int components = nonlinearity().variable().components();
    int threads = team().size();
    int states = settings.stepChoice().controlsError() ? 4 : 3;
    long bytes = states * stateBytes() + 8 * Modes.places(dimension, cutoff()) * tables();
    bytes += Transform.bytes(box(), box().byAxis(a -> productSize()), fields(), threads);
    Scheme projector = settings.projector();
    if (projector != null) {
      bytes += projector.bytes(grid, components);
      if (productSize() != grid.size()) {
        bytes += Transform.bytes(box(), box().sizes(), components, threads);
      }
    }
    return bytes;
  }

  /** Tables with a number for each mode: weights, 1/k², and what the linear terms need. */
  private int tables() {
    int linear = settings.stepper() == Stepper.RK3 ? 5 : 3;
    return 2
        + (settings.dealiasing() == Dealiasing.SPHERICAL ? 1 : 0)
        + (settings.equation().alpha() > 0 ? 1 : 0)
        + (settings.equation().linear().isEmpty() ? 0 : linear);
  }

  private Nonlinearity nonlinearity() {
    return settings.equation().nonlinearity();
  }
}
