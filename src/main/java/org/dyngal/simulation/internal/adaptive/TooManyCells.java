package org.dyngal.simulation.internal.adaptive;

import java.util.Locale;
import org.dyngal.internal.parallel.Heap;

/** A tree that would pass the cap on cells, or fill the heap. */
public final class TooManyCells extends Exception {
  private static final long serialVersionUID = 1;

  private static final String REMEDY = "lower finestLevel or raise the threshold.";

  private TooManyCells(String reason) {
    super(reason);
  }

  /** Throws unless so many cells are allowed, and so many more bytes fit. */
  public static void check(double cells, long bytes, int cap) throws TooManyCells {
    if (cells > cap) {
      throw new TooManyCells(
          need(cells)
              + ", and the cap is "
              + cap
              + (cap < AdaptiveSettings.MOST_CELLS ? ". Raise maxCells, " : ". Either ")
              + REMEDY);
    }
    if (bytes > 0 && !Heap.fits(bytes)) {
      throw new TooManyCells(
          need(cells)
              + ", and the heap has no room for their "
              + Heap.describe(bytes)
              + ". Restart with a larger -Xmx, "
              + REMEDY);
    }
  }

  /** Throws unless a run has room for so many rough cells, each with so many means. */
  public static void checkRough(int cells, int means) throws TooManyCells {
    // A step holds five sets of them, and the finished run two.
    long bytes = 10L * 7 * cells * means;
    if ((long) cells * means > Integer.MAX_VALUE / 2 || !Heap.fits(bytes)) {
      throw new TooManyCells(
          "the solution needs subcells in "
              + cells
              + " cells or more, and the heap has no room for their "
              + Heap.describe(bytes)
              + ". Restart with a larger -Xmx, lower finestLevel or take fewer subcells.");
    }
  }

  private static String need(double cells) {
    return String.format(Locale.ROOT, "the solution needs %.0f cells or more", cells);
  }

  String reason() {
    return String.valueOf(getMessage());
  }

  /** For a run that has not taken a step. */
  public IllegalArgumentException atStart() {
    return new IllegalArgumentException("At the start " + reason());
  }
}
