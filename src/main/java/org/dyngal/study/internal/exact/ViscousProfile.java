package org.dyngal.study.internal.exact;

import java.util.stream.IntStream;

/**
 * The Cole–Hopf solution as an average of the initial velocity over all feet a, with the weights
 * exp(−action/2νt). The weights are positive and taken relative to the largest, which the entropy
 * solution supplies, so nothing cancels or overflows however small ν is.
 */
public final class ViscousProfile implements ExactProfile {
  /** Weights below exp(−40) are left out. */
  private static final double NEGLIGIBLE = 40;

  private final InitialVelocity initial;
  private final EntropyProfile inviscid;
  private final double time;
  private final double diffusion;
  private final double greatestStretch;
  private final double spacing;

  private ViscousProfile(InitialVelocity initial, double viscosity, double time) {
    this.initial = initial;
    this.time = time;
    inviscid = new EntropyProfile(initial, time);
    diffusion = 2 * viscosity * time;
    greatestStretch = 1 + time * initial.steepness();
    // The trapezoidal rule is exact to round-off once it resolves the narrowest peak and wave.
    spacing = 1 / (1.5 * Math.sqrt(greatestStretch / diffusion) + 8 * initial.highestMode());
  }

  /** The solution at a time. */
  public static ExactProfile of(InitialVelocity initial, double viscosity, double time) {
    double actionScale = time * Math.abs(initial.potential(initial.origin()));
    boolean belowRoundOff = viscosity * time <= Math.max(Math.ulp(actionScale), 1e-28);
    if (belowRoundOff) {
      return new EntropyProfile(initial, time);
    }
    // By then even the longest wave has decayed below round-off, and the sums would only grow.
    double decayed = 2 / viscosity;
    return new ViscousProfile(initial, viscosity, Math.min(time, decayed));
  }

  @Override
  public double value(double x) {
    double y = inviscid.comoving(x);
    double least = inviscid.leastAction(y);
    double cut = least + NEGLIGIBLE * diffusion;
    double reach = Math.sqrt(2 * (cut - time * initial.potential(initial.origin())));
    long last = (long) (reach / spacing) + 1;
    double weights = 0;
    double sum = 0;
    long node = -last;
    while (node <= last) {
      double a = y + node * spacing;
      double action = inviscid.action(a, y);
      double velocity = initial.velocity(a);
      if (action <= cut) {
        double weight = Math.exp((least - action) / diffusion);
        weights += weight;
        sum += weight * velocity;
        node++;
      } else {
        node += Math.max(1, (long) (safeStride(action - cut, a + time * velocity - y) / spacing));
      }
    }
    return initial.mean() + sum / weights;
  }

  /** How far the action surely stays above the cut, given its excess and slope here. */
  private double safeStride(double excess, double slope) {
    return (slope + Math.sqrt(slope * slope + 2 * greatestStretch * excess)) / greatestStretch;
  }

  @Override
  public double[] sample(int n) {
    Panels panels = panels();
    return IntStream.range(0, n).mapToDouble(i -> panels.value((double) i / n)).toArray();
  }

  @Override
  public Panels panels() {
    Panels panels = new Panels(initial);
    panels.cover(0, 1, Math.max(1.0 / initial.highestMode(), Math.sqrt(diffusion)), this::value);
    return panels;
  }

  @Override
  public double[] shocks() {
    return new double[0];
  }
}
