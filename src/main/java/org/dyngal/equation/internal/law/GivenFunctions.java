package org.dyngal.equation.internal.law;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;

/**
 * The functions without a field that some expressions hold, such as sin(x) in sin(x)*u. Cells and
 * steps must resolve them before the solution shows any trace of them.
 *
 * @param ofPlace a kernel of those that depend on the place, whose inputs are x, y and t
 * @param ofTime the same for those that depend on the time
 */
public record GivenFunctions(
    int places, SharedKernel ofPlace, int times, SharedKernel ofTime, boolean move) {
  public static final GivenFunctions NONE = in(List.of(), 1);

  public static GivenFunctions in(List<Sum> sums, int dimension) {
    Set<Sum> found = new LinkedHashSet<>();
    Set<Atom> seen = new HashSet<>();
    sums.forEach(sum -> collect(sum, seen, found));
    List<Sum> ofPlace = found.stream().filter(Sum::dependsOnPlace).toList();
    List<Sum> ofTime = found.stream().filter(Sum::dependsOnTime).toList();
    StateRows rows = new StateRows(List.of(), 0, dimension, Set.of());
    return new GivenFunctions(
        ofPlace.size(),
        rows.kernel(ofPlace),
        ofTime.size(),
        rows.kernel(ofTime),
        ofPlace.stream().anyMatch(Sum::dependsOnTime));
  }

  /** What is inside a steady function matters only through it. One of time may still hide more. */
  private static void collect(Sum sum, Set<Atom> seen, Set<Sum> found) {
    for (Atom atom : sum.terms().keySet()) {
      boolean isGiven =
          !atom.dependsOnFields()
              && !atom.form().arguments().isEmpty()
              && !(atom.form() instanceof Atom.Product);
      if (isGiven) {
        found.add(Sum.of(atom, Operator.IDENTITY));
      }
      if (seen.add(atom) && !(isGiven && atom.isSteady())) {
        atom.form().arguments().forEach(inner -> collect(inner, seen, found));
      }
    }
  }
}
