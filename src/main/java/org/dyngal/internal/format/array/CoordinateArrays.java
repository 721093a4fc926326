package org.dyngal.internal.format.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells a file's coordinates from its fields, and finds those that lie near a field without being
 * attached to it.
 */
final class CoordinateArrays {
  /** Stricter than for an axis, since T is a temperature and x_velocity a field. */
  private static final Pattern SPACE =
      Pattern.compile(
          "(?i)([xyz])(?:([0-3])|\\1|[-_ ]?(?:c|coor|coords?|coordinates?|grid|axis|centers|centres))?");

  private static final Pattern TIME = Pattern.compile("tt?|(?i:t[-_ ]?coor\\w*|times?|sim_time)");
  static final List<String> FOLDERS = List.of("grid/", "mesh/", "scales/", "coords/", "domain/");

  private final ArrayCatalogue file;

  /** By folder and role, the arrays whose names make them coordinates. */
  private final Map<String, Map<AxisRole, StoredArray>> byFolder = new HashMap<>();

  /** The arrays that the file itself declares to be coordinates, or their bounds. */
  private final Set<String> declared = new HashSet<>();

  CoordinateArrays(ArrayCatalogue file) {
    this.file = file;
    for (StoredArray array : file.arrays().values()) {
      array.axes().stream()
          .map(StoredArray.Dimension::scale)
          .filter(name -> !name.isEmpty())
          .forEach(declared::add);
      for (String attribute : List.of("bounds", "coordinates")) {
        Stream.of(array.attributes().text(attribute).split(" ", -1))
            .filter(name -> !name.isEmpty())
            .forEach(name -> declared.add(array.folder() + name));
      }
      AxisRole role = roleByName(array);
      if (role != AxisRole.UNKNOWN && array.obstacle().isEmpty()) {
        byFolder
            .computeIfAbsent(array.folder(), unused -> new HashMap<>())
            .putIfAbsent(role, array);
      }
    }
  }

  private AxisRole roleByName(StoredArray array) {
    int rank = array.longAxes().length;
    Matcher space = SPACE.matcher(array.baseName());
    if (rank == 0 || !space.matches()) {
      return rank == 1 && TIME.matcher(array.baseName()).matches()
          ? AxisRole.TIME
          : AxisRole.UNKNOWN;
    }
    int axis = Character.toLowerCase(space.group(1).charAt(0)) - 'x';
    if (space.group(2) != null) {
      boolean fromZero = file.arrays().containsKey(array.folder() + "x0");
      axis = axis == 0 ? Integer.parseInt(space.group(2)) - (fromZero ? 0 : 1) : -1;
    }
    // A z of two axes is a height, not a mesh.
    return axis >= 0 && axis < 3 && (rank == 1 || axis < rank)
        ? AxisRole.SPACE.get(axis)
        : AxisRole.UNKNOWN;
  }

  boolean isDeclared(StoredArray array) {
    return declared.contains(array.name())
        || array.attributes().text("CLASS").equals("DIMENSION_SCALE");
  }

  /** Whether its name or its folder's is that of coordinates. */
  boolean isSuggested(StoredArray array) {
    boolean named = roleByName(array) != AxisRole.UNKNOWN;
    if (array.longAxes().length == 1) {
      return named || FOLDERS.stream().anyMatch(("/" + array.folder())::endsWith);
    }
    // Without a mesh of x beside it, z is a field, such as the geopotential.
    StoredArray x = byFolder.getOrDefault(array.folder(), Map.of()).get(AxisRole.X);
    return named && x != null && x.longAxes().length > 1;
  }

  /** The coordinates of one role that are nearest to an array in the file's tree. */
  Optional<StoredArray> near(StoredArray array, AxisRole role) {
    return folders(array).stream()
        .flatMap(
            folder -> Stream.concat(Stream.of(""), FOLDERS.stream()).map(inner -> folder + inner))
        .flatMap(folder -> Stream.ofNullable(byFolder.getOrDefault(folder, Map.of()).get(role)))
        .filter(found -> !found.name().equals(array.name()))
        .findFirst();
  }

  /** An array's folder, and each above it. */
  static List<String> folders(StoredArray array) {
    List<String> folders = new ArrayList<>(List.of(array.folder()));
    for (String folder = array.folder(); !folder.isEmpty(); folders.add(folder)) {
      folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
    }
    return folders;
  }
}
