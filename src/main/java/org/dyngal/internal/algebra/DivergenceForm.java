package org.dyngal.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A right-hand side as −∇·flux + ∇·diffusion + source. Only the diffusion holds derivatives, and it
 * vanishes with them.
 *
 * @param flux by axis
 * @param diffusion by axis
 * @param potential that of which the diffusion was written as the Laplacian, or 0 if it was not
 */
public record DivergenceForm(List<Sum> flux, List<Sum> diffusion, Sum source, Sum potential) {
  /**
   * Finds that form, however the terms were written.
   *
   * @throws UnsuitableTermException if there is none
   */
  public static DivergenceForm of(Algebra algebra, Sum rightSide) {
    return new Search(algebra).split(rightSide);
  }

  private static final class Search {
    private final Algebra algebra;
    private final ChainRule derivatives;

    /** By axis, what stands under the derivative along it. */
    private final Sum[] inside;

    /** What stands under two derivatives along x. */
    private Sum twice = Sum.ZERO;

    /** What stands under none. */
    private Sum outside = Sum.ZERO;

    Search(Algebra algebra) {
      this.algebra = algebra;
      derivatives = new ChainRule(algebra);
      inside = Collections.nCopies(algebra.dimension(), Sum.ZERO).toArray(Sum[]::new);
    }

    DivergenceForm split(Sum rightSide) {
      PointVariable.forEachTerm(
          rightSide.mapped(operator -> LocalOperators.of(operator, inside.length)), this::sort);
      if (highestOrder(outside) > 2 || Stream.of(inside).anyMatch(sum -> highestOrder(sum) > 1)) {
        throw new UnsuitableTermException("has a third derivative or a higher one");
      }
      PointVariable.in(outside).stream().filter(v -> v.order() == 2).forEach(this::takeCurvature);
      if (highestOrder(outside) > 0) {
        takeSlopes();
      }
      List<Sum> flux = new ArrayList<>();
      List<Sum> diffusion = new ArrayList<>();
      for (Sum sum : inside) {
        Sum sloped = sum.only((atom, operator) -> highestOrder(Sum.of(atom, operator)) > 0);
        Sum level = withoutDerivatives(sloped);
        flux.add(sloped.minus(sum).minus(level));
        diffusion.add(sloped.minus(level));
      }
      return new DivergenceForm(
          List.copyOf(flux),
          List.copyOf(diffusion),
          outside,
          isGradient(diffusion) ? twice : Sum.ZERO);
    }

    private boolean isGradient(List<Sum> diffusion) {
      return !twice.isZero()
          && IntStream.range(0, inside.length)
              .allMatch(
                  axis ->
                      PowerSum.vanishes(
                          algebra, diffusion.get(axis).minus(derivatives.along(axis, twice))));
    }

    private static int highestOrder(Sum sum) {
      return PointVariable.in(sum).stream().mapToInt(PointVariable::order).max().orElse(0);
    }

    private Sum withoutDerivatives(Sum sum) {
      Sum level = derivatives.substituted(sum, v -> v.order() > 0 ? Sum.ZERO : v.asSum());
      if (!level.isFinite()) {
        throw new UnsuitableTermException("is not finite where a field has no slope");
      }
      return level;
    }

    private void sort(PointVariable term, double factor) {
      boolean isSmoothSource =
          !term.atom().dependsOnFields()
              && !ChainRule.jumpsWith(term.asSum(), variable -> !variable.atom().isUniform());
      if (term.order() == 0 || isSmoothSource) {
        outside = outside.plus(derivatives.atPoint(term).times(factor));
        return;
      }
      for (int axis = 0; axis < inside.length; axis++) {
        if (share(term, axis) > 0) {
          Sum inner = derivatives.atPoint(term.derived(axis, -1));
          inside[axis] = inside[axis].plus(inner.times(factor * share(term, axis)));
          if (term.x() == 2) {
            twice = twice.plus(derivatives.atPoint(term.derived(0, -2)).times(factor));
          }
        }
      }
    }

    /** A mixed derivative is dealt to both axes. */
    private static double share(PointVariable term, int axis) {
      return (double) (axis == 0 ? term.x() : term.y()) / term.order();
    }

    /** c ∂²u is ∂(c ∂u) − ∂c ∂u. */
    private void takeCurvature(PointVariable second) {
      Sum coefficient = derivatives.partial(outside, second);
      if (highestOrder(coefficient) > 0) {
        throw noFlux();
      }
      outside = derivatives.substituted(outside, v -> v.equals(second) ? Sum.ZERO : v.asSum());
      for (int axis = 0; axis < inside.length; axis++) {
        if (share(second, axis) > 0) {
          Sum slope = second.derived(axis, -1).asSum().times(share(second, axis));
          inside[axis] = inside[axis].plus(algebra.times(coefficient, slope));
          outside = outside.minus(algebra.times(derivatives.along(axis, coefficient), slope));
        }
      }
    }

    /** Σ aⱼ ∂uⱼ is the derivative of a flux if each aⱼ is that flux's slope in uⱼ. */
    private void takeSlopes() {
      List<PointVariable> fields =
          PointVariable.in(outside).stream()
              .filter(variable -> variable.atom().isComponent())
              .map(variable -> new PointVariable(variable.atom(), 0, 0))
              .distinct()
              .toList();
      if (ChainRule.jumpsWith(outside, variable -> variable.order() > 0)) {
        throw noFlux();
      }
      Sum added = Sum.ZERO;
      for (int axis = 0; axis < inside.length; axis++) {
        Sum potential = potential(fields, axis);
        PointVariable coordinate = PointVariable.of(algebra.coordinate(axis));
        if (ChainRule.jumpsWith(potential, coordinate::equals)) {
          throw ChainRule.jumping();
        }
        inside[axis] = inside[axis].plus(potential);
        added = added.minus(derivatives.partial(potential, coordinate));
      }
      outside = withoutDerivatives(outside).plus(PowerSum.simplified(algebra, added));
    }

    private Sum potential(List<PointVariable> fields, int axis) {
      Sum potential = Sum.ZERO;
      for (int i = 0; i < fields.size(); i++) {
        PointVariable field = fields.get(i);
        Sum wanted = derivatives.partial(outside, field.derived(axis, 1));
        PowerSum missing =
            PowerSum.of(algebra, wanted.minus(derivatives.partial(potential, field)));
        List<PointVariable> done = fields.subList(0, i);
        if (PointVariable.in(missing.asSum()).stream()
            .anyMatch(v -> v.order() > 0 || done.contains(v))) {
          throw noFlux();
        }
        potential =
            potential.plus(
                missing
                    .integral(field)
                    .orElseThrow(
                        () ->
                            new UnsuitableTermException(
                                "is the derivative of a flux that dyngal cannot find. Write it as dx(flux)")));
      }
      return potential;
    }

    private static UnsuitableTermException noFlux() {
      return new UnsuitableTermException(
          "is a product that is not the derivative of a flux, so it has no meaning at a shock. Write the equation for a conserved field, with terms such as dx(u*c) and div(k*grad(u))");
    }
  }
}
