package org.dyngal.equation.internal.law;

import java.util.Arrays;

/**
 * Finds ψ = ∫ f · dv along the line between two states. For a true entropy of the flux f the path
 * does not matter, and the entropy flux is v · f − ψ. Each thread needs its own.
 */
public final class EntropyPotential {
  private static final int HALVINGS = 3;
  private static final int PARTS = 1 << HALVINGS;
  private static final double TOLERANCE = 1e-9;
  private static final int DEEPEST = 30;

  /** A function that is noisy everywhere gets no more panels than this. */
  private static final int MOST_PANELS = 200;

  private final Entropy entropy;
  private final int fields;
  private final double[][] states;
  private final double[][] fluxes;
  private final double[][] variables;
  private final double[] romberg = new double[HALVINGS + 1];

  // The integral at hand.
  private int axis;
  private double[] from = {};
  private double[] to = {};
  private double allowed;
  private int panels;

  public EntropyPotential(Entropy entropy) {
    this.entropy = entropy;
    fields = entropy.reference.length;
    states = new double[fields + StateRows.PLACES][PARTS + 1];
    fluxes = new double[fields][PARTS + 1];
    variables = new double[fields][PARTS + 1];
  }

  /** ψ at the second state less that at the first. The place and the time follow the second. */
  public double between(int along, double[] first, double[] second) {
    if (Arrays.equals(first, 0, fields, second, 0, fields)) {
      return 0;
    }
    axis = along;
    from = first;
    to = second;
    panels = 0;
    for (int row = fields; row < states.length; row++) {
      Arrays.fill(states[row], second[row]);
    }
    return integrate(0, 1, 0);
  }

  /** Romberg's rule, on halves wherever its last two orders disagree. */
  private double integrate(double start, double length, int depth) {
    for (int field = 0; field < fields; field++) {
      for (int k = 0; k <= PARTS; k++) {
        double share = start + length * k / PARTS;
        states[field][k] = (1 - share) * from[field] + share * to[field];
      }
    }
    entropy.physics.flux(axis, states, fluxes, PARTS + 1);
    entropy.variables.get().run(states, variables, PARTS + 1);
    allowed = depth == 0 ? TOLERANCE * size() : allowed;
    double before = 0;
    for (int level = 0; level <= HALVINGS; level++) {
      before = romberg[0];
      romberg[level] = trapezoids(PARTS >> level);
      for (int k = level - 1; k >= 0; k--) {
        romberg[k] =
            romberg[k + 1] + (romberg[k + 1] - romberg[k]) / ((1 << (2 * (level - k))) - 1);
      }
    }
    return Math.abs(romberg[0] - before) > allowed && depth < DEEPEST && ++panels < MOST_PANELS
        ? integrate(start, length / 2, depth + 1)
            + integrate(start + length / 2, length / 2, depth + 1)
        : romberg[0];
  }

  private double trapezoids(int stride) {
    double sum = 0;
    for (int field = 0; field < fields; field++) {
      for (int k = 0; k < PARTS; k += stride) {
        sum +=
            (fluxes[field][k] + fluxes[field][k + stride])
                * (variables[field][k + stride] - variables[field][k])
                / 2;
      }
    }
    return sum;
  }

  /** The size of the integral's terms, and at least that of their round-off over the tolerance. */
  private double size() {
    double sum = 0;
    for (int field = 0; field < fields; field++) {
      double[] v = variables[field];
      for (int k = 0; k < PARTS; k++) {
        sum +=
            (Math.abs(fluxes[field][k]) + Math.abs(fluxes[field][k + 1]))
                * (Math.abs(v[k + 1] - v[k]) + 1e-6 * Math.abs(v[k]))
                / 2;
      }
    }
    return sum;
  }
}
