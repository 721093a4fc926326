package org.dyngal.plot.internal.layer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Meaning;

/** Where the values of a {@link Sheet} lie along one axis. */
public sealed interface GridLines {
  /** The points of a field along an axis, at their places in the domain that it came from. */
  static GridLines of(Field field, int axis) {
    Meaning.Axis side = FieldAccess.meaning(field).axis(axis);
    Grid grid = field.grid();
    return side.periodic()
        ? new Periodic(grid.size(axis), side.origin(), grid.length(axis))
        : new Listed(
            Arrays.stream(grid.coordinates(axis)).map(x -> side.origin() + x).toArray(), false);
  }

  int size();

  /** The coordinate at an index, or between two. */
  double coordinate(double index);

  /** The inverse of {@link #coordinate}. */
  double index(double coordinate);

  /** The lower end of the range that the values fill. */
  double from();

  /** The upper end. */
  double to();

  /** The last line at or before the lower limit of an axis. */
  int first(PlotAxis axis);

  /** The first line at or after the upper limit of an axis. */
  int last(PlotAxis axis);

  boolean covers(double coordinate);

  /** Even lines over one period. A zoom may reach into the neighbouring periods, and no farther. */
  record Periodic(int size, double from, double length) implements GridLines {
    @Override
    public double coordinate(double index) {
      return from + index * (length / size);
    }

    @Override
    public double index(double coordinate) {
      return (coordinate - from) / (length / size);
    }

    @Override
    public double to() {
      return from + length;
    }

    @Override
    public int first(PlotAxis axis) {
      return Double.isNaN(axis.from()) ? 0 : near(Math.floor(index(axis.from())));
    }

    @Override
    public int last(PlotAxis axis) {
      return Double.isNaN(axis.to()) ? size : near(Math.ceil(index(axis.to())));
    }

    private int near(double index) {
      return (int) Math.max(-size, Math.min(2.0 * size, index));
    }

    @Override
    public boolean covers(double coordinate) {
      return coordinate >= from - length && coordinate <= from + 2 * length;
    }
  }

  /** Lines at any increasing coordinates. */
  final class Listed implements GridLines {
    private final double[] lines;
    private final boolean cells;
    private final boolean geometric;

    /**
     * With {@code cells}, each value fills a cell around its line; otherwise they are interpolated.
     */
    public Listed(double[] lines, boolean cells) {
      this.lines = lines.clone();
      this.cells = cells;
      geometric =
          cells
              && lines[0] > 0
              && unevenness(Arrays.stream(lines).map(Math::log).toArray())
                  < unevenness(lines) / 1.5;
    }

    /** The longest step over the shortest. */
    private static double unevenness(double[] lines) {
      var steps =
          IntStream.range(1, lines.length)
              .mapToDouble(i -> lines[i] - lines[i - 1])
              .summaryStatistics();
      return steps.getMax() / steps.getMin();
    }

    /** Whether the cells are much more even on a logarithmic axis, as those of 1, 2, 4, 8 are. */
    public boolean isGeometric() {
      return geometric;
    }

    @Override
    public int size() {
      return lines.length;
    }

    private Scale step(int index) {
      int i = Math.max(0, Math.min(size() - 2, index));
      double lone = Math.max(1, Math.abs(lines[0]));
      return new Scale(lines[i], size() > 1 ? lines[i + 1] : lines[0] + lone, geometric);
    }

    @Override
    public double coordinate(double index) {
      int i = (int) Math.max(0, Math.min(size() - 2, index));
      return index == Math.rint(index) ? lines[(int) index] : step(i).value(index - i);
    }

    @Override
    public double index(double coordinate) {
      int found = Arrays.binarySearch(lines, coordinate);
      int i = found >= 0 ? found : -found - 2;
      double index =
          found >= 0 || i == size() - 1 ? i : i < 0 ? 0 : i + step(i).fraction(coordinate);
      return cells ? Math.rint(index) : index;
    }

    @Override
    public double from() {
      return coordinate(cells ? -0.5 : 0);
    }

    @Override
    public double to() {
      return coordinate(size() - (cells ? 0.5 : 1));
    }

    @Override
    public int first(PlotAxis axis) {
      return Double.isNaN(axis.from()) ? 0 : (int) index(axis.from());
    }

    @Override
    public int last(PlotAxis axis) {
      return Double.isNaN(axis.to()) ? size() - 1 : (int) Math.ceil(index(axis.to()));
    }

    @Override
    public boolean covers(double coordinate) {
      return coordinate >= from() && coordinate <= to();
    }
  }
}
