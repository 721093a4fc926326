package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.ForcingTerm;
import org.dyngal.equation.internal.LinearCoupling;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.Solver;
import org.dyngal.simulation.internal.fourier.exponential.LinearPart;
import org.dyngal.simulation.internal.fourier.exponential.StepLadder;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.StepChoice;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.StepProposer;
import org.dyngal.simulation.internal.stepping.StepTrial;
import org.dyngal.simulation.internal.stepping.Stop;
import org.jspecify.annotations.Nullable;

/**
 * One step of the dynamical Galerkin scheme, in any dimension: the Runge-Kutta stages, the forcing,
 * the projector's jump, and the entries of each in the ledger.
 */
public final class GalerkinStep implements Solver, StepProposer {

  private final SimulationSettings settings;
  private final EvolvingField[] fields;
  private final Integrator integrator;
  private final @Nullable ExponentialStages exponential;
  private final @Nullable AdvectedModes advected;
  private final double[] uniformState;
  private final @Nullable ForcingStep forcing;
  private final Accounts accounts;
  private final GridRecorder recorder;
  private final Spectrum[] states;
  private final @Nullable GridEntropy entropy;
  private final Traits traits;
  private final MeasuredErrors errors;
  private final PassingTime passingTime;
  private final TotalError totalError;
  private final ResolutionCheck resolution;
  private final HazardCheck hazards;
  private final StepTrial trial = new StepTrial();
  private final long stateBytes;
  private final double spacing;
  private final boolean hasSpeed;
  private final boolean hasProjector;

  /** A CFL step never assumes less speed than this, or a field at rest would leap ahead. */
  private final double leastSpeed;

  private double speed;
  private double proposedSpeed;
  private double lossRate;
  private double proposedLossRate;

  /**
   * Takes over each field's modes, which come of the fields {@code given}.
   *
   * @param about the uniform state of an earlier run's exponential stages, or nothing
   */
  private GalerkinStep(
      Discretisation sizes, List<Field> given, List<Spectrum> initial, double[] about) {
    settings = sizes.settings();
    Modes modes = initial.get(0).modes();
    Team team = sizes.team();
    boolean isExponential = settings.stepper() == Stepper.ETDRK4;
    uniformState = isExponential && about.length == 0 ? sizes.uniformState(initial) : about;
    LinearCoupling coupling =
        isExponential ? sizes.coupling(uniformState, settings.stepChoice().controlsError()) : null;
    Nonlinearity terms = coupling == null ? sizes.nonlinearity() : coupling.rest();
    Transform products = Transform.of(modes, sizes.productSizes(), sizes.transformFields(), team);
    boolean padded = !Arrays.equals(sizes.productSizes(), modes.box().sizes());
    Transform onGrid =
        padded && settings.hasProjector()
            ? Transform.of(modes, sizes.mostComponents(), team)
            : products;
    fields = new EvolvingField[initial.size()];
    Arrays.setAll(
        fields, i -> new EvolvingField(sizes, sizes.fields().get(i), initial.get(i), onGrid));
    RungeKutta scheme = RungeKutta.of(settings.stepper());
    List<FieldStages> stages = Stream.of(fields).map(field -> field.stages).toList();
    exponential =
        coupling == null
            ? null
            : new ExponentialStages(
                stages, new LinearPart(sizes.fields(), coupling, modes, team), team);
    advected =
        isExponential && settings.stepChoice().controlsError() ? new AdvectedModes(stages) : null;
    integrator = new Integrator(scheme, exponential, stages, terms, products, team);
    ForcingTerm term = settings.equation().forcing();
    forcing = term == null ? null : new ForcingStep(term, fields[0], sizes.degree());
    entropy =
        sizes
            .entropy()
            .map(plans -> new GridEntropy(sizes, plans, stages, exponential, products))
            .orElse(null);
    accounts =
        sizes.accounts(
            Stream.of(fields).map(field -> field.ledger).toList(),
            entropy == null ? null : entropy.ledger);
    recorder = new GridRecorder(sizes, modes, products);
    states = new Spectrum[fields.length];
    traits =
        new Traits(
            scheme.order(),
            terms.speedBound() == Nonlinearity.SpeedBound.COMPLETE,
            terms.dependsOnTime(),
            terms.hasSource() || forcing != null,
            // A stage would project the first half away unrecorded.
            forcing != null && !fields[0].filter.actsAtStages(),
            isExponential);
    errors = new MeasuredErrors(fields, integrator, terms);
    passingTime = new PassingTime(fields, terms, exponential);
    totalError =
        new TotalError(stages, integrator, traits, forcing == null && !settings.hasProjector());
    resolution = new ResolutionCheck(sizes, stages, products);
    hazards = new HazardCheck(sizes, fields, given, products);
    hasProjector = settings.hasProjector();
    stateBytes = sizes.stateBytes();
    spacing = sizes.grid().spacing(0);
    hasSpeed = terms.speedBound() != Nonlinearity.SpeedBound.NONE;
    double longest = Arrays.stream(modes.box().lengths()).max().orElseThrow();
    double growth =
        Stream.of(fields)
            .mapToDouble(field -> field.stages.linear().fastestGrowth())
            .max()
            .orElseThrow();
    leastSpeed = Math.max(term == null ? 0 : term.speed(longest), growth * spacing);
  }

