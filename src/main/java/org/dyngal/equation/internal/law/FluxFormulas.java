package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.Optional;
import org.dyngal.internal.kernel.Formula;

/**
 * A law as formulas, from which its kernels are compiled. They are for the first axis; for the
 * second, fields 1 and 2 change places. If the flux depends on x, y and t, these follow the
 * conserved fields, and its coefficients follow the primitive variables.
 */
interface FluxFormulas {
  int fields();

  /** The number of conserved fields and places. */
  default int inputs() {
    return fields();
  }

  /** The number of primitive variables and coefficients. */
  default int variables() {
    return fields();
  }

  Formula[] primitive(Formula[] conserved);

  Formula[] flux(Formula[] conserved, Formula[] primitive);

  /** The speed of the fastest wave. */
  Formula speed(Formula[] primitive);

  /** The flux between two primitive states. */
  Formula[] riemannFlux(Formula[] lower, Formula[] upper);

  /** The same with the contact and the shear damped, for a face that a strong shock crosses. */
  default Formula[] dampedFlux(Formula[] lower, Formula[] upper) {
    return riemannFlux(lower, upper);
  }

  /** The flux that would dissipate nothing between two states, given in both kinds of variable. */
  default Formula[] centralFlux(
      Formula[] lower, Formula[] upper, Formula[] below, Formula[] above) {
    Formula[] ofLower = flux(lower, below);
    Formula[] ofUpper = flux(upper, above);
    Arrays.setAll(ofLower, field -> ofLower[field].plus(ofUpper[field]).times(0.5));
    return ofLower;
  }

  /** The speed of the fastest wave between two primitive states. */
  default Formula speed(Formula[] lower, Formula[] upper) {
    return speed(lower).max(speed(upper));
  }

  /**
   * The same among a volume and its neighbour above, which costs less if the volume alone tells.
   */
  default Formula speedOfVolume(Formula[] own, Formula[] next) {
    return speed(own);
  }

  /** Over a bed: how much more momentum the upper side of a face gets than the lower one loses. */
  default Optional<Formula> pushAtFace(Formula[] lower, Formula[] upper) {
    return Optional.empty();
  }

  /** The same between the two faces of one volume. */
  default Formula pushWithin(Formula[] lower, Formula[] upper) {
    return Formula.ZERO;
  }

  /** The primitive variable whose ratio tells a strong shock, or −1 if no flux is damped. */
  default int shockField() {
    return 0;
  }

  /** The limited change of each primitive variable across a cell, from those to its neighbours. */
  Formula[] slopes(Formula[] primitive, Formula[] below, Formula[] above);

  /** A(w) · slopes, where the law is ∂w/∂t + A(w) ∂w/∂x = 0 in the primitive variables. */
  Formula[] transport(Formula[] primitive, Formula[] slopes);

  /** Is negative if a primitive state is not admissible. */
  Formula margin(Formula[] primitive);

  /** The same of the states at a volume's two faces, which lie half these changes below its own. */
  default Formula marginOfFaces(Formula[] centre, Formula[] down, Formula[] up) {
    Formula[] least = new Formula[centre.length];
    Arrays.setAll(least, f -> centre[f].minus(down[f].max(up[f]).times(0.5)));
    return margin(least);
  }

  /** The same of a conserved state. */
  default Formula marginOfConserved(Formula[] conserved) {
    return margin(conserved);
  }

  /** Puts the arrays of a state's fields into a list, in the order that suits an axis. */
  static void arrange(int axis, double[][] fields, double[][] into, int first) {
    for (int field = 0; field < fields.length; field++) {
      boolean swapped = axis == 1 && (field == 1 || field == 2);
      into[first + field] = fields[swapped ? 3 - field : field];
    }
  }
}
