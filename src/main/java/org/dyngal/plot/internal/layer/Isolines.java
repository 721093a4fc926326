package org.dyngal.plot.internal.layer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Marching squares: follows each line of one level from cell to cell, so that it comes out whole.
 * Sides are numbered 0 to 3 anticlockwise from the bottom, and side s joins corners s and s + 1.
 */
final class Isolines {
  private static final int[] CORNER_I = {0, 1, 1, 0, 0};
  private static final int[] CORNER_J = {0, 0, 1, 1, 0};
  private static final int[] STEP_I = {0, 1, 0, -1};
  private static final int[] STEP_J = {-1, 0, 1, 0};

  private final Sheet sheet;
  private final double level;
  private final int firstI;
  private final int firstJ;
  private final int columns;
  private final int rows;
  private final BitSet crossed = new BitSet();

  private Isolines(Sheet sheet, double level, PlotAxis x, PlotAxis y) {
    this.sheet = sheet;
    this.level = level;
    firstI = sheet.alongX().first(x);
    firstJ = sheet.alongY().first(y);
    columns = sheet.alongX().last(x) - firstI;
    rows = sheet.alongY().last(y) - firstJ;
  }

  /** The lines within the limits of the axes; a closed one ends where it starts. */
  static List<Points> of(Sheet sheet, double level, PlotAxis x, PlotAxis y) {
    return new Isolines(sheet, level, x, y).all();
  }

  private List<Points> all() {
    List<Points> lines = new ArrayList<>();
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < rows; j++) {
        // The other two sides were looked at from the neighbouring cells.
        int sides = i == 0 || j == 0 ? 4 : 2;
        for (int k = 1; k <= sides; k++) {
          int side = k % 4;
          if (crosses(i, j, side) && !crossed.get(edge(i, j, side))) {
            lines.add(through(i, j, side));
          }
        }
      }
    }
    return lines;
  }

  private Points through(int i, int j, int side) {
    Deque<double[]> line = new ArrayDeque<>();
    line.add(point(i, j, side));
    crossed.set(edge(i, j, side));
    if (!follow(i, j, side, line, true)) {
      follow(i + STEP_I[side], j + STEP_J[side], (side + 2) % 4, line, false);
    }
    return new Points(
        line.stream().mapToDouble(p -> p[0]).toArray(),
        line.stream().mapToDouble(p -> p[1]).toArray());
  }

  /** Walks on from one side of a cell, and says whether the line closed. */
  private boolean follow(int startI, int startJ, int from, Deque<double[]> line, boolean forward) {
    int i = startI;
    int j = startJ;
    int entry = from;
    while (i >= 0 && i < columns && j >= 0 && j < rows) {
      int exit = exit(i, j, entry);
      if (exit < 0) {
        return false;
      }
      if (forward) {
        line.addLast(point(i, j, exit));
      } else {
        line.addFirst(point(i, j, exit));
      }
      if (crossed.get(edge(i, j, exit))) {
        return true;
      }
      crossed.set(edge(i, j, exit));
      i += STEP_I[exit];
      j += STEP_J[exit];
      entry = (exit + 2) % 4;
    }
    return false;
  }

  /** The side by which the line leaves, or -1 if the cell has a corner that is not a number. */
  private int exit(int i, int j, int entry) {
    double sum = corner(i, j, 0) + corner(i, j, 1) + corner(i, j, 2) + corner(i, j, 3);
    if (!Double.isFinite(sum)) {
      return -1;
    }
    int next = (entry + 1) % 4;
    int previous = (entry + 3) % 4;
    if (crosses(i, j, next) && crosses(i, j, previous)) {
      // A saddle: the line cuts off the corner that disagrees with the centre.
      return (corner(i, j, next) > 0) == (sum > 0) ? previous : next;
    }
    return crosses(i, j, next) ? next : crosses(i, j, previous) ? previous : (entry + 2) % 4;
  }

  private double corner(int i, int j, int corner) {
    return sheet.at(firstI + i + CORNER_I[corner], firstJ + j + CORNER_J[corner]) - level;
  }

  private boolean crosses(int i, int j, int side) {
    double a = corner(i, j, side);
    double b = corner(i, j, side + 1);
    return (a > 0) != (b > 0) && Double.isFinite(a - b);
  }

  private int edge(int i, int j, int side) {
    return 2 * ((side == 1 ? i + 1 : i) * (rows + 1) + (side == 2 ? j + 1 : j)) + side % 2;
  }

  private double[] point(int i, int j, int side) {
    double t = corner(i, j, side) / (corner(i, j, side) - corner(i, j, side + 1));
    return new double[] {
      sheet
          .alongX()
          .coordinate(firstI + i + CORNER_I[side] + t * (CORNER_I[side + 1] - CORNER_I[side])),
      sheet
          .alongY()
          .coordinate(firstJ + j + CORNER_J[side] + t * (CORNER_J[side + 1] - CORNER_J[side]))
    };
  }
}