  /** Starts at t = 0 from these fields. */
  static GalerkinStep starting(Discretisation sizes, List<Field> initial) {
    Modes modes = sizes.modes();
    List<Spectrum> projected =
        IntStream.range(0, initial.size())
            .mapToObj(
                i ->
                    InitialState.of(
                        initial.get(i), modes, sizes.fields().get(i), initial.size() > 1))
            .toList();
    GalerkinStep solver = new GalerkinStep(sizes, initial, projected, new double[0]);
    for (EvolvingField field : solver.fields) {
      field.startProjector(0);
    }
    if (solver.entropy != null) {
      solver.entropy.open(new double[0]);
    }
    solver.measureSpeed(0);
    return solver;
  }

  /** Goes on from a state that was reached with the settings {@code before}. */
  static GalerkinStep goingOn(
      Discretisation sizes, SimulationSettings before, RestartState from, boolean unchanged) {
    FourierState state = FourierState.of(from);
    GalerkinStep solver =
        new GalerkinStep(
            sizes,
            List.copyOf(state.snapshot(from.time(), from.step()).fields().values()),
            state.fields().stream().map(part -> part.modes().copy()).toList(),
            unchanged ? state.uniformState() : new double[0]);
    if (solver.entropy != null) {
      solver.entropy.open(state.entropy());
    }
    for (int i = 0; i < solver.fields.length; i++) {
      EvolvingField field = solver.fields[i];
      FourierState.Part part = state.fields().get(i);
      field.ledger.restore(part.ledger());
      // A user's rule remembers nothing, so the text says whether the memory fits.
      if (String.valueOf(before.projectors().of(part.name()))
          .equals(String.valueOf(sizes.settings().projectors().of(field.description.name())))) {
        field.filter.restore(part.memory());
      } else {
        field.startProjector(from.time());
      }
    }
    if (solver.entropy != null) {
      solver.entropy.recordFirstJump();
    }
    solver.speed = state.speed();
    solver.lossRate = state.lossRate();
    return solver;
  }

  /** Counts the error of the run that this one continues. */
  void inheritError(RestartState end) {
    totalError.goOnFrom(FourierState.of(end).error());
  }

  /** Takes the speed from the state itself. */
  void measureSpeed(double time) {
    speed = followsSpeed() ? integrator.speed(time) : 0;
  }

