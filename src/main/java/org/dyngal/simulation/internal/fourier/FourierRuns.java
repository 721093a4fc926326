package org.dyngal.simulation.internal.fourier;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.fourier.files.MissingCode;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.Stop;

/** Sets up the time loop with a {@link GalerkinStep}, afresh or where a run ended. */
public final class FourierRuns {
  private FourierRuns() {}

  /** Checks the settings and makes everything that a run to {@code end} needs. */
  public static TimeLoop prepare(StartingPoint start, SimulationSettings settings, double end) {
    Discretisation sizes = new Discretisation(start, settings);
    int rows = Preflight.check(start, sizes, end);
    GalerkinStep solver;
    TimeLoop loop;
    if (start instanceof StartingPoint.Continued continued) {
      RunRecord past = continued.past();
      boolean unchanged = isUnchanged(past, sizes);
      solver =
          GalerkinStep.goingOn(
              sizes,
              SimulationSettings.of(past),
              unchanged ? past.resumeFrom() : past.end(),
              unchanged);
      if (unchanged) {
        solver.inheritError(past.end());
      } else {
        solver.measureSpeed(start.time());
      }
      loop = TimeLoop.continuing(past, unchanged, settings, solver, end, rows);
    } else {
      solver = GalerkinStep.starting(sizes, StartingFields.inOrder(start, settings.equation()));
      loop = TimeLoop.starting(settings, solver, end, rows);
    }
    Preflight.checkStepCount(sizes, end, (end - start.time()) / solver.naturalStep());
    return loop;
  }

  /** Whether a run goes on with the dynamics that it had. When in doubt, it does not. */
  private static boolean isUnchanged(RunRecord past, Discretisation sizes) {
    SimulationSettings before = SimulationSettings.of(past);
    SimulationSettings now = sizes.settings();
    return now.describeDynamics().equals(before.describeDynamics())
        && now.stepChoice().equals(before.stepChoice())
        && now.stepper() == before.stepper()
        && mayBeSame(before, now)
        && (!before.holdsCode() || repeatsLastStep(past, sizes));
  }

  /** All lambdas print alike. One that was lost with its file cannot be compared at all. */
  private static boolean mayBeSame(SimulationSettings before, SimulationSettings now) {
    boolean sameEquation =
        before.equation().model() instanceof MissingCode.Equations
            || (now.equation().setting().holdsCode()
                ? before.equation().equals(now.equation())
                : before.equation().setting().equals(now.equation().setting()));
    return sameEquation
        && now.fieldNames().stream()
            .allMatch(
                field ->
                    before.projectors().of(field) instanceof MissingCode.Rule
                        || Objects.equals(
                            before.projectors().of(field), now.projectors().of(field)));
  }

  /** Even the same lambda may read a variable that has changed, so it must give the same step. */
  private static boolean repeatsLastStep(RunRecord past, Discretisation sizes) {
    RestartState from = past.resumeFrom();
    if (from.step() == past.end().step()) {
      return true;
    }
    GalerkinStep solver = GalerkinStep.goingOn(sizes, SimulationSettings.of(past), from, true);
    Clock clock = new Clock(from, false);
    clock.planAgain(past.history().last("dt"), past.end().time());
    try {
      if (!solver.propose(clock, past.end().stepLimit().centresForcing(), false).plausible) {
        return false;
      }
      solver.accept(clock);
    } catch (Stop blowUp) {
      return false;
    }
    List<FourierState.Part> again = solver.state().fields();
    List<FourierState.Part> saved = FourierState.of(past.end()).fields();
    return IntStream.range(0, again.size())
        .allMatch(i -> again.get(i).modes().hasValuesOf(saved.get(i).modes()));
  }
}
