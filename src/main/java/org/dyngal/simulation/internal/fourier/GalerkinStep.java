package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.ForcingTerm;
import org.dyngal.equation.internal.Variable;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.Losses;
import org.dyngal.projector.internal.Scheme;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.ledger.Norms;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.StepChoice;
import org.dyngal.simulation.internal.stepping.StepError;
import org.dyngal.simulation.internal.stepping.StepTrial;
import org.dyngal.simulation.internal.stepping.Stop;
import org.jspecify.annotations.Nullable;

/**
 * One step of the dynamical Galerkin scheme, in any dimension: the Runge-Kutta stages, the forcing,
 * the projector's jump, and the entries of each in the ledger. All its storage is made up front.
 */
public final class GalerkinStep {
  private static final Filter NO_FILTER = (t, state, losses) -> {};

  public final Integrator integrator;
  public final Filter filter;
  public final Losses losses = new Losses();

  private final SimulationSettings settings;
  private final double spacing;
  private final NormSums meter;
  private final @Nullable ForcingStep forcing;
  private final long stateBytes;
  private final StepTrial trial = new StepTrial();
  private final Norms work;
  private final Norms beforeJump;
  private final Norms afterJump;

  /** A CFL step never assumes less speed than this, or a field at rest would leap ahead. */
  private final double leastSpeed;

  private Ledger ledger;
  private double speed;
  private double proposedSpeed;
  private double lossRate;
  private double proposedLossRate;
  private double drained;

  /** Takes over {@code start}. */
  public GalerkinStep(Discretisation sizes, Spectrum start) {
    settings = sizes.settings();
    spacing = sizes.grid().spacing();
    Variable variable = settings.equation().variable();
    Modes modes = start.modes();
    Team team = sizes.team();
    Transform products =
        Transform.of(modes, modes.box().byAxis(a -> sizes.productSize()), sizes.fields(), team);
    meter = new NormSums(modes, variable, team);
    Scheme projector = settings.projector();
    if (projector == null) {
      filter = NO_FILTER;
    } else {
      Transform onGrid =
          sizes.productSize() == modes.size()
              ? products
              : Transform.of(modes, variable.components(), team);
      filter = projector.start(new FilteredSpace(modes, variable, onGrid, team));
    }
    integrator = new Integrator(settings, start, products, filter, meter, team);
    work = new Norms(variable);
    beforeJump = new Norms(variable);
    afterJump = new Norms(variable);
    meter.measure(start, beforeJump);
    ForcingTerm stirrer = settings.equation().stirrer();
    double stirredSpeed = stirrer == null ? 0 : stirrer.speed(modes.length());
    leastSpeed = Math.max(stirredSpeed, integrator.linear().fastestGrowth() * spacing);
    forcing =
        stirrer == null
            ? null
            : new ForcingStep(
                settings.equation(), stirrer, integrator.linear(), start, beforeJump.energy);
    stateBytes = sizes.stateBytes();
    ledger = new Ledger(variable, Ledger.opening(beforeJump));
  }

  /** The ledger: a new one, unless {@link #keepAccountsIn} gave another. */
  public Ledger ledger() {
    return ledger;
  }

  public void keepAccountsIn(Ledger earlier) {
    ledger = earlier;
  }

  /** Lets a projector that is new to the state make its first jump. */
  public void startProjector(double time) {
    filter.atStart(time, integrator.state(), losses);
    meter.measure(integrator.state(), afterJump);
    ledger.addJump(beforeJump, losses, afterJump);
  }

  public boolean hasSpeed() {
    return settings.equation().nonlinearity().hasSpeed();
  }

  public double speed() {
    return speed;
  }

  /** Takes over what the step before a position left to the next. */
  public void goOnFrom(RestartState position) {
    speed = position.speed();
    lossRate = position.lossRate();
  }

  /** Takes the speed from the state itself. */
  public void measureSpeed() {
    speed = followsSpeed() ? integrator.speed() : 0;
  }

