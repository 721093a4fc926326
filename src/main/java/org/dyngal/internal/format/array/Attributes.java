package org.dyngal.internal.format.array;

import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What is noted on an array or a group. Each value is a list of numbers or of texts. */
public record Attributes(Map<String, List<Object>> values) {
  public static final Attributes NONE = new Attributes(Map.of());

  /** The items of a value that is one of them, or arrays of them at any depth. */
  public static List<Object> flattened(Object data) {
    return data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .mapToObj(i -> Array.get(data, i))
            .flatMap(item -> flattened(item).stream())
            .toList()
        : List.of(data);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** None if it is missing or holds text. */
  public double[] numbers(String name) {
    return values.getOrDefault(name, List.of()).stream()
        .filter(Number.class::isInstance)
        .mapToDouble(item -> ((Number) item).doubleValue())
        .toArray();
  }

  boolean isFloatingPoint(String name) {
    return values.getOrDefault(name, List.of()).stream()
        .anyMatch(item -> item instanceof Double || item instanceof Float);
  }

  Attributes without(List<String> names) {
    Map<String, List<Object>> rest = new HashMap<>(values);
    names.forEach(rest::remove);
    return new Attributes(rest);
  }

  public List<String> texts(String name) {
    return values.getOrDefault(name, List.of()).stream()
        .filter(String.class::isInstance)
        .map(item -> ((String) item).strip())
        .toList();
  }

  /** Empty if it is missing. */
  public String text(String name) {
    return String.join(" ", texts(name));
  }
}
