package org.dyngal.internal.algebra;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads from the form of a system's terms what its fields may do. */
public final class SystemForm {
  private static final Set<PointFunction> OF_POSITIVE_NUMBERS =
      Set.of(PointFunction.INVERSE, PointFunction.SQRT, PointFunction.LOG, PointFunction.POWER);

  private SystemForm() {}

  /**
   * The fields whose first derivative is a factor in a component's slope, outside any derivative.
   * At a jump such a product has no meaning. A component that depends on itself alone has none,
   * since f(u) ∂u/∂x is the derivative of a flux.
   */
  public static IntStream fieldsInNonconservativeProducts(Sum component, Sum slope) {
    Atom own = component.terms().firstKey();
    if (Sum.atomsIn(List.of(slope)).stream()
        .allMatch(atom -> !atom.isComponent() || atom.equals(own))) {
      return IntStream.empty();
    }
    return slope.pointwisePart().terms().keySet().stream()
        .flatMap(SystemForm::factors)
        .flatMap(factor -> factor.terms().entrySet().stream())
        .filter(term -> term.getKey().isComponent() && term.getValue().order() == 1)
        .mapToInt(term -> ((Atom.Component) term.getKey().form()).source());
  }

  /** Whether every term of a field's slope has the field as a factor, as a density's has. */
  public static boolean isFactorOfEveryTerm(Sum field, Sum slope) {
    return !slope.isZero()
        && slope.terms().entrySet().stream()
            .allMatch(
                term ->
                    term.getValue().order() <= 1 && factors(term.getKey()).anyMatch(field::equals));
  }

  /** Whether a slope divides by a field, or takes its root, its logarithm or a general power. */
  public static boolean needsPositive(Sum field, List<Sum> slopes) {
    return Sum.atomsIn(slopes).stream()
        .anyMatch(
            atom ->
                atom.form() instanceof Atom.Call call
                    && OF_POSITIVE_NUMBERS.contains(call.function())
                    && call.arguments().get(0).normalised().equals(field));
  }

  /** The factors of a product, and theirs if they are products. */
  private static Stream<Sum> factors(Atom atom) {
    Stream.Builder<Sum> factors = Stream.builder();
    Set<Atom> seen = new HashSet<>();
    Deque<Atom> open = new ArrayDeque<>(List.of(atom));
    while (!open.isEmpty()) {
      if (open.pop().form() instanceof Atom.Product product) {
        for (Sum factor : product.arguments()) {
          factors.add(factor);
          if (factor.pointwisePart().terms().size() == 1
              && factor.terms().size() == 1
              && seen.add(factor.terms().firstKey())) {
            open.push(factor.terms().firstKey());
          }
        }
      }
    }
    return factors.build();
  }
}
