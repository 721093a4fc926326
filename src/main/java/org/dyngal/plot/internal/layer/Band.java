package org.dyngal.plot.internal.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One term of two stacks over the same x: it lies on the upper stack while it is positive, and
 * hangs from the lower while it is negative. XChart paints it.
 */
public record Band(
    String label, Points term, Points upperStack, Points lowerStack, @Nullable Look pen)
    implements Series {
  /** A band thinner than this, in points, is left out: PDF viewers would draw it as a hairline. */
  private static final double THINNEST = 0.02;

  @Override
  public Band styled(String name, @Nullable Look look) {
    return new Band(name, term, upperStack, lowerStack, look);
  }

  /** The outer edge at one point. While a term is zero it waits on the side where it will end. */
  private double edge(int i) {
    double sign = term.y(i) == 0 ? term.y(term.size() - 1) : term.y(i);
    return (sign < 0 ? lowerStack : upperStack).y(i) + term.y(i);
  }

  /** The outline of each stretch of one sign, which tapers to the points before and after it. */
  public List<Points> outlines(Viewport view) {
    List<Points> outlines = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      Points base = sign > 0 ? upperStack : lowerStack;
      double[] outer = new double[term.size()];
      Arrays.setAll(outer, i -> sign * term.y(i) > 0 ? edge(i) : base.y(i));
      Points edge = new Points(term.xs(), outer);
      IntPredicate thick =
          i ->
              sign * term.y(i) > 0
                  && !(Math.abs(view.top(outer[i]) - view.top(base.y(i))) < THINNEST);
      int start = 0;
      for (int end = 1; end <= term.size(); end++) {
        if (!thick.test(end - 1)) {
          start = end - 1;
        } else if (end == term.size() || !thick.test(end)) {
          int to = Math.min(term.size(), end + 1);
          outlines.add(
              edge.part(start, to).asLine(view).returningAlong(base.part(start, to).asLine(view)));
        }
      }
    }
    return outlines;
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    for (int i = 0; i < term.size(); i++) {
      across.addFlush(term.x(i));
      if (x.shows(term.x(i))) {
        for (double edge : new double[] {(term.y(i) < 0 ? lowerStack : upperStack).y(i), edge(i)}) {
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
    return Key.ifLabelled(label, look(), Key.Sample.PATCH);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (int i = 0; i < term.size(); i++) {
      rows.add(label, term.x(i), edge(i), term.y(i));
    }
  }
}
