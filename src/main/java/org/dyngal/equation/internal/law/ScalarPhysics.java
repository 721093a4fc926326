package org.dyngal.equation.internal.law;

import java.util.List;

/** A law for one field, with Godunov's flux. Its safe states are those within its bounds. */
public abstract class ScalarPhysics implements Physics {
  final Bounds bounds;
  private final double least;
  private final double most;

  ScalarPhysics(Bounds bounds) {
    this.bounds = bounds;
    // Without this room, round-off would have every cell of a plateau looked at.
    double room = 1e-14 * Math.max(Math.abs(bounds.least()), Math.abs(bounds.most()));
    least = bounds.binding() ? bounds.least() - room : Double.NEGATIVE_INFINITY;
    most = bounds.binding() ? bounds.most() + room : Double.POSITIVE_INFINITY;
  }

  /** ∫ f du up to u, from a value that is the same for all. */
  public abstract double potential(int axis, double u);

  @Override
  public final List<String> conserved() {
    return List.of("u");
  }

  @Override
  public final boolean isSafe(double[] mean, double[] distances) {
    return mean[0] - distances[0] >= least && mean[0] + distances[0] <= most;
  }

  @Override
  public final double shrink(double[] mean, double[] state) {
    double u = state[0];
    if (u >= least && u <= most) {
      return 1;
    }
    double room = u > most ? bounds.most() - mean[0] : mean[0] - bounds.least();
    return room > 0 ? room / Math.abs(u - mean[0]) : 0;
  }
}
