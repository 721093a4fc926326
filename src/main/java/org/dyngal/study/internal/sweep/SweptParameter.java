package org.dyngal.study.internal.sweep;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.dyngal.study.internal.closure.Fingerprint;

/** A named parameter: its values, and what the table shows for each. */
public record SweptParameter(String name, List<Object> labels, List<Object> values) {
  /** Takes the values one by one, or as one array, collection, stream, or map from labels. */
  public static SweptParameter of(String name, Object[] given) {
    if (name.isBlank() || name.strip().equalsIgnoreCase(Outcome.FAILURE)) {
      throw new IllegalArgumentException(
          "A parameter cannot be called \"" + name + "\". Give it another name.");
    }
    Object only = given.length == 1 ? given[0] : given;
    List<?> labels = unpack(only);
    List<?> values =
        only instanceof Map<?, ?> map ? labels.stream().map(map::get).toList() : labels;
    if (values.isEmpty() || values.stream().anyMatch(value -> value == null)) {
      throw new IllegalArgumentException(
          "The parameter " + name + " needs at least one value, and none of them may be null.");
    }
    List<Object> cells = labels.stream().map(SweptParameter::label).toList();
    Set<Object> seen = new HashSet<>();
    for (Object cell : cells) {
      if (!seen.add(cell)) {
        throw new IllegalArgumentException(
            "Two values of "
                + name
                + " would both show as "
                + cell
                + ". Drop one, or name them: Map.of(\"first\", a, \"second\", b).");
      }
    }
    return new SweptParameter(name.strip(), cells, List.copyOf(values));
  }

  private static Object label(Object value) {
    return value.getClass().isArray() ? unpack(value).toString() : Cells.of(value);
  }

  private static List<?> unpack(Object values) {
    if (values instanceof Map<?, ?> map) {
      return Fingerprint.inOrder(map.keySet());
    }
    if (values instanceof Collection<?> collection) {
      return Fingerprint.inOrder(collection);
    }
    if (values instanceof BaseStream<?, ?> stream) {
      List<Object> items = new ArrayList<>();
      stream.iterator().forEachRemaining(items::add);
      return items;
    }
    if (values != null && values.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(values))
          .mapToObj(i -> Array.get(values, i))
          .toList();
    }
    return Arrays.asList(values);
  }
}
