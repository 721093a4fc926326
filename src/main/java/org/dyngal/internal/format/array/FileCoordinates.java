package org.dyngal.internal.format.array;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;

/** Evenly spaced coordinates, as a file gives them: often rounded to a few digits. */
public final class FileCoordinates {
  private static final int EXACT_DIGITS = 17;

  /** How far round-off can move a length that is worked out from the spacing, in half ulps. */
  private static final int ROUND_OFF = 8;

  private final double[] points;
  private final double spacing;
  private final double scatter;

  private FileCoordinates(double[] points) {
    this.points = points;
    spacing = (points[points.length - 1] - points[0]) / (points.length - 1);
    double worst = 0;
    for (int i = 0; i < points.length; i++) {
      worst = Math.max(worst, Math.abs(points[i] - points[0] - i * spacing));
    }
    scatter = worst;
  }

  /** Refuses uneven coordinates, naming the place of the first step that is most out of line. */
  static FileCoordinates of(String name, double[] points, IntFunction<String> place) {
    FileCoordinates axis = new FileCoordinates(points);
    if (!Double.isFinite(axis.spacing * 4 * points.length)) {
      throw new BadFileException(
          "its values of " + name + " are too large for coordinates. Use another unit.");
    }
    if (areEven(points)) {
      return axis;
    }
    double[] steps = new double[points.length - 1];
    Arrays.setAll(steps, i -> points[i + 1] - points[i]);
    double usual = Arrays.stream(steps).sorted().toArray()[steps.length / 2];
    if (usual <= 0) {
      throw new BadFileException(
          name
              + " does not increase, from "
              + place.apply(0)
              + " on. Sort the rows by "
              + name
              + ".");
    }
    double worst = Arrays.stream(steps).map(step -> Math.abs(step - usual)).max().orElse(0);
    int odd = 0;
    while (Math.abs(steps[odd] - usual) < 0.9 * worst) {
      odd++;
    }
    throw new BadFileException(
        name
            + " is not evenly spaced: at "
            + place.apply(odd + 1)
            + " it goes from "
            + points[odd]
            + " to "
            + points[odd + 1]
            + ", but the usual step is "
            + round(usual, 6)
            + ". Look for a missing or doubled row, save more digits, or interpolate to an even"
            + " grid.");
  }

  /** Whether values could be the coordinates of a grid. */
  public static boolean areEven(double[] points) {
    FileCoordinates axis = new FileCoordinates(points);
    return axis.spacing > 0 && Double.isFinite(axis.spacing) && axis.scatter <= axis.tolerance();
  }

  public static boolean increases(double[] values) {
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        return false;
      }
    }
    return true;
  }

  int size() {
    return points.length;
  }

  /** The first coordinate; 0 if that is so up to round-off. */
  double start() {
    return Math.abs(points[0]) <= 1e-9 * spacing ? 0 : points[0];
  }

  int indexOf(double coordinate) {
    return (int) Math.round((coordinate - points[0]) / spacing);
  }

  /**
   * The length of so many steps: the one that gives these very coordinates, as in a file from
   * dyngal, or else the simplest number that the file's digits allow.
   */
  double length(int steps) {
    double simplest = simplestLength(steps);
    if (hasCoordinatesOf(simplest, steps)) {
      return simplest;
    }
    double measured = steps * spacing;
    for (int halves = 0; halves <= ROUND_OFF; halves++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double length = measured + sign * halves * Math.ulp(measured) / 2;
        if (hasCoordinatesOf(length, steps)) {
          return length;
        }
      }
    }
    return simplest;
  }

  /** Whether the file's digits are too few to tell this axis from one of the given length. */
  boolean couldHaveLength(double length, int steps) {
    double own = length(steps);
    return !hasCoordinatesOf(own, steps) && Math.abs(own - length) <= slack(own);
  }

  private boolean hasCoordinatesOf(double length, int steps) {
    return IntStream.range(0, points.length).allMatch(i -> points[i] == i * length / steps);
  }

  private double simplestLength(int steps) {
    double length = steps * spacing;
    double slack = slack(length);
    int plain = digits(length, slack);
    int ofPi = digits(length / Math.PI, slack / Math.PI);
    return ofPi < plain && ofPi <= 3
        ? round(length / Math.PI, ofPi) * Math.PI
        : round(length, plain);
  }

  /** Whether the coordinates end on a round length, like linspace(0, 1, n), not a step short. */
  boolean endsOnRoundLength() {
    int closed = simplicity(size() - 1);
    return closed <= 2 && simplicity(size()) >= closed + 2;
  }

  private int simplicity(int steps) {
    double length = steps * spacing;
    double slack = slack(length);
    return Math.min(digits(length, slack), digits(length / Math.PI, slack / Math.PI));
  }

  private double slack(double length) {
    return 2.5 * scatter + 4 * Math.ulp(length + Math.abs(points[0]));
  }

  /** One unit of the last digit written, but never so much that a missing row could hide. */
  private double tolerance() {
    double largest = Math.max(Math.abs(points[0]), Math.abs(points[points.length - 1]));
    double rounding = 1e-3 * spacing + 2.4e-7 * largest; // single precision
    if (scatter > rounding) {
      double unit = Double.MAX_VALUE;
      for (double point : points) {
        if (Math.abs(point) >= Math.pow(10, Math.floor(Math.log10(largest)))) {
          unit = Math.min(unit, BigDecimal.valueOf(point).ulp().doubleValue());
        }
      }
      rounding = Math.max(rounding, 1.01 * unit);
    }
    return Math.min(rounding, spacing / 5);
  }

  private static int digits(double value, double slack) {
    int digits = 1;
    while (digits < EXACT_DIGITS && Math.abs(round(value, digits) - value) > slack) {
      digits++;
    }
    return digits;
  }

  private static double round(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }
}
