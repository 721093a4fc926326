package org.dyngal.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites an advection v·∇f as ∇·(v f) where v has no divergence, however it was typed. Then f
 * goes to the grid in place of its derivatives. The two agree only if products are dealiased.
 */
public final class FluxForm {
  /** A field f, and the operator that acts on its advection. */
  private record Carried(Atom field, Operator outer) {}

  /** The products that hold a derivative of one f, and what multiplies it along each axis. */
  private record Advection(Set<Atom> products, List<Sum> velocity) {}

  private final Algebra algebra;
  private final Map<Carried, Advection> advections = new LinkedHashMap<>();

  private FluxForm(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The same sum, with each such advection in flux form. */
  public static Sum of(Algebra algebra, Sum sum) {
    FluxForm form = new FluxForm(algebra);
    sum.terms()
        .forEach(
            (atom, outer) -> {
              if (atom.form() instanceof Atom.Product product) {
                List<Sum> factors = product.arguments();
                form.collect(atom, outer, factors.get(0), factors.get(1));
                form.collect(atom, outer, factors.get(1), factors.get(0));
              }
            });
    // A flux may be a product that the sum holds too, so the two are kept apart until the end.
    Sum rest = sum;
    Sum fluxes = Sum.ZERO;
    for (Map.Entry<Carried, Advection> each : form.advections.entrySet()) {
      Advection advection = each.getValue();
      // Another field's advection may have used one of the products already.
      if (rest.terms().keySet().containsAll(advection.products())
          && algebra.divergence(advection.velocity()).isZero()) {
        rest = rest.only((atom, operator) -> !advection.products().contains(atom));
        fluxes = fluxes.plus(form.divergenceOfFlux(each.getKey(), advection));
      }
    }
    return rest.plus(fluxes);
  }

  /** Notes a product if its second factor is the first derivative of a field. */
  private void collect(Atom product, Operator outer, Sum first, Sum second) {
    Atom field = second.terms().firstKey();
    for (int axis = 0; field.isComponent() && axis < algebra.dimension(); axis++) {
      if (second.equals(Sum.of(field, Operator.derivative(axis)))) {
        Advection advection =
            advections.computeIfAbsent(
                new Carried(field, outer.over(outer.leading())),
                unused ->
                    new Advection(
                        new HashSet<>(),
                        new ArrayList<>(Collections.nCopies(algebra.dimension(), Sum.ZERO))));
        if (advection.products().add(product)) {
          List<Sum> velocity = advection.velocity();
          velocity.set(axis, algebra.plus(velocity.get(axis), first.times(outer.leading())));
        }
      }
    }
  }

  private Sum divergenceOfFlux(Carried carried, Advection advection) {
    Sum result = Sum.ZERO;
    Sum field = Sum.of(carried.field(), Operator.IDENTITY);
    for (int axis = 0; axis < algebra.dimension(); axis++) {
      Operator outer = carried.outer().times(Operator.derivative(axis));
      result =
          result.plus(algebra.apply(outer, algebra.times(advection.velocity().get(axis), field)));
    }
    return result;
  }
}
