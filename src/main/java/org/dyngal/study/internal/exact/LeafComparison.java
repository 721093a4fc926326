package org.dyngal.study.internal.exact;

import java.util.stream.DoubleStream;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.wavelet.internal.tree.LegendreBasis;

/**
 * Squared distances of a solution on leaves from an exact profile, relative to that one's mean
 * square.
 */
public record LeafComparison(double everywhere, double best) {
  /**
   * Finds the solution's distance, and that of the nearest piecewise polynomial on the same leaves
   * and subcells.
   */
  public static LeafComparison of(ExactProfile profile, TreeSolution solution) {
    Panels panels = profile.panels();
    LegendreBasis basis = solution.basis();
    double[] error = {0};
    double removable = 0;
    for (int i = 0; i < solution.cells(); i++) {
      int leaf = i;
      int parts = solution.parts(leaf);
      double width = solution.width(leaf, 0) / solution.domain().length(0) / parts;
      for (int j = 0; j < parts; j++) {
        int part = j;
        double left = solution.coordinate(leaf, 0, -1) / solution.domain().length(0) + part * width;
        // A subcell shows a straight line.
        double[] moments = new double[parts > 1 ? 2 : basis.modes()];
        panels.integrate(
            left,
            left + width,
            (x, weight, exact) -> {
              double[] place = {2 * (x - left) / width - 1};
              double inLeaf = parts > 1 ? (2 * part + 1 + place[0]) / parts - 1 : place[0];
              double difference = solution.inLeaf(0, leaf, inLeaf) - exact;
              error[0] += weight * difference * difference;
              for (int mode = 0; mode < moments.length; mode++) {
                moments[mode] += weight * difference * basis.value(mode, place);
              }
            });
        removable += DoubleStream.of(moments).map(moment -> moment * moment / width).sum();
      }
    }
    double size = panels.meanSquare();
    return new LeafComparison(
        Comparison.ratio(error[0], size),
        Comparison.ratio(Math.max(0, error[0] - removable), size));
  }
}
