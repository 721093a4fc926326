package org.dyngal.equation.internal.law;

/** Every value of a scalar is admissible, but only those within binding bounds are safe. */
final class ScalarRange implements AdmissibleStates {
  private final Bounds bounds;
  final double least;
  final double most;

  ScalarRange(Bounds bounds) {
    this.bounds = bounds;
    // Without this room, round-off would have every cell of a plateau looked at.
    double room = 1e-14 * Math.max(Math.abs(bounds.least()), Math.abs(bounds.most()));
    least =
        bounds.binding()
            ? bounds.least() - room
            : bounds.nonnegative() ? 0 : Double.NEGATIVE_INFINITY;
    most = bounds.binding() ? bounds.most() + room : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isSafe(double[] mean, double[] distances) {
    return mean[0] - distances[0] >= least && mean[0] + distances[0] <= most;
  }

  @Override
  public double shrink(double[] mean, double[] state) {
    double u = state[0];
    if (u >= least && u <= most) {
      return 1;
    }
    double room =
        u > most ? bounds.most() - mean[0] : mean[0] - (bounds.binding() ? bounds.least() : 0);
    return room > 0 ? room / Math.abs(u - mean[0]) : 0;
  }

  @Override
  public double shrinkToShow(double[] mean, double[] state) {
    return 1;
  }

  @Override
  public boolean needsLimiter() {
    return least > Double.NEGATIVE_INFINITY;
  }
}
