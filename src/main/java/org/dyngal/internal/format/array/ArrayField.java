package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a field from a file of arrays, by what the file and the user say of them. */
public final class ArrayField {
  // The names in dyngal's own HDF5 files.
  public static final String FIELD = "field";
  public static final String LENGTH = "domain_length";
  public static final String COMPONENTS = "components";

  private static final int TIMES_LISTED = 6;
  private static final String STATE_THEM =
      " State the sides along x, y and z with FileLayout's withLengths(…).";

  private final ArrayCatalogue file;
  private final Hints hints;
  private final ArrayChoice choice;
  private final List<StoredArray> chosen;
  private final StoredArray array;
  private final ArrayAxes axes;

  private ArrayField(ArrayCatalogue file, Hints hints) throws IOException {
    this.file = file;
    this.hints = hints;
    choice = new ArrayChoice(file, hints);
    chosen = choice.arrays();
    array = chosen.get(0);
    axes = choice.axes(array, true);
  }

  public static Samples read(ArrayCatalogue file, Hints hints) throws IOException {
    return new ArrayField(file, hints).read();
  }

  /** Reads a file that is one array. */
  public static Samples read(StoredArray array, Hints hints) throws IOException {
    if (!hints.names().isEmpty()) {
      throw new BadFileException(
          "it holds one array, so there is none to choose. Start from FileLayout.detect().");
    }
    return read(ArrayCatalogue.of(List.of(array)), hints);
  }

  private Samples read() throws IOException {
    requireGrid();
    int[] space = axes.space();
    long[] fixed = fixedIndices();
    double[][] positions = new double[space.length][];
    boolean[] backward = new boolean[space.length];
    boolean stated = !hints.lengths().isEmpty() || statedLengths().length > 0;
    for (int i = 0; i < space.length; i++) {
      double[] read = stated ? valuesIfSound(space[i]) : values(space[i]);
      backward[i] =
          read.length > 0
              && FileCoordinates.increases(DoubleStream.of(read).map(x -> -x).toArray());
      positions[i] = backward[i] ? DoubleStream.of(read).sorted().toArray() : read;
    }
    List<@Nullable FileCoordinates> coordinates = new ArrayList<>();
    for (int i = 0; i < space.length; i++) {
      coordinates.add(stated || positions[i].length == 0 ? null : evenly(space[i], positions[i]));
    }
    int[] sizes = IntStream.of(space).map(axis -> (int) array.shape()[axis]).toArray();
    // Dropping an end point or evening a size takes the whole field.
    boolean byParts =
        IntStream.of(sizes).allMatch(size -> size % 2 == 0)
            && !hints.has(Hints.Flag.WITH_END_POINT);
    List<double[]> components = load(fixed, backward, byParts);
    if (axes.isPair() && chosen.size() == 1) {
      Samples pair =
          PointRows.onGrid(
              components.subList(0, 1), components.subList(1, 2), i -> "index " + i, hints);
      return statedLengths().length > 0 ? withLengths(pair) : pair;
    }
    Samples field = PeriodicGrid.fit(new Samples(sizes, components), coordinates, "", hints);
    tellOfDoubts();
    return withLengths(chosen.size() > 1 ? field.requireScalarOrVector() : field);
  }

