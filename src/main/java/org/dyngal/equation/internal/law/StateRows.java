package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.pointwise.SumFormulas;

/**
 * The order of a kernel's inputs: the fields; x, y and t; and the fields' slopes along each axis.
 *
 * @param atoms those of the fields that expressions can name
 * @param fields their number, with the bed if there is one
 * @param positive the fields that are read as zero where they have fallen below it
 */
public record StateRows(List<Atom> atoms, int fields, int dimension, Set<Integer> positive) {
  public static final int PLACES = 3;

  /** The rows for a system's expressions, which are read as they are. */
  public static StateRows of(SymbolicSystem system, int fields) {
    List<Atom> atoms =
        SymbolicSystem.entries(system.fields()).stream()
            .map(sum -> sum.terms().firstKey())
            .toList();
    return new StateRows(atoms, fields, system.algebra().dimension(), Set.of());
  }

  public int size() {
    return slope(dimension, 0);
  }

  public int slope(int axis, int field) {
    return (1 + axis) * fields + PLACES + field;
  }

  public PointVariable variable(int field) {
    return new PointVariable(atoms.get(field), 0, 0);
  }

  /** A kernel for sums with first derivatives at most. */
  public SharedKernel kernel(List<Sum> sums) {
    return new SharedKernel(() -> onInputs().of(sums));
  }

  public SumFormulas onInputs() {
    return on(Formula.inputs(0, size(), 0), 0);
  }

  /**
   * Takes the rows as formulas, and the value up to which the first field, if positive, is none.
   */
  SumFormulas on(Formula[] rows, double vacuum) {
    return new SumFormulas(
        variable -> {
          int field = atoms.indexOf(variable.atom());
          if (field < 0) {
            return rows[
                fields + (variable.atom().form() instanceof Atom.Coordinate x ? x.axis() : 2)];
          }
          if (variable.order() > 0) {
            return rows[slope(variable.y(), field)];
          }
          return positive.contains(field) ? rows[field].max(Formula.ZERO) : rows[field];
        },
        positive.stream()
            .collect(Collectors.toMap(atoms::get, field -> Formula.of(field == 0 ? vacuum : 0))));
  }
}
