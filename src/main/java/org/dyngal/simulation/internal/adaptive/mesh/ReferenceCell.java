package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.LegendreBasis;

/**
 * The quadrature of a root cell, as matrices on one field's modes. A cell of level l has 2^l times
 * its slope.
 *
 * <p>A field's <em>traces</em> are its values at the points of each side in turn, followed by its
 * mean on each side.
 */
public final class ReferenceCell {
  public final LegendreBasis basis;
  public final int dimension;
  public final int sides;
  public final int fields;
  public final int modes;

  /** The rule along a side, which on a line is one point. */
  public final GaussRule sideRule;

  public final int sidePoints;
  public final int traceRows;

  /** From modes to the values at the inner points. */
  public final SmallMatrix toPoints;

  final SmallMatrix toTraces;

  /** The same without the means. */
  public final SmallMatrix toSidePoints;

  /** To the inner points and those of the sides. */
  public final SmallMatrix toAllPoints;

  /** For each axis, from the flux at the inner points to its part of the modes' slope. */
  public final SmallMatrix[] fromPoints;

  /** The same from the flux at the points of the sides. */
  public final SmallMatrix fromSides;

  /** From modes to the mean along the line that meets a side at each of its points. */
  public final SmallMatrix toLineMeans;

  /** From the values at the inner points to the modes of their projection. */
  public final SmallMatrix fromValues;

  /** For each axis, from modes to the slope at the inner points. */
  public final SmallMatrix[] toSlopes;

  private final GaussRule rule;

  /** By mode, its largest modulus. */
  private final double[] largest;

  public ReferenceCell(LegendreBasis basis, Physics physics, Domain domain) {
    this.basis = basis;
    dimension = basis.dimension();
    sides = 2 * dimension;
    fields = physics.conserved().size();
    modes = basis.modes();
    largest = IntStream.range(0, modes).mapToDouble(basis::largest).toArray();
    rule = new GaussRule(physics.points(dimension, basis.degree()));
    sideRule = dimension == 1 ? new GaussRule(1) : rule;
    sidePoints = sideRule.size();
    int onSides = sides * sidePoints;
    traceRows = onSides + sides;
    int inner = rule.size() * sidePoints;
    toPoints = new SmallMatrix(inner, modes, (q, mode) -> basis.value(mode, point(q)));
    toTraces =
        new SmallMatrix(
            traceRows,
            modes,
            (row, mode) ->
                row < onSides ? basis.value(mode, sidePoint(row)) : sideMean(mode, row - onSides));
    toSidePoints = new SmallMatrix(onSides, modes, toTraces::at);
    toAllPoints =
        new SmallMatrix(
            inner + onSides,
            modes,
            (q, mode) -> q < inner ? toPoints.at(q, mode) : toTraces.at(q - inner, mode));
    fromPoints =
        IntStream.range(0, dimension)
            .mapToObj(
                axis ->
                    new SmallMatrix(
                        modes,
                        inner,
                        (mode, q) ->
                            rule.weight(q / sidePoints)
                                * sideRule.weight(q % sidePoints)
                                * basis.slope(mode, axis, point(q))
                                * 2
                                / domain.rootWidth(axis)))
            .toArray(SmallMatrix[]::new);
    fromSides =
        new SmallMatrix(
            modes,
            onSides,
            (mode, row) ->
                -outward(row / sidePoints)
                    * sideRule.weight(row % sidePoints)
                    * toTraces.at(row, mode)
                    / domain.rootWidth(row / sidePoints / 2));
    fromValues = new SmallMatrix(modes, inner, (mode, q) -> weight(q) * toPoints.at(q, mode));
    toSlopes = new SmallMatrix[dimension];
    Arrays.setAll(
        toSlopes,
        axis ->
            new SmallMatrix(
                inner,
                modes,
                (q, mode) -> basis.slope(mode, axis, point(q)) * 2 / domain.rootWidth(axis)));
    toLineMeans =
        new SmallMatrix(
            onSides,
            modes,
            (row, mode) ->
                basis.power(mode, row / sidePoints / 2) == 0 ? toTraces.at(row, mode) : 0);
  }

  /** An inner point, whose coordinates go from −1 to 1. */
  public double[] point(int q) {
    return new double[] {rule.point(q / sidePoints), sideRule.point(q % sidePoints)};
  }

  /**
   * From the flux at the inner points to the rate at which it changes the modes, if the cell had no
   * neighbours: less the slope of the flux's projection.
   */
  public SmallMatrix toRates(int axis, double inverseWidth) {
    return new SmallMatrix(
        modes,
        toPoints.rows,
        (mode, q) -> {
          double slope = 0;
          for (int part = 0; part < modes; part++) {
            for (int at = 0; at < toPoints.rows; at++) {
              slope +=
                  weight(q)
                      * toPoints.at(q, part)
                      * weight(at)
                      * toPoints.at(at, mode)
                      * basis.slope(part, axis, point(at));
            }
          }
          return -2 * inverseWidth * slope;
        });
  }

  public double weight(int q) {
    return rule.weight(q / sidePoints) * sideRule.weight(q % sidePoints);
  }

  /** Whether a leaf's polynomials are safe everywhere, by a quick bound. It fills in their mean. */
  public boolean isSafe(
      double[] polynomials, AdmissibleStates admissible, double[] mean, double[] scratch) {
    for (int field = 0; field < fields; field++) {
      double distance = 0;
      for (int mode = 1; mode < modes; mode++) {
        distance += largest[mode] * Math.abs(polynomials[field * modes + mode]);
      }
      mean[field] = polynomials[field * modes];
      scratch[field] = distance;
    }
    return admissible.isSafe(mean, scratch);
  }

  /**
   * By field, writes the values at the inner points of a chunk whose coefficients begin at a place.
   */
  public void findStates(double[] coefficients, int at, int count, double[][] into) {
    for (int field = 0; field < fields; field++) {
      Chunks.KERNELS.multiply(
          toPoints,
          coefficients,
          at + field * modes * Chunks.WIDTH,
          Chunks.WIDTH,
          into[field],
          0,
          count,
          count);
    }
  }

  /** So many arrays for the inner points of a chunk. */
  public double[][] pointRows(int count) {
    return new double[count][toPoints.rows * Chunks.WIDTH];
  }

  /** Where the mean of a field is among all the coefficients. */
  public int meanAt(int leaf, int field) {
    return Chunks.at(leaf, rows()) + field * modes * Chunks.WIDTH;
  }

  public void readMean(double[] coefficients, int leaf, double[] into) {
    for (int field = 0; field < fields; field++) {
      into[field] = coefficients[meanAt(leaf, field)];
    }
  }

  /** The direction, along its axis, of the way out through a side. */
  public static int outward(int side) {
    return side % 2 == 0 ? -1 : 1;
  }

  /** The same for the points of all sides in turn. */
  public double[] sidePoint(int row) {
    int side = row / sidePoints;
    double[] point = new double[2];
    point[side / 2] = outward(side);
    point[1 - side / 2] = sideRule.point(row % sidePoints);
    return point;
  }

  private double sideMean(int mode, int side) {
    return basis.power(mode, 1 - side / 2) == 0
        ? basis.value(mode, sidePoint(side * sidePoints))
        : 0;
  }

  /** The rows of coefficients that a leaf has. */
  public int rows() {
    return fields * modes;
  }

  /** Where a leaf's traces begin. */
  public int tracesAt(int leaf) {
    return Chunks.at(leaf, fields * traceRows);
  }
}
