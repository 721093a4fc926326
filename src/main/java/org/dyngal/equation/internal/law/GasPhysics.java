package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Optional;

/** An ideal gas. A state is the density, the momentum along each axis, and the total energy. */
final class GasPhysics extends SystemPhysics {
  private final int dimension;
  private final int energy;
  private final double gamma;
  private final GasStates admissible;

  private final List<String> typed;

  /** Takes the names of the fields if a user typed this law, who then gives just those. */
  GasPhysics(int dimension, double gamma, List<String> typed) {
    this.typed = typed;
    this.dimension = dimension;
    this.gamma = gamma;
    energy = dimension + 1;
    admissible = new GasStates(dimension, gamma);
  }

  @Override
  public List<String> conserved() {
    return !typed.isEmpty()
        ? typed
        : dimension == 1 ? List.of("rho", "mx", "E") : List.of("rho", "mx", "my", "E");
  }

  @Override
  public List<String> given() {
    return !typed.isEmpty()
        ? typed
        : dimension == 1 ? List.of("rho", "u", "p") : List.of("rho", "u", "v", "p");
  }

  @Override
  public void conserve(double[] values) {
    if (!typed.isEmpty()) {
      return;
    }
    values[energy] /= gamma - 1;
    for (int m = 1; m <= dimension; m++) {
      values[energy] += 0.5 * values[0] * values[m] * values[m];
      values[m] *= values[0];
    }
  }

  @Override
  public double show(int index, double[] state) {
    int given = index - energy;
    return given <= 0
        ? state[index]
        : given <= dimension ? state[given] / state[0] : admissible.pressure(state);
  }

  // Short loops, since the compiler vectorises no long ones.
  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    double[] density = states[0];
    double[] along = states[1 + axis];
    double[] total = states[energy];
    double[] inverse = into[0];
    double[] pressure = into[energy];
    for (int i = 0; i < count; i++) {
      inverse[i] = 1 / density[i];
    }
    double[] first = states[1];
    double[] last = states[dimension];
    // On a line these two are one array, and its square counts twice.
    double half = 0.25 * dimension;
    double factor = gamma - 1;
    for (int i = 0; i < count; i++) {
      pressure[i] =
          factor * (total[i] - half * inverse[i] * (first[i] * first[i] + last[i] * last[i]));
    }
    for (int m = 1; m <= dimension; m++) {
      double[] momentum = states[m];
      double[] flux = into[m];
      double pushed = m == 1 + axis ? 1 : 0;
      for (int i = 0; i < count; i++) {
        flux[i] = momentum[i] * along[i] * inverse[i] + pushed * pressure[i];
      }
    }
    for (int i = 0; i < count; i++) {
      pressure[i] = (total[i] + pressure[i]) * along[i] * inverse[i];
    }
    System.arraycopy(along, 0, into[0], 0, count);
  }

  @Override
  void raiseSpeeds(int axis, double[][] states, double[] speeds, int count) {
    double[] density = states[0];
    double[] along = states[1 + axis];
    double[] total = states[energy];
    double[] first = states[1];
    double[] last = states[dimension];
    double half = 0.25 * dimension;
    double factor = gamma * (gamma - 1);
    for (int i = 0; i < count; i++) {
      double heat = density[i] * total[i] - half * (first[i] * first[i] + last[i] * last[i]);
      speeds[i] = Math.max(speeds[i], (Math.abs(along[i]) + Math.sqrt(factor * heat)) / density[i]);
    }
  }

  /** Sound against the axis is wave 0 and sound along it the last; the contact is wave 1 + axis. */
  @Override
  public void waves(int axis, double[] state, Waves into) {
    into.reset();
    double p = admissible.pressure(state);
    double c = Math.sqrt(gamma * p / state[0]);
    double normal = state[1 + axis] / state[0];
    double enthalpy = (state[energy] + p) / state[0];
    double kinetic = enthalpy - c * c / (gamma - 1);
    double b = (gamma - 1) / (c * c);
    for (int sign = -1; sign <= 1; sign++) {
      int wave = sign < 0 ? 0 : sign == 0 ? 1 + axis : energy;
      double[] shape = into.shapes[wave];
      double[] strength = into.strengths[wave];
      double weight = sign == 0 ? -b : b / 2;
      into.speeds[wave] = normal + sign * c;
      shape[0] = 1;
      strength[0] = weight * kinetic + (sign == 0 ? 1 : -sign * normal / (2 * c));
      for (int m = 1; m <= dimension; m++) {
        double across = m == 1 + axis ? sign : 0;
        shape[m] = state[m] / state[0] + across * c;
        strength[m] = -weight * state[m] / state[0] + across / (2 * c);
      }
      shape[energy] = sign == 0 ? kinetic : enthalpy + sign * c * normal;
      strength[energy] = weight;
    }
    if (dimension == 2) {
      int shear = 2 - axis;
      into.speeds[shear] = normal;
      into.shapes[shear][energy] = state[shear] / state[0];
      into.strengths[shear][0] = -state[shear] / state[0];
    }
  }

  @Override
  public int mirrored(int axis) {
    return 1 + axis;
  }

  @Override
  public boolean hasEntropyPotential() {
    return true;
  }

  @Override
  public double entropyPotential(int axis, double[][] states, int point) {
    return states[1 + axis][point];
  }

  @Override
  public Optional<NumericalFlux> conservingFlux() {
    return Optional.of(ConservingFluxes.ofGas(dimension, gamma));
  }

  @Override
  public AdmissibleStates admissible() {
    return admissible;
  }

  @Override
  public NumericalFlux sharpFlux() {
    return new CompiledFlux(new GasFormulas(dimension, gamma));
  }

  @Override
  public HancockStep stepOn(Strip strip) {
    return new CompiledHancockStep(new GasFormulas(dimension, gamma), strip);
  }
}
