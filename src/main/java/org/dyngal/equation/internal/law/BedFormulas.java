package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.dyngal.internal.kernel.Formula;

/**
 * Water over a bed, by the hydrostatic reconstruction of Audusse and others (2004). The last
 * primitive variable is the surface. Each side of a face gets the flux less its own pressure, and
 * within a cell the slope of the surface pushes, so in a lake at rest every term is zero.
 */
record BedFormulas(WaterFormulas flat) implements FluxFormulas {
  @Override
  public int fields() {
    return flat.fields() + 1;
  }

  private int last() {
    return flat.fields();
  }

  private Formula[] with(Formula[] water, Formula ofBed) {
    Formula[] all = Arrays.copyOf(water, fields());
    all[last()] = ofBed;
    return all;
  }

  private Formula pressure(Formula[] w) {
    return w[0].squared().times(flat.gravity() / 2);
  }

  /** The water of one side that stands above the bed of both. */
  private Formula[] overStep(Formula[] own, Formula[] other) {
    Formula[] w = own.clone();
    w[0] = own[0].min(own[last()].minus(other[last()].minus(other[0]))).max(Formula.ZERO);
    return w;
  }

  @Override
  public Formula[] primitive(Formula[] q) {
    return with(flat.primitive(q), q[0].plus(q[last()]));
  }

  @Override
  public Formula[] flux(Formula[] q, Formula[] w) {
    return with(Stream.of(q).map(field -> field.times(w[1])).toArray(Formula[]::new), Formula.ZERO);
  }

  @Override
  public Formula speed(Formula[] w) {
    return flat.speed(w);
  }

  @Override
  public Formula[] riemannFlux(Formula[] lower, Formula[] upper) {
    return forLowerSide(flat::riemannFlux, lower, upper);
  }

  @Override
  public Formula[] dampedFlux(Formula[] lower, Formula[] upper) {
    return forLowerSide(flat::dampedFlux, lower, upper);
  }

  private Formula[] forLowerSide(
      BinaryOperator<Formula[]> solver, Formula[] lower, Formula[] upper) {
    Formula[] below = overStep(lower, upper);
    Formula[] flux = with(solver.apply(below, overStep(upper, lower)), Formula.ZERO);
    flux[1] = flux[1].minus(pressure(below));
    return flux;
  }

  @Override
  public Optional<Formula> pushAtFace(Formula[] lower, Formula[] upper) {
    return Optional.of(pressure(overStep(lower, upper)).minus(pressure(overStep(upper, lower))));
  }

  @Override
  public Formula pushWithin(Formula[] lower, Formula[] upper) {
    return lower[0]
        .plus(upper[0])
        .times(lower[last()].minus(upper[last()]))
        .times(flat.gravity() / 2);
  }

  @Override
  public Formula[] slopes(Formula[] w, Formula[] below, Formula[] above) {
    Formula ofSurface = Slopes.central(below[last()], above[last()]);
    return with(flat.slopes(w, below, above), flat.ifWet(w[0], ofSurface));
  }

  @Override
  public Formula[] transport(Formula[] w, Formula[] slopes) {
    Formula[] change = flat.transport(w, slopes);
    change[1] = w[1].times(slopes[1]).plus(slopes[last()].times(flat.gravity()));
    return with(change, change[0]);
  }

  @Override
  public Formula margin(Formula[] w) {
    return w[0];
  }
}
