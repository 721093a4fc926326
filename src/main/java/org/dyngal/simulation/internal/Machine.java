package org.dyngal.simulation.internal;

import org.dyngal.equation.internal.Band;
import org.dyngal.equation.internal.Losses;
import org.dyngal.equation.internal.Space;
import org.dyngal.equation.internal.Stirrer;
import org.dyngal.equation.internal.Variable;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * One step of the dynamical Galerkin scheme, in any dimension: the Runge-Kutta stages, the forcing,
 * the projector's jump, and the entries of each in the ledger. All its storage is made up front.
 */
final class Machine {
  private static final Filter NO_FILTER = (t, state, losses) -> {};

  final Integrator integrator;
  final Filter filter;
  final Losses losses = new Losses();

  private final Settings settings;
  private final double spacing;
  private final Meter meter;
  private final @Nullable Band band;
  private final Quadratics work;
  private final Quadratics beforeJump;
  private final Quadratics afterJump;

  /** A CFL step never assumes less speed than this, or a field at rest would leap ahead. */
  private final double leastSpeed;

  private double speed;

  /** Takes over {@code start}. */
  Machine(Discretisation sizes, Spectrum start) {
    settings = sizes.settings();
    spacing = sizes.grid().spacing();
    Variable variable = settings.equation().variable();
    Modes modes = start.modes();
    Team team = sizes.team();
    Transform products = Transform.of(modes, sizes.productSize(), sizes.fields(), team);
    meter = new Meter(modes, variable, team);
    Scheme projector = settings.projector();
    if (projector == null) {
      filter = NO_FILTER;
    } else {
      Transform onGrid =
          sizes.productSize() == modes.size()
              ? products
              : Transform.of(modes, modes.size(), variable.components(), team);
      filter = projector.start(new Space(modes, variable, onGrid, team));
    }
    integrator = new Integrator(settings, start, products, filter, meter, team);
    work = new Quadratics(variable);
    beforeJump = new Quadratics(variable);
    afterJump = new Quadratics(variable);
    meter.measure(start, beforeJump);
    Stirrer stirrer = settings.equation().stirrer();
    double stirredSpeed = stirrer == null ? 0 : stirrer.speed(modes.length());
    leastSpeed = Math.max(stirredSpeed, integrator.fastestGrowth() * spacing);
    if (stirrer == null) {
      band = null;
    } else {
      band = new Band(stirrer, modes, variable);
      band.read(start);
      Preflight.checkForcing(stirrer, band, beforeJump.energy);
    }
  }

  /** The totals of a ledger that opens with the state that this machine was given. */
  double[] openingTotals() {
    return Ledger.opening(beforeJump);
  }

  /** Lets a projector that is new to the state make its first jump. */
  void startProjector(double time, Ledger ledger) {
    filter.atStart(time, integrator.state(), losses);
    meter.measure(integrator.state(), afterJump);
    ledger.addJump(beforeJump, losses, afterJump);
  }

  double speed() {
    return speed;
  }

  void setSpeed(double known) {
    speed = known;
  }

  /** The length that the next step would like. */
  double naturalStep() {
    return settings.hasFixedStep()
        ? settings.timeStep()
        : settings.cfl() * spacing / Math.max(speed, leastSpeed);
  }

  /** Takes the step that the clock has planned. If that fails, nothing has changed. */
  void step(Clock clock, Ledger ledger) throws Stop {
    double newSpeed = integrator.propose(clock.time(), clock.dt(), work, !settings.hasFixedStep());
    Spectrum proposal = integrator.proposal();
    proposal.makeReal();
    meter.measure(proposal, beforeJump);
    if (!ledger.canAccountFor(beforeJump, work) || clock.next() <= clock.time()) {
      throw blowUp(
          clock,
          settings.hasFixedStep()
              ? "Take a shorter timeStep, or leave it out for a stable one."
              : "Lower the number given to cfl, or fix a short timeStep.");
    }
    double drained = integrator.drainedEnergy();
    stir(clock, proposal);
    losses.reset();
    if (settings.projector() == null) {
      ledger.addJump(beforeJump, losses, beforeJump);
    } else {
      filter.afterStep(clock.next(), proposal, losses);
      meter.measure(proposal, afterJump);
      if (!afterJump.isFinite()) {
        throw blowUp(clock, "The projector gave values that are not finite: check its rule.");
      }
      ledger.addJump(beforeJump, losses, afterJump);
    }
    ledger.addWork(work);
    ledger.addDrained(drained);
    speed = newSpeed;
    integrator.accept();
  }

  private void stir(Clock clock, Spectrum proposal) {
    Stirrer stirrer = settings.equation().stirrer();
    if (stirrer == null || band == null) {
      return;
    }
    band.read(proposal);
    double energy = band.energy();
    double enstrophy = band.enstrophy();
    stirrer.stir(band, clock.step(), clock.dt(), beforeJump.energy);
    band.write(proposal);
    work.energy += band.energy() - energy;
    work.enstrophy += band.enstrophy() - enstrophy;
    meter.measure(proposal, beforeJump);
  }

  private Stop blowUp(Clock clock, String remedy) {
    boolean hasSpeed = settings.equation().nonlinearity().hasSpeed();
    double cfl = hasSpeed ? integrator.speed() * clock.dt() / spacing : Double.NaN;
    return Stop.blowUp(clock, cfl, remedy);
  }
}
