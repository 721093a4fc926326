package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.written.PointExpression;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.SmallMatrix;

/** Measures the means over the domain that the user asked to have in the history. */
public final class TreeMeans {
  private final ReferenceCell cell;
  private final List<PointExpression> expressions;
  private final boolean usesSlopes;
  private final boolean usesPlaces;

  /**
   * A batch of points: the rows of {@link StateRows}, each point's weight, and an expression there.
   */
  private final double[][] rows;

  private final double[] weights;
  private final double[][] values;
  private final double[] means;
  private int count;

  /** Refuses an expression that has no meaning on the tree. */
  public TreeMeans(Law law, ReferenceCell cell, Collection<String> texts) {
    this.cell = cell;
    expressions =
        texts.stream().map(text -> PointExpression.of(law, cell.dimension, text)).toList();
    usesSlopes = expressions.stream().anyMatch(PointExpression::usesSlopes);
    usesPlaces = expressions.stream().anyMatch(each -> each.sum().dependsOnPlace());
    weights = new double[texts.isEmpty() ? 0 : 512];
    rows = new double[slope(cell.dimension, 0)][weights.length];
    values = new double[1][weights.length];
    means = new double[texts.size()];
  }

  private int slope(int axis, int field) {
    return (1 + axis) * cell.fields + StateRows.PLACES + field;
  }

  /**
   * The means, in an array that the next call overwrites. A jump between two polynomials has no
   * slope.
   */
  double[] of(TreeSolution solution, double time) {
    Arrays.fill(means, 0);
    Arrays.fill(rows[cell.fields + 2], time);
    for (int leaf = 0; leaf < solution.cells(); leaf++) {
      if (solution.parts(leaf) > 1) {
        addSubcells(solution, leaf);
      } else {
        addPolynomial(solution, leaf);
      }
    }
    flush();
    return means;
  }

  private void addPolynomial(TreeSolution solution, int leaf) {
    double share = solution.tree().share(solution.tree().nodeOf(leaf));
    for (int q = 0; q < cell.toPoints.rows; q++) {
      for (int field = 0; field < cell.fields; field++) {
        int at = (leaf * cell.fields + field) * cell.modes;
        rows[field][count] = product(cell.toPoints, q, solution.coefficients(), at);
        for (int axis = 0; usesSlopes && axis < cell.dimension; axis++) {
          rows[slope(axis, field)][count] =
              Math.scalb(
                  product(cell.toSlopes[axis], q, solution.coefficients(), at),
                  solution.level(leaf));
        }
      }
      for (int axis = 0; usesPlaces && axis < cell.dimension; axis++) {
        rows[cell.fields + axis][count] = solution.coordinate(leaf, axis, cell.point(q)[axis]);
      }
      add(share * cell.weight(q));
    }
  }

  private double product(SmallMatrix matrix, int q, double[] coefficients, int at) {
    double sum = 0;
    for (int mode = 0; mode < cell.modes; mode++) {
      sum += matrix.at(q, mode) * coefficients[at + mode];
    }
    return sum;
  }

  private void addSubcells(TreeSolution solution, int leaf) {
    Blocks blocks = solution.blocks();
    int block = blocks.blockOf(leaf);
    double weight = solution.tree().share(solution.tree().nodeOf(leaf)) / blocks.size;
    SubcellValues around = new SubcellValues(solution);
    for (int i = 0; i < blocks.size; i++) {
      for (int field = 0; field < cell.fields; field++) {
        rows[field][count] = blocks.means[blocks.at(block, field) + i];
      }
      for (int axis = 0; (usesPlaces || usesSlopes) && axis < cell.dimension; axis++) {
        int[] subcell =
            Arrays.copyOf(new int[] {i / blocks.width, i % blocks.width}, cell.dimension);
        rows[cell.fields + axis][count] =
            solution.coordinate(leaf, axis, (2.0 * subcell[axis] + 1) / blocks.perAxis - 1);
        if (usesSlopes) {
          double[] below = around.beside(leaf, subcell, 2 * axis);
          double[] above = around.beside(leaf, subcell, 2 * axis + 1);
          for (int field = 0; field < cell.fields; field++) {
            rows[slope(axis, field)][count] =
                (above[field] - below[field]) * blocks.perAxis / (2 * solution.width(leaf, axis));
          }
        }
      }
      add(weight);
    }
  }

  private void add(double weight) {
    weights[count++] = weight;
    if (count == weights.length) {
      flush();
    }
  }

  private void flush() {
    for (int k = 0; k < means.length; k++) {
      expressions.get(k).kernel().get().run(rows, values, count);
      for (int i = 0; i < count; i++) {
        means[k] += weights[i] * values[0][i];
      }
    }
    count = 0;
  }
}