  private void requireGrid() {
    if (!array.obstacle().isEmpty()) {
      throw new BadFileException(array.subject() + " " + array.obstacle());
    }
    if (!hints.axes().isEmpty() && hints.axes().size() != array.rank()) {
      throw new BadFileException(
          array
              + " has "
              + array.rank()
              + " axes, and axes(…) names "
              + hints.axes().size()
              + ". Name each one.");
    }
    if (axes.axisOf(AxisRole.WAVENUMBER) >= 0) {
      throw new BadFileException(
          array
              + " holds spectral coefficients, as the name of its axis "
              + axes.axisOf(AxisRole.WAVENUMBER)
              + " says. Save the values on the grid.");
    }
    if (!axes.couldBeField()) {
      throw new BadFileException(
          array
              + " is no grid. A field is (nx), (nx, ny) or (nx, ny, nz), each at least "
              + Shape.SMALLEST_SIZE
              + "; a vector has one more axis, first or last, of 2 in 2D and 3 in 3D. If the first axis counts times, add .timeIndex(-1) to the FileLayout; .axes(\"t\", \"x\", …) names each.");
    }
    List<AxisRole> known =
        IntStream.of(array.longAxes())
            .mapToObj(axes.roles()::get)
            .filter(role -> role != AxisRole.UNKNOWN)
            .toList();
    if (known.stream().distinct().count() < known.size()) {
      throw new BadFileException(
          "the names of the axes of "
              + array
              + " make them "
              + axes.roles()
              + ". Say what each is with FileLayout's axes(…).");
    }
    if (axes.unexplained().length > 0) {
      throw new BadFileException(
          "nothing says what axis "
              + axes.unexplained()[0]
              + " of "
              + array
              + " is, counting from 0. If it counts "
              + (axes.axisOf(AxisRole.TIME) < 0 ? "times" : "samples")
              + ", choose one: "
              + choice.call(chosen, axes)
              + ". Otherwise name each axis, as in FileLayout's axes(\"y\", \"x\").");
    }
  }

  /** For each axis the index to take, or −1 for all. */
  private long[] fixedIndices() throws IOException {
    long[] shape = array.shape();
    long[] fixed = LongStream.of(shape).map(extent -> extent == 1 ? 0 : -1).toArray();
    for (AxisRole role : List.of(AxisRole.SAMPLE, AxisRole.TIME)) {
      int axis = axes.axisOf(role);
      Integer index = hints.indices().get(role);
      String what = role == AxisRole.TIME ? "time" : "sample";
      if (axis < 0 && index != null) {
        throw new BadFileException(
            array
                + " has no axis of "
                + what
                + "s, since its axes are "
                + axes.roles()
                + ". Leave "
                + what
                + "Index out"
                + (file.group("").has("lineage")
                    ? "; a saved run's earlier fields are in Run.read(file).snapshots()."
                    : ", or name the axes with axes(…)."));
      }
      if (axis >= 0
          && (index == null ? shape[axis] != 1 : index >= shape[axis] || index < -shape[axis])) {
        throw new BadFileException(
            array
                + " holds "
                + shape[axis]
                + " "
                + what
                + "s"
                + listed(axis)
                + (index == null
                    ? ". Choose one: " + choice.call(chosen, axes) + "."
                    : ", so there is none at the index "
                        + index
                        + ". They count from 0, or back from -1."));
      }
      if (axis >= 0 && index != null) {
        fixed[axis] = Math.floorMod(index, shape[axis]);
      }
    }
    return fixed;
  }

  /** The coordinates or the times along an axis; none if the file has none. */
  private double[] values(int axis) throws IOException {
    Optional<ArrayAxes.Values> values = axes.values(axis);
    return values.isPresent() ? values.get().read() : new double[0];
  }

  /** The same where the field can do without them. */
  private double[] valuesIfSound(int axis) throws IOException {
    try {
      return values(axis);
    } catch (BadFileException unreadable) {
      return new double[0];
    }
  }

  private String listed(int axis) throws IOException {
    double[] all = valuesIfSound(axis);
    int count = (int) Math.min(all.length, array.shape()[axis]);
    return count == 0
        ? ""
        : IntStream.range(0, count)
            .filter(i -> i < TIMES_LISTED || i == count - 1)
            .mapToObj(i -> (i > TIMES_LISTED ? "…, " : "") + Numbers.brief(all[i]))
            .collect(Collectors.joining(", ", " (", ")"));
  }

  private FileCoordinates evenly(int axis, double[] positions) {
    try {
      return FileCoordinates.of(axes.roles().get(axis).toString(), positions, i -> "index " + i);
    } catch (BadFileException uneven) {
      throw new BadFileException(
          uneven.getMessage()
              + " To take the points of "
              + array
              + " as evenly spaced all the same, give FileLayout's withLengths(…).",
          uneven);
    }
  }

