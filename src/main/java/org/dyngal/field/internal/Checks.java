package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.ThreadLocals;
import org.dyngal.internal.report.Notices;

/**
 * Refusals of numbers that make no sense as settings, and doubts about a 0 that may come from an
 * integer division. {@code what} starts the sentence.
 */
public final class Checks {
  private static final String HINT = " In Java 1/16 is 0: write 1.0/16.";
  private static final ThreadLocal<Boolean> TRUSTING = ThreadLocal.withInitial(() -> false);

  private Checks() {}

  /** Returns the value if it is finite and above zero. */
  public static double positive(double value, String what) {
    return require(value > 0, value, what + " must be a positive number");
  }

  /** Returns the value if it is finite and at least zero. */
  public static double notNegative(double value, String what) {
    return require(value >= 0, value, what + " must be zero or a positive number");
  }

  /** Like {@link #notNegative}, with a notice for 0. */
  public static double usuallyPositive(double value, String what) {
    return usuallyNonzero(notNegative(value, what), what);
  }

  /** Returns any value, with a notice for 0. */
  public static double usuallyNonzero(double value, String what) {
    if (value == 0) {
      doubt(what + " is 0. Is that meant?" + HINT);
    }
    return value;
  }

  /** Gives a notice about a 0, unless zeros are trusted or the caller has had it. */
  public static void doubt(String notice) {
    if (!TRUSTING.get()) {
      Notices.onceForCaller(notice, notice);
    }
  }

  /** What a refusal of these values should end with: the hint if one is 0, or else nothing. */
  public static String hintIfZero(double... values) {
    return Arrays.stream(values).anyMatch(value -> value == 0) ? HINT : "";
  }

  /** Does work whose zeros nobody has just typed, such as rebuilding a saved setting. */
  public static <T> T trustingZeros(Supplier<T> work) {
    return ThreadLocals.with(TRUSTING, true, work);
  }

  private static double require(boolean inRange, double value, String rule) {
    if (!inRange || Double.isInfinite(value)) {
      throw new IllegalArgumentException(rule + ", not " + value + "." + hintIfZero(value));
    }
    return value;
  }

  /** Whether an optional last argument is there, given how many there are. */
  public static boolean isGiven(int count, String what) {
    if (count > 1) {
      throw new IllegalArgumentException("Give one " + what + " or none, not " + count + ".");
    }
    return count == 1;
  }

  /** The place of a field's name among those there are, or a refusal. */
  public static int fieldIndex(List<String> names, String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "There is no field " + name + ", only " + String.join(", ", names) + ".");
    }
    return index;
  }

  /** Refuses a slice that a grid does not have. */
  public static void slice(Grid grid, int axis, int index) {
    if (grid.dimension() == 1) {
      throw new IllegalArgumentException("A line has no slices. Read one value with at(i).");
    }
    index(axis, grid.dimension(), "axis");
    index(index, grid.size(axis), "point");
  }

  /** Refuses an index that is not from 0 to count − 1. */
  public static void index(int index, int count, String what) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "There is no " + what + " " + index + ": they run from 0 to " + (count - 1) + ".");
    }
  }
}
