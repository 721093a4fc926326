package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.wavelet.internal.tree.GaussRule;

/** A user's flux, of which all is found by sampling: extrema, slopes and integrals. */
final class OwnScalarPhysics extends ScalarPhysics {
  /** A jump across the whole range is sampled at so many intervals. */
  private static final int SAMPLES = 128;

  /** Slopes are taken over at least this share of the range, so that round-off stays out. */
  private static final double NARROWEST = 1e-6;

  private static final int HALVINGS = 20;
  private static final GaussRule RULE = new GaussRule(16);

  private final DoubleUnaryOperator[] fluxes;
  private final double width;

  OwnScalarPhysics(List<DoubleUnaryOperator> fluxes, Bounds bounds) {
    super(bounds, "u");
    this.fluxes = fluxes.toArray(DoubleUnaryOperator[]::new);
    width = bounds.width();
  }

  /** A flux such as √u need not exist where the solution never goes. */
  private double within(double u) {
    return !bounds.binding()
        ? u
        : u < bounds.least() ? bounds.least() : u > bounds.most() ? bounds.most() : u;
  }

  private double at(int axis, double u) {
    double f = fluxes[axis].applyAsDouble(within(u));
    if (!Double.isFinite(f) && u >= bounds.least() && u <= bounds.most()) {
      throw new IllegalArgumentException(
          "The flux is "
              + f
              + " at u = "
              + u
              + ". It must be finite for all values between the least and the largest of the start.");
    }
    return f;
  }

  /** Exact for a cubic flux. */
  @Override
  public int points(int dimension, int degree) {
    return 2 * degree + dimension - 1;
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    for (int i = 0; i < count; i++) {
      into[0][i] = at(axis, states[0][i]);
    }
  }

  /**
   * Godunov's flux is the least f between the states if u rises across the face, else the largest.
   */
  @Override
  public void solve(int axis, FaceStates faces, int count) {
    for (int i = 0; i < count; i++) {
      double from = faces.lower[0][i];
      double jump = faces.upper[0][i] - from;
      double sign = jump >= 0 ? 1 : -1;
      int intervals = intervals(jump);
      double step = jump / intervals;
      double f = at(axis, from);
      double least = sign * f;
      int leastAt = 0;
      double simpson = f;
      double steepest = 0;
      for (int k = 1; k <= intervals; k++) {
        double before = f;
        f = at(axis, k == intervals ? faces.upper[0][i] : from + k * step);
        simpson += (k == intervals ? 1 : k % 2 == 1 ? 4 : 2) * f;
        steepest = Math.max(steepest, Math.abs(f - before));
        if (sign * f < least) {
          least = sign * f;
          leastAt = k;
        }
      }
      boolean resolved = Math.abs(jump) > NARROWEST * width;
      if (resolved && leastAt > 0 && leastAt < intervals) {
        least = leastNear(axis, sign, from + leastAt * step, step, least);
      }
      faces.flux[0][i] = sign * least;
      faces.central[0][i] = simpson / (3 * intervals);
      faces.speed[i] = Math.abs(resolved ? steepest / step : slope(axis, from));
    }
  }

  /** It also finds an extremum that lies beside one of the two states, or ties with another. */
  @Override
  public NumericalFlux sharpFlux() {
    return (axis, faces, count) -> {
      solve(axis, faces, count);
      for (int i = 0; i < count; i++) {
        double from = faces.lower[0][i];
        double jump = faces.upper[0][i] - from;
        if (Math.abs(jump) > width / SAMPLES) {
          double sign = Math.signum(jump);
          faces.flux[0][i] =
              sign * Math.min(sign * faces.flux[0][i], leastOfAllDips(axis, from, jump));
        }
      }
    };
  }

  private double leastOfAllDips(int axis, double from, double jump) {
    double sign = Math.signum(jump);
    int intervals = intervals(jump);
    // The first and last samples lie just inside, and tell which way the flux goes at the ends.
    double nudge = sign * NARROWEST * width;
    double earlier = from;
    double place = from + nudge;
    double before = sign * at(axis, earlier);
    double own = sign * at(axis, place);
    double least = before;
    for (int k = 1; k <= intervals + 1; k++) {
      double next =
          k > intervals ? from + jump : from + k * jump / intervals - (k == intervals ? nudge : 0);
      double after = sign * at(axis, next);
      if (own < before && own <= after) {
        double middle = (earlier + next) / 2;
        least =
            Math.min(least, leastNear(axis, sign, middle, next - middle, sign * at(axis, middle)));
      }
      earlier = place;
      place = next;
      before = own;
      own = after;
    }
    return least;
  }

  private int intervals(double jump) {
    return 2 + 2 * (int) (SAMPLES / 2 * Math.min(1, Math.abs(jump) / width));
  }

  private double leastNear(int axis, double sign, double start, double distance, double atStart) {
    double centre = start;
    double least = atStart;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double step = Math.scalb(distance, -halving);
      double below = sign * at(axis, centre - step);
      double above = sign * at(axis, centre + step);
      if (Math.min(below, above) < least) {
        centre += below < above ? -step : step;
        least = Math.min(below, above);
      }
    }
    return least;
  }

  private double slope(int axis, double u) {
    double from = within(u - NARROWEST * width);
    double to = within(u + NARROWEST * width);
    return to > from ? (at(axis, to) - at(axis, from)) / (to - from) : 0;
  }

  @Override
  public void waves(int axis, double[] state, Waves into) {
    into.reset();
    into.speeds[0] = slope(axis, state[0]);
  }

  @Override
  public int mirrored(int axis) {
    return -1;
  }

  @Override
  public double potential(int axis, double u) {
    double half = (u - bounds.least()) / 2;
    double mean = 0;
    for (int q = 0; q < RULE.size(); q++) {
      mean += RULE.weight(q) * at(axis, bounds.least() + half * (1 + RULE.point(q)));
    }
    return 2 * half * mean;
  }

  @Override
  public boolean isConvex() {
    double step = (bounds.most() - bounds.least()) / SAMPLES;
    for (int axis = 0; axis < fluxes.length; axis++) {
      double[] f = new double[SAMPLES + 1];
      for (int k = 0; k <= SAMPLES; k++) {
        f[k] = at(axis, bounds.least() + k * step);
      }
      double roundOff = 1e-12 * Arrays.stream(f).map(Math::abs).max().orElseThrow();
      var bends =
          IntStream.range(1, SAMPLES)
              .mapToDouble(k -> f[k - 1] - 2 * f[k] + f[k + 1])
              .summaryStatistics();
      if (bends.getMin() < -roundOff && bends.getMax() > roundOff) {
        return false;
      }
    }
    return true;
  }
}
