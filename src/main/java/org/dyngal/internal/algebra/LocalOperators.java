package org.dyngal.internal.algebra;

import java.util.Map;

/** Writes an operator as plain derivatives along x and y, or refuses it. */
final class LocalOperators {
  private static final double ROUND_OFF = 1e-12;

  private LocalOperators() {}

  static Operator of(Operator operator, int dimension) {
    Operator laplacian =
        Operator.derivatives(2, 0).plus(Operator.derivatives(0, 2).times(dimension - 1));
    Operator local = Operator.ZERO;
    for (Map.Entry<Operator.Monomial, Double> term : operator.terms().entrySet()) {
      Operator.Monomial part = term.getKey();
      boolean isMean = part.dropsMean() && part.x() + part.y() == 0 && part.power() == 0;
      if (isMean || part.power() < 0 || part.power() % 1 != 0) {
        throw global();
      }
      Operator product = Operator.derivatives(part.x(), part.y()).times(term.getValue());
      for (int i = 0; i < part.power(); i++) {
        product = product.times(laplacian).times(-1);
      }
      for (Operator.Multiplier other : part.others()) {
        product = product.times(fitted(other, dimension));
      }
      local = local.plus(product);
    }
    return local;
  }

  private static UnsuitableTermException global() {
    return new UnsuitableTermException("depends on the whole domain at once", true);
  }

  /** The operator of second order that has a multiplier's values. */
  private static Operator fitted(Operator.Multiplier multiplier, int dimension) {
    double up = dimension - 1;
    double mean = multiplier.at(0, 0, 0)[0];
    double[] alongX = multiplier.at(1, 0, 0);
    double[] alongY = multiplier.at(0, up, 0);
    double mixed = (multiplier.at(1, -up, 0)[0] - multiplier.at(1, up, 0)[0]) / 2;
    Operator fit =
        Operator.IDENTITY
            .times(mean)
            .plus(Operator.derivatives(1, 0).times(alongX[1]))
            .plus(Operator.derivatives(0, 1).times(alongY[1]))
            .plus(Operator.derivatives(2, 0).times(mean - alongX[0]))
            .plus(Operator.derivatives(0, 2).times(mean - alongY[0]))
            .plus(Operator.derivatives(1, 1).times(mixed));
    for (double k : new double[] {0.0317, 0.7389, 5.772, 314.2, 27183}) {
      double[] wanted = multiplier.at(k, 0.618 * k * up, 0);
      double[] found = fit.at(k, 0.618 * k * up, 0);
      double distance = Math.hypot(wanted[0] - found[0], wanted[1] - found[1]);
      if (!(distance <= ROUND_OFF * (Math.hypot(wanted[0], wanted[1]) + Math.abs(mean) * k * k))) {
        throw new UnsuitableTermException("is no sum of first and second derivatives");
      }
    }
    return fit;
  }
}