  /** The fixed step or the CFL step, which is infinite if nothing moves. */
  public double naturalStep() {
    StepChoice choice = settings.stepChoice();
    return choice.isFixed()
        ? choice.timeStep()
        : choice.cfl() * spacing / Math.max(speed, leastSpeed);
  }

  public int order() {
    return integrator.order();
  }

  public boolean isOfFirstOrder() {
    return filter.mixesModesAtStages();
  }

  /** Whether half of the forcing can come before a step; a stage would project it away unbooked. */
  public boolean canCentreForcing() {
    return forcing != null && !filter.actsAtStages();
  }

  /** The energy that the equation took per unit time in the last step, if it is forced. */
  public double lossRate() {
    return lossRate;
  }

  /** Whether the heap has room for measuring a step's error. */
  public boolean canMeasure() {
    return integrator.hasSpare() || Heap.fits(2 * stateBytes);
  }

  /**
   * Proposes the step that the clock has planned. The state and the ledger stay as they are.
   *
   * @param centred whether half of the forcing comes first
   * @param measured whether to find the step's error too, at three times the cost
   */
  public StepTrial propose(Clock clock, boolean centred, boolean measured) {
    if (forcing == null) {
      integrate(clock, measured);
      trial.plausible = ledger.canAccountFor(beforeJump, work.ofState());
      return trial;
    }
    forcing.begin(clock, centred, integrator.state(), ledger.energy(), lossRate);
    double before = ledger.energy() + forcing.supplied().energy;
    try {
      integrate(clock, measured);
    } finally {
      forcing.restore(integrator.state());
    }
    double after = beforeJump.energy;
    trial.plausible =
        ledger.canAccountFor(beforeJump, work.ofState() + forcing.supplied().ofState());
    proposedLossRate = (before - after) / clock.dt();
    trial.forcingError =
        forcing.finish(clock, integrator.proposal(), before, after, trial.activity);
    work.energy += forcing.supplied().energy;
    work.enstrophy += forcing.supplied().enstrophy;
    meter.measure(integrator.proposal(), beforeJump);
    return trial;
  }

  private void integrate(Clock clock, boolean measured) {
    if (measured) {
      integrator.takeTwoSteps(clock.time(), clock.dt());
    }
    proposedSpeed = integrator.propose(clock.time(), clock.dt(), work, followsSpeed());
    trial.error = measured ? integrator.compare() : StepError.NONE;
    integrator.proposal().makeReal();
    meter.measure(integrator.proposal(), beforeJump);
    double size = Math.sqrt(2 * beforeJump.ofState());
    trial.activity = size > 0 ? clock.dt() * integrator.slopeSize() / size : 0;
    drained = integrator.drainedEnergy();
  }

  /**
   * Lets the projector act on the proposal and makes it the state, or fails and changes nothing.
   */
  public void accept(Clock clock) throws Stop {
    losses.reset();
    if (settings.projector() == null) {
      ledger.addJump(beforeJump, losses, beforeJump);
    } else {
      filter.afterStep(clock.next(), integrator.proposal(), losses);
      meter.measure(integrator.proposal(), afterJump);
      if (!afterJump.isFinite()) {
        throw blowUp(clock, "The projector gave values that are not finite: check its rule.");
      }
      ledger.addJump(beforeJump, losses, afterJump);
    }
    ledger.addWork(work);
    ledger.addDrained(drained);
    speed = proposedSpeed;
    lossRate = proposedLossRate;
    integrator.accept();
  }

  public Stop blowUp(Clock clock, String remedy) {
    double cfl = hasSpeed() ? integrator.speed() * clock.dt() / spacing : Double.NaN;
    return Stop.blowUp(clock, cfl, remedy);
  }

  private boolean followsSpeed() {
    return hasSpeed() && !settings.stepChoice().isFixed();
  }
}
