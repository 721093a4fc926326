package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.pointwise.SumFormulas;

/**
 * A typed flux along one axis, in its conserved fields and with the HLL flux.
 *
 * @param coefficients its functions of place and time, which subcells evaluate once and then treat
 *     as variables
 * @param inflections the values between which the speed of a scalar only rises or falls
 * @param vacuum up to which the first field, if it must be positive, counts as none
 */
@SuppressWarnings("ArrayRecordComponent")
record TypedFormulas(
    TypedFlux typed, int axis, List<Atom> coefficients, double[] inflections, double vacuum)
    implements FluxFormulas {
  /** Beside a volume whose positive field changes by this share to a face, a flow thins out. */
  private static final double THINNING = 0.3;

  /** A change across a volume is large above this share of the field's scale. */
  private static final double LARGE = 1.0 / 16;

  /** Two jumps part if their speeds differ by this share of the fastest wave's. */
  private static final double PARTING = 0.3;

  @Override
  public int fields() {
    return typed.fields();
  }

  @Override
  public int inputs() {
    return fields() + StateRows.PLACES;
  }

  @Override
  public int variables() {
    return fields() + coefficients.size();
  }

  private SumFormulas at(Formula[] w) {
    SumFormulas formulas = typed.rows().on(w, vacuum);
    for (int k = 0; fields() + k < w.length; k++) {
      formulas.assume(coefficients.get(k), w[fields() + k]);
    }
    return formulas;
  }

  private Formula[] each(int count, IntFunction<Formula> formula) {
    return IntStream.range(0, count).mapToObj(formula).toArray(Formula[]::new);
  }

  private Formula[] moved(Formula[] q, Formula[] change, double share) {
    return each(variables(), i -> q[i].plus(change[i].times(share)));
  }

  @Override
  public Formula[] primitive(Formula[] q) {
    SumFormulas given = typed.rows().on(q, vacuum);
    // A flux that a vacuum still had would take from it what it does not hold.
    UnaryOperator<Formula> unlessEmpty =
        fields() == 1 || typed.needsPositive().isEmpty()
            ? field -> field
            : field ->
                q[typed.needsPositive().get(0)].ifAbove(Formula.of(vacuum), field, Formula.ZERO);
    return each(
        variables(),
        i ->
            i < fields()
                ? unlessEmpty.apply(q[i])
                : given.of(Sum.of(coefficients.get(i - fields()), Operator.IDENTITY)));
  }

  @Override
  public Formula[] flux(Formula[] q, Formula[] w) {
    return at(w).of(typed.fluxes().get(axis)).toArray(Formula[]::new);
  }

  /** Simpson's rule gives the mean of a scalar's flux between the states. */
  @Override
  public Formula[] centralFlux(Formula[] lower, Formula[] upper, Formula[] below, Formula[] above) {
    Formula[] ends = FluxFormulas.super.centralFlux(lower, upper, below, above);
    Formula[] middle = halfway(below, above);
    return fields() > 1
        ? ends
        : new Formula[] {ends[0].plus(flux(middle, middle)[0].times(2)).times(1.0 / 3)};
  }

  private Formula[] halfway(Formula[] lower, Formula[] upper) {
    return each(variables(), i -> lower[i].plus(upper[i]).times(0.5));
  }

  /** Bounds on the speeds at a state, from below and from above. */
  private Formula[] bounds(Formula[] q) {
    SumFormulas at = at(q);
    return typed.speeds().get(axis).stream()
        .map(block -> bounds(block, at))
        .reduce(TypedFormulas::joined)
        .orElseThrow();
  }

  static Formula[] bounds(Eigenvalues.Block block, SumFormulas at) {
    Formula mean = at.of(block.mean());
    if (block.variance().isZero()) {
      return new Formula[] {mean, mean};
    }
    Formula spread = at.of(block.variance().times(block.rows().size() - 1)).abs().sqrt();
    return new Formula[] {mean.minus(spread), mean.plus(spread)};
  }

  private static Formula[] joined(Formula[] a, Formula[] b) {
    return new Formula[] {a[0].min(b[0]), a[1].max(b[1])};
  }

  private Formula[] bounds(Formula[] lower, Formula[] upper) {
    Formula[] bounds = joined(bounds(lower), bounds(upper));
    for (double inflection : inflections) {
      Formula[] between = halfway(lower, upper);
      between[0] = Formula.of(inflection).max(lower[0].min(upper[0])).min(lower[0].max(upper[0]));
      bounds = joined(bounds, bounds(between));
    }
    return bounds;
  }

  @Override
  public Formula speed(Formula[] q) {
    Formula[] bounds = bounds(q);
    return bounds[1].max(bounds[0].negated());
  }

  @Override
  public Formula speed(Formula[] lower, Formula[] upper) {
    Formula[] bounds = bounds(lower, upper);
    return bounds[1].max(bounds[0].negated());
  }

  @Override
  public Formula speedOfVolume(Formula[] own, Formula[] next) {
    return inflections.length == 0 ? speed(own) : speed(own, next);
  }

  @Override
  public Formula[] riemannFlux(Formula[] lower, Formula[] upper) {
    Formula[] bounds = bounds(lower, upper);
    Formula slowest = bounds[0].min(Formula.ZERO);
    Formula fastest = bounds[1].max(Formula.ZERO);
    Formula width = fastest.minus(slowest);
    Formula ofLower = width.ifAbove(Formula.ZERO, fastest.over(width), Formula.of(0.5));
    Formula ofUpper = Formula.ONE.minus(ofLower);
    Formula[] below = flux(lower, lower);
    Formula[] above = flux(upper, upper);
    // Each side gives a multiple of its own state, so an empty one loses nothing to round-off.
    return each(
        fields(),
        f ->
            typed.fluxes().get(axis).get(f).isZero()
                ? Formula.ZERO
                : ofLower
                    .times(below[f].minus(slowest.times(lower[f])))
                    .plus(ofUpper.times(above[f].minus(fastest.times(upper[f])))));
  }

  @Override
  public int shockField() {
    return -1;
  }

  /**
   * Unless the flux is known to be convex, a steep slope can hold up a shock that should split. So
   * large changes get minmod's, or for a scalar none.
   */
  @Override
  public Formula[] slopes(Formula[] q, Formula[] below, Formula[] above) {
    Formula[] slopes = each(variables(), i -> Slopes.central(below[i], above[i]));
    if (fields() == 1 ? inflections.length == 0 : typed.degree() <= 1) {
      return slopes;
    }
    Formula excess = Formula.ZERO;
    for (int f = 0; f < fields(); f++) {
      Formula large = CompiledHancockStep.scale(f).times(LARGE);
      excess = excess.max(below[f].plus(above[f]).abs().minus(large));
    }
    Formula steepest =
        fields() > 1
            ? excess.ifAbove(Formula.ZERO, Formula.ONE, Formula.of(2))
            : excess.max(parting(q, below, above)).ifAbove(Formula.ZERO, Formula.ZERO, Formula.ONE);
    for (int f = 0; f < fields(); f++) {
      slopes[f] = Slopes.central(below[f], above[f], steepest);
    }
    return slopes;
  }

  /** Is positive if a scalar's speeds at a volume's two faces part. */
  private Formula parting(Formula[] q, Formula[] below, Formula[] above) {
    Formula lower = bounds(moved(q, below, -0.5))[0];
    Formula upper = bounds(moved(q, above, 0.5))[0];
    return lower.minus(upper).abs().minus(lower.abs().max(upper.abs()).times(PARTING));
  }

  @Override
  public Formula[] transport(Formula[] q, Formula[] slopes) {
    Formula[] lower = moved(q, slopes, -0.5);
    Formula[] upper = moved(q, slopes, 0.5);
    Formula[] entering = flux(lower, lower);
    Formula[] leaving = flux(upper, upper);
    return each(variables(), i -> i < fields() ? leaving[i].minus(entering[i]) : Formula.ZERO);
  }

  @Override
  public Formula margin(Formula[] q) {
    return Stream.concat(
            typed.needsPositive().stream().map(field -> q[field]),
            at(q).of(typed.margins().get(axis)).stream())
        .reduce(Formula::min)
        .orElse(Formula.ONE);
  }

  @Override
  public Formula marginOfFaces(Formula[] centre, Formula[] down, Formula[] up) {
    // A face whose waves have no real speeds does no harm unless the step then fails, and is
    // repeated.
    Formula margin = Formula.ONE;
    for (int f : typed.needsPositive()) {
      margin = margin.min(centre[f].times(2 * THINNING).minus(down[f].abs().max(up[f].abs())));
    }
    return margin;
  }
}
