package org.dyngal.field;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Hints.Flag;
import org.dyngal.internal.format.array.AxisRole;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Field#read(java.nio.file.Path, FileLayout)} cannot learn from the file itself. An
 * immutable value: each method returns a new one.
 *
 * <pre>{@code
 * Field.read(Path.of("dns.h5"), FileLayout.dataset("ux", "uy", "uz"));
 * Field.read(Path.of("dns.bin"), FileLayout.raw(256, 256, 256, 3).float32().fortranOrder());
 * Field.read(Path.of("snapshots.h5"), FileLayout.dataset("tasks/u").timeIndex(-1));
 * Field.read(Path.of("u.npy"), FileLayout.detect().withLength(1));
 * }</pre>
 */
public final class FileLayout {
  private static final List<Set<Flag>> OPPOSITES =
      List.of(
          Set.of(Flag.DECIMAL_COMMA, Flag.DECIMAL_POINT),
          Set.of(Flag.WITH_END_POINT, Flag.WITHOUT_END_POINT));

  private final Hints hints;
  private final String expression;

  private FileLayout(Hints hints, String expression) {
    this.hints = hints;
    this.expression = expression;
  }

  /** {@return the layout that leaves everything to the file} */
  public static FileLayout detect() {
    return new FileLayout(Hints.NONE, "FileLayout.detect()");
  }

  /**
   * {@return the layout that takes the named datasets or variables of an HDF5, NetCDF, MATLAB or
   * .npz file}
   *
   * @param names one path such as {@code "flow/u"}, or one for each component of a vector
   */
  public static FileLayout dataset(String... names) {
    return named("dataset", names);
  }

  /**
   * {@return the layout that takes the named columns of a text file} Columns headed x, y and z
   * still give the coordinates.
   *
   * @param names one name, or one for each component; {@code "1"} is the first column
   */
  public static FileLayout column(String... names) {
    return named("column", names);
  }

  /**
   * {@return the layout of raw binary: little-endian float64, the last index running fastest} The
   * markers around a single Fortran record are recognised.
   *
   * @param shape the points along each axis; for a vector also the number of components, first or
   *     last
   */
  public static FileLayout raw(int... shape) {
    List<Integer> extents = Arrays.stream(shape).boxed().toList();
    String call = extents.stream().map(String::valueOf).collect(Collectors.joining(", "));
    if (extents.isEmpty() || extents.stream().anyMatch(extent -> extent < 1)) {
      throw new IllegalArgumentException(
          "raw(" + call + ") needs the number of points on each axis, as in raw(64, 64, 64).");
    }
    return new FileLayout(
        new Hints(List.of(), extents, 0, List.of(), List.of(), Map.of(), Set.of()),
        "FileLayout.raw(" + call + ")");
  }

  /** {@return this raw layout in single precision} */
  public FileLayout float32() {
    return requireRaw("float32").with(Flag.FLOAT32, "float32");
  }

  /** {@return this raw layout with the most significant byte first} */
  public FileLayout bigEndian() {
    return requireRaw("bigEndian").with(Flag.BIG_ENDIAN, "bigEndian");
  }

  /** {@return this raw layout with the first index running fastest, as Fortran and MATLAB write} */
  public FileLayout fortranOrder() {
    return requireRaw("fortranOrder").with(Flag.FORTRAN_ORDER, "fortranOrder");
  }

