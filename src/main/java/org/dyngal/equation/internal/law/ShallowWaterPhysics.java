package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Optional;

/** Shallow water on a flat bed. A state is the depth, and the discharge along each axis. */
final class ShallowWaterPhysics extends SystemPhysics {
  private final int dimension;
  private final double gravity;
  private final double dry;
  private final WaterStates admissible;

  private final List<String> typed;

  /** Takes the names of the fields if a user typed this law, who then gives just those. */
  ShallowWaterPhysics(int dimension, double gravity, Bounds bounds, List<String> typed) {
    this.typed = typed;
    this.dimension = dimension;
    this.gravity = gravity;
    dry = WaterStates.DRY_SHARE * bounds.deepest();
    admissible = new WaterStates(dimension, gravity, bounds.deepest(), false);
  }

  @Override
  public List<String> conserved() {
    return !typed.isEmpty() ? typed : List.of("h", "hu", "hv").subList(0, dimension + 1);
  }

  @Override
  public List<String> given() {
    return !typed.isEmpty() ? typed : List.of("h", "u", "v").subList(0, dimension + 1);
  }

  @Override
  public void conserve(double[] values) {
    for (int m = 1; typed.isEmpty() && m <= dimension; m++) {
      values[m] *= values[0];
    }
  }

  @Override
  public double show(int index, double[] state) {
    if (state[0] > 0 && state[0] <= dry) {
      return 0;
    }
    return index <= dimension ? state[index] : velocity(state[0], state[index - dimension]);
  }

  private double velocity(double depth, double discharge) {
    return depth > dry ? discharge / depth : 0;
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    flux(axis, states, into, count, gravity / 2);
  }

  /** The same with this pressure over the square of the depth. */
  void flux(int axis, double[][] states, double[][] into, int count, double pressure) {
    double[] depth = states[0];
    double[] along = states[1 + axis];
    double[] velocity = into[0];
    for (int i = 0; i < count; i++) {
      velocity[i] = velocity(depth[i], along[i]);
    }
    for (int field = dimension; field >= 0; field--) {
      double[] carried = states[field];
      double[] flux = into[field];
      double pushed = field == 1 + axis ? pressure : 0;
      for (int i = 0; i < count; i++) {
        flux[i] = carried[i] * velocity[i] + pushed * depth[i] * depth[i];
      }
    }
  }

  @Override
  void raiseSpeeds(int axis, double[][] states, double[] speeds, int count) {
    double[] depth = states[0];
    double[] along = states[1 + axis];
    for (int i = 0; i < count; i++) {
      if (depth[i] > dry) {
        speeds[i] =
            Math.max(speeds[i], Math.abs(along[i]) / depth[i] + Math.sqrt(gravity * depth[i]));
      }
    }
  }

  /** The wave against the axis is 0, and the one along it 1 + axis. */
  @Override
  public void waves(int axis, double[] state, Waves into) {
    into.reset();
    if (state[0] <= dry) {
      return;
    }
    double c = Math.sqrt(gravity * state[0]);
    double normal = state[1 + axis] / state[0];
    for (int sign = -1; sign <= 1; sign += 2) {
      int wave = sign < 0 ? 0 : 1 + axis;
      into.speeds[wave] = normal + sign * c;
      into.shapes[wave][0] = 1;
      into.strengths[wave][0] = (1 - sign * normal / c) / 2;
      for (int m = 1; m <= dimension; m++) {
        double across = m == 1 + axis ? sign : 0;
        into.shapes[wave][m] = state[m] / state[0] + across * c;
        into.strengths[wave][m] = across / (2 * c);
      }
    }
    if (dimension == 2) {
      int shear = 2 - axis;
      into.speeds[shear] = normal;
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
    return gravity * states[0][point] * states[1 + axis][point] / 2;
  }

  @Override
  public Optional<NumericalFlux> conservingFlux() {
    return Optional.of(ConservingFluxes.ofWater(dimension, gravity, dry));
  }

  @Override
  public AdmissibleStates admissible() {
    return admissible;
  }

  @Override
  public NumericalFlux sharpFlux() {
    return new CompiledFlux(formulas());
  }

  @Override
  public HancockStep stepOn(Strip strip) {
    return new CompiledHancockStep(formulas(), strip);
  }

  WaterFormulas formulas() {
    return new WaterFormulas(dimension, gravity, dry);
  }
}
