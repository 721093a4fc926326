package org.dyngal.simulation.internal;

import java.util.Locale;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Solenoidal;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Projects an initial field on the Galerkin space, and tells the user what that took. */
final class InitialState {
  /** Smaller shares of the energy are as small as the round-off of single precision. */
  private static final double WORTH_TELLING = 1e-14;

  private InitialState() {}

  static Spectrum of(Field field, Modes modes, Variable variable) {
    Spectrum given = FieldAccess.spectrum(field);
    double[] energy = new double[2];
    double unit = modes.unit() * modes.unit();
    given
        .modes()
        .forEach(
            (block, i, mx, my, mz) -> {
              double k2 = unit * ((double) mx * mx + (double) my * my + (double) mz * mz);
              energy[modes.holds(mx, my, mz) ? 0 : 1] +=
                  variable.energyFactor(k2) * given.power(block, i) / 2;
            });
    double total = energy[0] + energy[1];
    if (!Double.isFinite(total)) {
      throw new IllegalArgumentException(
          "The initial field is so large that its energy overflows. Scale it down.");
    }
    tell(
        energy[1],
        total,
        "has modes beyond the cutoff " + modes.cutoff(),
        "resample it on a finer grid to keep them");
    Spectrum state = given.on(modes);
    if (variable == Variable.VELOCITY) {
      tell(
          removeDivergence(state), total, "is not divergence-free", "the run starts from the rest");
    }
    state.makeReal();
    return state;
  }

  private static double removeDivergence(Spectrum velocity) {
    Solenoidal solenoidal = new Solenoidal(velocity.modes());
    double[] scratch = new double[velocity.modes().blockSize()];
    double removed = 0;
    for (int b = 0; b < velocity.modes().blocks(); b++) {
      removed += solenoidal.divergentPart(b, velocity.block(b), scratch) / 2;
      solenoidal.project(b, velocity.block(b), scratch);
    }
    return removed;
  }

  private static void tell(double removed, double total, String fault, String advice) {
    if (removed > WORTH_TELLING * total) {
      Notices.tell(
          String.format(
              Locale.ROOT,
              "The initial field %s. Projecting it took an energy of %.3g, %.3g %% of the total; %s.",
              fault,
              removed,
              100 * removed / total,
              advice));
    }
  }
}
