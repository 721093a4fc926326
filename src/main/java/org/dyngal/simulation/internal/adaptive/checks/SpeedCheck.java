package org.dyngal.simulation.internal.adaptive.checks;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** Holds the speed that a user gave for a system to the eigenvalues of its flux's Jacobian. */
final class SpeedCheck {
  /** The Jacobian comes of differences, so a speed may fall short by this share. */
  private static final double MARGIN = 0.02;

  /** For that reason a double eigenvalue may also have an imaginary part of this share. */
  private static final double COMPLEX = 0.05;

  /** A state under this share of every field's size is a vacuum, where fluxes are patched. */
  private static final double VACUUM = 1e-4;

  /** So many leaves are looked at, beside those where a field is least or largest. */
  private static final int SAMPLES = 16;

  private final TreeSolution solution;
  private final Physics physics;
  private final int fields;
  private final NumericalWaves numerical;

  private SpeedCheck(TreeSolution solution) {
    this.solution = solution;
    physics = solution.physics();
    fields = physics.conserved().size();
    numerical = new NumericalWaves(solution);
  }

  /** What is wrong with the system at the mean state of some leaf, in a user's words. */
  static Optional<String> fault(TreeSolution solution, double time) {
    SpeedCheck check = new SpeedCheck(solution);
    return check
        .leaves()
        .distinct()
        .boxed()
        .flatMap(
            leaf ->
                IntStream.range(0, solution.dimension())
                    .boxed()
                    .flatMap(
                        axis ->
                            check
                                .fault(
                                    NumericalWaves.point(
                                        solution, leaf, new double[2], solution.mean(leaf), time),
                                    axis)
                                .stream()))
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
    if (IntStream.range(0, fields)
        .allMatch(field -> Math.abs(state[field]) <= VACUUM * numerical.sizes[field])) {
      return Optional.empty();
    }
    List<Complex> waves = numerical.speeds(axis, state);
    double given = numerical.givenSpeed;
    double fastest = waves.stream().mapToDouble(Complex::abs).max().orElse(0);
    String where =
        "Where "
            + IntStream.range(0, fields)
                .mapToObj(
                    f -> physics.conserved().get(f) + " = " + Numbers.significant(state[f], 3))
                .collect(Collectors.joining(", "));
    if (waves.stream().anyMatch(wave -> wave.getImaginary() > COMPLEX * Math.max(given, fastest))) {
      return Optional.of(
          where
              + ", your system is not hyperbolic: its flux's Jacobian has complex eigenvalues, so short waves grow without bound. Check the flux, above all its signs.");
    }
    return Optional.of(
            where
                + ", your system's speed is "
                + Numbers.significant(given, 3)
                + ", but its flux has a wave of speed "
                + Numbers.significant(fastest, 3)
                + ". The steps can then be unstable, and the result wrong. Give a speed that is at least the largest modulus of an eigenvalue of the flux's Jacobian.")
        .filter(unused -> (1 - MARGIN) * fastest > given);
  }
}
