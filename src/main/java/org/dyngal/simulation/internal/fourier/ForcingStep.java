package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.ForcedModes;
import org.dyngal.equation.internal.ForcingTerm;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.ledger.Norms;
import org.dyngal.simulation.internal.stepping.Clock;

/**
 * The forcing's turn in a step, and the error that comes of taking turns. It acts after the
 * equation, which is of first order in Δt, or <em>centred</em>, half before and half after, which
 * is of second order.
 */
final class ForcingStep {
  /** A band with less than this share of the energy holds only round-off. */
  private static final double EMPTY_BAND = 1e-24;

  private final ForcingTerm term;
  private final ForcedModes band;
  private final ForcedModes unforced;
  private final int degree;
  private final double bandRate;
  private final Norms supplied;
  private boolean centred;
  private double kickSize;

  /** Refuses a forcing that can only rescale, if there is nothing to rescale. */
  ForcingStep(ForcingTerm term, EvolvingField field, int degree) {
    this.term = term;
    this.degree = Math.max(2, degree);
    Spectrum start = field.stages.state();
    LinearFlow linear = field.stages.linear();
    supplied = new Norms(field.description.kind());
    band = new ForcedModes(term, start.modes(), field.description);
    unforced = new ForcedModes(term, start.modes(), field.description);
    band.read(start);
    if (!term.isRandom() && band.energy() <= EMPTY_BAND * field.norms.energy) {
      throw new IllegalArgumentException(
          term
              + " rescales the modes in its band, but the field has no energy there. Widen the"
              + " band, or use Forcing.random.");
    }
    bandRate = linear.isPresent() ? band.meanSize(linear::rates) : 0;
  }

  /** What the forcing has supplied since {@link #begin}. */
  Norms supplied() {
    return supplied;
  }

  /**
   * Opens a step from a state that holds {@code energy}. If centred, it forces that state until
   * {@link #restore}, expecting the equation to take {@code lossRate} of energy per unit time.
   */
  void begin(Clock clock, boolean centre, Spectrum state, double energy, double lossRate) {
    centred = centre;
    supplied.energy = 0;
    supplied.enstrophy = 0;
    kickSize = 0;
    if (centred) {
      unforced.read(state);
      // The complement of the step's number draws other noise than the second half does.
      kick(state, ~clock.step(), clock.dt() / 2, energy - lossRate * clock.dt() / 2);
    }
  }

  /** Gives the state back as it was before {@link #begin}. */
  void restore(Spectrum state) {
    if (centred) {
      unforced.write(state);
    }
  }

  /**
   * Forces the equation's proposal, and returns the relative error of taking turns.
   *
   * @param before the energy that the equation started from
   * @param after the energy that it left
   * @param activity the share by which its nonlinear term changed the solution
   */
  double finish(Clock clock, Spectrum proposal, double before, double after, double activity) {
    double supply = kick(proposal, clock.step(), centred ? clock.dt() / 2 : clock.dt(), after);
    if (term.isRandom()) {
      // Noise has no path to follow, but its energy should be damped while it comes in.
      return error(bandRate * clock.dt(), 0);
    }
    if (after == 0) {
      return before > 0 ? 1 : 0;
    }
    double total = Math.max(after, after + supply);
    // The nonlinear term acted before the kick, on a field that may have been far weaker.
    double nonlinear = activity * StrictMath.pow(total / after, (degree - 1) / 2.0);
    double byEquation = Math.max(nonlinear, Math.abs(after - before) / (after + before));
    double byForcing = kickSize / Math.sqrt(total);
    return error(Math.min(byEquation, byForcing), byForcing);
  }

  /** From the relative change by whichever of the two does less, and that by the forcing. */
  private double error(double lesser, double byForcing) {
    return centred ? lesser * (2 * lesser + byForcing * byForcing / 2) : lesser / 2;
  }

  private double kick(Spectrum state, long step, double dt, double energy) {
    band.read(state);
    double before = band.energy();
    double enstrophy = band.enstrophy();
    term.apply(band, step, dt, energy);
    band.write(state);
    supplied.energy += band.energy() - before;
    supplied.enstrophy += band.enstrophy() - enstrophy;
    kickSize += Math.abs(Math.sqrt(band.energy()) - Math.sqrt(before));
    return band.energy() - before;
  }
}
