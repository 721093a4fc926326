package org.dyngal.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.study.internal.exact.Jump;
import org.dyngal.wavelet.internal.tree.GaussRule;

/**
 * The exact entropy solution from one jump or two on an endless line, for a scalar law, shallow
 * water or a gas. It holds on an interval until a wave meets a wall or comes round again.
 *
 * <pre>{@code
 * var air = ConservationLaw.gas(1.4);
 * var sod = RiemannSolution.of(air, 0.5, new double[] {1, 0, 1}, new double[] {0.125, 0, 0.1});
 * var run = Adaptive.of(air, sod.start()).boundaries(Boundary.OUTFLOW).runUntil(0.2);
 * sod.error(run, "rho");
 * }</pre>
 */
public final class RiemannSolution {
  /** No part of the interval longer than this share is integrated by one rule. */
  private static final int LEAST_PARTS = 1024;

  private static final GaussRule RULE = new GaussRule(6);

  /** A Fourier series is compared between its points too. */
  private static final int POINTS_A_SPACING = 16;

  private final Law law;
  private final Physics physics;
  private final List<Jump> jumps;

  // Of two jumps: the speed of the first one's rightmost wave, and when that meets the other's.
  private final double firstEdge;
  private final double meeting;

  private RiemannSolution(Law law, List<Jump> jumps) {
    this.law = law;
    this.jumps = jumps;
    physics = law.in(1);
    firstEdge = jumps.size() > 1 ? jumps.get(0).edge(1) : 0;
    double closing = jumps.size() > 1 ? firstEdge - jumps.get(1).edge(-1) : 0;
    meeting =
        closing > 0
            ? (jumps.get(1).place - jumps.get(0).place) / closing
            : Double.POSITIVE_INFINITY;
  }

  /**
   * The solution from a jump at x = {@code jump}. Each side has the values that the law starts
   * from: u; or depth and velocity; or density, velocity and pressure.
   */
  public static RiemannSolution of(
      ConservationLaw law, double jump, double[] left, double[] right) {
    return new RiemannSolution(Law.of(law), List.of(new Jump(Law.of(law), jump, left, right)));
  }

  /**
   * The solution from one state between two places and another around them, until the waves of the
   * two jumps meet. Unlike one jump it suits a periodic interval, and so both solvers.
   */
  public static RiemannSolution between(
      ConservationLaw law, double from, double to, double[] inside, double[] outside) {
    if (from >= to) {
      throw new IllegalArgumentException(
          "The first jump lies left of the second, not at " + from + " and " + to + ".");
    }
    Law own = Law.of(law);
    return new RiemannSolution(
        own, List.of(new Jump(own, from, outside, inside), new Jump(own, to, inside, outside)));
  }

  /** The law that it solves. */
  public ConservationLaw law() {
    return law;
  }

  private double[] state(double x, double time) {
    Jump first = jumps.get(0);
    return (jumps.size() == 1 || x < first.place + firstEdge * time ? first : jumps.get(1))
        .at(x, time);
  }

  private double checked(double time) {
    if (Checks.notNegative(time, "The time") > meeting) {
      throw new IllegalArgumentException(
          "The waves of the two jumps meet at t = "
              + Numbers.brief(meeting)
              + ", and the solution is not known at "
              + time
              + ". Move the jumps apart.");
    }
    return time;
  }

  /** The initial functions, for {@code Adaptive.of(law, solution.start())}. */
  public DoubleUnaryOperator[] start() {
    return IntStream.range(0, physics.given().size())
        .<DoubleUnaryOperator>mapToObj(field -> x -> state(x, 0)[field])
        .toArray(DoubleUnaryOperator[]::new);
  }

  /**
   * The conserved fields on a line, for {@code Simulation.of(law, solution.start(grid))}. Each
   * point has their mean over the spacing around it, so that a jump keeps its place.
   */
  public Map<String, Field> start(Grid grid) {
    if (grid.dimension() > 1) {
      throw new IllegalArgumentException(
          "This solution is on a line, not on " + grid + ". Use Grid.line(n).");
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    physics
        .conserved()
        .forEach(
            name -> fields.put(name, Field.of(grid, x -> meanAround(name, x, grid.spacing()))));
    return Collections.unmodifiableMap(fields);
  }

  private double meanAround(String name, double x, double width) {
    double mean = value(name, Math.nextDown(jumps.get(0).place), 0);
    for (Jump jump : jumps) {
      double beyond = Math.max(0, Math.min(1, (x - jump.place) / width + 0.5));
      mean += beyond * (value(name, jump.place, 0) - value(name, Math.nextDown(jump.place), 0));
    }
    return mean;
  }

  /**
   * What the shocks have taken by a time from the integral of the law's entropy. A run's history
   * has means, which are less by the length of its domain.
   */
  public double entropyLoss(double time) {
    return checked(time) * jumps.stream().mapToDouble(Jump::entropyLossRate).sum();
  }

  /** A field at one point and time. Its name is one that a run of the law has. */
  public double value(String name, double x, double time) {
    int index = Checks.fieldIndex(physics.shown(), name);
    if (!Double.isFinite(x)) {
      throw new IllegalArgumentException("The position must be a finite number, not " + x + ".");
    }
    double[] values = state(x, checked(time)).clone();
    if (physics.given().contains(name)) {
      return values[physics.given().indexOf(name)];
    }
    physics.conserve(values);
    return values[index];
  }

  /**
   * The L¹ error of one field of a run on a line, by either solver: the mean of |u −
   * u<sub>exact</sub>|.
   */
  public double error(Snapshot snapshot, String name) {
    Solution solution = Solution.of(snapshot);
    boolean fits =
        physics.conserved().size() == 1
            ? solution.names().size() == 1
            : solution.names().containsAll(physics.conserved());
    if (!fits || solution.dimension() > 1) {
      throw new IllegalArgumentException(
          "This solution has "
              + String.join(", ", physics.shown())
              + " on a line, and the run has "
              + String.join(", ", solution.names())
              + " on "
              + solution.describeMesh()
              + ". Run the same law on a line.");
    }
    if (!(solution instanceof TreeSolution leaves)) {
      Field field =
          solution.sample(solution.indexOf(name), new int[] {POINTS_A_SPACING * solution.cells()});
      double[] values = field.values();
      return IntStream.range(0, values.length)
          .mapToDouble(
              i -> Math.abs(values[i] - value(name, field.grid().coordinate(i), snapshot.time())))
          .average()
          .orElseThrow();
    }
    int index = leaves.indexOf(name);
    double sum = 0;
    for (int leaf = 0; leaf < leaves.cells(); leaf++) {
      int parts = Math.max(4 * leaves.parts(leaf), LEAST_PARTS >> leaves.level(leaf));
      for (int point = 0; point < parts * RULE.size(); point++) {
        int part = point / RULE.size();
        int q = point % RULE.size();
        double place = (2 * part + 1 + RULE.point(q)) / parts - 1;
        double exact = value(name, leaves.coordinate(leaf, 0, place), snapshot.time());
        sum +=
            RULE.weight(q)
                * leaves.width(leaf, 0)
                / parts
                * Math.abs(leaves.inLeaf(index, leaf, place) - exact);
      }
    }
    return sum / leaves.domain().length(0);
  }

  @Override
  public String toString() {
    return "Riemann solution of "
        + law
        + " from "
        + jumps.stream().map(Jump::toString).collect(Collectors.joining(", and "));
  }
}
