package org.dyngal.equation.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;

/** A force per unit mass on a built-in flow. */
sealed interface BodyForce {
  /**
   * Its value, with a component for each axis. Its fields are the sources from {@code source} on.
   */
  Tensor value(Grid grid, Scope scope, int source);

  default List<Field> fields(Grid grid) {
    return List.of();
  }

  record Steady(Field force) implements BodyForce {
    @Override
    public Tensor value(Grid grid, Scope scope, int source) {
      return Tensor.of(scope.algebra().source(source, force.components()));
    }

    @Override
    public List<Field> fields(Grid grid) {
      if (IntStream.range(0, grid.dimension())
          .anyMatch(a -> grid.length(a) != force.grid().length(a))) {
        throw new IllegalArgumentException(
            "The body force is on "
                + force.grid()
                + " and the flow on "
                + grid
                + ". Give both one domain.");
      }
      return List.of(force);
    }
  }

  record Written(String expression) implements BodyForce {
    @Override
    public Tensor value(Grid grid, Scope scope, int source) {
      Tensor value = scope.evaluate(expression);
      if (value.size() != grid.dimension()) {
        throw new IllegalArgumentException(
            "A body force is a vector, and "
                + expression
                + " is "
                + value
                + ". Give it a direction, as in sin(4*y)*ex.");
      }
      return value;
    }
  }

  record Coded(List<Atom.Formula> components) implements BodyForce {
    @Override
    public Tensor value(Grid grid, Scope scope, int source) {
      return Tensor.of(components.stream().map(scope.algebra()::given).toList());
    }
  }
}
