package org.dyngal.simulation.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.algebra.ChainRule;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of the history's columns at which a run ends, and the search for the moment when it
 * first holds.
 */
final class StopCondition {
  /** That moment is found to this share of a step. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_TRIALS = 40;

  private final SharedKernel kernel;

  /** Refuses a text that is no comparison of these columns and of the step's number. */
  StopCondition(String text, List<String> columns) {
    List<String> names = Stream.concat(columns.stream(), Stream.of("step")).toList();
    // A column's name may have spaces, or be a word of the language.
    String anyName =
        names.stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    String renamed =
        Pattern.compile("(?<![\\p{L}\\d_.])(" + anyName + ")(?![\\p{L}\\d_(])")
            .matcher(text)
            .replaceAll(found -> "column" + names.indexOf(found.group()));
    SymbolicSystem row =
        SymbolicSystem.still(
            1, IntStream.range(0, names.size()).mapToObj(i -> "column" + i).toList());
    Sum sum;
    try {
      sum = row.scope().evaluate(renamed).get(0);
    } catch (IllegalArgumentException fault) {
      throw refusal(text, names, fault);
    }
    if (!ChainRule.jumpsWith(sum, variable -> true) || !sum.isPointwise() || sum.dependsOnPlace()) {
      throw refusal(text, names, null);
    }
    kernel = StateRows.of(row, names.size()).kernel(List.of(sum));
  }

  private static IllegalArgumentException refusal(
      String text, List<String> names, @Nullable Exception cause) {
    return new IllegalArgumentException(
        "A run stops on a comparison of its history's columns, such as energy < 0.1, and "
            + text
            + " is none. The columns are: "
            + String.join(", ", names)
            + ". Add others with recordMean, recordMax or recordAt.",
        cause);
  }

  /** Whether it holds for a row of the history with its step. It never does for a NaN. */
  boolean holds(double[] row) {
    return kernel.at(row)[0] > 0;
  }

  /**
   * The first time at which it holds, by the Illinois method.
   *
   * @param before the row at the start of a step, where it does not hold; the time comes first
   * @param after that at the step's end, where it does
   * @param shortened gives the row after a step that ends at some time between
   */
  double firstTime(double[] before, double[] after, DoubleFunction<double[]> shortened) {
    double tolerance = Math.max(TOLERANCE * (after[0] - before[0]), 4 * Math.ulp(after[0]));
    double[] early = before;
    double[] late = after;
    double bias = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double share = shareBetween(early, late);
      if ((1 - share) * (late[0] - early[0]) < 2 * tolerance) {
        break;
      }
      double time = early[0] + bias * share / (bias * share + 1 - share) * (late[0] - early[0]);
      double[] row = shortened.apply(Math.min(time + tolerance, late[0] - tolerance));
      // An end that stays for a second time pulls the next trial toward itself.
      if (holds(row)) {
        late = row;
        bias = bias < 1 ? bias / 2 : 0.999;
      } else {
        early = row;
        bias = bias > 1 ? bias * 2 : 1.001;
      }
    }
    return late[0];
  }

  /** Where it begins to hold on the straight line from one row to another. */
  private double shareBetween(double[] early, double[] late) {
    double[] row = new double[early.length];
    double share = 1;
    for (double part = 0.5; part > TOLERANCE / 100; part /= 2) {
      double tried = share - part;
      Arrays.setAll(row, c -> early[c] + tried * (late[c] - early[c]));
      share = holds(row) ? tried : share;
    }
    return share;
  }
}
