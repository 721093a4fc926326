package org.dyngal.plot.internal;

import java.util.List;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.plot.internal.layer.Arrows;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.LeafValues;
import org.dyngal.plot.internal.layer.PlaneVectors;
import org.dyngal.plot.internal.layer.Sheet;
import org.dyngal.plot.internal.layer.Streamlines;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** Panels of arrows and streamlines. */
public final class VectorPanels {
  private VectorPanels() {}

  /** A panel of arrows. */
  public static Panel arrows(PlaneVectors vectors) {
    return panel(new Arrows("", vectors, Double.NaN, null));
  }

  /** A panel of streamlines. */
  public static Panel streamlines(PlaneVectors vectors) {
    return panel(new Streamlines("", vectors, null));
  }

  private static Panel panel(Layer layer) {
    return Panel.of(List.of(layer), "$x$", "$y$").with(Panel.Frame.EQUAL);
  }

  /** A 2D vector field, or the x and y components of a 3D one in its middle plane. */
  public static PlaneVectors of(Field field) {
    int dimension = field.grid().dimension();
    if (dimension == 1 || field.components() != dimension) {
      throw new IllegalArgumentException(
          "Arrows and streamlines need a vector field in 2D or 3D, not a "
              + field
              + (field.components() == 1
                  ? ". The velocity of a vorticity is Diagnostics.of(field).velocity(), and Field.vector(u, v) joins two components."
                  : " with "
                      + field.components()
                      + " components. Choose those in the plane, as in Field.vector(cut.component(0), cut.component(2))."));
    }
    Field plane = dimension == 2 ? field : field.slice(2, field.grid().size(2) / 2);
    double[][] components = FieldAccess.arrays(plane);
    return new PlaneVectors(new Sheet(components[0], plane), new Sheet(components[1], plane));
  }

  /** The velocity of a flow; or else a system's fields u and v, or its first vector. */
  public static PlaneVectors of(Snapshot snapshot) {
    Solution solution = Solution.of(snapshot);
    if (solution.names().containsAll(List.of("u", "v"))) {
      if (solution.isAdaptive() && solution.dimension() == 2) {
        TreeSolution leaves = TreeSolution.of(snapshot, "A plot of vectors");
        return new PlaneVectors(
            new LeafValues(leaves, leaves.indexOf("u")),
            new LeafValues(leaves, leaves.indexOf("v")));
      }
      Field u = snapshot.field("u");
      Field v = snapshot.field("v");
      if (u.grid().dimension() == 2 && u.components() + v.components() == 2) {
        return of(Field.vector(u, v));
      }
    }
    return of(
        isFlow(snapshot)
            ? Diagnostics.of(snapshot.field()).velocity()
            : snapshot.fields().values().stream()
                .filter(field -> field.components() > 1)
                .findFirst()
                .orElse(snapshot.field()));
  }

  private static boolean isFlow(Snapshot snapshot) {
    try {
      return snapshot.enstrophy() >= 0;
    } catch (IllegalStateException onlyFlowsHaveOne) {
      return false;
    }
  }
}
