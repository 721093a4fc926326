package org.dyngal.simulation.internal.fourier;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.internal.StartingPoint;

/** The fields from which a run on a grid starts. */
public final class StartingFields {
  private StartingFields() {}

  public static Grid grid(StartingPoint start) {
    return byName(start).values().iterator().next().grid();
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
