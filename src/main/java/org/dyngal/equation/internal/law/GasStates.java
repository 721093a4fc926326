package org.dyngal.equation.internal.law;

/** The states of an ideal gas that have a positive density and pressure. */
final class GasStates extends PositiveStates {
  private final int dimension;
  private final int energy;
  private final double gamma;

  GasStates(int dimension, double gamma) {
    this.dimension = dimension;
    this.gamma = gamma;
    energy = dimension + 1;
  }

  double pressure(double[] state) {
    return pressure(state, state, 0);
  }

  /** The pressure at a share of the way from one state to another. */
  private double pressure(double[] from, double[] to, double share) {
    double square = 0;
    for (int m = 1; m <= dimension; m++) {
      double momentum = from[m] + share * (to[m] - from[m]);
      square += momentum * momentum;
    }
    double density = from[0] + share * (to[0] - from[0]);
    return (gamma - 1)
        * (from[energy] + share * (to[energy] - from[energy]) - 0.5 * square / density);
  }

  @Override
  public boolean admits(double[] state) {
    return state[0] > 0 && pressure(state) > 0;
  }

  @Override
  public String describe() {
    return "a density and a pressure above zero";
  }

  @Override
  public boolean isSafe(double[] mean, double[] distances) {
    double density = mean[0] - distances[0];
    double square = 0;
    double meanSquare = 0;
    for (int m = 1; m <= dimension; m++) {
      double momentum = Math.abs(mean[m]) + distances[m];
      square += momentum * momentum;
      meanSquare += mean[m] * mean[m];
    }
    // Each is a density times an internal energy, which saves the divisions.
    double least = density * (mean[energy] - distances[energy]) - square / 2;
    double usual = mean[0] * mean[energy] - meanSquare / 2;
    return density > LEAST_SHARE * mean[0]
        && mean[0] > 0
        && least > 0
        && least * mean[0] > LEAST_SHARE * usual * density;
  }

  @Override
  public double shrink(double[] mean, double[] state) {
    double share = shareAboveFloor(mean[0], state[0]);
    return share * shareAboveFloor(pressure(mean), pressure(mean, state, share));
  }
}
