package org.dyngal.equation.internal.law;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;

/**
 * A flux that a user typed.
 *
 * @param fluxes by axis and field
 * @param speeds by axis, the eigenvalues of its Jacobian
 * @param needsPositive the fields without which it has no meaning
 * @param margins by axis, what is negative where the waves have no real speeds
 */
public record TypedFlux(
    StateRows rows,
    List<List<Sum>> fluxes,
    List<List<Eigenvalues.Block>> speeds,
    List<Integer> needsPositive,
    List<List<Sum>> margins) {
  int fields() {
    return rows.fields();
  }

  boolean usesPlaces() {
    return fluxes.stream()
        .flatMap(List::stream)
        .anyMatch(sum -> sum.dependsOnPlace() || sum.dependsOnTime());
  }

  /**
   * The outermost atoms without a field in the flux along an axis and in its speeds, but for
   * products.
   */
  List<Atom> coefficients(int axis) {
    Deque<Sum> open = new ArrayDeque<>(fluxes.get(axis));
    speeds.get(axis).forEach(block -> open.addAll(List.of(block.mean(), block.variance())));
    Set<Atom> seen = new HashSet<>();
    List<Atom> found = new ArrayList<>();
    while (!open.isEmpty()) {
      for (Atom atom : open.pop().terms().keySet()) {
        if (seen.add(atom) && !(atom.form() instanceof Atom.One)) {
          if (atom.dependsOnFields() || atom.form() instanceof Atom.Product) {
            open.addAll(atom.form().arguments());
          } else {
            found.add(atom);
          }
        }
      }
    }
    return found;
  }

  /** In the fields, or {@link Algebra#NO_DEGREE}. */
  int degree() {
    return fluxes.stream().flatMap(List::stream).mapToInt(Sum::degree).max().orElseThrow();
  }

  public boolean movesAlong(int axis) {
    return !fluxes.get(axis).stream().allMatch(Sum::isZero);
  }

  /** Its value at a state, and at a place and time where nothing special happens. */
  double[] probe(SharedKernel kernel, double[] state) {
    double[] point = Arrays.copyOf(state, fields() + StateRows.PLACES);
    Arrays.fill(point, fields(), point.length, 0.4142);
    return kernel.at(point).clone();
  }

  /** One of a few states at which nothing special happens, with its last field the largest. */
  double[] ordinaryState(int number) {
    return IntStream.range(0, fields())
        .mapToDouble(
            f -> 1.1 + Math.sin(1 + 2.7 * f + 1.3 * number) / 2 + (f == fields() - 1 ? 4 : 0))
        .toArray();
  }
}
