package org.dyngal.simulation.internal.adaptive.start;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.dyngal.simulation.internal.adaptive.SubcellValues;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Levels the shores of lakes. A subcell that is partly dry holds more water than its mean bed has
 * room for below the surface, and that would run off as a wave.
 */
final class Shores {
  /** A surface is level if it varies by this share of the heights that it is made of. */
  private static final double ROUND_OFF = 1e-13;

  private Shores() {}

  /** Whether depths within a cell show that it lies near a shore. */
  static boolean liesAmong(DoubleStream depths) {
    DoubleSummaryStatistics range = depths.summaryStatistics();
    return range.getMin() < range.getMax() / 2;
  }

  /** A conserved field of a solution at (x, y), which in a subcell is its mean. */
  static DoubleBinaryOperator meanOf(TreeSolution solution, int field) {
    Domain domain = solution.domain();
    Tree tree = solution.tree();
    return (x, y) -> {
      double[] point = Arrays.copyOf(new double[] {x, y}, solution.dimension());
      Arrays.setAll(point, axis -> (point[axis] - domain.from(axis)) / domain.rootWidth(axis));
      int node = tree.find(point);
      int leaf = tree.leafOf(node);
      int parts = solution.parts(leaf);
      Arrays.setAll(
          point, axis -> Math.scalb(point[axis], tree.level(node)) - tree.position(node, axis));
      return parts > 1
          ? new SubcellValues(solution)
              .mean(
                  leaf, DoubleStream.of(point).mapToInt(share -> (int) (share * parts)).toArray())[
              field]
          : solution
              .state(leaf, DoubleStream.of(point).map(share -> 2 * share - 1).toArray())[field];
    };
  }

  /** Fills each block up to the surface, if the data around it are a lake's. */
  static void level(TreeSolution solution, DoubleBinaryOperator depth, DoubleBinaryOperator bed) {
    Blocks blocks = solution.blocks();
    double usualDepth = Math.sqrt(2 * solution.energy(0));
    for (int block = 0; block < blocks.count; block++) {
      int leaf = blocks.leaves[block];
      double surface = surfaceAround(solution, leaf, depth, bed, usualDepth);
      if (!Double.isNaN(surface)) {
        for (int i = 0; i < blocks.size; i++) {
          blocks.means[blocks.at(block, 0) + i] =
              Math.max(0, surface - blocks.means[blocks.at(block, blocks.fields - 1) + i]);
          for (int field = 1;
              blocks.means[blocks.at(block, 0) + i] == 0 && field < blocks.fields - 1;
              field++) {
            blocks.means[blocks.at(block, field) + i] = 0;
          }
        }
        for (int field = 0; field < blocks.fields - 1; field++) {
          solution.coefficients()[(leaf * blocks.fields + field) * solution.basis().modes()] =
              blocks.measure(block, field);
        }
      }
    }
  }

  /** The one surface of the water in and near a leaf, if no dry ground lies below it; else NaN. */
  private static double surfaceAround(
      TreeSolution solution,
      int leaf,
      DoubleBinaryOperator depth,
      DoubleBinaryOperator bed,
      double usualDepth) {
    Domain domain = solution.domain();
    int last = solution.dimension() - 1;
    int samples = 2 * solution.parts(leaf);
    DoubleSummaryStatistics wet = new DoubleSummaryStatistics();
    double lowestDry = Double.POSITIVE_INFINITY;
    double size = usualDepth;
    for (int i = 0; i < (last == 0 ? samples : samples * samples); i++) {
      double x = solution.coordinate(leaf, 0, 4 * (i % samples + 0.5) / samples - 2);
      double y =
          solution.coordinate(leaf, last, 4 * ((last == 0 ? i : i / samples) + 0.5) / samples - 2);
      if (x > domain.from(0) && x < domain.to(0) && y > domain.from(last) && y < domain.to(last)) {
        double h = depth.applyAsDouble(x, y);
        double b = bed.applyAsDouble(x, y);
        if (h > 0) {
          wet.accept(h + b);
          size = Math.max(size, h + Math.abs(b));
        }
        lowestDry = h > 0 ? lowestDry : Math.min(lowestDry, b);
      }
    }
    double slack = ROUND_OFF * size;
    return wet.getCount() > 0
            && wet.getMax() - wet.getMin() <= slack
            && lowestDry >= wet.getMin() - slack
        ? wet.getMin()
        : Double.NaN;
  }
}
