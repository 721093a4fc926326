package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Source;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.jspecify.annotations.Nullable;

/** What sources and a bed add to the modes of a chunk's polynomials. Each thread needs its own. */
public final class CellSources {
  private final ReferenceCell cell;
  private final @Nullable Source source;
  private final Bounds bounds;
  private final double gravity;
  private final double[][] values;
  private final double[] surface;

  public CellSources(ReferenceCell cell, Physics physics, AddedTerms terms, Bounds bounds) {
    this.cell = cell;
    this.bounds = bounds;
    source = terms.source();
    gravity = physics.gravityOverBed();
    values = cell.pointRows(cell.fields);
    surface = new double[cell.modes * Chunks.WIDTH];
  }

  public boolean hasSource() {
    return source != null;
  }

  public boolean actsOn(int field) {
    return source != null && source.actsOn(field);
  }

  public boolean usesPlaces() {
    return source != null && source.usesPlaces;
  }

  public boolean hasBed() {
    return gravity > 0;
  }

  /** Evaluates the source at the inner points of so many cells, for a step of {@code dt}. */
  public void find(double[][] states, int count, double dt) {
    if (source != null) {
      source.find(states, values, cell.toPoints.rows * count, dt, bounds);
    }
  }

  /** Writes the rates that this gives to a field's modes, in rows that lie {@code stride} apart. */
  public void project(int field, double[] into, int at, int stride, int count) {
    Chunks.KERNELS.multiply(cell.fromValues, values[field], 0, count, into, at, stride, count);
  }

  /**
   * Writes −g h ∂(h + b)/∂x along an axis as rates of the modes of a root cell, in rows that lie
   * {@code count} apart. The chunk's coefficients begin at a place.
   */
  public void findPush(
      int axis, double[] coefficients, int at, double[] depths, double[] into, int count) {
    int bed = at + (cell.fields - 1) * cell.modes * Chunks.WIDTH;
    for (int i = 0; i < surface.length; i++) {
      surface[i] = coefficients[at + i] + coefficients[bed + i];
    }
    // No source acts on the bed, so its row is free.
    double[] push = values[cell.fields - 1];
    Chunks.KERNELS.multiply(cell.toSlopes[axis], surface, 0, Chunks.WIDTH, push, 0, count, count);
    for (int i = 0; i < cell.toPoints.rows * count; i++) {
      push[i] *= -gravity * depths[i];
    }
    project(cell.fields - 1, into, 0, count, count);
  }
}
