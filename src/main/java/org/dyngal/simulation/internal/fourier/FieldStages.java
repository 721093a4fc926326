package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.Objects;
import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.internal.Filter;
import org.dyngal.simulation.internal.stepping.StepError;
import org.jspecify.annotations.Nullable;

/**
 * One field's part in the Runge-Kutta stages: its registers, its linear flow, and its work ∫(u,
 * f(u)) dt by the scheme's own quadrature.
 *
 * <p>A step is first a proposal. The state changes only when that is accepted, so the last good
 * state survives whatever goes wrong.
 */
final class FieldStages {
  private final RungeKutta scheme;
  private final LinearFlow linear;
  private final NormSums sums;
  private final Filter filter;
  private final @Nullable StageDrain drain;
  private final double @Nullable [][] slowdown;
  private final Team team;
  private final Spectrum memory;
  private final double[] slopeSquares;
  private final double[] inputs;
  private final RungeKutta.Registers[] registers;
  private Spectrum state;
  private Spectrum proposal;
  private @Nullable Spectrum spare;

  // The step at hand, which the transform's callbacks read.
  private Spectrum start;
  private double dt;

  /** Takes over {@code initial}. It is told whether the run has an entropy. */
  FieldStages(
      StateField field,
      Spectrum initial,
      RungeKutta scheme,
      Filter filter,
      NormSums sums,
      Team team,
      boolean hasEntropy) {
    Modes modes = initial.modes();
    this.scheme = scheme;
    this.sums = sums;
    this.filter = filter;
    this.team = team;
    drain =
        (field.kind().isFlow() || hasEntropy) && filter.actsAtStages()
            ? new StageDrain(modes, field, sums)
            : null;
    slowdown = field.alpha() > 0 ? modes.table(field::slowdown) : null;
    linear = new LinearFlow(field, modes, scheme, team);
    state = initial;
    start = initial;
    proposal = new Spectrum(modes, field.components());
    memory = new Spectrum(modes, field.components());
    slopeSquares = new double[modes.blocks()];
    inputs = new double[modes.blocks()];
    registers = new RungeKutta.Registers[team.size()];
    Arrays.setAll(registers, worker -> new RungeKutta.Registers(linear, initial.block(0)));
  }

  Spectrum state() {
    return state;
  }

  Spectrum proposal() {
    return proposal;
  }

  LinearFlow linear() {
    return linear;
  }

  /** The proposal that was last {@link #setAside}, and scratch once that has been compared. */
  Spectrum spare() {
    return Objects.requireNonNull(spare);
  }

  /** Scratch between two steps. */
  Spectrum scratch() {
    return memory;
  }

  /** Opens a step from the state, or from other values. */
  void begin(double length, Spectrum from) {
    start = from;
    dt = length;
    sums.clear();
    Arrays.fill(inputs, 0);
    if (drain != null) {
      drain.clear();
    }
  }

  /** Where the slope of a stage is evaluated. */
  Spectrum input(int stage) {
    return stage == 0 ? start : proposal;
  }

  /**
   * Takes in one block of a stage's slope, and adds its work. The slope becomes that of the field
   * itself.
   */
  void takeSlope(int stage, int block, Block slope, int worker) {
    if (slowdown != null) {
      slope.setProduct(slope, slowdown[block]);
    }
    double share = dt * scheme.weights[stage];
    if (share > 0) {
      double before = sums.ofState(block);
      sums.add(block, share, input(stage).block(block), slope, worker);
      inputs[block] += sums.ofState(block) - before;
    }
    if (scheme.isLast(stage)) {
      slopeSquares[block] = slope.sumOfSquares();
    }
  }

  /** Then takes that block through the stage with an integrating factor, while it is in cache. */
  void advance(int stage, int block, Block slope, int worker) {
    RungeKutta.Registers r = registers[worker];
    r.block = block;
    r.start = start.block(block);
    r.slope = slope;
    r.next = proposal.block(block);
    r.memory = memory.block(block);
    double share = dt * scheme.weights[stage];
    if (linear.isPresent() && stage == 0) {
      sums.add(block, 1, linear.firstStageWork(block), r.start, worker);
    } else if (linear.isPresent() && share > 0) {
      sums.add(block, share, linear.rates(block), r.next, worker);
    }
    scheme.update(stage, dt, r);
  }

  /** Adds a multiple of the inner product of two blocks to the work. */
  void addWork(int block, double factor, Block values, Block rates, int worker) {
    sums.add(block, factor, values, rates, worker);
  }

  /** Lets the projector act on the result of a stage of the step from {@code stepStart}. */
  void finishStage(int stage, double stepStart) {
    proposal.dropNyquistSines();
    if (drain != null && (scheme.isLast(stage) || scheme.buildsOnStages())) {
      drain.project(filter, stepStart, proposal);
    } else {
      filter.atStage(stepStart, proposal);
    }
  }

  /** Roughly ‖N(u)‖ at the proposal's last stage. */
  double slopeSize() {
    return Math.sqrt(2 * state.modes().owners().sum(slopeSquares));
  }

  /** The proposal's work on half the mean square of the state, without the linear part's. */
  double nonlinearWork() {
    return state.modes().owners().sum(inputs);
  }

  /** The energy that the projector took from a flow at the proposal's stages. */
  double drainedEnergy() {
    return drain == null ? 0 : drain.energyTaken(state, proposal);
  }

  /** What a projector has removed at the proposal's stages, if that is followed. */
  @Nullable Spectrum removedAtStages() {
    return drain == null ? null : drain.removed();
  }

  /** Whether the storage for {@link #setAside} is made already. */
  boolean hasSpare() {
    return spare != null;
  }

  /** Keeps the proposal, to go on from it or to compare with it. */
  void setAside() {
    Spectrum result = proposal;
    proposal = spare == null ? new Spectrum(state.modes(), state.components()) : spare;
    spare = result;
  }

  /**
   * Puts into the scratch where the integrating factor alone would take the state in the last step.
   */
  void findLinearFlow() {
    team.run(
        state.modes().blocks(),
        (block, worker) -> linear.applyWholeStep(block, state.block(block), memory.block(block)));
  }

  /**
   * The error of the proposal, against the one that was set aside. The scratch must have the linear
   * flow.
   */
  StepError compare() {
    return new StepComparison(state, memory, proposal, spare()).measure(linear, dt, team);
  }

  /** Makes the proposal the state. The old state stays intact until the next proposal. */
  void accept() {
    Spectrum old = state;
    state = proposal;
    proposal = old;
  }
}
