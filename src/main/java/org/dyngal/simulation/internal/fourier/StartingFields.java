package org.dyngal.simulation.internal.fourier;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.internal.StartingPoint;

/** The fields from which a run on a grid starts. */
public final class StartingFields {
  private StartingFields() {}

  public static Grid grid(StartingPoint start) {
    return byName(start).values().iterator().next().grid();
  }

  /** A law's conserved fields, from a map that holds those or its primitive variables. */
  public static Map<String, Field> conserved(Law law, int dimension, Map<String, Field> fields) {
    List<String> names = law.fieldNames(dimension);
    Map<String, Field> conserved = new TreeMap<>(fields);
    Set<String> primitives = law.primitives(dimension).keySet();
    if (!fields.keySet().containsAll(names)) {
      if (!fields.containsKey(names.get(0))
          || !fields.keySet().containsAll(primitives)
          || primitives.isEmpty()) {
        throw new IllegalArgumentException(
            law
                + " starts from "
                + String.join(", ", names)
                + (primitives.isEmpty()
                    ? ""
                    : ", or from " + names.get(0) + ", " + String.join(", ", primitives))
                + ", and the map has "
                + conserved.keySet()
                + ".");
      }
      law.fromPrimitives(dimension)
          .forEach(
              (name, text) ->
                  conserved.computeIfAbsent(name, unused -> Fields.evaluate(text, fields)));
    }
    // An adaptive run's fields hold these too.
    conserved
        .keySet()
        .removeIf(
            name ->
                !names.contains(name) && (primitives.contains(name) || name.matches("b|surface")));
    return conserved;
  }

  /** The fields in an equation's order, or a refusal if they are not its fields. */
  static List<Field> inOrder(StartingPoint start, Pde equation) {
    List<String> names = equation.model().fieldNames();
    return start instanceof StartingPoint.Continued
        ? goingOn(byName(start), names)
        : given(byName(start), names);
  }

  private static Map<String, Field> byName(StartingPoint start) {
    return start instanceof StartingPoint.Continued continued
        ? continued.past().endSnapshot().fields()
        : ((StartingPoint.Fresh) start).fields();
  }

  private static List<Field> given(Map<String, Field> fields, List<String> names) {
    if (names.size() == 1 && fields.size() == 1) {
      return List.copyOf(fields.values());
    }
    if (!fields.keySet().equals(Set.copyOf(names))) {
      throw new IllegalArgumentException(
          "The equation has the fields "
              + String.join(", ", names)
              + ", but was given "
              + (fields.size() == 1 ? "only one" : String.join(", ", fields.keySet()))
              + ". Start from Simulation.of(equation, Map.of("
              + names.stream()
                  .map(name -> '"' + name + "\", " + name + "0")
                  .collect(Collectors.joining(", "))
              + ")).");
    }
    return names.stream().map(name -> Objects.requireNonNull(fields.get(name))).toList();
  }

  private static List<Field> goingOn(Map<String, Field> fields, List<String> names) {
    List<String> before = List.copyOf(fields.keySet());
    if (!names.equals(before) && names.size() + before.size() > 2) {
      throw new IllegalArgumentException(
          "A run of the fields "
              + String.join(", ", before)
              + " cannot go on with "
              + String.join(", ", names)
              + ". Start a new one with Simulation.of(equation, Map.of(…)), from run.field(name).");
    }
    return List.copyOf(fields.values());
  }
}
