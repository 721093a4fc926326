package org.dyngal.plot.internal.layer;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/** A shaded level surface inside the outline of its periodic box. */
public record Isosurface(String label, Solid solid, Camera camera, @Nullable Look pen)
    implements Series {
  private static final Look PAINT = Look.solid(0x3f9bd9);
  private static final Look EDGE = Look.solid(0x404040).withWidth(0.4);
  private static final int MOST_PIXELS = 4000;

  @Override
  public Isosurface styled(String name, @Nullable Look look) {
    return new Isosurface(name, solid, camera, look);
  }

  @Override
  public Isosurface settled(int index) {
    return pen == null ? styled(label, PAINT) : this;
  }

  /** From another side. */
  public Isosurface seenBy(Camera other) {
    return new Isosurface(label, solid, other, pen);
  }

  /** Height over width of the picture. */
  public double aspect() {
    return camera.height(solid.sides()) / camera.width(solid.sides());
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    Rectangle2D box = view.box();
    double[] sides = solid.sides();
    double shrink =
        Math.min(1, (double) MOST_PIXELS / view.pixels(Math.max(box.getWidth(), box.getHeight())));
    int width = Math.min(MOST_PIXELS, view.pixels(shrink * box.getWidth()));
    int height = Math.min(MOST_PIXELS, view.pixels(shrink * box.getHeight()));
    surface.image(solid.picture(camera, look().color(), width, height), box);
    Path2D edges = new Path2D.Double();
    for (int along = 0; along < 3; along++) {
      for (int corner = 0; corner < 4; corner++) {
        double[] start = new double[3];
        start[(along + 1) % 3] = corner & 1;
        start[(along + 2) % 3] = corner >> 1;
        double[] end = start.clone();
        end[along] = 1;
        if (facesUs(start, (along + 1) % 3) || facesUs(start, (along + 2) % 3)) {
          edges.append(
              new Line2D.Double(camera.project(start, sides, box), camera.project(end, sides, box)),
              false);
        }
      }
    }
    surface.stroke(edges, EDGE.stroke(), EDGE.color());
  }

  /** Whether the face across an axis that holds this corner is turned toward the camera. */
  private boolean facesUs(double[] corner, int axis) {
    return (corner[axis] - 0.5) * camera.forward()[axis] < 0;
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look(), Key.Sample.PATCH);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    rows.add("level", Double.NaN, Double.NaN, solid.level());
    rows.add("share of points enclosed", Double.NaN, Double.NaN, solid.share());
  }
}
