package org.dyngal.equation.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.SharedKernel;
import org.jspecify.annotations.Nullable;

/** The states of a typed equation at which its terms have a meaning, and its waves real speeds. */
final class TypedStates extends PositiveStates {
  private final TypedFlux typed;
  private final List<String> names;
  private final int fields;

  /** The fields that the flux needs positive, and those that only other terms do. */
  private final int[] positive;

  private final int[] nonnegative;
  private final @Nullable ScalarRange range;

  /** The least of the flux's margins, if it has any. */
  private final @Nullable SharedKernel margin;

  /** The same at a state, and at the corners of a diamond that holds a box around it. */
  private final SharedKernel marginsAround;

  TypedStates(TypedFlux typed, List<String> names, Bounds bounds, double vacuum) {
    this.typed = typed;
    this.names = names;
    fields = typed.fields();
    positive = typed.needsPositive().stream().mapToInt(field -> field).toArray();
    nonnegative =
        typed.rows().positive().stream()
            .filter(field -> !typed.needsPositive().contains(field))
            .mapToInt(field -> field)
            .sorted()
            .toArray();
    range = fields == 1 ? new ScalarRange(bounds) : null;
    margin =
        typed.margins().stream().allMatch(List::isEmpty)
            ? null
            : new SharedKernel(() -> List.of(margin(Formula.inputs(0, fields, 0), vacuum)));
    marginsAround = new SharedKernel(() -> marginsAround(vacuum));
  }

  private Formula margin(Formula[] state, double vacuum) {
    return typed.margins().stream()
        .flatMap(List::stream)
        .map(typed.rows().on(state, vacuum)::of)
        .reduce(Formula::min)
        .orElseThrow();
  }

  private List<Formula> marginsAround(double vacuum) {
    Formula[] mean = Formula.inputs(0, fields, 0);
    Formula[] distances = Formula.inputs(fields, fields, 0);
    List<Formula> corners = new ArrayList<>();
    for (int corner = 0; corner < 2 * fields; corner++) {
      Formula[] state = mean.clone();
      int field = corner / 2;
      state[field] = mean[field].plus(distances[field].times(corner % 2 == 0 ? -fields : fields));
      corners.add(margin(state, vacuum));
    }
    return List.of(margin(mean, vacuum), corners.stream().reduce(Formula::min).orElseThrow());
  }

  @Override
  public boolean admits(double[] state) {
    for (int field : positive) {
      if (!(state[field] >= 0)) {
        return false;
      }
    }
    return margin == null || margin.at(state)[0] >= 0;
  }

  @Override
  public boolean admitsAsData(double[] state) {
    return admits(state) && IntStream.of(nonnegative).allMatch(field -> state[field] >= 0);
  }

  @Override
  public String describe() {
    String signs =
        typed.rows().positive().stream().sorted().map(names::get).collect(Collectors.joining(", "));
    return (signs.isEmpty() ? "" : signs + " of zero or more" + (margin == null ? "" : " and "))
        + (margin == null ? "" : "waves with real speeds");
  }

  @Override
  public List<Integer> nonnegativeFields() {
    return IntStream.of(nonnegative).boxed().toList();
  }

  @Override
  public boolean needsLimiter() {
    return positive.length + nonnegative.length > 0
        || margin != null
        || (range != null && range.needsLimiter());
  }

  @Override
  public boolean isSafe(double[] mean, double[] distances) {
    boolean safe = range == null || range.isSafe(mean, distances);
    for (int field : positive) {
      safe &= mean[field] * (1 - LEAST_SHARE) >= fields * distances[field];
    }
    for (int field : nonnegative) {
      safe &= mean[field] >= distances[field];
    }
    if (!safe || margin == null) {
      return safe;
    }
    double[] both = Arrays.copyOf(mean, 2 * fields);
    System.arraycopy(distances, 0, both, fields, fields);
    double[] margins = marginsAround.at(both);
    return margins[0] >= 0 && margins[1] >= LEAST_SHARE * margins[0];
  }

  @Override
  public double shrink(double[] mean, double[] state) {
    double most =
        Math.min(shrinkToShow(mean, state), range == null ? 1 : range.shrink(mean, state));
    if (margin == null) {
      return most;
    }
    double least = LEAST_SHARE * margin.at(mean)[0];
    double[] shrunk = new double[fields];
    for (double share = most; share > 0.01; share /= 2) {
      for (int field = 0; field < fields; field++) {
        shrunk[field] = mean[field] + share * (state[field] - mean[field]);
      }
      if (margin.at(shrunk)[0] >= least) {
        return share;
      }
    }
    return 0;
  }

  @Override
  public double shrinkToShow(double[] mean, double[] state) {
    double share = 1;
    for (int field : positive) {
      share = Math.min(share, shareAboveFloor(mean[field], state[field]));
    }
    for (int field : nonnegative) {
      if (state[field] < 0) {
        // A little short of zero, or round-off would pass it.
        double room = (1 - 1e-14) * mean[field] / (mean[field] - state[field]);
        share = mean[field] > 0 ? Math.min(share, room) : 0;
      }
    }
    return share;
  }
}
