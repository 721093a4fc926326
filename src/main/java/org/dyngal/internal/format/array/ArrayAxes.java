package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;

/**
 * What each axis of an array is. The user's layout counts first, then the names in the file, then
 * the sizes that it states or that coordinates nearby have, and last the shape alone.
 */
final class ArrayAxes {
  /** Where the values along an axis are: along one axis of another array. */
  private record Values(StoredArray array, int axis) {
    long size() {
      return array.shape()[axis];
    }

    double[] read() throws IOException {
      return array.line(axis);
    }
  }

  private final StoredArray array;
  private final ArrayCatalogue file;
  private final CoordinateArrays coordinates;
  private final StatedGrid stated;
  private final Hints hints;
  private final long[] shape;
  private final AxisRole[] roles;
  private final Map<Integer, Values> meshes = new HashMap<>();

  /** Whether the file says anything about the axes, and whether it leaves their order to chance. */
  private boolean described;

  private boolean orderAssumed;

  /**
   * Whether it is a square or a cube with coordinates for some axes only; x then serves the others.
   */
  private boolean sharesX;

  /** Whether the array is the two rows or columns x and u. */
  private boolean isPair;

  /** Unless {@code reading}, no numbers are read, and so a mesh of coordinates tells nothing. */
  ArrayAxes(
      StoredArray array,
      ArrayCatalogue file,
      CoordinateArrays coordinates,
      Hints hints,
      boolean reading)
      throws IOException {
    this.array = array;
    this.file = file;
    this.coordinates = coordinates;
    this.hints = hints;
    stated = new StatedGrid(file, array);
    shape = array.shape();
    roles = new AxisRole[shape.length];
    List<String> listed = stated.axisNames();
    Arrays.setAll(roles, axis -> namedRole(axis, listed.get(axis)));
    if (reading) {
      matchMeshes();
    }
    if (hints.axes().size() == roles.length && roles.length > 0) {
      Arrays.setAll(roles, hints.axes()::get);
    } else {
      findRoles(reading);
    }
    findLevels(reading);
  }

  private void findRoles(boolean reading) throws IOException {
    described = Stream.of(roles).anyMatch(role -> role != AxisRole.UNKNOWN);
    if (ArrayField.isOwn(array)) {
      takeOwnComponents();
    } else {
      if (stated.countsUnknownsFirst()
          && hints.indices().isEmpty()
          && roles[0] == AxisRole.UNKNOWN
          && shape.length > 1) {
        roles[0] = AxisRole.COMPONENT;
      }
      matchSizes();
    }
    // A signal in time alone is a line, for a user who asks for it by name.
    if (array.longAxes().length == 1
        && hints.indices().isEmpty()
        && !hints.names().isEmpty()
        && roles[array.longAxes()[0]] != AxisRole.WAVENUMBER) {
      roles[array.longAxes()[0]] =
          roles[array.longAxes()[0]].isSpace() ? roles[array.longAxes()[0]] : AxisRole.X;
    }
    findComponents(reading);
    fillSpace();
    if (hints.has(Hints.Flag.REVERSED_AXES)) {
      int[] space = where(AxisRole::isSpace);
      List<AxisRole> sorted = IntStream.of(space).mapToObj(axis -> roles[axis]).sorted().toList();
      IntStream.range(0, space.length)
          .forEach(i -> roles[space[space.length - 1 - i]] = sorted.get(i));
    }
  }

  private Optional<StoredArray> attached(int axis) {
    return Optional.of(array.axis(axis).scale())
        .filter(name -> !name.isEmpty())
        .map(file.arrays()::get);
  }

  private boolean isPressure(int axis) {
    return attached(axis)
        .filter(
            scale -> scale.attributes().text("units").matches("[hk]?Pa|mb|(m|milli|d|deci)?bars?"))
        .isPresent();
  }

  private AxisRole namedRole(int axis, String listed) {
    String label = array.axis(axis).label();
    List<String> names =
        new ArrayList<>(List.of(DedalusModes.along(array, axis) ? label.substring(1) : label));
    StoredArray scale = attached(axis).orElse(null);
    if (scale != null) {
      Attributes noted = scale.attributes();
      names.addAll(
          List.of(
              noted.text("axis"),
              noted.text("NAME"),
              scale.baseName(),
              noted.text("standard_name"),
              noted.text("units").contains(" since ") ? "time" : "",
              noted.has("positive") || isPressure(axis) ? "z" : ""));
    }
    names.add(listed);
    return names.stream()
        .map(AxisRole::named)
        .filter(
            role -> role != AxisRole.UNKNOWN && (role != AxisRole.COMPONENT || shape[axis] <= 3))
        .findFirst()
        .orElse(AxisRole.UNKNOWN);
  }

