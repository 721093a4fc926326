package org.dyngal.equation.internal.law;

import org.dyngal.internal.kernel.Formula;

/**
 * A law as formulas, from which its kernels are compiled. They are for the first axis; for the
 * second, fields 1 and 2 change places. Primitive variables are as many as the conserved ones.
 */
interface FluxFormulas {
  int fields();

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

  /** The primitive variable whose ratio tells a strong shock. */
  default int shockField() {
    return 0;
  }

  /** The limited change of each primitive variable across a cell, from those to its neighbours. */
  Formula[] slopes(Formula[] primitive, Formula[] below, Formula[] above);

  /** A(w) · slopes, where the law is ∂w/∂t + A(w) ∂w/∂x = 0 in the primitive variables. */
  Formula[] transport(Formula[] primitive, Formula[] slopes);

  /** Is negative if a primitive state is not admissible. */
  Formula margin(Formula[] primitive);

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
