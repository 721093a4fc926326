package org.dyngal.simulation.internal;

import java.util.Objects;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.fourier.GalerkinStep;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.saved.MissingCode;
import org.dyngal.simulation.internal.saved.SettingText;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.Stop;

/** Decides whether a run goes on with the dynamics that it had. When in doubt, it does not. */
final class Continuation {
  private Continuation() {}

  static boolean isUnchanged(RunRecord past, Discretisation sizes) {
    SimulationSettings before = past.settings();
    SimulationSettings now = sizes.settings();
    if (!now.describeDynamics().equals(before.describeDynamics())
        || !now.stepChoice().equals(before.stepChoice())
        || now.stepper() != before.stepper()) {
      return false;
    }
    if (!SettingText.isUsersOwn(now.describeDynamics())) {
      return true;
    }
    return mayBeSameCode(before, now) && repeatsLastStep(past, sizes);
  }

  /** All lambdas print alike. One that was lost with its file cannot be compared at all. */
  private static boolean mayBeSameCode(SimulationSettings before, SimulationSettings now) {
    return (before.equation().nonlinearity() instanceof MissingCode.Term
            || before.equation().equals(now.equation()))
        && (before.projector() instanceof MissingCode.Rule
            || Objects.equals(before.projector(), now.projector()));
  }

  /** Even the same lambda may read a variable that has changed, so it must give the same step. */
  private static boolean repeatsLastStep(RunRecord past, Discretisation sizes) {
    RestartState from = past.resumeFrom();
    if (from.step() == past.end().step()) {
      return true;
    }
    GalerkinStep machine = new GalerkinStep(sizes, from.state().copy());
    machine.filter.restore(from.memory());
    Ledger ledger = new Ledger(sizes.settings().equation().variable(), from.ledger());
    machine.keepAccountsIn(ledger);
    machine.goOnFrom(from);
    Clock clock = new Clock(from, false);
    clock.planAgain(past.history().last("dt"), past.end().time());
    try {
      if (!machine.propose(clock, past.end().stepLimit().centresForcing(), false).plausible) {
        return false;
      }
      machine.accept(clock);
    } catch (Stop blowUp) {
      return false;
    }
    return machine.integrator.state().hasValuesOf(past.end().state());
  }
}