  /** The axes of more than one element with such a role. */
  private int[] where(Predicate<AxisRole> test) {
    return IntStream.of(array.longAxes()).filter(axis -> test.test(roles[axis])).toArray();
  }

  /** The axes of more than one element that nothing explains. */
  int[] unexplained() {
    return where(AxisRole.UNKNOWN::equals);
  }

  /** The first axis with a role, of more than one element if it can be; or −1. */
  int axisOf(AxisRole role) {
    int[] found = where(role::equals);
    return found.length > 0 && role != AxisRole.UNKNOWN
        ? found[0]
        : Arrays.asList(roles).indexOf(role);
  }

  StoredArray array() {
    return array;
  }

  /** The axes that become x, y and z. */
  int[] space() {
    return IntStream.of(where(AxisRole::isSpace))
        .boxed()
        .sorted(Comparator.comparing(axis -> roles[axis]))
        .mapToInt(axis -> axis)
        .toArray();
  }

  List<AxisRole> roles() {
    return List.of(roles);
  }

  private void takeOwnComponents() {
    double[] count = array.attributes().numbers(ArrayField.COMPONENTS);
    if (count.length == 1 && shape.length > 1 && shape[0] > 1 && count[0] == (double) shape[0]) {
      roles[0] = AxisRole.COMPONENT;
    } else if (count.length == 0) {
      takeIndexed(AxisRole.SAMPLE);
      takeIndexed(AxisRole.TIME);
    }
  }

  /** A mesh, as from meshgrid, varies along its own axis alone. */
  private void matchMeshes() throws IOException {
    for (AxisRole role : AxisRole.SPACE) {
      StoredArray mesh =
          coordinates
              .near(array, role)
              .filter(found -> found.longAxes().length > 1 && found.rank() <= shape.length)
              .orElse(null);
      if (mesh == null || axisOf(role) >= 0) {
        continue;
      }
      int rank = mesh.rank();
      int first =
          IntStream.of(shape.length - rank, 0)
              .filter(from -> Arrays.equals(shape, from, from + rank, mesh.shape(), 0, rank))
              .findFirst()
              .orElse(-1);
      List<Integer> varying = new ArrayList<>();
      for (int axis = 0; first >= 0 && axis < rank; axis++) {
        double[] line = mesh.line(axis);
        if (line[0] != line[line.length - 1]) {
          varying.add(axis);
        }
      }
      if (varying.size() == 1 && roles[first + varying.get(0)] == AxisRole.UNKNOWN) {
        roles[first + varying.get(0)] = role;
        meshes.put(first + varying.get(0), new Values(mesh, varying.get(0)));
      }
    }
  }

  /** An index that the user gives, for a role that no axis has, is of the first that is free. */
  private void takeIndexed(AxisRole role) {
    if (hints.indices().containsKey(role) && axisOf(role) < 0 && axisOf(AxisRole.UNKNOWN) >= 0) {
      roles[axisOf(AxisRole.UNKNOWN)] = role;
      orderAssumed = true;
    }
  }

  private long sizeNear(AxisRole role) throws IOException {
    Optional<Long> size =
        coordinates
            .near(array, role)
            .filter(found -> found.longAxes().length == 1)
            .map(found -> (long) Shape.elements(found.shape()));
    return size.isPresent() ? size.get() : role.isSpace() ? stated.size(role) : -1;
  }

