package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * An interval or a rectangle. It is tiled by roots that are as near to squares as can be.
 *
 * @param limits the coordinate of each side, in the order of {@link Tree}
 * @param sides what happens there, unless values are given
 * @param given of two that hold at one place, the later counts
 */
public record Domain(List<Double> limits, List<Boundary> sides, List<GivenSide> given) {
  private static final int MOST_ROOTS = 4096;

  /** Refuses what is no interval or rectangle. */
  public Domain {
    int dimension = sides.size() / 2;
    if (limits.size() != sides.size()) {
      throw new IllegalArgumentException(
          "The start is in "
              + dimension
              + "D, so its domain is "
              + (dimension == 1 ? "on(from, to)." : "on(fromX, toX, fromY, toY)."));
    }
    for (int side = 0; side < sides.size(); side += 2) {
      double length = limits.get(side + 1) - limits.get(side);
      if (!(length > 0 && Double.isFinite(length))) {
        throw new IllegalArgumentException(
            "A domain goes from a number to a larger one, not from "
                + limits.get(side)
                + " to "
                + limits.get(side + 1)
                + "."
                + Checks.hintIfZero(limits.get(side + 1)));
      }
      if ((sides.get(side) == Boundary.PERIODIC) != (sides.get(side + 1) == Boundary.PERIODIC)) {
        throw new IllegalArgumentException(
            "A periodic side needs a periodic one opposite, not "
                + sides.get(side)
                + " and "
                + sides.get(side + 1)
                + ". The order is left, right, bottom, top.");
      }
    }
  }

  /** The periodic domain from 0 to these lengths. */
  public static Domain periodic(double... lengths) {
    return new Domain(
        DoubleStream.of(lengths).boxed().flatMap(length -> Stream.of(0.0, length)).toList(),
        Collections.nCopies(2 * lengths.length, Boundary.PERIODIC),
        List.of());
  }

  /** Takes one boundary for all sides, one for each axis, or one for each side. */
  public Domain withSides(List<Boundary> kinds) {
    int count = sides.size();
    if (kinds.isEmpty() || count % kinds.size() != 0) {
      throw new IllegalArgumentException(
          "Give one boundary for all sides, or "
              + (count == 2
                  ? "two for left and right"
                  : "two for x and y, or four for left, right, bottom and top")
              + ", not "
              + kinds.size()
              + ".");
    }
    return new Domain(
        limits,
        IntStream.range(0, count).mapToObj(side -> kinds.get(side * kinds.size() / count)).toList(),
        given);
  }

  /** Conditions for a whole side replace all that it had. */
  public Domain with(GivenSide more) {
    if (more.side() >= sides.size()) {
      throw new IllegalArgumentException(
          "A line has only a left and a right side. For a rectangle, start from (x, y) -> ….");
    }
    return new Domain(
        limits,
        sides,
        Stream.concat(
                given.stream().filter(old -> old.side() != more.side() || !more.part().isEmpty()),
                Stream.of(more))
            .toList());
  }

  /** What a side is where no values are given. Values on an axis open it. */
  public Boundary kind(int side) {
    return sides.get(side) == Boundary.PERIODIC && !isPeriodic(side / 2)
        ? Boundary.OUTFLOW
        : sides.get(side);
  }

  /** Whether a side is of a kind, at least in part. */
  public boolean is(int side, Boundary kind) {
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).side() == side && given.get(i).part().isEmpty()) {
        return false;
      }
    }
    return kind(side) == kind;
  }

  public boolean hasWall(int axis) {
    return is(2 * axis, Boundary.WALL) || is(2 * axis + 1, Boundary.WALL);
  }

  public int dimension() {
    return sides.size() / 2;
  }

  public double from(int axis) {
    return limits.get(2 * axis);
  }

  public double to(int axis) {
    return limits.get(2 * axis + 1);
  }

  public double length(int axis) {
    return to(axis) - from(axis);
  }

  public boolean isPeriodic(int axis) {
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).side() / 2 == axis) {
        return false;
      }
    }
    return sides.get(2 * axis) == Boundary.PERIODIC;
  }

  public int roots(int axis) {
    double shortest = Math.min(length(0), length(dimension() - 1));
    return (int) Math.min(MOST_ROOTS, Math.round(length(axis) / shortest));
  }

  public double rootWidth(int axis) {
    return length(axis) / roots(axis);
  }

  /** The tree on this domain in which these nodes are split. */
  public Tree tree(BitSet split) {
    int[] roots = IntStream.range(0, dimension()).map(this::roots).toArray();
    return new Tree(roots, new boolean[] {isPeriodic(0), isPeriodic(dimension() - 1)}, split);
  }

  @Override
  public String toString() {
    return IntStream.range(0, dimension())
        .mapToObj(
            axis ->
                "["
                    + Numbers.brief(from(axis))
                    + ", "
                    + Numbers.brief(to(axis))
                    + (isPeriodic(axis) ? ")" : "]"))
        .collect(Collectors.joining(" × "));
  }
}
