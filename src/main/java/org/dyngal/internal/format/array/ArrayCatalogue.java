package org.dyngal.internal.format.array;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;

/**
 * All the arrays of a file.
 *
 * @param arrays by name, in the order of their names
 * @param groups the attributes of each group, by its path with a closing slash; "" is the file's
 * @param links for each other name of an array or a group, where it leads
 * @param foreign for each name that leads out of the file, where to
 */
public record ArrayCatalogue(
    Map<String, StoredArray> arrays,
    Map<String, Attributes> groups,
    Map<String, String> links,
    Map<String, String> foreign) {
  static final int LISTED = 20;
  private static final int MOST_LINKS = 16;

  public static ArrayCatalogue of(List<StoredArray> arrays) {
    Map<String, StoredArray> byName = new TreeMap<>();
    arrays.forEach(array -> byName.put(array.name(), array));
    return new ArrayCatalogue(byName, Map.of(), Map.of(), Map.of());
  }

  Attributes group(String path) {
    return groups.getOrDefault(path, Attributes.NONE);
  }

  /** The array at a path that a user gave, or a refusal that lists those there are. */
  public StoredArray named(String name) {
    String path =
        Stream.of(name.split("/", -1))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("/"));
    for (int followed = 0; followed < MOST_LINKS && !arrays.containsKey(path); followed++) {
      path = followLink(path);
    }
    StoredArray array = arrays.get(path);
    if (array == null) {
      throw new BadFileException(
          "it has no dataset \""
              + BadFileException.brief(name)
              + "\". It has "
              + listing(List.copyOf(arrays.values()))
              + ".");
    }
    return array;
  }

  private String followLink(String path) {
    String closed = path + "/";
    for (int end = closed.indexOf('/'); end >= 0; end = closed.indexOf('/', end + 1)) {
      String start = path.substring(0, end);
      String elsewhere = foreign.get(start);
      if (elsewhere != null) {
        throw new BadFileException(
            BadFileException.brief(start)
                + " is a link to "
                + BadFileException.brief(elsewhere)
                + ". Read that file instead.");
      }
      if (links.containsKey(start)) {
        return (links.get(start) + path.substring(end)).replaceFirst("^/", "");
      }
    }
    return path;
  }

  static String listing(List<StoredArray> arrays) {
    String more = arrays.size() > LISTED ? " and " + (arrays.size() - LISTED) + " more" : "";
    return arrays.isEmpty()
        ? "no datasets"
        : arrays.stream()
            .limit(LISTED)
            .map(StoredArray::toString)
            .collect(Collectors.joining(", ", "", more));
  }
}
