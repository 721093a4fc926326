package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;

/**
 * Finds the sides of an array's domain. The user's count first, then its {@code domain_length}, its
 * coordinates, and what else the file states. Last come the usual ones, which are assumed.
 */
final class Sides {
  private static final String STATE_THEM =
      " State the sides along x, y and z with FileLayout's withLengths(…).";

  private final ArrayCatalogue file;
  private final ArrayAxes axes;
  private final StoredArray array;
  private final Hints hints;
  private final int[] space;
  private final double[] own;
  private final List<String> assumed = new ArrayList<>();

  Sides(ArrayCatalogue file, ArrayAxes axes, Hints hints) {
    this.file = file;
    this.axes = axes;
    this.hints = hints;
    array = axes.array();
    space = axes.space();
    double[] lengths = array.attributes().numbers(ArrayField.LENGTH);
    own = DoubleStream.of(lengths).allMatch(Double::isNaN) ? new double[0] : lengths;
  }

  boolean overrideCoordinates() {
    return !hints.lengths().isEmpty() || own.length > 0;
  }

  /** The field with all its sides. It comes with those that its coordinates give. */
  Samples addTo(Samples field) throws IOException {
    double[] sides = new double[space.length];
    for (int i = 0; i < space.length; i++) {
      sides[i] =
          DedalusModes.along(array, space[i])
              ? period(space[i])
              : i < field.lengths().length ? field.lengths()[i] : Double.NaN;
    }
    if (!hints.lengths().isEmpty()) {
      return field.withLengths(
          hints.lengths().stream().mapToDouble(side -> side).toArray(), "the layout");
    }
    if (own.length > 0) {
      return withOwn(field);
    }
    for (int i = 0; i < space.length; i++) {
      boolean borrowed = axes.borrowsX(space[i]);
      double stated = sides[i] > 0 && !borrowed ? sides[i] : stated(i);
      if (Double.isNaN(stated)) {
        assumed.add(PointRows.AXES.get(i));
      }
      sides[i] =
          stated > 0 ? stated : sides[i] > 0 ? sides[i] : space.length == 1 ? 1 : 2 * Math.PI;
    }
    return field.withLengths(sides, "it");
  }

  /** A sentence on the sides that were assumed, or nothing. */
  String assumed() {
    return assumed.isEmpty()
        ? ""
        : " The file gives no lengths along "
            + String.join(", ", assumed)
            + ", so they are assumed: state them with FileLayout's withLengths(…).";
  }

  private double period(int axis) throws IOException {
    double period = DedalusModes.period(file, array, axis);
    if (Double.isNaN(period) && hints.lengths().isEmpty()) {
      throw new BadFileException(
          array
              + " holds spectral coefficients, and no task on the grid shows their basis or the sides. If every axis is RealFourier, state the sides with FileLayout's withLengths(…).");
    }
    return period;
  }

  private Samples withOwn(Samples field) {
    String stated = "its " + ArrayField.LENGTH + " " + BadFileException.brief(Arrays.toString(own));
    if (!DoubleStream.of(own).allMatch(length -> length > 0 && Double.isFinite(length))) {
      throw new BadFileException(stated + " must be positive and finite." + STATE_THEM);
    }
    boolean reordered = IntStream.range(1, space.length).anyMatch(i -> space[i] < space[i - 1]);
    if (reordered
        && (hints.has(Hints.Flag.REVERSED_AXES)
            ? own[0] != own[own.length - 1]
            : DoubleStream.of(own).distinct().count() > 1)) {
      throw new BadFileException(
          stated + " may or may not be reversed like the axes." + STATE_THEM);
    }
    boolean plane = axes.axisOf(AxisRole.LEVEL) >= 0 && own.length == space.length + 1;
    return field.withLengths(plane ? Arrays.copyOf(own, space.length) : own, stated);
  }

  /** What the file states of one side apart from coordinates; or NaN. */
  private double stated(int i) throws IOException {
    StatedGrid grid = new StatedGrid(file, array);
    AxisRole role = axes.roles().get(space[i]);
    long points = array.shape()[space[i]];
    double[] all = grid.sides();
    // Of more sides than axes, only the file's names tell which is whose.
    boolean named = axes.isDescribed() || axes.axisOf(AxisRole.LEVEL) >= 0;
    int place =
        all.length == space.length
            ? i
            : DoubleStream.of(all).distinct().count() == 1
                ? 0
                : named ? AxisRole.SPACE.indexOf(role) : all.length;
    return DoubleStream.of(
            grid.length(role),
            place < all.length ? all[place] : Double.NaN,
            grid.span(role, points, hints.has(Hints.Flag.WITH_END_POINT) ? points - 1 : points),
            axes.span(space[i]))
        .filter(side -> side > 0 && Double.isFinite(side))
        .findFirst()
        .orElse(Double.NaN);
  }
}
