package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  private final ArrayCatalogue file;
  private final Hints hints;
  private final ArrayChoice choice;
  private final List<StoredArray> chosen;
  private final StoredArray array;
  private final ArrayAxes axes;
  private double imaginaryPart;

  private ArrayField(ArrayCatalogue file, Hints hints) throws IOException {
    this.file = file;
    this.hints = hints;
    choice = new ArrayChoice(file, hints);
    chosen = choice.arrays();
    array = chosen.get(0);
    axes = choice.axes(array, true);
  }

  public static Samples read(ArrayCatalogue file, Hints hints) throws IOException {
    return new ArrayField(BlockMesh.joined(file), hints).read();
  }

  /** Whether an array is described as dyngal describes its own. */
  static boolean isOwn(StoredArray array) {
    return array.attributes().has(LENGTH) || array.attributes().has(COMPONENTS);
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
    Sides sides = new Sides(file, axes, hints);
    boolean stated = sides.overrideCoordinates();
    for (int i = 0; i < space.length; i++) {
      double[] read = stated ? axes.positionsIfSound(space[i]) : axes.positions(space[i]);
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
    // Dropping an end point, evening a size or summing a series takes the whole field.
    boolean byParts =
        IntStream.of(sizes).allMatch(size -> size % 2 == 0)
            && !hints.has(Hints.Flag.WITH_END_POINT)
            && IntStream.of(space).noneMatch(axis -> DedalusModes.along(array, axis));
    List<double[]> components = loadOrNameLastWhole(fixed, backward, byParts);
    Samples field =
        axes.isPair() && chosen.size() == 1
            ? PointRows.onGrid(
                components.subList(0, 1), components.subList(1, 2), i -> "index " + i, hints)
            : PeriodicGrid.fit(new Samples(sizes, components), coordinates, "", hints);
    field = sides.addTo(chosen.size() > 1 ? field.requireScalarOrVector() : field);
    // In a file of dyngal's own there was nothing to choose.
    if (!array.name().equals(FIELD) || !isOwn(array) || !hints.equals(Hints.NONE)) {
      tell(field, fixed, sides.assumed());
    }
    return field;
  }

  private void requireGrid() throws IOException {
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
              + " says."
              + DedalusModes.SAVE_VALUES);
    }
    if (!axes.couldBeField()) {
      throw new BadFileException(
          array
              + " is no grid. A field is (nx), (nx, ny) or (nx, ny, nz), each at least "
              + Shape.SMALLEST_SIZE
              + "; a vector has one more axis, first or last, of 2 in 2D and 3 in 3D. FileLayout's axes(\"t\", \"x\", …) names each axis.");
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
          array
              + " is no grid as it stands: nothing says what axis "
              + axes.unexplained()[0]
              + " is, counting from 0. Name each axis with FileLayout's axes(…); an odd number of points also needs withEndPoint() or withoutEndPoint(). Likely calls:"
              + choice.calls().forAxes(chosen, axes));
    }
  }

  /** For each axis the index to take, or −1 for all. */
  private long[] fixedIndices() throws IOException {
    long[] shape = array.shape();
    long[] fixed = LongStream.of(shape).map(extent -> extent == 1 ? 0 : -1).toArray();
    for (AxisRole role : AxisRole.INDEXED) {
      int axis = axes.axisOf(role);
      Integer index = hints.indices().get(role);
      String what = role.noun();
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
      if (axis < 0) {
        continue;
      }
      long count = axes.count(axis);
      String holds = array + " holds " + count + " " + what + "s";
      if (count == 0) {
        throw new BadFileException(holds + ": none was written.");
      }
      if (index == null && count > 1) {
        throw new BadFileException(
            holds
                + listed(axis)
                + (role == AxisRole.LEVEL && count >= Shape.SMALLEST_SIZE
                    ? ", which are taken for an evenly spaced, periodic z only if you add withLengths(…)"
                    : "")
                + ". Choose one:"
                + choice.calls().forAxes(chosen, axes));
      }
      if (index != null && (index >= count || index < -count)) {
        throw new BadFileException(
            holds
                + listed(axis)
                + ", so there is none at the index "
                + index
                + ". They count from 0, or back from -1.");
      }
      fixed[axis] = index == null ? 0 : Math.floorMod(index, count);
    }
    return fixed;
  }

  private String listed(int axis) throws IOException {
    double[] all = axes.positionsIfSound(axis);
    int count = (int) Math.min(all.length, axes.count(axis));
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

  private List<double[]> loadOrNameLastWhole(long[] fixed, boolean[] backward, boolean byParts)
      throws IOException {
    try {
      return load(fixed, backward, byParts);
    } catch (BadFileException fault) {
      int time = axes.axisOf(AxisRole.TIME);
      long whole = -1;
      // Frames are written in order, so bisection finds where the writer stopped.
      for (long faulty = time < 0 ? 0 : fixed[time]; faulty - whole > 1; ) {
        long[] earlier = fixed.clone();
        earlier[time] = (whole + faulty) / 2;
        try {
          load(earlier, backward, byParts);
          whole = earlier[time];
        } catch (BadFileException alsoFaulty) {
          faulty = earlier[time];
        }
      }
      if (whole < 0) {
        throw fault;
      }
      throw new BadFileException(
          "at "
              + frame(time, fixed[time])
              + ", "
              + fault.getMessage()
              + " The last whole frame before it is at "
              + frame(time, whole)
              + ":"
              + choice.calls().forTime(chosen, axes, whole),
          fault);
    }
  }

  /** One time, sample or level, with its value if the file has that. */
  private String frame(int axis, long index) throws IOException {
    AxisRole role = axes.roles().get(axis);
    double[] all = axes.positionsIfSound(axis);
    return role.noun()
        + " index "
        + index
        + (index < all.length ? " (" + role + " = " + Numbers.brief(all[(int) index]) + ")" : "");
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
                      own.count(axis) == 1 && own.roles().get(axis) != AxisRole.COMPONENT
                          ? 0
                          : fixed[axes.axisOf(own.roles().get(axis))])
              .toArray();
      ArrayLoader loader =
          new ArrayLoader(
              one, own.space(), backward, own.axisOf(AxisRole.COMPONENT), indices, byParts);
      List<double[]> loaded = loader.load();
      DedalusModes.toGrid(loaded, one, own.space());
      components.addAll(loaded);
      imaginaryPart = Math.max(imaginaryPart, loader.largestImaginaryPart());
    }
    return components;
  }

  private static Set<String> extents(StoredArray array, ArrayAxes axes) {
    return IntStream.range(0, array.rank())
        .filter(axis -> axes.count(axis) != 1 || axes.roles().get(axis) == AxisRole.COMPONENT)
        .mapToObj(
            axis ->
                axes.roles().get(axis) + " " + axes.count(axis) + DedalusModes.along(array, axis))
        .collect(Collectors.toSet());
  }

  /** Says what was taken, and which of it was assumed. */
  private void tell(Samples field, long[] fixed, String assumedSides) throws IOException {
    StringBuilder notice =
        new StringBuilder(
            "Read " + ArrayCatalogue.listing(chosen) + " as " + AxisRole.text(array, axes.roles()));
    for (AxisRole role : AxisRole.INDEXED) {
      int axis = axes.axisOf(role);
      notice.append(axis < 0 ? "" : ", at " + frame(axis, fixed[axis]));
    }
    notice.append(
        DoubleStream.of(field.lengths())
            .mapToObj(Numbers::brief)
            .collect(
                Collectors.joining(
                    " × ",
                    field.dimension() == 1 ? ", with the length " : ", with the sides ",
                    ".")));
    if (axes.isOrderAssumed()) {
      notice.append(
          " The order of the axes is assumed: state another with FileLayout's axes(…) or reversedAxes().");
    }
    notice.append(assumedSides);
    if (IntStream.of(axes.space()).anyMatch(axis -> DedalusModes.along(array, axis))) {
      notice.append(" Its coefficients were summed as a Fourier series.");
    }
    if (array.complex()) {
      notice.append(
          " Its imaginary parts, of up to "
              + Numbers.significant(imaginaryPart, 2)
              + ", are left out as round-off.");
    }
    if (!choice.passedOver().isEmpty()) {
      notice.append(
          " Passed over, as no real values on a grid: "
              + ArrayCatalogue.listing(choice.passedOver())
              + ".");
    }
    int time = axes.axisOf(AxisRole.TIME);
    if (time >= 0
        && fixed[time] > 0
        && field
            .slab()
            .ranks()
            .every(
                field.components().stream()
                    .flatMapToDouble(DoubleStream::of)
                    .allMatch(u -> u == 0))) {
      notice.append(" It is zero everywhere, like a frame that was never written.");
    }
    if (ArrayChoice.isPart(array)) {
      notice.append(" It is " + ArrayChoice.PART);
    }
    Notices.tell(notice.toString());
  }
}
