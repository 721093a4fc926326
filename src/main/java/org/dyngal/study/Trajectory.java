package org.dyngal.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dyngal.field.internal.Tables;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A solution of a {@link DynamicalGalerkin} scheme at every step. It is continuous from the left:
 * the state at the time of a jump is the one before it.
 */
public final class Trajectory {
  @SuppressWarnings("ArrayRecordComponent") // never compared, and copied on the way out
  record Point(double time, double[] state, double work, double discarded, double outside) {
    double energy() {
      return Arrays.stream(state).map(u -> u * u).sum() / 2;
    }
  }

  private final List<Point> points;

  Trajectory(List<Point> points) {
    this.points = points;
  }

  /** The number of steps. */
  public int steps() {
    return points.size() - 1;
  }

  /** The state after so many steps. */
  public double[] state(int step) {
    if (step < 0 || step > steps()) {
      throw new IllegalArgumentException(
          "There is no step " + step + ". The steps go from 0 to " + steps() + ".");
    }
    return points.get(step).state().clone();
  }

  /** The state at the end. */
  public double[] state() {
    return state(steps());
  }

  /** One component of the state, counted from 0, at every step. */
  public double[] component(int index) {
    int size = points.get(0).state().length;
    if (index < 0 || index >= size) {
      throw new IllegalArgumentException(
          "There is no component " + index + ". They go from 0 to " + (size - 1) + ".");
    }
    return points.stream().mapToDouble(point -> point.state()[index]).toArray();
  }

  /** ½|u|² at the end. */
  public double energy() {
    return points.get(steps()).energy();
  }

  /**
   * A row for each step: {@code t}; {@code energy}, ½|u|²; {@code work}, ∫(u, f(u)) dt; {@code
   * discarded}, the sum of ½|(1 − P⁺)u|² over the jumps; {@code residual}, the change of energy
   * that those two leave unexplained; and {@code outside}, |(1 − P)u|.
   */
  public Table history() {
    double start = points.get(0).energy();
    return Table.create(
        "history",
        column("t", Point::time),
        column("energy", Point::energy),
        column("work", Point::work),
        column("discarded", Point::discarded),
        column("residual", point -> point.energy() - start - point.work() + point.discarded()),
        column("outside", Point::outside));
  }

  /** One column of the {@link #history()}, as in {@code history("energy").max()}. */
  public DoubleColumn history(String column) {
    return Tables.numbers(history(), column);
  }

  /** The last value in a column of the {@link #history()}, as in {@code last("residual")}. */
  public double last(String column) {
    return Tables.last(history(), column);
  }

  /**
   * The value in a column of the {@link #history()} at time {@code t}, linear between the rows
   * around it.
   */
  public double historyAt(String column, double t) {
    return Tables.atTime(history(), column, t);
  }

  private DoubleColumn column(String name, ToDoubleFunction<Point> value) {
    return DoubleColumn.create(name, points.stream().mapToDouble(value).toArray());
  }

  /** The last time up to which two trajectories are the same to the last bit. */
  public double agreesUntil(Trajectory other) {
    requireSameSteps(other.steps(), other.points.get(other.steps()).time());
    int step = 0;
    while (step < steps() && Arrays.equals(state(step + 1), other.state(step + 1))) {
      step++;
    }
    return points.get(step).time();
  }

  void requireSameSteps(int steps, double end) {
    if (steps != steps() || end != points.get(steps).time()) {
      throw new IllegalArgumentException(
          "Both trajectories must have the same steps and end time. Make them from one scheme.");
    }
  }

  @Override
  public String toString() {
    return "Trajectory of " + steps() + " steps, ending with energy " + energy();
  }
}
