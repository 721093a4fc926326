package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.written.PointExpression;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.SmallMatrix;
import org.dyngal.simulation.internal.ledger.PeakSearch;
import org.dyngal.simulation.internal.ledger.Recorded;

/** Measures the numbers that the user asked to have in the history. */
public final class TreeRecorder {
  private final ReferenceCell cell;
  private final List<PointExpression> expressions;
  private final List<Recorded> wanted;
  private final List<Peaks> peaks;
  private final boolean usesSlopes;
  private final boolean usesPlaces;

  /**
   * A batch of points: the rows of {@link StateRows}, each point's weight and leaf, and an
   * expression there.
   */
  private final double[][] rows;

  private final double[] weights;
  private final int[] leaves;
  private final double[][] values;
  private final double[] means;
  private int count;

  /** Refuses an expression that has no meaning on the tree. */
  public TreeRecorder(Law law, ReferenceCell cell, Collection<Recorded> numbers) {
    wanted = List.copyOf(numbers);
    peaks = wanted.stream().map(unused -> new Peaks()).toList();
    this.cell = cell;
    expressions =
        wanted.stream()
            .map(number -> PointExpression.of(law, cell.dimension, number.expression()))
            .toList();
    usesSlopes = expressions.stream().anyMatch(PointExpression::usesSlopes);
    usesPlaces = expressions.stream().anyMatch(each -> each.sum().dependsOnPlace());
    weights = new double[wanted.isEmpty() ? 0 : 512];
    rows = new double[slope(cell.dimension, 0)][weights.length];
    values = new double[1][weights.length];
    means = new double[wanted.size()];
    leaves = new int[weights.length];
  }

  private int slope(int axis, int field) {
    return (1 + axis) * cell.fields + StateRows.PLACES + field;
  }

  /**
   * The numbers, in an array that the next call overwrites. A jump between two polynomials has no
   * slope.
   */
  double[] of(TreeSolution solution, double time) {
    Arrays.fill(means, 0);
    Arrays.fill(rows[cell.fields + 2], time);
    peaks.forEach(Peaks::clear);
    boolean scans = wanted.stream().anyMatch(number -> number.kind() != Recorded.Kind.AT);
    for (int leaf = 0; scans && leaf < solution.cells(); leaf++) {
      if (solution.parts(leaf) > 1) {
        addSubcells(solution, leaf);
      } else {
        addPolynomial(solution, leaf);
      }
    }
    flush();
    for (int k = 0; k < means.length; k++) {
      PointExpression expression = expressions.get(k);
      TreeSolution.InLeaf value = (leaf, place) -> at(solution, expression, leaf, place, time);
      means[k] =
          switch (wanted.get(k).kind()) {
            case MEAN -> means[k];
            case AT -> solution.value(value, wanted.get(k).pointIn(cell.dimension));
            case MAX -> peaks.get(k).largest(solution, value);
          };
    }
    return means;
  }

  /**
   * The leaves with the highest values at their points. A peak between those lies in one of them.
   */
  private static final class Peaks {
    private final int[] leaves = new int[4];
    private final double[] heights = new double[leaves.length];

    /** NaN if any value is. */
    private double highest;

    void clear() {
      Arrays.fill(leaves, -1);
      Arrays.fill(heights, Double.NEGATIVE_INFINITY);
      highest = Double.NEGATIVE_INFINITY;
    }

    void add(int leaf, double value) {
      highest = Math.max(highest, value);
      int place = 0;
      for (int i = 1; i < leaves.length && leaves[place] != leaf; i++) {
        place = leaves[i] == leaf || heights[i] < heights[place] ? i : place;
      }
      if (value > heights[place]) {
        leaves[place] = leaf;
        heights[place] = value;
      }
    }

    double largest(TreeSolution solution, TreeSolution.InLeaf value) {
      double[] reach = new double[solution.dimension()];
      Arrays.fill(reach, 1);
      return IntStream.of(leaves)
          .filter(leaf -> leaf >= 0 && solution.parts(leaf) == 1)
          .mapToDouble(
              leaf ->
                  PeakSearch.around(
                      new double[reach.length],
                      reach,
                      lattice ->
                          IntStream.range(0, PeakSearch.size(lattice))
                              .mapToObj(i -> PeakSearch.pointOf(lattice, i))
                              .mapToDouble(
                                  place ->
                                      DoubleStream.of(place).anyMatch(x -> Math.abs(x) > 1)
                                          ? Double.NaN
                                          : value.at(leaf, place))
                              .toArray()))
          .reduce(highest, Math::max);
    }
  }

  /** An expression at a place in a leaf. */
  private double at(
      TreeSolution solution, PointExpression expression, int leaf, double[] place, double time) {
    double[] point = Arrays.copyOf(solution.state(leaf, place), rows.length);
    point[cell.fields + 2] = time;
    for (int axis = 0; axis < cell.dimension; axis++) {
      point[cell.fields + axis] = solution.coordinate(leaf, axis, place[axis]);
      if (usesSlopes) {
        System.arraycopy(solution.slopes(leaf, axis, place), 0, point, slope(axis, 0), cell.fields);
      }
    }
    return expression.kernel().at(point)[0];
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
      add(leaf, share * cell.weight(q));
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
          double[] slopes = around.slopes(leaf, subcell, axis);
          for (int field = 0; field < cell.fields; field++) {
            rows[slope(axis, field)][count] = slopes[field];
          }
        }
      }
      add(leaf, weight);
    }
  }

  private void add(int leaf, double weight) {
    leaves[count] = leaf;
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
      for (int i = 0; wanted.get(k).kind() == Recorded.Kind.MAX && i < count; i++) {
        peaks.get(k).add(leaves[i], values[0][i]);
      }
    }
    count = 0;
  }
}
