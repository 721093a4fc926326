package org.dyngal.internal.algebra;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * What an expression at a point is a function of: the time, a coordinate, or a field's component,
 * differentiated so many times along x and y.
 */
public record PointVariable(Atom atom, int x, int y) {
  /** The variable that a sum consists of. */
  public static PointVariable of(Sum alone) {
    return new PointVariable(alone.terms().firstKey(), 0, 0);
  }

  /** All the variables of a sum whose operators act on components alone. */
  public static Set<PointVariable> in(Sum sum) {
    Set<PointVariable> variables = new LinkedHashSet<>();
    Stream.concat(
            Stream.of(sum),
            Sum.atomsIn(List.of(sum)).stream().flatMap(atom -> atom.form().arguments().stream()))
        .forEach(
            part ->
                forEachTerm(
                    part,
                    (term, factor) -> {
                      if (term.isPlain()) {
                        variables.add(term);
                      }
                    }));
    return variables;
  }

  /**
   * Hands on each term of such a sum with its coefficient. Not all of them are {@link #isPlain}.
   */
  public static void forEachTerm(Sum sum, ObjDoubleConsumer<PointVariable> action) {
    sum.terms()
        .forEach(
            (atom, operator) ->
                operator
                    .terms()
                    .forEach(
                        (part, factor) ->
                            action.accept(new PointVariable(atom, part.x(), part.y()), factor)));
  }

  /** Whether it is truly a variable, and not the number 1, a product or a function. */
  public boolean isPlain() {
    return atom.form().arguments().isEmpty() && !(atom.form() instanceof Atom.One);
  }

  public int order() {
    return x + y;
  }

  /** With so many more derivatives along an axis. */
  public PointVariable derived(int axis, int times) {
    return new PointVariable(atom, axis == 0 ? x + times : x, axis == 1 ? y + times : y);
  }

  public Sum asSum() {
    return Sum.of(atom, Operator.derivatives(x, y));
  }
}
