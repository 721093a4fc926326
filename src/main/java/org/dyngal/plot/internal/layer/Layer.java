package org.dyngal.plot.internal.layer;

import java.util.List;
import org.dyngal.plot.internal.draw.Surface;

/** One thing that a panel shows. A kind of layer overrides only the steps it takes part in. */
public interface Layer {
  /** Receives the plotted numbers; {@code value} is NaN where there is only x and y. */
  @FunctionalInterface
  interface Rows {
    /** Adds one point. */
    void add(String series, double x, double y, double value);
  }

  /** What this layer stands for once its neighbours and the axes are known. */
  default List<Layer> among(List<Layer> layers, PlotAxis x, PlotAxis y) {
    return List.of(this);
  }

  /** Makes room for the part of this layer that the limits of the axes leave in sight. */
  default void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {}

  /** Makes room on the colour bar. */
  default void extendColors(PlotAxis x, PlotAxis y, Extent colors) {}

  /** Whether the layer needs a colour bar. */
  default boolean isColored() {
    return false;
  }

  /** Whether the layer is a map of the whole frame, in which blank parts are data too. */
  default boolean fillsFrame() {
    return false;
  }

  /** Draws what lies behind the data and may be covered by a legend. */
  default void drawBackdrop(Surface surface, Viewport view) {}

  /** Draws data that XChart has no series for, under the curves. */
  default void drawUnder(Surface surface, Viewport view) {}

  /** Draws over the curves. */
  default void drawOver(Surface surface, Viewport view) {}

  /** This layer's entries in the legend. */
  default List<Key> keys() {
    return List.of();
  }

  /** Lists the plotted numbers. */
  default void export(PlotAxis x, PlotAxis y, Rows rows) {}
}
