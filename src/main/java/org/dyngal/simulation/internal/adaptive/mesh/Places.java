package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells a stage where its points are. It writes x, y and the mesh's time after a state's fields.
 */
public final class Places {
  private final Mesh mesh;
  private final ReferenceCell cell;

  // By axis.
  private final double[] from;
  private final double[] length;
  private final double[] rootWidth;
  private final boolean[] periodic;

  /** A point of a face lies so far within its own cell, since a coefficient may jump there. */
  private final double[] nudge;

  private final double[][] innerPoints;
  private final double[][] sidePoints;

  public Places(Mesh mesh) {
    this.mesh = mesh;
    cell = mesh.cell;
    Domain domain = mesh.domain;
    from = byAxis(domain::from);
    length = byAxis(domain::length);
    rootWidth = byAxis(domain::rootWidth);
    periodic = new boolean[] {domain.isPeriodic(0), domain.isPeriodic(cell.dimension - 1)};
    nudge =
        byAxis(
            axis ->
                16 * Math.ulp(Math.max(Math.abs(domain.from(axis)), Math.abs(domain.to(axis)))));
    innerPoints =
        IntStream.range(0, cell.toPoints.rows).mapToObj(cell::point).toArray(double[][]::new);
    sidePoints =
        IntStream.range(0, cell.toSidePoints.rows)
            .mapToObj(cell::sidePoint)
            .toArray(double[][]::new);
  }

  private double[] byAxis(IntToDoubleFunction value) {
    return IntStream.range(0, cell.dimension).mapToDouble(value).toArray();
  }

  /** The coordinate of a place in a leaf, which goes from −1 to 1 within it. */
  public double of(int leaf, int axis, double place) {
    double cells = mesh.tree.position(mesh.tree.nodeOf(leaf), axis) + (place + 1) / 2;
    return from[axis] + cells * rootWidth[axis] / mesh.refinement[leaf];
  }

  /**
   * The same for a place that may lie beyond the domain: round a periodic axis, or else at its end.
   */
  public double within(int leaf, int axis, double place) {
    double x = of(leaf, axis, place);
    double side = x < from[axis] ? -1 : x > from[axis] + length[axis] ? 1 : 0;
    return periodic[axis] || side == 0
        ? x - side * length[axis]
        : from[axis] + (side < 0 ? nudge[axis] : length[axis] - nudge[axis]);
  }

  /** The inner points of a chunk. Its padding has those of the last leaf. */
  public void inChunk(int chunk, int count, double[][] rows, int first) {
    for (int axis = 0; axis < cell.dimension; axis++) {
      double[] row = rows[first + axis];
      for (int i = 0; i < count; i++) {
        int leaf = Math.min(chunk * Chunks.WIDTH + i, mesh.leaves - 1);
        double centre = of(leaf, axis, 0);
        double half = rootWidth[axis] / mesh.refinement[leaf] / 2;
        for (int q = 0; q < innerPoints.length; q++) {
          row[q * count + i] = centre + half * innerPoints[q][axis];
        }
      }
    }
    Arrays.fill(rows[first + 2], 0, innerPoints.length * count, mesh.time);
  }

  /** Those of the cell of a leaf's size beyond its side, as one of so many in a chunk. */
  public void beyond(int leaf, int side, int i, int count, double[][] rows) {
    for (int q = 0; q < innerPoints.length; q++) {
      for (int axis = 0; axis < cell.dimension; axis++) {
        int shift = axis == side / 2 ? 2 * ReferenceCell.outward(side) : 0;
        rows[cell.fields + axis][q * count + i] = within(leaf, axis, innerPoints[q][axis] + shift);
      }
      rows[cell.fields + 2][q * count + i] = mesh.time;
    }
  }

  /** The centres of a rough leaf's subcells, from a place in the rows on. */
  public void inBlock(int leaf, Blocks shape, int at, double[][] rows) {
    double[] x = rows[cell.fields];
    double[] y = rows[cell.fields + 1];
    for (int i = 0; i < shape.perAxis; i++) {
      double place = (2.0 * i + 1) / shape.perAxis - 1;
      Arrays.fill(x, at + i * shape.width, at + (i + 1) * shape.width, of(leaf, 0, place));
      if (shape.width > 1) {
        y[at + i] = of(leaf, 1, place);
      }
    }
    for (int i = 1; i < shape.width; i++) {
      System.arraycopy(y, at, y, at + i * shape.width, shape.width);
    }
  }

  /** The points of some faces, on their lower side for 0 and on their upper one for 1. */
  public void onFaces(FaceList faces, int end, int first, int count, double[][] rows) {
    int axis = faces.axis;
    int side = faces.isBoundary() ? faces.side() : 2 * axis + 1 - end;
    int outward = ReferenceCell.outward(side);
    for (int i = 0; i < count; i++) {
      int lower = faces.lower[first + i];
      int upper = faces.upper[first + i];
      double across = of(end == 0 ? lower : upper, axis, outward) - outward * nudge[axis];
      for (int q = 0; q < cell.sidePoints; q++) {
        rows[cell.fields + axis][q * count + i] = across;
        if (cell.dimension == 2) {
          rows[cell.fields + 1 - axis][q * count + i] =
              of(Math.max(lower, upper), 1 - axis, cell.sideRule.point(q));
        }
      }
    }
    Arrays.fill(rows[cell.fields + 2], 0, cell.sidePoints * count, mesh.time);
  }

  /** One point of a leaf's side. */
  public void onSide(int leaf, int side, int q, double[] point) {
    for (int axis = 0; axis < cell.dimension; axis++) {
      point[cell.fields + axis] = of(leaf, axis, sidePoints[side * cell.sidePoints + q][axis]);
    }
    point[cell.fields + 2] = mesh.time;
  }
}
