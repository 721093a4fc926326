package org.dyngal.equation.internal.law;

import java.util.List;

/** A law for one field, with Godunov's flux. */
public abstract class ScalarPhysics implements Physics, NumericalFlux {
  final Bounds bounds;
  final ScalarRange range;

  ScalarPhysics(Bounds bounds) {
    this.bounds = bounds;
    range = new ScalarRange(bounds);
  }

  @Override
  public final List<String> conserved() {
    return List.of("u");
  }

  @Override
  public final NumericalFlux basicFlux() {
    return this;
  }

  @Override
  public final AdmissibleStates admissible() {
    return range;
  }
}
