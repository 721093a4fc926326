package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.ErrorSum;
import org.dyngal.simulation.internal.stepping.StepError;
import org.dyngal.simulation.internal.stepping.StepProposer;

/**
 * Estimates what the errors of the default step have grown to, and says so if that breaks its
 * promise. It changes no result.
 *
 * <p>A system can magnify an error, as a pendulum turns one in its energy into a drift of its
 * phase. So where its steps are measured anyway, the error itself is carried along by one more
 * step. Elsewhere the errors of the steps are added up.
 */
public final class TotalError {
  private static final double PROMISED = 0.01;

  /**
   * What a run hands on to one that continues it. No file holds it.
   *
   * @param drift by field, the way from the state to a more accurate one; empty if it is not known
   * @param sum the relative error of the steps that are not in it
   */
  public record SoFar(List<Spectrum> drift, double sum) {
    public static final SoFar NOTHING = new SoFar(List.of(), 0);
  }

  private final List<FieldStages> fields;
  private final Integrator integrator;
  private final ErrorSum sum;
  private final int order;
  private final double[] largestSizes;
  private boolean carries;
  private List<Spectrum> drift = List.of();
  private List<Spectrum> proposedDrift = List.of();
  private boolean proposalCarries;
  private int weight;
  private int unmeasured;
  private double earlierSum;
  private double relativeDrift;

  /** The error can be carried along only if nothing but the Runge-Kutta steps changes the state. */
  TotalError(
      List<FieldStages> fields,
      Integrator integrator,
      StepProposer.Traits traits,
      boolean stepsAlone) {
    this.fields = fields;
    this.integrator = integrator;
    sum = new ErrorSum(traits.hasSource());
    order = traits.order();
    largestSizes = new double[fields.size()];
    carries = stepsAlone && fields.size() > 1 && !traits.stableAtCfl();
  }

  SoFar soFar() {
    return new SoFar(drift, earlierSum + sum.total());
  }

  void goOnFrom(SoFar earlier) {
    earlierSum = earlier.sum();
    if (!earlier.drift().isEmpty() && hasRoom()) {
      drift = earlier.drift().stream().map(Spectrum::copy).toList();
    }
  }

  /**
   * Opens a proposal. If it is measured, its error also stands for the steps since the last one
   * that was.
   */
  void begin(double time, double dt, boolean carried, boolean measured) {
    weight = measured ? 1 + unmeasured : 0;
    proposalCarries = carried && hasRoom();
    if (!proposalCarries) {
      return;
    }
    for (int i = 0; i < fields.size(); i++) {
      proposedDrift.get(i).setSum(fields.get(i).state(), 1, drift.get(i));
    }
    integrator.proposeFrom(field -> proposedDrift.get(fields.indexOf(field)), time, dt);
    for (int i = 0; i < fields.size(); i++) {
      proposedDrift
          .get(i)
          .setSum(
              fields.get(i).proposal(),
              weight,
              weight > 0 ? fields.get(i).spare() : fields.get(i).state());
    }
  }

  /** Once the step is proposed: the drift is what it makes of the old one, and its own error. */
  void finish() {
    for (int i = 0; proposalCarries && i < fields.size(); i++) {
      proposedDrift.get(i).setSum(proposedDrift.get(i), -1 - weight, fields.get(i).proposal());
      proposedDrift.get(i).makeReal();
    }
  }

  private boolean hasRoom() {
    if (carries && drift.isEmpty()) {
      long bytes =
          fields.stream()
              .mapToLong(f -> 32 * f.state().modes().box().places() * f.state().components())
              .sum();
      carries = Ranks.all().every(Heap.fits(2 * bytes));
      drift = carries ? zeros() : drift;
      proposedDrift = carries ? zeros() : proposedDrift;
    }
    return carries;
  }

  private List<Spectrum> zeros() {
    return fields.stream()
        .map(field -> new Spectrum(field.state().modes(), field.state().components()))
        .toList();
  }

  /** Counts the proposed step, with its errors if they were measured. */
  void accept(List<StepError> errors, double shareOfCflStep) {
    if (!errors.isEmpty()) {
      sum.measure(
          errors, e -> proposalCarries ? Double.POSITIVE_INFINITY : e.tolerated(shareOfCflStep));
    }
    sum.step();
    if (proposalCarries) {
      List<Spectrum> old = drift;
      drift = proposedDrift;
      proposedDrift = old;
      if (!errors.isEmpty()) {
        measureDrift(errors);
      }
    }
    unmeasured = proposalCarries && errors.isEmpty() ? unmeasured + 1 : 0;
  }

  /**
   * A field that passes through zero, or is the round-off of the others, is no measure of its
   * error.
   */
  private void measureDrift(List<StepError> errors) {
    Arrays.setAll(largestSizes, i -> Math.max(largestSizes[i], errors.get(i).size()));
    double least =
        Math.sqrt(MeasuredErrors.ROUND_OFF) * Arrays.stream(largestSizes).max().orElseThrow();
    relativeDrift = 0;
    for (int i = 0; least > 0 && i < fields.size(); i++) {
      relativeDrift =
          Math.max(
              relativeDrift,
              Math.sqrt(drift.get(i).meanSquare()) / Math.max(largestSizes[i], least));
    }
  }

  /** Gives a notice if the error at the end of a run is above what the default step promises. */
  void tellIfLarge(Clock clock) {
    double error = relativeDrift + soFar().sum();
    if (error <= PROMISED) {
      return;
    }
    double accurateStep =
        clock.time() / clock.step() * Math.pow(PROMISED / 30 / Math.min(error, 1), 1.0 / order);
    Notices.tell(
        "By t = "
            + Numbers.brief(clock.time())
            + " the errors of the time steps have grown to an estimated "
            + (error < 1 ? Numbers.significant(100 * error, 1) + " %" : "100 % or more")
            + " of the solution. Run it with timeStep("
            + Numbers.significant(accurateStep, 1)
            + ") and compare. If the solution is chaotic, no step will do, and only its statistics converge.");
  }
}
