package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.QuadraticTerm;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.stepping.StepError;

/** Measures the error of a proposed step, and finds which parts of it no step could avoid. */
final class MeasuredErrors {
  /** An error below this share of the whole state may be round-off alone. */
  static final double ROUND_OFF = 1e-14;

  /**
   * An error below this share of an increment never shortens a step, so it needs no closer look.
   */
  private static final double HARMLESS = 1e-5;

  /** The highest modes count as unresolved up to so many times the truly nonlinear increment. */
  private static final double UNRESOLVED_PER_NONLINEAR = 20;

  private final EvolvingField[] fields;
  private final Integrator integrator;
  private final Nonlinearity terms;

  MeasuredErrors(EvolvingField[] fields, Integrator integrator, Nonlinearity terms) {
    this.fields = fields;
    this.integrator = integrator;
    this.terms = terms;
  }

  /** Compares the proposal with the two shorter steps that were set aside, and spoils those. */
  List<StepError> of(double time, double dt) {
    List<StepError> errors = withoutRoundOff(integrator.compare(), time, dt);
    double share = terms instanceof QuadraticTerm ? 1 : unresolvedShare(errors, time, dt);
    return share < 1 ? errors.stream().map(e -> e.withUnresolvedShare(share)).toList() : errors;
  }

  /**
   * A field may be tiny beside the others because of its units, or because it is their round-off.
   */
  private List<StepError> withoutRoundOff(List<StepError> errors, double time, double dt) {
    double roundOff = ROUND_OFF * errors.stream().mapToDouble(StepError::size).max().orElseThrow();
    List<StepError> result = new ArrayList<>(errors);
    List<StepError> noise = List.of();
    for (int i = 0; i < fields.length; i++) {
      StepError e = errors.get(i);
      // A force that is switched off ends in its own round-off.
      double ownSize =
          terms.dependsOnTime()
              ? Math.max(e.size(), Math.sqrt(2 * fields[i].ledger.supplied()))
              : e.size();
      boolean exact = e.error() <= ROUND_OFF * ownSize;
      if (!exact && e.error() <= roundOff) {
        exact = e.error() <= HARMLESS * e.increment();
        noise = exact || !noise.isEmpty() ? noise : responseToRoundOff(time, dt);
        exact = exact || e.error() <= noise.get(i).error();
      }
      if (exact) {
        result.set(i, e.asExact());
      }
    }
    return result;
  }

  /** How far the step's result moves if the state is off by its round-off. */
  private List<StepError> responseToRoundOff(double time, double dt) {
    for (EvolvingField field : fields) {
      field.stages.spare().setSum(field.stages.state(), ROUND_OFF, field.stages.state());
    }
    integrator.proposeFrom(FieldStages::spare, time, dt);
    Stream.of(fields).forEach(field -> field.stages.setAside());
    integrator.propose(time, dt, false);
    return integrator.compare();
  }

  /**
   * The highest modes lack those beyond the cutoff only as far as the terms are nonlinear. A linear
   * wave, or a weak one on a uniform background, is as well resolved there as anywhere.
   */
  private double unresolvedShare(List<StepError> errors, double time, double dt) {
    if (errors.stream()
        .allMatch(
            e ->
                e.error() <= HARMLESS * e.increment()
                    || e.tolerated(1) <= HARMLESS * e.increment())) {
      return 1;
    }
    // The second difference of N on the way from the mean to the state.
    Stream.of(fields).forEach(field -> field.stages.scratch().clear());
    for (double share : new double[] {0, 0.5, 1}) {
      integrator.addSlopes(share == 0.5 ? -2 : 1, field -> towardMean(field, share), time);
    }
    double[] nonlinear = integrator.scratchSizes();
    double share = 0;
    for (int i = 0; i < fields.length; i++) {
      if (errors.get(i).unresolved() > 0) {
        share =
            Math.max(
                share, UNRESOLVED_PER_NONLINEAR * dt * nonlinear[i] / errors.get(i).unresolved());
      }
    }
    return share;
  }

  /** The mean of a field's state, with this share of the rest. */
  private static Spectrum towardMean(FieldStages field, double share) {
    Spectrum state = field.state();
    Spectrum result = field.spare();
    result.setSum(state, share - 1, state);
    for (int c = 0; c < state.components() && state.modes().owns(0); c++) {
      result.set(c, 0, 0, 0, state.re(c, 0, 0, 0), 0);
    }
    return result;
  }
}