  /**
   * {@return this raw layout after a header}
   *
   * @param bytes the header's length
   */
  public FileLayout skipBytes(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("skipBytes(" + bytes + ") cannot be negative.");
    }
    return requireRaw("skipBytes")
        .with(bytes, hints.lengths(), hints.flags(), "skipBytes(" + bytes + ")");
  }

  /**
   * {@return this layout for an array indexed [z][y][x] or [y][x]} Such are images, arrays made
   * with {@code meshgrid}, and HDF5 files written from Fortran. Components keep their order.
   */
  public FileLayout reversedAxes() {
    return with(Flag.REVERSED_AXES, "reversedAxes");
  }

  /**
   * {@return this layout for one of the times that an array holds} Unless the file or {@link #axes}
   * names an axis of time, it is the first.
   *
   * @param index from 0; a negative one counts from the end, so −1 is the last
   */
  public FileLayout timeIndex(int index) {
    return withIndex(AxisRole.TIME, index, "timeIndex");
  }

  /**
   * {@return this layout for one of the independent runs that an array holds} Unless the file or
   * {@link #axes} names their axis, it is the first, before the time.
   *
   * @param index from 0; a negative one counts from the end
   */
  public FileLayout sampleIndex(int index) {
    return withIndex(AxisRole.SAMPLE, index, "sampleIndex");
  }

  /**
   * {@return this layout for one plane of constant z, such as a pressure level of the atmosphere}
   *
   * @param index from 0, in the file's order; a negative one counts from the end
   */
  public FileLayout levelIndex(int index) {
    return withIndex(AxisRole.LEVEL, index, "levelIndex");
  }

  /**
   * {@return this layout with the axes of the array named, whatever the file says}
   *
   * @param names for each axis "x", "y", "z", "t", "sample" or "component"; "" will do for one of
   *     length 1
   */
  public FileLayout axes(String... names) {
    List<AxisRole> roles = Stream.of(names).map(AxisRole::named).toList();
    List<AxisRole> named =
        roles.stream()
            .filter(role -> role != AxisRole.UNKNOWN && role != AxisRole.WAVENUMBER)
            .distinct()
            .toList();
    String call = "axes(\"" + String.join("\", \"", names) + "\")";
    if (named.isEmpty()
        || named.size() != Stream.of(names).filter(name -> !name.isEmpty()).count()) {
      throw new IllegalArgumentException(
          call + " must name each axis once, as x, y, z, t, sample or component.");
    }
    return with(roles, hints.indices(), call);
  }

  /**
   * {@return this layout for a grid whose last point along each axis is its first again} Such is
   * {@code linspace(0, L, n)}. That point is left out, and an odd number that remains is
   * interpolated to the next even one.
   */
  public FileLayout withEndPoint() {
    return with(Flag.WITH_END_POINT, "withEndPoint");
  }

  /**
   * {@return this layout for a grid whose points are all distinct} An odd number is interpolated to
   * the next even one by its Fourier series, which loses nothing.
   */
  public FileLayout withoutEndPoint() {
    return with(Flag.WITHOUT_END_POINT, "withoutEndPoint");
  }

  /** {@return this layout for text in which "1,5" is one number} */
  public FileLayout decimalComma() {
    return with(Flag.DECIMAL_COMMA, "decimalComma");
  }

  /** {@return this layout for text in which "1,5" is two numbers} */
  public FileLayout decimalPoint() {
    return with(Flag.DECIMAL_POINT, "decimalPoint");
  }

  /**
   * {@return this layout on a domain of the given side, whatever the file says}
   *
   * @param length the period along each axis
   */
  public FileLayout withLength(double length) {
    Checks.positive(length, "The length of the domain");
    return with(hints.skipBytes(), List.of(length), hints.flags(), "withLength(" + length + ")");
  }

  /**
   * {@return this layout on a domain with the given sides, whatever the file says}
   *
   * @param lengths the periods along x, y and z, in that order even with {@link #reversedAxes}
   */
  public FileLayout withLengths(double... lengths) {
    if (lengths.length < 1 || lengths.length > 3) {
      throw new IllegalArgumentException(
          "withLengths(…) takes one length for each of 1 to 3 axes, not " + lengths.length + ".");
    }
    List<Double> sides = Arrays.stream(lengths).boxed().toList();
    sides.forEach(side -> Checks.positive(side, "The length of the domain"));
    String call = sides.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return with(hints.skipBytes(), sides, hints.flags(), "withLengths(" + call + ")");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileLayout layout && hints.equals(layout.hints);
  }

  @Override
  public int hashCode() {
    return hints.hashCode();
  }

  /** {@return the Java expression that builds this layout} */
  @Override
  public String toString() {
    return expression;
  }

  Hints hints() {
    return hints;
  }

  private static FileLayout named(String method, String[] names) {
    if (names.length < 1 || names.length > 3) {
      throw new IllegalArgumentException(
          method + "(…) takes one name, or one for each of 2 or 3 components, not " + names.length);
    }
    return new FileLayout(
        new Hints(List.of(names), List.of(), 0, List.of(), List.of(), Map.of(), Set.of()),
        "FileLayout." + method + "(\"" + String.join("\", \"", names) + "\")");
  }

  private FileLayout withIndex(AxisRole role, int index, String method) {
    Map<AxisRole, Integer> indices = new TreeMap<>(hints.indices());
    indices.put(role, index);
    return with(hints.axes(), indices, method + "(" + index + ")");
  }

  private FileLayout with(List<AxisRole> axes, Map<AxisRole, Integer> indices, String call) {
    return new FileLayout(hints.choosing(hints.names(), axes, indices), expression + "." + call);
  }

  private FileLayout requireRaw(String method) {
    if (hints.rawShape().isEmpty()) {
      throw new IllegalStateException(
          method + "() only applies after FileLayout.raw(shape): other files say this themselves.");
    }
    return this;
  }

  private FileLayout with(Flag flag, String method) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    flags.addAll(hints.flags());
    OPPOSITES.stream().filter(pair -> pair.contains(flag)).forEach(flags::removeAll);
    flags.add(flag);
    return with(hints.skipBytes(), hints.lengths(), flags, method + "()");
  }

  private FileLayout with(long skipBytes, List<Double> lengths, Set<Flag> flags, String call) {
    return new FileLayout(
        new Hints(
            hints.names(),
            hints.rawShape(),
            skipBytes,
            lengths,
            hints.axes(),
            hints.indices(),
            flags),
        expression + "." + call);
  }
}
