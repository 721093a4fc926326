package org.dyngal.equation.internal.written;

import java.util.List;
import java.util.Set;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.algebra.ChainRule;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.UnsuitableTermException;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.language.Tensor;

/**
 * A scalar that a user typed, as a function of the fields, their slopes, the place and the time.
 *
 * @param kernel takes the rows of {@link StateRows}
 */
public record PointExpression(Sum sum, SharedKernel kernel) {
  /** An expression of a law's state. In water, a velocity is zero where it is dry. */
  public static PointExpression of(Law law, int dimension, String text) {
    Physics physics = law.in(dimension);
    Set<Integer> depth = physics.admissible().canThinOut() ? Set.of(0) : Set.of();
    return of(law.inSymbols(dimension), physics.conserved().size(), depth, text);
  }

  /** Takes the number of fields in a state, and those that are never negative. */
  static PointExpression of(SymbolicSystem system, int fields, Set<Integer> positive, String text) {
    Tensor value = system.scope().evaluate(text);
    if (value.rank() > 0) {
      throw new IllegalArgumentException(
          "A scalar is needed, and " + text + " is " + value + ". Take a component as dot(u, ex).");
    }
    Sum sum = atPoint(system, value.get(0), text, 1);
    StateRows rows = StateRows.of(system, fields);
    return new PointExpression(
        sum, new StateRows(rows.atoms(), fields, rows.dimension(), positive).kernel(List.of(sum)));
  }

  /** A sum with all its derivatives taken, of which those of fields may have this order. */
  static Sum atPoint(SymbolicSystem system, Sum sum, String name, int order) {
    try {
      Sum found = new ChainRule(system.algebra()).atPoint(sum);
      if (PointVariable.in(found).stream().anyMatch(variable -> variable.order() > order)) {
        throw new IllegalArgumentException(
            name
                + " has "
                + (order == 0 ? "a" : "a second")
                + " derivative of a field, which the tree cannot take here."
                + (order == 0 ? "" : " The mean of u*lap(u) is that of -dot(grad(u), grad(u))."));
      }
      return found;
    } catch (UnsuitableTermException fault) {
      throw SymbolicSystem.onlyOnGrid(name + " " + fault.getMessage());
    }
  }

  public boolean usesSlopes() {
    return PointVariable.in(sum).stream().anyMatch(variable -> variable.order() > 0);
  }
}
