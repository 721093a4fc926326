package org.dyngal.simulation.internal.adaptive.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyPotential;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** Looks near a few states of a run whether its entropy is convex, and is one of its flux. */
final class EntropyCheck {
  private static final int STATES = 8;

  /** How far it goes from a state, as a share of each field's scale. */
  private static final double STEP = 1e-3;

  /** A loop's integral counts if it is this share of the size of its terms. */
  private static final double MISMATCH = 1e-3;

  private final Entropy entropy;
  private final EntropyPotential potential;

  EntropyCheck(Entropy entropy) {
    this.entropy = entropy;
    potential = new EntropyPotential(entropy);
  }

  /** What is wrong with the entropy, if anything. A NaN is no fault here. */
  Optional<String> fault(TreeSolution solution, double time, double[] scales) {
    int fields = scales.length;
    for (int leaf = 0; leaf < solution.cells(); leaf += Math.max(1, solution.cells() / STATES)) {
      double[] state = Arrays.copyOf(solution.mean(leaf), fields + StateRows.PLACES);
      for (int axis = 0; axis < solution.dimension(); axis++) {
        state[fields + axis] = solution.coordinate(leaf, axis, 0);
      }
      state[fields + 2] = time;
      for (int i = 0; i < fields; i++) {
        double[] first = moved(state, i, scales);
        if (bend(state, first) < 0) {
          return Optional.of(
              "the entropy is not convex in "
                  + solution.names().get(i)
                  + ", so a shock may raise it. A physical entropy needs a minus sign.");
        }
        for (int j = 0; j < i; j++) {
          if (dependsOnPath(solution.dimension(), state, first, moved(state, j, scales))) {
            return Optional.of(
                "the flux has changed the entropy where the solution is smooth, so it is no entropy of this flux. Its mean is right, but the split between flux, subcells and boundary has no meaning.");
          }
        }
      }
    }
    return Optional.empty();
  }

  private static double[] moved(double[] state, int field, double[] scales) {
    double[] other = state.clone();
    other[field] += STEP * scales[field];
    return other;
  }

  /** The change of the gradient times that of the state, beyond its round-off. */
  private double bend(double[] from, double[] to) {
    double[] before = entropy.variables.at(from).clone();
    double[] after = entropy.variables.at(to);
    return IntStream.range(0, before.length)
        .mapToDouble(i -> (after[i] - before[i] + 1e-12 * Math.abs(before[i])) * (to[i] - from[i]))
        .sum();
  }

  private boolean dependsOnPath(int dimension, double[] a, double[] b, double[] c) {
    for (int axis = 0; axis < dimension; axis++) {
      double[] sides = {
        potential.between(axis, a, b), potential.between(axis, b, c), potential.between(axis, c, a)
      };
      double size = crossTerms(axis, a, b, c) + crossTerms(axis, a, c, b);
      if (Math.abs(DoubleStream.of(sides).sum())
          > MISMATCH * size + 1e-8 * DoubleStream.of(sides).map(Math::abs).sum()) {
        return true;
      }
    }
    return false;
  }

  /** Σ |Δf Δv|, with f changing toward one state and v toward another. */
  private double crossTerms(int axis, double[] from, double[] forFlux, double[] forGradient) {
    double[][] states = new double[from.length][];
    Arrays.setAll(states, row -> new double[] {from[row], forFlux[row], forGradient[row]});
    double[][] f = new double[entropy.reference.length][3];
    double[][] v = new double[f.length][3];
    entropy.physics.flux(axis, states, f, 3);
    entropy.variables.get().run(states, v, 3);
    return IntStream.range(0, f.length)
        .mapToDouble(
            i ->
                Math.abs((f[i][1] - f[i][0]) * (v[i][2] - v[i][0]))
                    + 1e-12 * Math.abs(f[i][0] * v[i][0]))
        .sum();
  }
}
