package org.dyngal.simulation.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;

/** Where a simulation starts: at initial fields, or where an earlier run ended. */
public sealed interface StartingPoint {
  /** The fields by name. A lone one serves an equation of one field, whatever its name. */
  Map<String, Field> fields();

  double time();

  default Grid grid() {
    return fields().values().iterator().next().grid();
  }

  /** The fields in an equation's order, or a refusal if they are not its fields. */
  List<Field> fieldsOf(Pde equation);

  /** The start at t = 0. */
  record Fresh(Map<String, Field> fields) implements StartingPoint {
    /** Refuses fields on different grids. */
    public Fresh {
      if (fields.values().stream().map(Field::grid).distinct().count() != 1) {
        throw new IllegalArgumentException(
            "The initial fields must be on one grid, and they are "
                + fields
                + ". resample moves a field to another.");
      }
    }

    @Override
    public double time() {
      return 0;
    }

    @Override
    public List<Field> fieldsOf(Pde equation) {
      List<String> names = equation.model().fieldNames();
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
  }

  /** The end of an earlier run. */
  record Continued(RunRecord past) implements StartingPoint {
    @Override
    public Map<String, Field> fields() {
      return past.endSnapshot().fields();
    }

    @Override
    public double time() {
      return past.end().time();
    }

    @Override
    public List<Field> fieldsOf(Pde equation) {
      List<String> names = equation.model().fieldNames();
      List<String> before = List.copyOf(fields().keySet());
      if (!names.equals(before) && names.size() + before.size() > 2) {
        throw new IllegalArgumentException(
            "A run of the fields "
                + String.join(", ", before)
                + " cannot go on with "
                + String.join(", ", names)
                + ". Start a new one with Simulation.of(equation, Map.of(…)), from run.field(name).");
      }
      return List.copyOf(fields().values());
    }
  }
}
