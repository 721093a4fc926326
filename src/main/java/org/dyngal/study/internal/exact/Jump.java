package org.dyngal.study.internal.exact;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyFlux;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.report.Numbers;

/** One jump of a start, and the waves that come of it. States are a law's given fields. */
public final class Jump {
  private static final double FASTEST = 1e12;
  private static final int PANELS = 64;

  public final double place;
  private final Law law;
  private final Physics physics;
  private final double[] left;
  private final double[] right;
  private final RiemannFan fan;

  public Jump(Law law, double place, double[] left, double[] right) {
    if (!Double.isFinite(place)) {
      throw new IllegalArgumentException("The jump must be at a finite x, not at " + place + ".");
    }
    this.law = law;
    this.place = place;
    physics = law.in(1);
    this.left = checked(left);
    this.right = checked(right);
    fan = RiemannFan.of(law, this.left, this.right);
  }

  private double[] checked(double[] given) {
    double[] state = given.clone();
    boolean complete =
        given.length == physics.given().size() && DoubleStream.of(given).allMatch(Double::isFinite);
    if (complete) {
      physics.conserve(state);
    }
    if (!complete || !physics.admissible().admits(state)) {
      throw new IllegalArgumentException(
          "Each side needs "
              + (complete
                  ? physics.admissible().describe()
                  : "a finite number for each of " + String.join(", ", physics.given()))
              + ", and one is "
              + Arrays.toString(given)
              + ".");
    }
    return given.clone();
  }

  /** The state at a point and a time. The caller must not change it. */
  public double[] at(double x, double time) {
    return time > 0 ? fan.at((x - place) / time) : x < place ? left : right;
  }

  private double[] conserved(double[] given) {
    double[] state = Arrays.copyOf(given, given.length + StateRows.PLACES);
    physics.conserve(state);
    return state;
  }

  /** The speed of the outermost wave on the left, for −1, or on the right. */
  public double edge(int direction) {
    double[] beyond = conserved(direction < 0 ? left : right);
    double[] other = conserved(direction < 0 ? right : left);
    double outside = direction * FASTEST;
    double inside = -outside;
    for (int halving = 0; halving < 150 && !Arrays.equals(beyond, other); halving++) {
      double middle = (inside + outside) / 2;
      double[] state = conserved(fan.at(middle));
      if (IntStream.range(0, left.length)
          .allMatch(
              i ->
                  Math.abs(state[i] - beyond[i])
                      <= 1e-9 * (Math.abs(state[i]) + Math.abs(other[i] - beyond[i])))) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return Arrays.equals(beyond, other) ? 0 : outside;
  }

  /**
   * What its shocks take from the integral of the entropy in unit time: all that the fan lacks, and
   * has not let out.
   */
  public double entropyLossRate() {
    Bounds bounds = new Bounds(Math.min(left[0], right[0]), Math.max(left[0], right[0]));
    Entropy entropy = new Entropy(law, law.in(1, bounds), 1, bounds);
    if (!entropy.exists || entropy.usesPlaces) {
      throw new IllegalArgumentException(
          law + " has no entropy of its fields alone. Give it one with entropy(text).");
    }
    double[] before = conserved(left);
    double[] after = conserved(right);
    System.arraycopy(before, 0, entropy.reference, 0, left.length);
    double[][] states = new double[before.length][];
    Arrays.setAll(states, row -> new double[] {before[row], after[row]});
    double[][] fluxes = new double[left.length][2];
    entropy.physics.flux(0, states, fluxes, 2);
    double[] carried = new EntropyFlux(entropy, 2).find(0, states, fluxes, 2);

    DoubleUnaryOperator inFan = speed -> entropy.value.at(conserved(fan.at(speed)))[0];
    double from = edge(-1);
    double to = edge(1);
    double size =
        IntStream.rangeClosed(0, PANELS)
            .mapToDouble(k -> Math.abs(inFan.applyAsDouble(from + (to - from) * k / PANELS)))
            .max()
            .orElseThrow();
    double held = from * entropy.value.at(before)[0] - to * entropy.value.at(after)[0];
    for (int k = 0; k < PANELS; k++) {
      held +=
          integral(
              inFan,
              from + (to - from) * k / PANELS,
              (to - from) / PANELS,
              1e-11 * size * Math.abs(to - from));
    }
    return carried[0] - carried[1] - held;
  }

  /** Simpson's rule, on halves wherever it is in doubt, as at a shock. */
  private static double integral(
      DoubleUnaryOperator f, double from, double width, double tolerance) {
    double[] at =
        IntStream.rangeClosed(0, 4)
            .mapToDouble(k -> f.applyAsDouble(from + width * k / 4))
            .toArray();
    double coarse = width * (at[0] + 4 * at[2] + at[4]) / 6;
    double fine = width * (at[0] + 4 * at[1] + 2 * at[2] + 4 * at[3] + at[4]) / 12;
    return Math.abs(fine - coarse) > tolerance && from + width / 8 != from
        ? integral(f, from, width / 2, tolerance)
            + integral(f, from + width / 2, width / 2, tolerance)
        : fine;
  }

  @Override
  public String toString() {
    return Arrays.toString(left)
        + " and "
        + Arrays.toString(right)
        + ", which meet at x = "
        + Numbers.brief(place);
  }
}
