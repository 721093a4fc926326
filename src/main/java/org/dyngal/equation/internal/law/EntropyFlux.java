package org.dyngal.equation.internal.law;

import java.util.Arrays;

/**
 * The entropy that a numerical flux F carries past a state: v · F − ψ. If F is the state's own
 * flux, that is the true entropy flux. Each thread needs its own.
 */
public final class EntropyFlux {
  /** In place of an axis, for a diffusive flux, which has no potential. */
  public static final int DIFFUSIVE = -1;

  private final Entropy entropy;
  private final int fields;
  private final EntropyPotential potential;
  private final double[][] variables;

  // The points that wait to be summed, which all have one axis.
  private final double[][] waitingStates;
  private final double[][] waitingFluxes;
  private final double[] weights;
  private final double[] carried;
  private int waiting;
  private int waitingAxis;
  private double sum;

  private double[] point;
  private double[] earlier;

  /** Takes the most points that {@link #find} will get. */
  public EntropyFlux(Entropy entropy, int points) {
    this.entropy = entropy;
    fields = entropy.reference.length;
    potential = new EntropyPotential(entropy);
    variables = new double[fields][points];
    waitingStates = new double[fields + StateRows.PLACES][points];
    waitingFluxes = new double[fields][points];
    weights = new double[points];
    carried = new double[points];
    point = new double[waitingStates.length];
    earlier = point.clone();
  }

  /** Whether states must bring their place and time. */
  public boolean usesPlaces() {
    return entropy.usesPlaces || entropy.physics.usesPlaces();
  }

  /** Returns it by point, in an array that the next call overwrites. */
  public double[] find(int axis, double[][] states, double[][] flux, int count) {
    entropy.variables.get().run(states, variables, count);
    if (axis == DIFFUSIVE) {
      Arrays.fill(carried, 0, count, 0);
    } else if (entropy.isUsual) {
      for (int i = 0; i < count; i++) {
        carried[i] = -entropy.physics.entropyPotential(axis, states, i);
      }
    } else {
      integratePotentials(axis, states, count);
    }
    for (int field = 0; field < fields; field++) {
      double[] v = variables[field];
      double[] f = flux[field];
      for (int i = 0; i < count; i++) {
        carried[i] += v[i] * f[i];
      }
    }
    return carried;
  }

  /** Neighbours have similar states, so the path from one to the next is short. */
  private void integratePotentials(int axis, double[][] states, int count) {
    for (int i = 0; i < count; i++) {
      double[] next = earlier;
      earlier = point;
      point = next;
      for (int row = 0; row < point.length; row++) {
        point[row] = states[row][i];
      }
      carried[i] =
          i == 0 || usesPlaces()
              ? -potential.between(axis, entropy.reference, point)
              : carried[i - 1] - potential.between(axis, earlier, point);
    }
  }

  /** Adds it at one of some points to the sum, with a weight. */
  public void add(
      int axis, double weight, double[][] states, int stateAt, double[][] flux, int fluxAt) {
    if (waiting == weights.length || axis != waitingAxis) {
      flush();
    }
    waitingAxis = axis;
    for (int row = 0; row < (usesPlaces() ? waitingStates.length : fields); row++) {
      waitingStates[row][waiting] = states[row][stateAt];
    }
    for (int field = 0; field < fields; field++) {
      waitingFluxes[field][waiting] = flux[field][fluxAt];
    }
    weights[waiting++] = weight;
  }

  /** The sum since the last call. */
  public double takeSum() {
    flush();
    double taken = sum;
    sum = 0;
    return taken;
  }

  private void flush() {
    if (waiting > 0) {
      find(waitingAxis, waitingStates, waitingFluxes, waiting);
      for (int i = 0; i < waiting; i++) {
        sum += weights[i] * carried[i];
      }
      waiting = 0;
    }
  }
}