  private void matchSizes() throws IOException {
    takeIndexed(AxisRole.SAMPLE);
    AxisRole[] before = roles.clone();
    matchSpace();
    long times = axisOf(AxisRole.TIME) < 0 ? sizeNear(AxisRole.TIME) : -1;
    // PDEBench lists one time more than it holds.
    int time =
        IntStream.of(unexplained())
            .filter(
                axis ->
                    shape[axis] == times || (shape[axis] == times - 1 && axisOf(AxisRole.X) > axis))
            .max()
            .orElse(-1);
    if (time >= 0) {
      roles[time] = AxisRole.TIME;
    } else if (hints.indices().containsKey(AxisRole.TIME) && axisOf(AxisRole.TIME) < 0) {
      System.arraycopy(before, 0, roles, 0, roles.length);
      takeIndexed(AxisRole.TIME);
      matchSpace();
    }
    described |= !Arrays.equals(before, roles);
    int[] rest =
        IntStream.of(unexplained()).filter(axis -> shape[axis] >= Shape.SMALLEST_SIZE).toArray();
    int[] space = space();
    sharesX =
        space.length > 0
            && rest.length > 0
            && IntStream.of(space).allMatch(axis -> before[axis] == AxisRole.UNKNOWN)
            && IntStream.concat(IntStream.of(space), IntStream.of(rest))
                    .mapToLong(axis -> shape[axis])
                    .distinct()
                    .count()
                == 1;
    if (sharesX) {
      IntStream.of(space).forEach(axis -> roles[axis] = AxisRole.UNKNOWN);
      orderAssumed = true;
    }
  }

  /** Gives as many of x, y and z as can be to free axes of their sizes, in the likeliest order. */
  private void matchSpace() throws IOException {
    List<int[]> choices = new ArrayList<>(List.of(new int[] {-1, -1, -1}));
    for (int slot = 0; slot < 3; slot++) {
      long size = axisOf(AxisRole.SPACE.get(slot)) < 0 ? sizeNear(AxisRole.SPACE.get(slot)) : -1;
      for (int[] choice : List.copyOf(choices)) {
        for (int axis : unexplained()) {
          if (shape[axis] == size
              && size >= Shape.SMALLEST_SIZE
              && IntStream.of(choice).noneMatch(used -> used == axis)) {
            choices.add(choice.clone());
            choices.get(choices.size() - 1)[slot] = axis;
          }
        }
      }
    }
    String x = coordinates.near(array, AxisRole.X).map(StoredArray::name).orElse("");
    // The cutouts of the Johns Hopkins turbulence databases are (z, y, x).
    int direction = x.endsWith("xcoor") ? -1 : 1;
    ToIntFunction<int[]> count =
        choice -> (int) IntStream.of(choice).filter(axis -> axis >= 0).count();
    int[] best =
        Collections.max(
            choices,
            Comparator.comparingInt(count)
                .thenComparing(choice -> choice[0] >= 0)
                .thenComparing(choice -> choice[1] >= 0)
                .thenComparing(choice -> isMonotone(choice, direction))
                .thenComparing(choice -> isMonotone(choice, -direction))
                .thenComparingInt(
                    choice -> (array.columnMajor() ? -1 : 1) * IntStream.of(choice).sum()));
    orderAssumed |=
        direction > 0
            && choices.stream()
                .anyMatch(
                    other ->
                        count.applyAsInt(other) == count.applyAsInt(best)
                            && IntStream.range(0, 3)
                                .anyMatch(
                                    slot ->
                                        other[slot] >= 0
                                            && best[slot] >= 0
                                            && other[slot] != best[slot]));
    IntStream.range(0, 3)
        .filter(slot -> best[slot] >= 0)
        .forEach(slot -> roles[best[slot]] = AxisRole.SPACE.get(slot));
  }

  private static boolean isMonotone(int[] choice, int direction) {
    int[] axes = IntStream.of(choice).filter(axis -> axis >= 0).toArray();
    return IntStream.range(1, axes.length).allMatch(i -> direction * (axes[i] - axes[i - 1]) > 0);
  }

