package org.dyngal.simulation.internal.fourier;

import java.util.Objects;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.Tendency;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.ledger.Norms;
import org.dyngal.simulation.internal.stepping.StepError;
import org.jspecify.annotations.Nullable;

/**
 * Takes Runge-Kutta steps, and measures the work ∫(u, f(u)) dt with the scheme's own quadrature.
 *
 * <p>A step is first a proposal. The state changes only when that is accepted, so the last good
 * state survives whatever goes wrong.
 */
public final class Integrator {
  /**
   * Where a step is split to measure its error. Halves could share its blindness to a fast wave.
   */
  private static final double GOLDEN_SECTION = 0.381966;

  private final RungeKutta scheme;
  private final Tendency tendency;
  private final LinearFlow linear;
  private final NormSums meter;
  private final Filter filter;
  private final @Nullable StageDrain drain;
  private final Team team;
  private final Spectrum memory;
  private final double[] slopeSquares;
  private final RungeKutta.Registers[] registers;
  private final Transform.Sink absorb = this::absorb;

  private Spectrum state;
  private Spectrum proposal;
  private Spectrum start;
  private @Nullable Spectrum spare;
  private int stage;
  private double dt;

  /** Takes over {@code start}, and forms products with {@code transform}. */
  Integrator(
      SimulationSettings settings,
      Spectrum start,
      Transform transform,
      Filter filter,
      NormSums meter,
      Team team) {
    Pde equation = settings.equation();
    Modes modes = start.modes();
    this.meter = meter;
    this.filter = filter;
    this.team = team;
    this.start = start;
    slopeSquares = new double[modes.blocks()];
    boolean drains = equation.variable().isFlow() && filter.actsAtStages();
    drain = drains ? new StageDrain(modes, equation.variable(), meter) : null;
    scheme = RungeKutta.of(settings.stepper());
    tendency = new Tendency(equation, modes, transform, team);
    linear = new LinearFlow(equation, modes, scheme, team);
    state = start;
    proposal = new Spectrum(modes, start.components());
    memory = new Spectrum(modes, start.components());
    registers = new RungeKutta.Registers[team.size()];
    for (int worker = 0; worker < registers.length; worker++) {
      registers[worker] = new RungeKutta.Registers(linear, start.block(0));
    }
  }

  public Spectrum state() {
    return state;
  }

  Spectrum proposal() {
    return proposal;
  }

  /** The largest advecting speed of the state. */
  double speed() {
    return tendency.speed(state);
  }

  LinearFlow linear() {
    return linear;
  }

  int order() {
    return scheme.order();
  }

  /**
   * Proposes the state a step after {@code time}, and sets {@code work} to the equation's. Returns
   * the largest speed at the last stage if asked for it.
   */
  double propose(double time, double length, Norms work, boolean withSpeed) {
    double speed = advance(state, time, length, withSpeed);
    meter.total(work);
    return speed;
  }

  /** Roughly ‖N(u)‖ at the proposal's last stage. */
  double slopeSize() {
    double sum = 0;
    for (double square : slopeSquares) {
      sum += square;
    }
    return Math.sqrt(2 * sum);
  }

  /** Whether the storage for {@link #takeTwoSteps} is made already. */
  boolean hasSpare() {
    return spare != null;
  }

  /** Covers a step by two shorter ones, for {@link #compare}. This spoils the proposal. */
  void takeTwoSteps(double time, double length) {
    advance(state, time, GOLDEN_SECTION * length, false);
    advance(setProposalAside(), time, (1 - GOLDEN_SECTION) * length, false);
    setProposalAside();
  }

  /** The error of the proposal, which must follow {@link #takeTwoSteps} over the same time. */
  StepError compare() {
    team.run(
        state.modes().blocks(),
        (block, worker) -> linear.applyWholeStep(block, state.block(block), memory.block(block)));
    return new StepComparison(state, memory, proposal, Objects.requireNonNull(spare))
        .measure(linear, dt, team);
  }

  private Spectrum setProposalAside() {
    Spectrum result = proposal;
    proposal = spare == null ? new Spectrum(state.modes(), state.components()) : spare;
    spare = result;
    return result;
  }

  private double advance(Spectrum from, double time, double length, boolean withSpeed) {
    start = from;
    dt = length;
    linear.setStep(dt);
    meter.clear();
    if (drain != null) {
      drain.clear();
    }
    double speed = 0;
    for (stage = 0; stage < scheme.weights.length; stage++) {
      boolean last = stage == scheme.weights.length - 1;
      speed = tendency.evaluate(stage == 0 ? start : proposal, absorb, withSpeed && last);
      proposal.dropNyquistSines();
      if (drain != null && (last || scheme.buildsOnStages())) {
        drain.project(filter, time, proposal);
      } else {
        filter.atStage(time, proposal);
      }
    }
    return speed;
  }

  /** The energy that the projector took from a flow at the proposal's stages. */
  double drainedEnergy() {
    return drain == null ? 0 : drain.settle(state, proposal);
  }

  /** Makes the proposal the state. The old state stays intact until the next proposal. */
  void accept() {
    Spectrum old = state;
    state = proposal;
    proposal = old;
  }

  private void absorb(int block, Block slope, int worker) {
    RungeKutta.Registers r = registers[worker];
    r.block = block;
    r.start = start.block(block);
    r.slope = slope;
    r.next = proposal.block(block);
    r.memory = memory.block(block);
    Block input = stage == 0 ? r.start : r.next;
    double share = dt * scheme.weights[stage];
    if (share > 0) {
      meter.add(block, share, input, slope, worker);
      if (linear.isPresent() && stage == 0) {
        meter.add(block, 1, linear.firstStageWork(block), input, worker);
      } else if (linear.isPresent()) {
        meter.add(block, share, linear.rates(block), input, worker);
      }
    }
    if (stage == scheme.weights.length - 1) {
      slopeSquares[block] = slope.sumOfSquares();
    }
    scheme.update(stage, dt, r);
  }
}
