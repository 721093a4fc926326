package org.dyngal.equation.internal.law;

import java.util.Arrays;
import org.dyngal.internal.kernel.Formula;

/** An ideal gas, with the HLLC flux. Its primitive variables are ρ, the velocity and p. */
record GasFormulas(int dimension, double gamma) implements FluxFormulas {
  @Override
  public int fields() {
    return dimension + 2;
  }

  private int last() {
    return dimension + 1;
  }

  /** The product of the momenta or velocities of two states. */
  private Formula dot(Formula[] a, Formula[] b) {
    Formula sum = a[1].times(b[1]);
    return dimension == 1 ? sum : sum.plus(a[2].times(b[2]));
  }

  private Formula sound(Formula[] w) {
    return w[last()].times(gamma).over(w[0]).sqrt();
  }

  @Override
  public Formula[] primitive(Formula[] q) {
    Formula[] w = q.clone();
    Formula inverse = Formula.ONE.over(q[0]);
    for (int m = 1; m <= dimension; m++) {
      w[m] = q[m].times(inverse);
    }
    w[last()] = q[last()].minus(dot(q, w).times(0.5)).times(gamma - 1);
    return w;
  }

  @Override
  public Formula[] flux(Formula[] q, Formula[] w) {
    Formula[] flux = new Formula[fields()];
    flux[0] = q[1];
    for (int m = 1; m <= dimension; m++) {
      flux[m] = q[m].times(w[1]);
    }
    flux[1] = flux[1].plus(w[last()]);
    flux[last()] = q[last()].plus(w[last()]).times(w[1]);
    return flux;
  }

  @Override
  public Formula speed(Formula[] w) {
    return w[1].abs().plus(sound(w));
  }

  /** Toro, Spruce and Speares (1994), with Davis's bounds on the two outer waves. */
  @Override
  public Formula[] riemannFlux(Formula[] lower, Formula[] upper) {
    Formula slowest = slowest(lower, upper);
    Formula fastest = fastest(lower, upper);
    Formula massBelow = lower[0].times(slowest.minus(lower[1]));
    Formula massAbove = upper[0].times(fastest.minus(upper[1]));
    Formula contact =
        upper[last()]
            .minus(lower[last()])
            .plus(massBelow.times(lower[1]).minus(massAbove.times(upper[1])))
            .over(massBelow.minus(massAbove));

    // From here on only the side of the contact on which the face lies matters.
    Formula[] w = new Formula[fields()];
    Arrays.setAll(w, field -> contact.ifBelow(Formula.ZERO, upper[field], lower[field]));
    Formula wave = contact.ifBelow(Formula.ZERO, fastest, slowest);
    Formula passing =
        contact.ifBelow(Formula.ZERO, fastest.max(Formula.ZERO), slowest.min(Formula.ZERO));
    // The outer wave's speed, unless the flow is supersonic, times its relative compression.
    Formula push = passing.times(contact.minus(w[1])).over(wave.minus(contact));
    Formula pressure = w[last()];
    Formula enthalpy = pressure.times(gamma / (gamma - 1)).plus(dot(w, w).times(w[0]).times(0.5));
    Formula carried = w[1].plus(push);
    Formula impulse = push.times(w[0]).times(wave.minus(w[1]));

    Formula[] flux = new Formula[fields()];
    flux[0] = w[0].times(carried);
    for (int m = 1; m <= dimension; m++) {
      flux[m] = flux[0].times(w[m]);
    }
    flux[1] = flux[1].plus(pressure).plus(impulse);
    flux[last()] = enthalpy.times(carried).plus(impulse.times(contact));
    return flux;
  }

  /** The HLL flux. */
  @Override
  public Formula[] dampedFlux(Formula[] lower, Formula[] upper) {
    Formula slowest = slowest(lower, upper).min(Formula.ZERO);
    Formula fastest = fastest(lower, upper).max(Formula.ZERO);
    Formula ofLower = fastest.over(fastest.minus(slowest));
    Formula[] fromLower = fluxBeyond(slowest, lower);
    Formula[] fromUpper = fluxBeyond(fastest, upper);
    Formula[] flux = new Formula[fields()];
    Arrays.setAll(
        flux,
        field -> fromUpper[field].plus(fromLower[field].minus(fromUpper[field]).times(ofLower)));
    return flux;
  }

  /** A state's flux through a surface that moves at a speed. */
  private Formula[] fluxBeyond(Formula speed, Formula[] w) {
    Formula relative = w[1].minus(speed);
    Formula energy = w[last()].times(1 / (gamma - 1)).plus(dot(w, w).times(w[0]).times(0.5));
    Formula[] flux = new Formula[fields()];
    flux[0] = w[0].times(relative);
    for (int m = 1; m <= dimension; m++) {
      flux[m] = flux[0].times(w[m]);
    }
    flux[1] = flux[1].plus(w[last()]);
    flux[last()] = energy.times(relative).plus(w[last()].times(w[1]));
    return flux;
  }

  private Formula slowest(Formula[] lower, Formula[] upper) {
    return lower[1].minus(sound(lower)).min(upper[1].minus(sound(upper)));
  }

  private Formula fastest(Formula[] lower, Formula[] upper) {
    return lower[1].plus(sound(lower)).max(upper[1].plus(sound(upper)));
  }

  @Override
  public int shockField() {
    return last();
  }

  /** Wave by wave: each sound wave has the central slope, and the contact has superbee. */
  @Override
  public Formula[] slopes(Formula[] w, Formula[] below, Formula[] above) {
    int p = last();
    Formula impedance = impedance(w);
    Formula inverse = Formula.ONE.over(impedance);
    Formula densityOfPressure = w[0].times(inverse).squared();
    Formula pushBelow = below[1].times(impedance);
    Formula pushAbove = above[1].times(impedance);
    Formula along = Slopes.central(below[p].plus(pushBelow), above[p].plus(pushAbove));
    Formula against = Slopes.central(below[p].minus(pushBelow), above[p].minus(pushAbove));
    Formula[] slopes = new Formula[fields()];
    slopes[p] = along.plus(against).times(0.5);
    slopes[1] = along.minus(against).times(0.5).times(inverse);
    slopes[0] =
        Slopes.superbee(
                below[0].minus(below[p].times(densityOfPressure)),
                above[0].minus(above[p].times(densityOfPressure)))
            .plus(slopes[p].times(densityOfPressure));
    if (dimension == 2) {
      slopes[2] = Slopes.central(below[2], above[2]);
    }
    return slopes;
  }

  /** ρc. */
  private Formula impedance(Formula[] w) {
    return w[last()].times(gamma).times(w[0]).sqrt();
  }

  @Override
  public Formula[] transport(Formula[] w, Formula[] slopes) {
    Formula stiffness = w[last()].times(gamma);
    // This is 1/ρ, from the one division that the slopes need anyway.
    Formula volume = Formula.ONE.over(impedance(w)).squared().times(stiffness);
    Formula[] change = new Formula[fields()];
    Arrays.setAll(change, field -> w[1].times(slopes[field]));
    change[0] = change[0].plus(w[0].times(slopes[1]));
    change[1] = change[1].plus(volume.times(slopes[last()]));
    change[last()] = change[last()].plus(stiffness.times(slopes[1]));
    return change;
  }

  @Override
  public Formula margin(Formula[] w) {
    return w[0].min(w[last()]);
  }

  @Override
  public Formula marginOfConserved(Formula[] q) {
    return q[0].min(q[0].times(q[last()]).minus(dot(q, q).times(0.5)));
  }
}
