package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Hints.Flag;

/** Writes the calls that a refusal offers, a line each. They keep all that the user has said. */
final class SuggestedCalls {
  /** Those of a tensor in 3D. */
  private static final int MOST_COMPONENTS = 9;

  private static final int LONGEST_NAME = 200;

  private final ArrayCatalogue file;
  private final CoordinateArrays coordinates;
  private final Hints hints;

  SuggestedCalls(ArrayCatalogue file, CoordinateArrays coordinates, Hints hints) {
    this.file = file;
    this.coordinates = coordinates;
    this.hints = hints;
  }

  private ArrayAxes axes(StoredArray array, List<AxisRole> roles, Map<AxisRole, Integer> indices)
      throws IOException {
    List<String> names = array.name().isEmpty() ? List.of() : List.of(array.name());
    return new ArrayAxes(array, file, coordinates, hints.choosing(names, roles, indices), true);
  }

  /** The calls for one of several candidates, whose shapes tell a series from its frames. */
  String forCandidate(StoredArray array, List<StoredArray> candidates) throws IOException {
    boolean isFrame = candidates.stream().anyMatch(other -> hasFramesLike(other, array));
    ArrayAxes axes =
        new ArrayAxes(
            array,
            file,
            coordinates,
            isFrame ? hints.choosing(List.of(), hints.axes(), Map.of()) : hints,
            true);
    String calls = forAxes(List.of(array), axes);
    if (!axes.isDescribed()
        && axes.unexplained().length == 0
        && axes.axisOf(AxisRole.TIME) < 0
        && candidates.stream().anyMatch(other -> hasFramesLike(array, other))) {
      return forAxes(List.of(array), axes(array, List.of(), Map.of(AxisRole.TIME, -1))) + calls;
    }
    return calls;
  }

  private static boolean hasFramesLike(StoredArray series, StoredArray frame) {
    List<Long> extents = series.longExtents();
    return extents.subList(1, extents.size()).equals(frame.longExtents());
  }

  /** A call for each likely meaning of the axes that nothing explains. */
  String forAxes(List<StoredArray> arrays, ArrayAxes axes) throws IOException {
    int[] open = axes.unexplained();
    if (open.length == 0) {
      return call(arrays, axes, axes.roles(), hints.indices());
    }
    List<List<AxisRole>> guesses =
        new ArrayList<>(List.of(List.of(AxisRole.TIME, AxisRole.SAMPLE)));
    long last = arrays.get(0).shape()[open[open.length - 1]];
    if (last <= MOST_COMPONENTS && arrays.size() == 1 && axes.axisOf(AxisRole.COMPONENT) < 0) {
      guesses.add(List.of(AxisRole.COMPONENT, AxisRole.TIME, AxisRole.SAMPLE));
    }
    if (open.length == 1 && last >= Shape.SMALLEST_SIZE && last % 2 == 0) {
      guesses.add(AxisRole.SPACE);
    }
    StringBuilder calls = new StringBuilder();
    for (List<AxisRole> guess : guesses) {
      List<AxisRole> roles = new ArrayList<>(axes.roles());
      List<AxisRole> free = guess.stream().filter(role -> !roles.contains(role)).toList();
      if (free.size() >= open.length) {
        IntStream.range(0, open.length)
            .forEach(i -> roles.set(open[open.length - 1 - i], free.get(i)));
        calls.append(call(arrays, axes, roles, hints.indices()));
      }
    }
    return calls.toString();
  }

  /** The call for one frame. */
  String forTime(List<StoredArray> arrays, ArrayAxes axes, long index) throws IOException {
    Map<AxisRole, Integer> indices = new EnumMap<>(AxisRole.class);
    indices.putAll(hints.indices());
    indices.put(AxisRole.TIME, (int) index);
    return call(arrays, axes, axes.roles(), indices);
  }

  private String call(
      List<StoredArray> arrays, ArrayAxes axes, List<AxisRole> roles, Map<AxisRole, Integer> given)
      throws IOException {
    StoredArray array = arrays.get(0);
    Map<AxisRole, Integer> indices = new EnumMap<>(AxisRole.class);
    for (AxisRole role : AxisRole.INDEXED) {
      int axis = roles.indexOf(role);
      if (axis >= 0 && axes.count(axis) > 1) {
        long stored = array.shape()[axis];
        int last = axes.count(axis) > stored ? (int) stored - 1 : -1;
        indices.put(role, given.getOrDefault(role, role == AxisRole.TIME ? last : 0));
      }
    }
    StringBuilder call =
        new StringBuilder(
            !array.name().isEmpty()
                ? "FileLayout.dataset" + quoted(arrays.stream().map(StoredArray::name).toList())
                : hints.rawShape().isEmpty() ? "FileLayout.detect()" : "layout");
    List<AxisRole> found = axes(array, List.of(), indices).roles();
    if (!hints.axes().isEmpty()
        || IntStream.of(array.longAxes()).anyMatch(axis -> found.get(axis) != roles.get(axis))) {
      List<String> names = new ArrayList<>(Collections.nCopies(array.rank(), ""));
      IntStream.range(0, array.rank())
          .filter(axis -> axes.count(axis) != 1)
          .forEach(axis -> names.set(axis, roles.get(axis).toString()));
      call.append(".axes").append(quoted(names));
    } else if (hints.has(Flag.REVERSED_AXES)) {
      call.append(".reversedAxes()");
    }
    AxisRole.INDEXED.stream()
        .filter(indices::containsKey)
        .forEach(role -> call.append("." + role.noun() + "Index(" + indices.get(role) + ")"));
    return "\n  "
        + array
        + " as "
        + AxisRole.text(array, roles)
        + ": Field.read(file, "
        + call
        + otherHints()
        + ")";
  }

  private String otherHints() {
    String lengths =
        hints.lengths().stream().map(String::valueOf).collect(Collectors.joining(", "));
    return (lengths.isEmpty() ? "" : ".withLengths(" + lengths + ")")
        + (hints.has(Flag.WITH_END_POINT) ? ".withEndPoint()" : "")
        + (hints.has(Flag.WITHOUT_END_POINT) ? ".withoutEndPoint()" : "")
        + (hints.has(Flag.DECIMAL_COMMA) ? ".decimalComma()" : "")
        + (hints.has(Flag.DECIMAL_POINT) ? ".decimalPoint()" : "");
  }

  private static String quoted(List<String> names) {
    return names.stream()
        .map(name -> name.length() > LONGEST_NAME ? BadFileException.brief(name) : name)
        .map(name -> name.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cntrl}", " "))
        .collect(Collectors.joining("\", \"", "(\"", "\")"));
  }
}
