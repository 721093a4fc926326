package org.dyngal.study;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Tables;
import tech.tablesaw.api.Table;

/**
 * The power law error ≈ C·hᵖ that fits measured errors best, by least squares on log-log axes.
 *
 * <p>The order p is the slope on those axes, with its sign: an error that falls like 1/N has order
 * 1 against Δx and −1 against N.
 */
public final class Convergence {
  private final double[] steps;
  private final double[] errors;
  private final SimpleRegression line = new SimpleRegression();

  private Convergence(double[] steps, double[] errors) {
    this.steps = steps;
    this.errors = errors;
    for (int i = 0; i < steps.length; i++) {
      line.addData(Math.log(steps[i]), Math.log(errors[i]));
    }
  }

  /** Fits errors measured at two or more different steps. All must be positive. */
  public static Convergence of(double[] steps, double[] errors) {
    if (steps.length != errors.length) {
      throw new IllegalArgumentException(
          "A fit needs one error for each step, but there are "
              + steps.length
              + " steps and "
              + errors.length
              + " errors.");
    }
    requirePositive(steps, "Step");
    requirePositive(errors, "Error");
    if (Arrays.stream(steps).distinct().count() < 2) {
      throw new IllegalArgumentException("A fit needs errors at two or more different steps.");
    }
    return new Convergence(steps.clone(), errors.clone());
  }

  /** Fits two columns of a table, such as the result of a {@link Sweep}, over all its rows. */
  public static Convergence of(Table table, String stepColumn, String errorColumn) {
    return of(
        Tables.numbers(table, stepColumn).asDoubleArray(),
        Tables.numbers(table, errorColumn).asDoubleArray());
  }

  private static void requirePositive(double[] values, String what) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] > 0 && Double.isFinite(values[i]))) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "%s %d of %d is %s, which has no logarithm. Leave that point out, or take its"
                    + " absolute value if it is negative.%s",
                what,
                i + 1,
                values.length,
                Double.isNaN(values[i]) ? "missing (NaN)" : values[i],
                Checks.hintIfZero(values[i])));
      }
    }
  }

  /** The fitted order p. */
  public double order() {
    return line.getSlope();
  }

  /** The standard error of the order; NaN for two points, which any power law fits. */
  public double standardError() {
    return steps.length > 2 ? line.getSlopeStdErr() : Double.NaN;
  }

  /** The fitted constant C. */
  public double constant() {
    return Math.exp(line.getIntercept());
  }

  /** The error that the fit predicts at a step. */
  public double at(double step) {
    return Math.exp(line.predict(Math.log(step)));
  }

  /** The order between each point and the next. A drift shows that no single power law holds. */
  public double[] localOrders() {
    return IntStream.range(1, steps.length)
        .mapToDouble(i -> Math.log(errors[i] / errors[i - 1]) / Math.log(steps[i] / steps[i - 1]))
        .toArray();
  }

  @Override
  public String toString() {
    String spread = steps.length > 2 ? String.format(Locale.ROOT, " ± %.2f", standardError()) : "";
    return String.format(Locale.ROOT, "order %.2f%s (%d points)", order(), spread, steps.length);
  }
}
