package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Vocabulary;
import org.dyngal.internal.setting.Setting;

/** The numbers and fields that a text knows by name. */
public record TextParameters(SortedMap<String, Double> values, List<FieldParameter> fields) {
  public static final TextParameters NONE = of(Map.of());

  /** Refuses a name that is taken, and a value that is neither a finite number nor such a field. */
  public static TextParameters of(Map<String, ?> given) {
    SortedMap<String, Double> values = new TreeMap<>();
    List<FieldParameter> fields = new ArrayList<>();
    new TreeMap<String, Object>(given)
        .forEach(
            (name, value) -> {
              Vocabulary.requireFree(name, List.of());
              if (value instanceof Number number) {
                values.put(name, checked(name, number.doubleValue()));
              } else if (value instanceof Field field) {
                fields.add(FieldParameter.of(name, field));
              } else {
                throw new IllegalArgumentException(
                    "A parameter is a number or a Field, and "
                        + name
                        + " is "
                        + value
                        + ". Write a formula into the text, as "
                        + name
                        + " = ….");
              }
            });
    return new TextParameters(values, List.copyOf(fields));
  }

  private static double checked(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The parameter " + name + " must be finite, not " + value + ".");
    }
    return Checks.usuallyNonzero(value, "The parameter " + name);
  }

  public List<String> names() {
    return Stream.concat(values.keySet().stream(), fields.stream().map(FieldParameter::name))
        .toList();
  }

  public void defineIn(Scope scope) {
    values.forEach(scope::define);
    fields.forEach(field -> scope.define(field.name(), field.in(scope.algebra())));
  }

  /** The same with the fields on a domain that has these axes. */
  public TextParameters placedOn(List<Meaning.Axis> axes) {
    return new TextParameters(
        values,
        fields.stream()
            .map(field -> new FieldParameter(field.setting(), field.grid(), axes))
            .toList());
  }

  /** The data of a text with these parameters. */
  public Setting setting(String text) {
    Stream<Setting> numbers =
        values.entrySet().stream()
            .map(p -> Setting.of("parameter").with("name", p.getKey()).with("value", p.getValue()));
    return Setting.of("text")
        .with("text", text)
        .with(
            "parameters",
            Stream.concat(numbers, fields.stream().map(FieldParameter::setting)).toList());
  }

  /** The same as the arguments of a Java call. */
  public String asJava(String text) {
    String map =
        Stream.concat(
                values.entrySet().stream().map(p -> "\"" + p.getKey() + "\", " + p.getValue()),
                fields.stream().map(field -> "\"" + field.name() + "\", " + field))
            .collect(Collectors.joining(", ", ", Map.of(", ")"));
    return "\"" + text + "\"" + (names().isEmpty() ? "" : map);
  }
}
