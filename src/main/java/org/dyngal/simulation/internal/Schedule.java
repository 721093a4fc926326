package org.dyngal.simulation.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.field.internal.Checks;

/**
 * The times at which the field is kept.
 *
 * @param times single times, ascending
 * @param interval a period whose multiples count too, or 0
 */
public record Schedule(List<Double> times, double interval) {
  /** No snapshots. */
  public static final Schedule NEVER = new Schedule(List.of(), 0);

  /** With more single times. */
  public Schedule alsoAt(double... more) {
    Stream<Double> checked =
        Arrays.stream(more)
            .mapToObj(t -> Math.abs(Checks.notNegative(t, "The time of a snapshot")));
    return new Schedule(
        Stream.concat(times.stream(), checked).sorted().distinct().toList(), interval);
  }

  /** With another period. */
  public Schedule every(double period) {
    return new Schedule(times, Checks.positive(period, "The interval between snapshots"));
  }

  /** The first time after {@code t}, or infinity. */
  double after(double t) {
    int found = Collections.binarySearch(times, t);
    int later = found >= 0 ? found + 1 : -found - 1;
    double next = later < times.size() ? times.get(later) : Double.POSITIVE_INFINITY;
    if (interval > 0) {
      long count = Math.max(0, (long) (t / interval) - 1);
      while (multiple(count) <= t) {
        count++;
      }
      next = Math.min(next, multiple(count));
    }
    return next;
  }

  /** At most how many fall between two times. */
  public double count(double from, double to) {
    long single = times.stream().filter(time -> time >= from && time <= to).count();
    return single + (interval > 0 ? Math.floor((to - from) / interval) + 1 : 0);
  }

  /** In decimal, so that three times 0.1 is the 0.3 that a user would type. */
  private double multiple(long count) {
    return BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(count)).doubleValue();
  }
}
