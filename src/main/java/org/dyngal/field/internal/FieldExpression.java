package org.dyngal.field.internal;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.language.Vocabulary;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.EvaluationPlan;
import org.dyngal.internal.spectral.passes.Evaluator;

/** Evaluates an expression of the equation language on given fields. */
public final class FieldExpression {
  private FieldExpression() {}

  /** Each value is a field or a number. */
  public static Field evaluate(String expression, Map<String, ?> values) {
    SortedMap<String, Object> named = new TreeMap<>(values);
    List<Field> fields =
        named.values().stream().filter(Field.class::isInstance).map(Field.class::cast).toList();
    if (fields.stream().map(Field::grid).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "An expression needs one field or more, all on one grid, and was given " + named + ".");
    }
    Grid grid = fields.get(0).grid();
    Tensor value = scope(grid, named).evaluate(expression);
    if (value.rank() == 2 || value.entries().stream().anyMatch(Sum::dependsOnTime)) {
      throw new IllegalArgumentException(
          value.rank() == 2
              ? expression
                  + " is a matrix, and a field is a scalar or a vector. Take a row as dot(ex, …)."
              : expression + " depends on the time. Give t a number in the map.");
    }
    EvaluationPlan plan = new EvaluationPlan(fields.size(), value.entries(), Sum.ZERO);
    Box box = FieldAccess.boxOf(grid);
    plan.tellOfJumpUnderDerivative(box, expression);
    Team team = Team.common();
    Heap.require(
        plan.bytes(box, FieldAccess.slabOf(grid).mostPoints())
            + Transform.bytes(box, box.sizes(), plan.fields(), team.size())
            + 16
                * box.places()
                * (value.size() + fields.stream().mapToInt(Field::components).sum()),
        "an expression on " + grid);
    Modes modes = new Modes(box, false);
    Spectrum result = new Spectrum(modes, value.size());
    Evaluator evaluator =
        new Evaluator(
            plan,
            modes,
            Transform.of(modes, plan.fields(), team),
            team,
            (b, from, worker) -> result.block(b).set(from));
    for (int i = 0; i < fields.size(); i++) {
      // Point by point, the modes only carry the values.
      Field field = fields.get(i);
      evaluator.setSource(
          i,
          (plan.differentiates()
                  ? FieldAccess.spectrum(field)
                  : FieldAccess.storage(field).spectrum())
              .on(modes));
    }
    evaluator.evaluate(0, false);
    if (!Double.isFinite(result.meanSquare())) {
      throw new IllegalArgumentException(
          expression
              + " is not finite everywhere. Look for a division by zero, or a logarithm or root of a negative number.");
    }
    Meaning domain = fields.stream().map(FieldAccess::meaning).reduce(Meaning.PLAIN, Meaning::plus);
    return FieldAccess.withMeaning(FieldAccess.wrap(result), domain);
  }

  private static Scope scope(Grid grid, SortedMap<String, Object> named) {
    Scope scope = new Scope(grid.dimension());
    int source = 0;
    for (Map.Entry<String, Object> entry : named.entrySet()) {
      String name = entry.getKey();
      if (!name.equals("t")) {
        Vocabulary.requireFree(name, List.of());
      }
      if (entry.getValue() instanceof Number number) {
        scope.define(name, number.doubleValue());
      } else if (entry.getValue() instanceof Field field
          && (field.components() == 1 || field.components() == grid.dimension())) {
        scope.define(name, Tensor.of(scope.algebra().source(source++, field.components())));
      } else {
        throw new IllegalArgumentException(
            name
                + " must be a number, a scalar field or a vector with a component for each axis, not "
                + entry.getValue()
                + ".");
      }
    }
    return scope;
  }
}
