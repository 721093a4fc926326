package org.dyngal.study.internal.exact;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Osher's formula: at the speed ξ, u makes f(u) − ξu least if the data rise, and largest if they
 * fall.
 */
final class ScalarFan implements RiemannFan {
  private static final int INTERVALS = 1024;

  private final DoubleUnaryOperator flux;
  private final double sign;
  private final double[] states;
  private final double[] fluxes;

  ScalarFan(DoubleUnaryOperator flux, double left, double right) {
    this.flux = flux;
    sign = left <= right ? 1 : -1;
    states =
        IntStream.rangeClosed(0, INTERVALS)
            .mapToDouble(k -> k == INTERVALS ? right : left + (right - left) * k / INTERVALS)
            .toArray();
    fluxes = DoubleStream.of(states).map(flux).toArray();
  }

  @Override
  public double[] at(double speed) {
    int best = 0;
    for (int k = 1; k <= INTERVALS; k++) {
      if (sign * (fluxes[k] - fluxes[best] - speed * (states[k] - states[best])) < 0) {
        best = k;
      }
    }
    double from = states[Math.max(0, best - 1)];
    double to = states[Math.min(INTERVALS, best + 1)];
    for (int cut = 0; cut < 40; cut++) {
      double a = from + (to - from) / 3;
      double b = to - (to - from) / 3;
      if (sign * (flux.applyAsDouble(b) - flux.applyAsDouble(a) - speed * (b - a)) < 0) {
        from = a;
      } else {
        to = b;
      }
    }
    return new double[] {from == states[0] ? from : to == states[INTERVALS] ? to : (from + to) / 2};
  }
}
