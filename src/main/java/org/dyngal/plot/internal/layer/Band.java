package org.dyngal.plot.internal.layer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The area between two curves over the same x: one term of a stack. XChart paints it. */
public record Band(String label, Points lower, Points upper, Points term, @Nullable Look pen)
    implements Series {
  @Override
  public Band styled(String name, @Nullable Look look) {
    return new Band(name, lower, upper, term, look);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    for (int i = 0; i < upper.size(); i++) {
      across.addFlush(upper.x(i));
      if (x.shows(upper.x(i))) {
        for (double edge : new double[] {lower.y(i), upper.y(i)}) {
          if (edge == 0) {
            up.addFlush(edge);
          } else {
            up.add(edge);
          }
        }
      }
    }
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look(), true);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (int i = 0; i < upper.size(); i++) {
      rows.add(label, upper.x(i), upper.y(i), term.y(i));
    }
  }
}