  /**
   * An axis too short for a grid counts components, if it comes first or last and their number
   * fits.
   */
  private void findComponents(boolean reading) throws IOException {
    int[] open = where(role -> role == AxisRole.UNKNOWN || role.isSpace());
    if (axisOf(AxisRole.COMPONENT) >= 0
        || open.length < 2
        || IntStream.of(open).filter(axis -> shape[axis] < Shape.SMALLEST_SIZE).count() > 1) {
      return;
    }
    int dimension = open.length - 1;
    boolean bare = space().length == 0;
    for (int axis : new int[] {open[0], open[dimension]}) {
      // Coordinates of its own make it heights, runs or the like.
      if (roles[axis] != AxisRole.UNKNOWN
          || attached(axis).filter(scale -> scale.obstacle().isEmpty()).isPresent()) {
        continue;
      }
      // Between the time and named axes, as Dedalus has it, a slice of a vector keeps all three.
      boolean slice =
          !bare
              && array.axis(axis).name().isEmpty()
              && axisOf(AxisRole.TIME) >= 0
              && axisOf(AxisRole.TIME) < axis
              && shape[axis] <= 3;
      boolean fits =
          shape[axis] == Math.max(2, dimension)
              && dimension <= 3
              && (bare || dimension > 1 || (axis == open[1] && !hints.names().isEmpty()));
      boolean pair = fits && !slice && dimension == 1;
      if (slice || (fits && !(pair && reading && !couldBeCoordinates(open[0] + open[1] - axis)))) {
        roles[axis] = AxisRole.COMPONENT;
        isPair = pair;
        orderAssumed |= !array.attributes().has("grid_space");
        return;
      }
    }
  }

  /** Whether the first line along an axis is x, rather than the first of two fields. */
  private boolean couldBeCoordinates(int axis) throws IOException {
    double[] line = array.line(axis);
    return FileCoordinates.increases(line)
        || FileCoordinates.areEven(DoubleStream.of(line).sorted().toArray());
  }

  /** The rest is space in its stored order, if nothing speaks against that or the user says so. */
  private void fillSpace() {
    int[] open = where(role -> role == AxisRole.UNKNOWN || role.isSpace());
    boolean inOrder =
        open.length <= 3
            && IntStream.range(0, open.length)
                .allMatch(
                    i -> !roles[open[i]].isSpace() || roles[open[i]] == AxisRole.SPACE.get(i));
    boolean said =
        hints.has(Hints.Flag.REVERSED_AXES)
            || hints.lengths().size() == open.length
            || (inOrder && !hints.names().isEmpty());
    int[] space = likelySpace(open);
    if (unexplained().length > 0
        && (space().length == 0 || (said && space.length == open.length))) {
      IntStream.range(0, space.length).forEach(i -> roles[space[i]] = AxisRole.SPACE.get(i));
      orderAssumed |= open.length > 1 && !ArrayField.isOwn(array);
    }
  }

  /**
   * Up to three neighbours among these axes that have a grid's sizes, the fastest that there are.
   */
  private int[] likelySpace(int[] open) {
    int[] odd =
        IntStream.of(open)
            .filter(axis -> shape[axis] % 2 == 1 && shape[axis] >= Shape.SMALLEST_SIZE)
            .toArray();
    // One odd size before or after even ones more often counts frames than points.
    boolean oddIsOther =
        odd.length == 1
            && IntStream.of(open).filter(axis -> shape[axis] >= Shape.SMALLEST_SIZE).count() > 1
            && (odd[0] == open[0] || odd[0] == open[open.length - 1])
            && space().length == 0
            && attached(odd[0]).isEmpty()
            && !hints.settlesEndPoint();
    IntPredicate fits =
        axis -> shape[axis] >= Shape.SMALLEST_SIZE && !(oddIsOther && axis == odd[0]);
    return IntStream.range(0, open.length)
        .map(i -> open[array.columnMajor() ? i : open.length - 1 - i])
        .dropWhile(fits.negate())
        .takeWhile(fits)
        .limit(3)
        .sorted()
        .toArray();
  }

  /** A z is a stack of levels if the user takes one, or if it can be no periodic axis. */
  private void findLevels(boolean reading) throws IOException {
    int axis = axisOf(AxisRole.Z);
    if (axis < 0) {
      takeIndexed(AxisRole.LEVEL);
    } else if (hints.indices().containsKey(AxisRole.SAMPLE)
        && axisOf(AxisRole.SAMPLE) < 0
        && !array.axis(axis).name().matches("z?")
        && space().length == 3) {
      // Released programs take a level this way.
      roles[axis] = AxisRole.SAMPLE;
    } else if (hints.indices().containsKey(AxisRole.LEVEL)
        || (shape[axis] > 1 && shape[axis] < Shape.SMALLEST_SIZE && space().length > 1)
        || (reading && space().length == 3 && looksLikeLevels(axis))) {
      roles[axis] = AxisRole.LEVEL;
    }
  }

