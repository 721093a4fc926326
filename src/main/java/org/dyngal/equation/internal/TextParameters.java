package org.dyngal.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.language.Vocabulary;
import org.dyngal.internal.setting.Setting;

/** The numbers that a text knows by name. */
public record TextParameters(SortedMap<String, Double> values) {
  /** Refuses a name that is taken, and a value that is not finite. */
  public static TextParameters of(Map<String, ? extends Number> given) {
    SortedMap<String, Double> values = new TreeMap<>();
    given.forEach((name, value) -> values.put(name, checked(name, value.doubleValue())));
    return new TextParameters(values);
  }

  private static double checked(String name, double value) {
    Vocabulary.requireFree(name, List.of());
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The parameter " + name + " must be finite, not " + value + ".");
    }
    return Checks.usuallyNonzero(value, "The parameter " + name);
  }

  /** The data of a text with these parameters. */
  public Setting setting(String text) {
    return Setting.of("text")
        .with("text", text)
        .with(
            "parameters",
            values.entrySet().stream()
                .map(
                    p ->
                        Setting.of("parameter")
                            .with("name", p.getKey())
                            .with("value", p.getValue()))
                .toList());
  }

  /** The same as the arguments of a Java call. */
  public String asJava(String text) {
    String map =
        values.entrySet().stream()
            .map(p -> "\"" + p.getKey() + "\", " + p.getValue())
            .collect(Collectors.joining(", ", ", Map.of(", ")"));
    return "\"" + text + "\"" + (values.isEmpty() ? "" : map);
  }
}
