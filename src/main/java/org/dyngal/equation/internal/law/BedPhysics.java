package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Shallow water over a bed, which is one more field with no flux. So whatever projects the water
 * projects the bed alike, and a level surface stays level.
 */
final class BedPhysics implements Physics {
  private final ShallowWaterPhysics flat;
  private final WaterStates admissible;
  private final double gravity;
  private final int bed;

  BedPhysics(int dimension, double gravity, Bounds bounds) {
    this.gravity = gravity;
    flat = new ShallowWaterPhysics(dimension, gravity, bounds, List.of());
    admissible = new WaterStates(dimension, gravity, bounds.deepest(), true);
    bed = dimension + 1;
  }

  @Override
  public double gravityOverBed() {
    return gravity;
  }

  @Override
  public List<String> conserved() {
    return Stream.concat(flat.conserved().stream(), Stream.of("b")).toList();
  }

  @Override
  public List<String> given() {
    return flat.given();
  }

  @Override
  public List<String> shown() {
    return Stream.concat(Physics.super.shown().stream(), Stream.of("surface")).toList();
  }

  @Override
  public void conserve(double[] values) {
    flat.conserve(values);
  }

  @Override
  public double show(int index, double[] state) {
    if (index == bed || index == 2 * bed) {
      return state[bed] + (index == bed ? 0 : flat.show(0, state));
    }
    return flat.show(index < bed ? index : index - 1, state);
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    flat.flux(axis, states, into, count, 0);
    Arrays.fill(into[bed], 0, count, 0);
  }

  @Override
  public NumericalFlux basicFlux() {
    return new CompiledFlux(new BedFormulas(flat.formulas()));
  }

  @Override
  public HancockStep stepOn(Strip strip) {
    return new CompiledHancockStep(new BedFormulas(flat.formulas()), strip);
  }

  /** It is zero, since the flux lacks the pressure. */
  @Override
  public boolean hasEntropyPotential() {
    return true;
  }

  @Override
  public AdmissibleStates admissible() {
    return admissible;
  }

  /** The last wave stands still: a step of the bed under a level surface. */
  @Override
  public void waves(int axis, double[] state, Waves into) {
    flat.waves(axis, state, into);
    into.shapes[bed][0] = -1;
    for (int wave = 0; wave < bed; wave++) {
      into.strengths[wave][bed] = into.strengths[wave][0];
    }
  }

  @Override
  public List<Integer> vanishingFields() {
    return List.of(0);
  }

  @Override
  public int mirrored(int axis) {
    return flat.mirrored(axis);
  }
}
