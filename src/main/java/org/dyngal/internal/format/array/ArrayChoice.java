package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.report.Notices;

/** Finds which of a file's arrays is the field, and the call that would read one. */
final class ArrayChoice {
  private final ArrayCatalogue file;
  private final CoordinateArrays coordinates;
  private final Hints hints;

  ArrayChoice(ArrayCatalogue file, Hints hints) {
    this.file = file;
    this.hints = hints;
    coordinates = new CoordinateArrays(file);
  }

  ArrayAxes axes(StoredArray array, boolean reading) throws IOException {
    return new ArrayAxes(array, file, coordinates, hints, reading);
  }

  /** The arrays that the user names, or else the only one that can be meant. */
  List<StoredArray> arrays() throws IOException {
    return hints.names().isEmpty()
        ? List.of(onlyCandidate())
        : hints.names().stream().map(file::named).toList();
  }

  private StoredArray onlyCandidate() throws IOException {
    StoredArray own = file.arrays().get(ArrayField.FIELD);
    if (own != null
        && (own.attributes().has(ArrayField.LENGTH)
            || own.attributes().has(ArrayField.COMPONENTS))) {
      return own;
    }
    List<StoredArray> all = List.copyOf(file.arrays().values());
    List<StoredArray> data =
        all.stream()
            .filter(array -> !coordinates.isDeclared(array) && !coordinates.isSuggested(array))
            .toList();
    List<StoredArray> candidates = couldBeFields(data);
    if (candidates.isEmpty()) {
      candidates = couldBeFields(valuesNamedLikeCoordinates(all));
    }
    if (candidates.size() > 1) {
      return amongSeveral(candidates);
    }
    if (candidates.isEmpty() && data.size() != 1) {
      throw new BadFileException(
          "beside any coordinates, no dataset holds real numbers in the shape of a grid, (nx), (nx, ny) or (nx, ny, nz). It has "
              + ArrayCatalogue.listing(all)
              + ". FileLayout.dataset(name) takes any one, or says what is wrong with it.");
    }
    // A lone array that will not do is read all the same, for the precise complaint.
    return candidates.isEmpty() ? data.get(0) : candidates.get(0);
  }

  private List<StoredArray> couldBeFields(List<StoredArray> arrays) throws IOException {
    List<StoredArray> found = new ArrayList<>();
    for (StoredArray array : arrays) {
      if (array.obstacle().isEmpty() && axes(array, false).couldBeField()) {
        found.add(array);
      }
    }
    return found;
  }

  /** In a file of x and y, the y goes up and down. */
  private List<StoredArray> valuesNamedLikeCoordinates(List<StoredArray> all) throws IOException {
    List<StoredArray> found = new ArrayList<>();
    for (StoredArray array : all.size() > 3 ? List.<StoredArray>of() : all) {
      boolean wavy = false;
      for (int axis :
          array.obstacle().isEmpty() && !coordinates.isDeclared(array)
              ? array.longAxes()
              : new int[0]) {
        double[] line = array.line(axis);
        wavy |=
            IntStream.range(2, line.length)
                .anyMatch(
                    i -> Math.signum(line[i] - line[i - 1]) != Math.signum(line[1] - line[0]));
      }
      if (wavy) {
        found.add(array);
      }
    }
    return found;
  }

  private StoredArray amongSeveral(List<StoredArray> candidates) throws IOException {
    // Where nothing is described, an oblong array beside one line, square or cube is more often a
    // table than a field.
    List<StoredArray> equalSided = new ArrayList<>();
    boolean described = false;
    for (StoredArray array : candidates) {
      ArrayAxes axes = axes(array, false);
      described |= axes.isDescribed();
      if (IntStream.of(axes.space()).mapToLong(axis -> array.shape()[axis]).distinct().count()
          == 1) {
        equalSided.add(array);
      }
    }
    if (!described && equalSided.size() == 1) {
      Notices.tell(
          "Of the datasets "
              + ArrayCatalogue.listing(candidates)
              + ", "
              + equalSided.get(0)
              + " is read as the field. Choose with FileLayout.dataset(name).");
      return equalSided.get(0);
    }
    throw new BadFileException(
        "several datasets could be the field: "
            + ArrayCatalogue.listing(candidates)
            + ". Choose one, or one for each component: "
            + call(candidates.subList(0, 1), axes(candidates.get(0), true))
            + ".");
  }

  /** A call that reads these arrays, taking a guess at any axis that nothing explains. */
  String call(List<StoredArray> arrays, ArrayAxes axes) {
    StoredArray array = arrays.get(0);
    List<AxisRole> roles = new ArrayList<>(axes.roles());
    int[] open = axes.unexplained();
    boolean leading = true;
    // The last of them is likelier to be the time.
    for (int i = open.length - 1; i >= 0; i--) {
      AxisRole guess =
          Stream.of(AxisRole.TIME, AxisRole.SAMPLE, AxisRole.COMPONENT)
              .filter(role -> !roles.contains(role))
              .findFirst()
              .orElse(AxisRole.UNKNOWN);
      roles.set(open[i], guess);
      leading &= open[i] == i;
    }
    StringBuilder call =
        new StringBuilder(
            array.name().isEmpty()
                ? (hints.rawShape().isEmpty() ? "FileLayout.detect()" : "layout")
                : arrays.stream()
                    .map(one -> quoted(one.name()))
                    .collect(Collectors.joining(", ", "FileLayout.dataset(", ")")));
    if (!leading || !hints.axes().isEmpty()) {
      call.append(
          roles.stream()
              .map(role -> quoted(role == AxisRole.UNKNOWN ? "" : role.toString()))
              .collect(Collectors.joining(", ", ".axes(", ")")));
    }
    for (AxisRole role : List.of(AxisRole.SAMPLE, AxisRole.TIME)) {
      if (roles.contains(role) && array.shape()[roles.indexOf(role)] > 1) {
        call.append(role == AxisRole.TIME ? ".timeIndex(" : ".sampleIndex(")
            .append(hints.indices().getOrDefault(role, role == AxisRole.TIME ? -1 : 0))
            .append(')');
      }
    }
    return "Field.read(file, " + call + ")";
  }

  private static String quoted(String name) {
    return '"' + BadFileException.brief(name).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