  private List<double[]> load(long[] fixed, boolean[] backward, boolean byParts)
      throws IOException {
    int component = axes.axisOf(AxisRole.COMPONENT);
    if (component >= 0) {
      fixed[component] = -1;
    }
    List<double[]> components = new ArrayList<>();
    for (StoredArray one : chosen) {
      ArrayAxes own = choice.axes(one, true);
      if (chosen.size() > 1
          && ((component >= 0 && array.shape()[component] > 1)
              || !extents(one, own).equals(extents(array, axes))
              || own.unexplained().length > 0)) {
        throw new BadFileException(
            "components must be scalars of one shape, but these are "
                + ArrayCatalogue.listing(chosen)
                + ".");
      }
      // Each component may have its axes in an order of its own.
      long[] indices =
          IntStream.range(0, one.rank())
              .mapToLong(
                  axis ->
                      one.shape()[axis] == 1 && own.roles().get(axis) != AxisRole.COMPONENT
                          ? 0
                          : fixed[axes.axisOf(own.roles().get(axis))])
              .toArray();
      components.addAll(
          new ArrayLoader(
                  one, own.space(), backward, own.axisOf(AxisRole.COMPONENT), indices, byParts)
              .load());
    }
    return components;
  }

  private static Set<String> extents(StoredArray array, ArrayAxes axes) {
    return IntStream.range(0, array.rank())
        .filter(axis -> array.shape()[axis] != 1 || axes.roles().get(axis) == AxisRole.COMPONENT)
        .mapToObj(axis -> axes.roles().get(axis) + " " + array.shape()[axis])
        .collect(Collectors.toSet());
  }

  private void tellOfDoubts() {
    if (axes.isOrderAssumed()) {
      Notices.tell(
          "The sizes of "
              + array
              + " do not tell its axes apart. They are taken as "
              + axes.roles()
              + "; if they are not, add reversedAxes() or axes(…) to the FileLayout.");
    }
    // Dedalus notes this on the file of each process.
    double whole =
        DoubleStream.of(array.attributes().numbers("global_shape")).reduce(1, (a, b) -> a * b);
    if (array.rank() > 1 && whole * array.shape()[0] > Shape.elements(array.shape())) {
      Notices.tell(
          array + " is one process's part of a larger field. For the whole, read the merged file.");
    }
  }

  private double[] statedLengths() {
    double[] lengths = array.attributes().numbers(LENGTH);
    return DoubleStream.of(lengths).allMatch(Double::isNaN) ? new double[0] : lengths;
  }

  private Samples withLengths(Samples field) throws IOException {
    if (!hints.lengths().isEmpty()) {
      return field;
    }
    int[] space = axes.space();
    double[] lengths = statedLengths();
    if (lengths.length > 0) {
      String stated = "its " + LENGTH + " " + BadFileException.brief(Arrays.toString(lengths));
      if (!DoubleStream.of(lengths).allMatch(length -> length > 0 && Double.isFinite(length))) {
        throw new BadFileException(stated + " must be positive and finite." + STATE_THEM);
      }
      boolean reordered = IntStream.range(1, space.length).anyMatch(i -> space[i] < space[i - 1]);
      if (reordered
          && (hints.has(Hints.Flag.REVERSED_AXES)
              ? lengths[0] != lengths[lengths.length - 1]
              : DoubleStream.of(lengths).distinct().count() > 1)) {
        throw new BadFileException(
            stated + " may or may not be reversed like the axes." + STATE_THEM);
      }
      return field.withLengths(lengths, stated);
    }
    double[] found = new double[space.length];
    for (int i = 0; i < space.length; i++) {
      found[i] =
          field.lengths().length > 0 && field.lengths()[i] > 0
              ? field.lengths()[i]
              : notedLength(space[i]);
    }
    return new Samples(
        field.sizes(),
        DoubleStream.of(found).allMatch(Double::isNaN) ? new double[0] : found,
        field.components());
  }

  /**
   * The Lx, Ly or Lz among a solver's parameters, as fluidsim keeps them, or else the axis's span.
   */
  private double notedLength(int axis) throws IOException {
    AxisRole role = axes.roles().get(axis);
    return Stream.of(array.attributes(), file.group("info_simul/params/oper/"), file.group(""))
        .flatMapToDouble(noted -> DoubleStream.of(noted.numbers("L" + role)))
        .filter(length -> length > 0 && Double.isFinite(length))
        .findFirst()
        .orElse(axes.span(axis));
  }
}