  private boolean looksLikeLevels(int axis) throws IOException {
    if (!hints.lengths().isEmpty() || hints.settlesEndPoint() || ArrayField.isOwn(array)) {
      return false;
    }
    double[] heights = positionsIfSound(axis);
    return (heights.length > 0
            && !FileCoordinates.areEven(DoubleStream.of(heights).sorted().toArray()))
        || (hints.axes().isEmpty()
            && (isPressure(axis)
                || (shape[axis] % 2 == 1 && array.axis(axis).name().contains("lev"))));
  }

  /** The extents that could be a grid's, whatever the other axes turn out to be. */
  List<Long> gridExtents() {
    return IntStream.of(
            where(
                role -> role == AxisRole.UNKNOWN || role == AxisRole.WAVENUMBER || role.isSpace()))
        .mapToObj(axis -> shape[axis])
        .filter(extent -> extent >= Shape.SMALLEST_SIZE)
        .toList();
  }

  /** Whether it is a field, once any time, sample or level is chosen. */
  boolean couldBeField() {
    int[] space = space();
    return space.length > 0
        && space.length <= 3
        && IntStream.of(space).allMatch(axis -> shape[axis] >= Shape.SMALLEST_SIZE);
  }

  boolean isDescribed() {
    return described;
  }

  boolean isOrderAssumed() {
    return orderAssumed && hints.axes().isEmpty() && !hints.has(Hints.Flag.REVERSED_AXES);
  }

  /** Whether the coordinates along an axis are only those of x, taken for it too. */
  boolean borrowsX(int axis) {
    return sharesX && coordinates.near(array, roles[axis]).isEmpty() && values(axis).isPresent();
  }

  boolean isPair() {
    return isPair;
  }

  /**
   * The length between an axis's two limits, which spectralDNS may keep in place of points, or
   * between the edges of its cells; or NaN.
   */
  double span(int axis) throws IOException {
    StoredArray limits = coordinates.near(array, roles[axis]).orElse(null);
    if (limits == null
        || limits.rank() != 1
        || (limits.shape()[0] != 2 && limits.shape()[0] != shape[axis] + 1)) {
      return Double.NaN;
    }
    double[] edges = limits.line(0);
    return FileCoordinates.areEven(edges) ? edges[edges.length - 1] - edges[0] : Double.NaN;
  }

  /**
   * How many indices an axis has. The file may have begun more times than this array holds, if its
   * writer was stopped.
   */
  long count(int axis) {
    if (roles[axis] != AxisRole.TIME) {
      return shape[axis];
    }
    String scale = array.axis(axis).scale();
    if (scale.isEmpty()) {
      // PDEBench always lists one time more than it holds.
      return values(axis)
          .filter(times -> !times.array().baseName().equals("t-coordinate"))
          .map(Values::size)
          .orElse(shape[axis]);
    }
    return file.arrays().values().stream()
        .flatMapToLong(
            other ->
                IntStream.range(0, other.rank())
                    .filter(
                        own -> other.name().equals(scale) || other.axis(own).scale().equals(scale))
                    .mapToLong(own -> other.shape()[own]))
        .reduce(shape[axis], Math::max);
  }

  /** Where the coordinates or the times along an axis are, if the file has them. */
  private Optional<Values> values(int axis) {
    if (meshes.containsKey(axis) || DedalusModes.along(array, axis)) {
      return Optional.ofNullable(meshes.get(axis));
    }
    AxisRole role = roles[axis] == AxisRole.LEVEL ? AxisRole.Z : roles[axis];
    return attached(axis)
        .or(() -> coordinates.near(array, role))
        .or(() -> coordinates.near(array, AxisRole.X).filter(x -> sharesX && role.isSpace()))
        .filter(found -> found.obstacle().isEmpty() && found.longAxes().length <= 1)
        .map(found -> new Values(found, IntStream.of(found.longAxes()).findFirst().orElse(0)))
        .filter(
            found ->
                found.size() == shape[axis]
                    || (role == AxisRole.TIME
                        && (attached(axis).isPresent() || found.size() == shape[axis] + 1)));
  }

  /** The coordinates or the times along an axis; none if the file has none. */
  double[] positions(int axis) throws IOException {
    Optional<Values> values = values(axis);
    return values.isPresent() ? values.get().read() : new double[0];
  }

  /** The same where the field can do without them. */
  double[] positionsIfSound(int axis) throws IOException {
    try {
      return positions(axis);
    } catch (BadFileException unreadable) {
      return new double[0];
    }
  }
}
