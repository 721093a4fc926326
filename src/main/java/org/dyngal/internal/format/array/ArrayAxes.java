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
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.Hints;

/**
 * What each axis of an array is. The user's layout counts first, then the names in the file, then
 * the sizes of coordinates that lie near, and last the shape alone.
 */
final class ArrayAxes {
  /** Where the values along an axis are: along one axis of another array. */
  record Values(StoredArray array, int axis) {
    double[] read() throws IOException {
      return array.line(axis);
    }
  }

  private final StoredArray array;
  private final ArrayCatalogue file;
  private final CoordinateArrays coordinates;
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
    shape = array.shape();
    roles = new AxisRole[shape.length];
    Arrays.setAll(roles, this::namedRole);
    if (reading) {
      matchMeshes();
    }
    if (hints.axes().size() == roles.length && roles.length > 0) {
      Arrays.setAll(roles, hints.axes()::get);
      return;
    }
    described = Stream.of(roles).anyMatch(role -> role != AxisRole.UNKNOWN);
    if (array.attributes().has(ArrayField.COMPONENTS)
        || array.attributes().has(ArrayField.LENGTH)) {
      takeOwnComponents();
    } else {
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
    findComponents();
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

  private AxisRole namedRole(int axis) {
    List<String> names = new ArrayList<>(List.of(array.axis(axis).label()));
    StoredArray scale = attached(axis).orElse(null);
    if (scale != null) {
      Attributes noted = scale.attributes();
      names.addAll(
          List.of(
              noted.text("axis"),
              noted.text("NAME"),
              scale.baseName(),
              noted.text("standard_name"),
              noted.text("units").contains(" since ") ? "time" : ""));
    }
    // fluidsim and NeXus list the names on a group above.
    Stream.concat(
            Stream.of(array.attributes()),
            CoordinateArrays.folders(array).stream().map(file::group))
        .map(noted -> noted.texts("axes"))
        .filter(listed -> listed.size() == shape.length)
        .forEach(listed -> names.add(listed.get(axis)));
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

  /** The first axis with a role, or −1. */
  int axisOf(AxisRole role) {
    return Arrays.asList(roles).indexOf(role);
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
    double[] stated = array.attributes().numbers(ArrayField.COMPONENTS);
    if (stated.length == 1 && shape.length > 1 && shape[0] > 1 && stated[0] == (double) shape[0]) {
      roles[0] = AxisRole.COMPONENT;
    } else if (stated.length == 0) {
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
    }
  }

  private long sizeNear(AxisRole role) {
    return coordinates
        .near(array, role)
        .filter(found -> found.longAxes().length == 1)
        .map(found -> (long) Shape.elements(found.shape()))
        .orElse(-1L);
  }

  private void matchSizes() {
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
  private void matchSpace() {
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
    // Solvers that give their coordinates other names or places also keep to one order.
    orderAssumed =
        x.equalsIgnoreCase(array.folder() + "x")
            && choices.stream()
                .anyMatch(
                    other ->
                        other[0] >= 0
                            && other[0] != best[0]
                            && count.applyAsInt(other) == count.applyAsInt(best));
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
  private void findComponents() {
    int[] open = where(role -> role == AxisRole.UNKNOWN || role.isSpace());
    if (axisOf(AxisRole.COMPONENT) >= 0 || open.length < 2) {
      return;
    }
    int dimension = open.length - 1;
    boolean bare = space().length == 0;
    for (int axis : new int[] {open[0], open[dimension]}) {
      // Between the time and named axes, as Dedalus has it, a slice of a vector keeps all three.
      boolean slice =
          !bare && axisOf(AxisRole.TIME) >= 0 && axisOf(AxisRole.TIME) < axis && shape[axis] <= 3;
      if (roles[axis] == AxisRole.UNKNOWN
          && (slice
              || (shape[axis] == Math.max(2, dimension)
                  && dimension <= 3
                  && (bare || dimension > 1 || (axis == open[1] && !hints.names().isEmpty()))))) {
        roles[axis] = AxisRole.COMPONENT;
        isPair = !slice && dimension == 1;
        return;
      }
    }
  }

  /** The rest is space in its stored order, if nothing speaks against that or the user says so. */
  private void fillSpace() {
    int[] open = where(role -> role == AxisRole.UNKNOWN || role.isSpace());
    if (open.length > 3 || unexplained().length == 0) {
      return;
    }
    boolean reversed = hints.has(Hints.Flag.REVERSED_AXES);
    boolean inOrder =
        IntStream.range(0, open.length)
            .allMatch(i -> !roles[open[i]].isSpace() || roles[open[i]] == AxisRole.SPACE.get(i));
    if (space().length == 0
        || reversed
        || hints.lengths().size() == open.length
        || (inOrder && !hints.names().isEmpty())) {
      IntStream.range(0, open.length).forEach(i -> roles[open[i]] = AxisRole.SPACE.get(i));
    }
  }

  /** Whether it could be a field, once any time or sample is chosen. */
  boolean couldBeField() {
    int[] space = space();
    return axisOf(AxisRole.WAVENUMBER) < 0
        && space.length > 0
        && space.length <= 3
        && IntStream.of(space).allMatch(axis -> shape[axis] >= Shape.SMALLEST_SIZE);
  }

  boolean isDescribed() {
    return described;
  }

  boolean isOrderAssumed() {
    return orderAssumed && hints.axes().isEmpty() && !hints.has(Hints.Flag.REVERSED_AXES);
  }

  boolean isPair() {
    return isPair;
  }

  /**
   * The length between an axis's two limits, which spectralDNS may keep in place of points; or NaN.
   */
  double span(int axis) throws IOException {
    StoredArray limits = coordinates.near(array, roles[axis]).orElse(null);
    if (limits == null || !Arrays.equals(limits.shape(), new long[] {2})) {
      return Double.NaN;
    }
    double[] ends = limits.line(0);
    return ends[1] > ends[0] ? ends[1] - ends[0] : Double.NaN;
  }

  /** The coordinates or the times along an axis, if the file has them. */
  Optional<Values> values(int axis) {
    if (meshes.containsKey(axis)) {
      return Optional.of(meshes.get(axis));
    }
    return attached(axis)
        .or(() -> coordinates.near(array, roles[axis]))
        .or(() -> coordinates.near(array, AxisRole.X).filter(x -> sharesX && roles[axis].isSpace()))
        .filter(found -> found.obstacle().isEmpty() && found.longAxes().length == 1)
        .map(found -> new Values(found, found.longAxes()[0]))
        .filter(
            found ->
                found.array().shape()[found.axis()] == shape[axis] || roles[axis] == AxisRole.TIME);
  }
}
