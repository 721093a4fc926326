package org.dyngal.equation.internal.law;

import java.util.List;

/** A law for one field, with Godunov's flux. */
public abstract class ScalarPhysics implements Physics, NumericalFlux {
  final Bounds bounds;
  final ScalarRange range;

  private final String name;

  ScalarPhysics(Bounds bounds, String name) {
    this.name = name;
    this.bounds = bounds;
    range = new ScalarRange(bounds);
  }

  @Override
  public final List<String> conserved() {
    return List.of(name);
  }

  @Override
  public final NumericalFlux basicFlux() {
    return this;
  }

  @Override
  public final AdmissibleStates admissible() {
    return range;
  }

  @Override
  public final boolean hasPotential() {
    return true;
  }

  @Override
  public final boolean hasWalls(int axis) {
    return true;
  }
}
