package org.dyngal.equation.internal.law;

import java.util.Arrays;
import org.dyngal.internal.kernel.Formula;

/**
 * Shallow water, with the HLL flux. Its primitive variables are the depth and the velocity.
 *
 * @param dry the depth up to which water is at rest
 */
record WaterFormulas(int dimension, double gravity, double dry) implements FluxFormulas {
  @Override
  public int fields() {
    return dimension + 1;
  }

  Formula ifWet(Formula depth, Formula value) {
    return depth.ifAbove(Formula.of(dry), value, Formula.ZERO);
  }

  private Formula celerity(Formula[] w) {
    return ifWet(w[0], w[0]).times(gravity).sqrt();
  }

  @Override
  public Formula[] primitive(Formula[] q) {
    Formula inverse = ifWet(q[0], Formula.ONE.over(q[0]));
    Formula[] w = new Formula[fields()];
    Arrays.setAll(w, field -> field == 0 ? q[0] : q[field].times(inverse));
    return w;
  }

  @Override
  public Formula[] flux(Formula[] q, Formula[] w) {
    Formula[] flux = new Formula[fields()];
    Arrays.setAll(flux, field -> q[field].times(w[1]));
    flux[1] = flux[1].plus(q[0].squared().times(gravity / 2));
    return flux;
  }

  @Override
  public Formula speed(Formula[] w) {
    return w[1].abs().plus(celerity(w));
  }

  /** The HLL flux, but the velocity along the face goes where the water goes. */
  @Override
  public Formula[] riemannFlux(Formula[] lower, Formula[] upper) {
    Formula[] flux = dampedFlux(lower, upper);
    if (dimension == 2) {
      flux[2] = flux[0].times(flux[0].ifBelow(Formula.ZERO, upper[2], lower[2]));
    }
    return flux;
  }

  /** Harten, Lax and van Leer (1983). */
  @Override
  public Formula[] dampedFlux(Formula[] lower, Formula[] upper) {
    Formula slowest =
        lower[1].minus(celerity(lower)).min(upper[1].minus(celerity(upper))).min(Formula.ZERO);
    Formula fastest =
        lower[1].plus(celerity(lower)).max(upper[1].plus(celerity(upper))).max(Formula.ZERO);
    Formula width = fastest.minus(slowest);
    Formula inverse = width.ifAbove(Formula.ZERO, Formula.ONE.over(width), Formula.ZERO);
    Formula ofLower = fastest.times(inverse);
    Formula ofUpper = Formula.ONE.minus(ofLower);
    // Each side gives a multiple of its own depth, so a dry one loses nothing, even to round-off.
    Formula fromLower = ofLower.times(lower[0]).times(lower[1].minus(slowest));
    Formula fromUpper = ofUpper.times(upper[0]).times(upper[1].minus(fastest));
    Formula pressure = ofLower.times(lower[0].squared()).plus(ofUpper.times(upper[0].squared()));

    Formula[] flux = new Formula[fields()];
    flux[0] = fromLower.plus(fromUpper);
    for (int m = 1; m <= dimension; m++) {
      flux[m] = fromLower.times(lower[m]).plus(fromUpper.times(upper[m]));
    }
    flux[1] = flux[1].plus(pressure.times(gravity / 2));
    return flux;
  }

  @Override
  public Formula[] slopes(Formula[] w, Formula[] below, Formula[] above) {
    Formula[] slopes = new Formula[fields()];
    Arrays.setAll(slopes, field -> ifWet(w[0], Slopes.central(below[field], above[field])));
    return slopes;
  }

  @Override
  public Formula[] transport(Formula[] w, Formula[] slopes) {
    Formula[] change = new Formula[fields()];
    Arrays.setAll(change, field -> w[1].times(slopes[field]));
    change[0] = change[0].plus(w[0].times(slopes[1]));
    change[1] = change[1].plus(slopes[0].times(gravity));
    return change;
  }

  @Override
  public Formula margin(Formula[] w) {
    return w[0];
  }
}
