package org.dyngal.study;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.study.internal.exact.RiemannFan;
import org.dyngal.wavelet.internal.tree.GaussRule;

/**
 * The exact entropy solution from one jump on an endless line, for a scalar law, shallow water or a
 * gas. It holds on an interval until a wave meets a wall or comes round again.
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

  private final Law law;
  private final Physics physics;
  private final double jump;
  private final double[] left;
  private final double[] right;
  private final RiemannFan fan;

  private RiemannSolution(Law law, double jump, double[] left, double[] right) {
    this.law = law;
    this.jump = jump;
    physics = law.in(1);
    this.left = checked(left);
    this.right = checked(right);
    fan = RiemannFan.of(law, this.left, this.right);
  }

  /**
   * The solution from a jump at x = {@code jump}. Each side has the values that the law starts
   * from: u; or depth and velocity; or density, velocity and pressure.
   */
  public static RiemannSolution of(
      ConservationLaw law, double jump, double[] left, double[] right) {
    if (!Double.isFinite(jump)) {
      throw new IllegalArgumentException("The jump must be at a finite x, not at " + jump + ".");
    }
    return new RiemannSolution(Law.of(law), jump, left, right);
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

  /** The initial functions, for {@code Adaptive.of(law, solution.start())}. */
  public DoubleUnaryOperator[] start() {
    return IntStream.range(0, left.length)
        .<DoubleUnaryOperator>mapToObj(field -> x -> x < jump ? left[field] : right[field])
        .toArray(DoubleUnaryOperator[]::new);
  }

  /** A field at one point and time. Its name is one that a run of the law has. */
  public double value(String name, double x, double time) {
    int index = Checks.fieldIndex(physics.shown(), name);
    if (!Double.isFinite(x)) {
      throw new IllegalArgumentException("The position must be a finite number, not " + x + ".");
    }
    double[] values =
        (Checks.notNegative(time, "The time") > 0
                ? fan.at((x - jump) / time)
                : x < jump ? left : right)
            .clone();
    if (physics.given().contains(name)) {
      return values[physics.given().indexOf(name)];
    }
    physics.conserve(values);
    return values[index];
  }

  /**
   * The L¹ error of one field of an adaptive run on a line: the mean of |u − u<sub>exact</sub>|.
   */
  public double error(Snapshot snapshot, String name) {
    TreeSolution leaves = TreeSolution.of(snapshot, "RiemannSolution.error");
    if (!leaves.physics().shown().equals(physics.shown()) || leaves.dimension() > 1) {
      throw new IllegalArgumentException(
          "This solution has "
              + String.join(", ", physics.shown())
              + " on a line, and the run has "
              + String.join(", ", leaves.names())
              + " on "
              + leaves.domain()
              + ". Run the same law on a line.");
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
        + Arrays.toString(left)
        + " and "
        + Arrays.toString(right)
        + ", which meet at x = "
        + Numbers.brief(jump);
  }
}
