package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.dyngal.equation.internal.law.FaceStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.report.Numbers;

/** Holds the speed that a user gave for a system to the eigenvalues of its flux's Jacobian. */
final class SpeedCheck {
  /** The Jacobian comes of differences, so a speed may fall short by this share. */
  private static final double MARGIN = 0.02;

  private static final double NUDGE = 1e-6;

  /** So many leaves are looked at, beside those where a field is least or largest. */
  private static final int SAMPLES = 16;

  private final TreeSolution solution;
  private final Physics physics;
  private final int fields;
  private final double[] sizes;

  private SpeedCheck(TreeSolution solution) {
    this.solution = solution;
    physics = solution.physics();
    fields = physics.conserved().size();
    sizes =
        IntStream.range(0, fields)
            .mapToDouble(field -> Math.sqrt(2 * solution.energy(field)))
            .toArray();
  }

  /** What is wrong with the system at the mean state of some leaf, in a user's words. */
  static Optional<String> fault(TreeSolution solution) {
    SpeedCheck check = new SpeedCheck(solution);
    return check
        .leaves()
        .distinct()
        .boxed()
        .flatMap(
            leaf ->
                IntStream.range(0, solution.dimension())
                    .boxed()
                    .flatMap(axis -> check.fault(solution.mean(leaf), axis).stream()))
        .findFirst();
  }

  private IntStream leaves() {
    IntStream.Builder leaves = IntStream.builder();
    for (int field = 0; field < fields; field++) {
      int own = field;
      Comparator<Integer> byValue =
          Comparator.comparingDouble(leaf -> solution.coefficient(leaf, own, 0));
      leaves.add(IntStream.range(0, solution.cells()).boxed().max(byValue).orElseThrow());
      leaves.add(IntStream.range(0, solution.cells()).boxed().min(byValue).orElseThrow());
    }
    IntStream.range(0, SAMPLES)
        .forEach(i -> leaves.add((int) ((long) i * solution.cells() / SAMPLES)));
    return leaves.build();
  }

  private Optional<String> fault(double[] state, int axis) {
    // Point 0 is the state. The others are above it in one field each, which keeps what is positive
    // so.
    FaceStates points = new FaceStates(fields, fields + 1);
    for (int field = 0; field < fields; field++) {
      Arrays.fill(points.lower[field], state[field]);
      points.lower[field][field + 1] += nudge(state, field);
      points.upper[field] = points.lower[field];
    }
    physics.solve(axis, points, fields + 1);
    double[][] jacobian = new double[fields][fields];
    for (int row = 0; row < fields; row++) {
      for (int column = 0; column < fields; column++) {
        jacobian[row][column] =
            (points.central[row][column + 1] - points.central[row][0]) / nudge(state, column);
      }
    }
    double given = Arrays.stream(points.speed).max().orElseThrow();
    double fastest = spectralRadius(new Array2DRowRealMatrix(jacobian, false));
    if (!((1 - MARGIN) * fastest > given && Double.isFinite(fastest))) {
      return Optional.empty();
    }
    return Optional.of(
        "Where "
            + IntStream.range(0, fields)
                .mapToObj(
                    f -> physics.conserved().get(f) + " = " + Numbers.significant(state[f], 3))
                .collect(Collectors.joining(", "))
            + ", your system's speed is "
            + Numbers.significant(given, 3)
            + ", but its flux has a wave of speed "
            + Numbers.significant(fastest, 3)
            + ". The steps can then be unstable, and the result wrong. Give a speed that is at least the largest modulus of an eigenvalue of the flux's Jacobian.");
  }

  private double nudge(double[] state, int field) {
    double size = state[field] != 0 ? Math.abs(state[field]) : sizes[field];
    return NUDGE
        * Math.max(
            size,
            size > 0 ? NUDGE * sizes[field] : NUDGE * Arrays.stream(sizes).max().orElseThrow());
  }

  /** By Gelfand's formula, which unlike an eigenvalue solver never fails on a defective matrix. */
  private static double spectralRadius(RealMatrix matrix) {
    RealMatrix power = matrix;
    double radius = 1;
    for (int squarings = 0; squarings < 16 && radius > 0; squarings++) {
      double norm = power.getNorm();
      radius *= Math.pow(norm, Math.scalb(1.0, -squarings));
      power = power.scalarMultiply(1 / norm).power(2);
    }
    return radius;
  }
}
