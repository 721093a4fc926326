package org.dyngal.simulation.internal.fourier;

import java.util.Locale;
import java.util.OptionalInt;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Solenoidal;
import org.dyngal.field.internal.Storage;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Projects an initial field on the Galerkin space, and tells the user what that took. */
public final class InitialState {
  /** The share of the mean square that is worth a notice: a thousandth of the field itself. */
  private static final double WORTH_TELLING = 1e-6;

  private static final double ROUND_OFF = 1e-24;

  /** How the notices start. */
  private final String subject;

  private final FieldKind kind;

  private InitialState(String subject, FieldKind kind) {
    this.subject = subject;
    this.kind = kind;
  }

  /** Notices name the field if it is {@code oneOfSeveral}. */
  static Spectrum of(Field field, Modes modes, StateField description, boolean oneOfSeveral) {
    String subject = "The initial field " + (oneOfSeveral ? description.name() + " " : "");
    return new InitialState(subject, description.kind()).project(field, modes);
  }

  private Spectrum project(Field field, Modes modes) {
    Spectrum given = FieldAccess.spectrum(field);
    double[] halfSquares =
        given
            .modes()
            .sums(
                2,
                (sums, block, i, mx, my, mz) ->
                    sums[modes.holds(mx, my, mz) ? 0 : 1] += given.power(block, i) / 2);
    double total = halfSquares[0] + halfSquares[1];
    if (!Double.isFinite(total)) {
      throw new IllegalArgumentException(
          subject + "is so large that its energy overflows. Scale it down.");
    }
    if (!tellIfNotPeriodic(field)) {
      tellLoss(
          halfSquares[1],
          total,
          "has modes beyond the cutoff " + modes.describeCutoff(),
          "a finer grid keeps more of them");
    }
    if (kind == FieldKind.VELOCITY && FieldAccess.meaning(field).isVorticity()) {
      Notices.tell(
          subject
              + "is a vorticity, and a 3D flow takes it as its velocity. Unless you mean that, start from Diagnostics.of(field).velocity().");
    }
    Spectrum state = given.on(modes);
    if (kind.isSolenoidal()) {
      double divergent = removeDivergence(state);
      tellLoss(divergent, total, "is not divergence-free", "the run starts from the rest");
    } else if (kind == FieldKind.VORTICITY) {
      removeMean(state, total);
    }
    state.makeReal();
    return state;
  }

  private boolean tellIfNotPeriodic(Field field) {
    if (!(FieldAccess.storage(field) instanceof Storage.Sampled samples)) {
      return false;
    }
    OptionalInt axis = Periodicity.brokenAxis(field.grid(), samples.values());
    axis.ifPresent(
        broken ->
            Notices.tell(
                subject
                    + "is not periodic: it does not join up where "
                    + "xyz".charAt(broken)
                    + " = "
                    + Numbers.brief(field.grid().length(broken))
                    + " meets 0, and the run sees a jump or kink there. Unless you mean that, change"
                    + " the function, or give the grid its period, as in withLength(2 * Math.PI)."));
    return axis.isPresent();
  }

  private void removeMean(Spectrum vorticity, double enstrophy) {
    double mean = vorticity.re(0, 0, 0, 0);
    if (mean * mean / 2 > ROUND_OFF * enstrophy) {
      vorticity.set(0, 0, 0, 0, 0, 0);
    }
    tellLoss(
        mean * mean / 2,
        enstrophy,
        "has a mean of "
            + Numbers.significant(mean, 3)
            + ", which no periodic flow's vorticity has",
        "the velocity is the same without it");
  }

  private static double removeDivergence(Spectrum velocity) {
    Solenoidal solenoidal = new Solenoidal(velocity.modes());
    double[] scratch = new double[velocity.modes().blockSize()];
    double[] removed = new double[velocity.modes().blocks()];
    for (int b = 0; b < velocity.modes().blocks(); b++) {
      removed[b] = solenoidal.divergentPart(b, velocity.block(b), scratch) / 2;
      solenoidal.project(b, velocity.block(b), scratch);
    }
    return velocity.modes().owners().sum(removed);
  }

  private void tellLoss(double removed, double total, String fault, String advice) {
    if (removed > WORTH_TELLING * total) {
      Notices.tell(
          subject
              + fault
              + ". Projecting it took an "
              + (kind == FieldKind.VORTICITY ? "enstrophy" : "energy")
              + String.format(
                  Locale.ROOT, " of %.3g, %.3g %% of the total; ", removed, 100 * removed / total)
              + advice
              + ".");
    }
  }
}