  @Override
  public StepPlanner planner(StepLimit limit) {
    return StepPlanner.of(settings.stepChoice(), this, limit);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double naturalStep() {
    StepChoice choice = settings.stepChoice();
    return choice.isFixed()
        ? choice.timeStep()
        : choice.cfl()
            * spacing
            / Math.max(speed, leastSpeed)
            * (advected == null ? 1 : advected.stretch(speed));
  }

  @Override
  public double usableStep(double length) {
    return exponential == null || settings.stepChoice().isFixed()
        ? length
        : StepLadder.below(length);
  }

  @Override
  public double nextJump(double t) {
    double next = Double.POSITIVE_INFINITY;
    for (EvolvingField field : fields) {
      next = Math.min(next, field.filter.nextJump(t));
    }
    return next;
  }

  @Override
  public double passingTime(double neglectedShare) {
    return passingTime.of(neglectedShare);
  }

  @Override
  public boolean canMeasure() {
    return fields[0].stages.hasSpare() || Ranks.all().every(Heap.fits(2 * stateBytes));
  }

  @Override
  public StepTrial propose(Clock clock, boolean centred, boolean measured) {
    if (forcing == null) {
      integrate(clock, measured);
      trial.plausible = isPlausible(clock, 0);
      return trial;
    }
    EvolvingField forced = fields[0];
    forcing.begin(clock, centred, forced.stages.state(), forced.ledger.energy(), lossRate);
    double before = forced.ledger.energy() + forcing.supplied().energy;
    try {
      integrate(clock, measured);
    } finally {
      forcing.restore(forced.stages.state());
    }
    trial.plausible = isPlausible(clock, forcing.supplied().ofState());
    double after = forced.norms.energy;
    proposedLossRate = (before - after) / clock.dt();
    trial.forcingError =
        forcing.finish(clock, forced.stages.proposal(), before, after, trial.activity);
    forced.work.energy += forcing.supplied().energy;
    forced.work.enstrophy += forcing.supplied().enstrophy;
    forced.measureProposal();
    if (entropy != null) {
      entropy.recordJump(EntropyLedger.SOURCE);
    }
    return trial;
  }

  private void integrate(Clock clock, boolean measured) {
    if (measured) {
      integrator.takeTwoSteps(clock.time(), clock.dt());
    }
    totalError.begin(
        clock.time(),
        clock.dt(),
        (measured || exponential != null)
            && settings.stepChoice().controlsError()
            && clock.dt() < naturalStep(),
        measured);
    if (entropy != null) {
      entropy.begin(forcing != null);
    }
    proposedSpeed = integrator.propose(clock.time(), clock.dt(), followsSpeed(), entropy);
    totalError.finish();
    trial.errors = measured ? errors.of(clock.time(), clock.dt()) : List.of();
    trial.firstOrder = false;
    double largest = 0;
    for (EvolvingField field : fields) {
      field.finishProposal();
      trial.firstOrder |= field.filter.mixesModesAtStages();
      largest = Math.max(largest, field.norms.size());
    }
    if (entropy != null) {
      entropy.finishStages(clock.time());
    }
    trial.activity = 0;
    trial.strain = 0;
    for (int i = 0; i < fields.length; i++) {
      double size = fields[i].norms.size();
      if (size > Math.sqrt(MeasuredErrors.ROUND_OFF) * largest) {
        trial.activity = Math.max(trial.activity, clock.dt() * fields[i].stages.slopeSize() / size);
        trial.strain =
            exponential == null
                ? trial.activity
                : Math.max(trial.strain, exponential.lastTerm(i) / size);
      }
    }
  }

  /**
   * Whether half the mean square of the proposal is within twice all that was ever supplied to it.
   * No stable run gets near that, and an unstable one passes it well before it overflows.
   */
  private boolean isPlausible(Clock clock, double forced) {
    double held = 0;
    double earlier = 0;
    double now = Math.max(0, forced);
    for (EvolvingField field : fields) {
      if (!field.norms.isFinite() || !field.work.isFinite()) {
        return false;
      }
      held += field.norms.ofState();
      earlier += field.ledger.supplied();
      now += Math.max(0, field.work.ofState()) + field.furtherSupply;
    }
    if (held <= 2 * (earlier + now)) {
      return true;
    }
    // The quadrature misses the work of a first step from rest, and of a force that sets in within
    // it.
    double sudden =
        traits.dependsOnTime()
            ? Arrays.stream(integrator.changeWithTime(clock.time(), clock.dt()))
                .map(change -> Math.pow(clock.dt() * change, 2))
                .sum()
            : 0;
    boolean explained = earlier == 0 || held <= 2 * (earlier + now) + sudden;
    for (int i = 0; explained && i < fields.length; i++) {
      fields[i].furtherSupply += fields[i].norms.ofState();
    }
    return explained;
  }

  @Override
  public void accept(Clock clock) throws Stop {
    for (EvolvingField field : fields) {
      if (!field.jump(clock.next())) {
        throw blowUp(clock, "The projector gave values that are not finite: check its rule.");
      }
    }
    if (entropy != null) {
      if (hasProjector) {
        entropy.recordJump(EntropyLedger.PROJECTION);
      }
      entropy.accept();
    }
    for (EvolvingField field : fields) {
      field.accept();
    }
    if (settings.stepChoice().controlsError()) {
      totalError.accept(trial.errors, clock.dt() / naturalStep());
    }
    speed = proposedSpeed;
    lossRate = proposedLossRate;
  }

  @Override
  public void review(Clock clock, long steps, boolean isLast) {
    resolution.review(clock.time(), steps, isLast);
    hazards.review(clock.time(), steps, isLast);
    if (entropy != null) {
      entropy.review(clock.time());
    }
    if (isLast) {
      totalError.tellIfLarge(clock);
    }
  }

  @Override
  public Stop blowUp(Clock clock, String remedy) {
    hazards.review(clock.time(), 0, true);
    double cfl = hasSpeed ? integrator.speed(clock.time()) * clock.dt() / spacing : Double.NaN;
    return Stop.blowUp(clock, cfl, remedy);
  }

  @Override
  public List<String> columns() {
    return accounts.columns();
  }

  @Override
  public double[] row(double time, double dt) {
    for (int i = 0; i < fields.length; i++) {
      states[i] = fields[i].stages.state();
    }
    return accounts.row(time, dt, recorder.of(states, time));
  }

  @Override
  public double energy() {
    return accounts.energy();
  }

  @Override
  public double enstrophy() {
    return accounts.enstrophy();
  }

  @Override
  public Solution copySolution() {
    return new GridSolution(
        Stream.of(fields).map(field -> field.description.name()).toList(),
        Stream.of(fields).map(field -> FieldAccess.wrap(field.stages.state().copy())).toList(),
        settings);
  }

  @Override
  public FourierState state() {
    return new FourierState(
        Stream.of(fields).map(EvolvingField::state).toList(),
        speed,
        lossRate,
        settings,
        totalError.soFar(),
        entropy == null ? new double[0] : entropy.totals(),
        uniformState);
  }

  private boolean followsSpeed() {
    return hasSpeed && !settings.stepChoice().isFixed();
  }
}
