package org.dyngal.plot.internal.layer;

import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** One quantity of an adaptive solution on a rectangle. */
public record LeafValues(TreeSolution solution, int index) implements PlaneValues {
  @Override
  public void extend(Extent across, Extent up) {
    for (int side = 0; side < 4; side++) {
      (side < 2 ? across : up).addFlush(solution.domain().limits().get(side));
    }
  }

  @Override
  public double spacing(int axis) {
    return solution.width(solution.cells() - 1, axis)
        / (solution.blocks().count > 0 ? solution.blocks().perAxis : 1);
  }

  @Override
  public boolean covers(double x, double y) {
    return x == inside(x, 0) && y == inside(y, 1);
  }

  private double inside(double coordinate, int axis) {
    return Math.max(solution.domain().from(axis), Math.min(solution.domain().to(axis), coordinate));
  }

  @Override
  public double sample(double x, double y) {
    return solution.value(index, new double[] {inside(x, 0), inside(y, 1)});
  }

  /**
   * A coarse leaf gives enough points to show its polynomial, and a fine one or a subcell its
   * centre.
   */
  @Override
  public void visit(String series, PlotAxis x, PlotAxis y, Layer.Rows rows) {
    for (int leaf = 0; leaf < solution.cells(); leaf++) {
      int points = Math.max(solution.parts(leaf), 128 >> solution.level(leaf));
      for (int point = 0; point < points * points; point++) {
        int column = point / points;
        double[] place = {
          (2.0 * column + 1) / points - 1, (2.0 * (point % points) + 1) / points - 1
        };
        double left = solution.coordinate(leaf, 0, place[0]);
        double up = solution.coordinate(leaf, 1, place[1]);
        if (shows(x, left, solution.width(leaf, 0) / points)
            && shows(y, up, solution.width(leaf, 1) / points)) {
          rows.add(series, left, up, solution.inLeaf(index, leaf, place));
        }
      }
    }
  }

  private static boolean shows(PlotAxis axis, double centre, double width) {
    return !(centre + width < axis.from()) && !(centre - width > axis.to());
  }
}
