package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.internal.fourier.exponential.StepLadder;
import org.dyngal.simulation.internal.stepping.StepError;
import org.jspecify.annotations.Nullable;

/** Takes all the fields through the stages of a Runge-Kutta step together. */
final class Integrator {
  /**
   * Where a step is split to measure its error. Halves could share its blindness to a fast wave.
   */
  private static final double GOLDEN_SECTION = 0.381966;

  /** In place of a stage, while the slopes are not wanted. */
  private static final int NO_STAGE = -1;

  private final RungeKutta scheme;
  private final @Nullable ExponentialStages exponential;
  private final FieldStages[] fields;
  private final Spectrum[] inputs;
  private final Ranks ranks;
  private final Nonlinearity.Tendency tendency;

  /** The stage at hand, which the transform's callbacks read. */
  private int stage;

  /** While there is no stage, the factor with which slopes are added to each field's scratch. */
  private double weight;

  /** What is told of the slopes at hand, if anything. */
  private @Nullable GridEntropy entropy;

  /** Without exponential stages, each field has its integrating factor. */
  Integrator(
      RungeKutta scheme,
      @Nullable ExponentialStages exponential,
      List<FieldStages> fields,
      Nonlinearity terms,
      Transform products,
      Team team) {
    this.scheme = scheme;
    this.exponential = exponential;
    this.fields = fields.toArray(FieldStages[]::new);
    inputs = fields.stream().map(FieldStages::state).toArray(Spectrum[]::new);
    ranks = inputs[0].modes().ranks();
    tendency =
        terms.start(
            inputs[0].modes(),
            products,
            team,
            IntStream.range(0, fields.size()).mapToObj(i -> sink(i, fields.get(i))).toList());
  }

  private Transform.Sink sink(int index, FieldStages field) {
    return (block, slope, worker) -> {
      if (stage != NO_STAGE) {
        if (entropy != null && scheme.weights[stage] > 0) {
          entropy.absorb(index, block, slope, worker);
        }
        field.takeSlope(stage, block, slope, worker);
        if (exponential == null) {
          field.advance(stage, block, slope, worker);
        } else {
          exponential.absorb(index, stage, block, slope, worker);
        }
      } else if (weight != 0) {
        field.scratch().block(block).setSum(field.scratch().block(block), weight, slope);
      }
    };
  }

  /** The largest speed of the state. */
  double speed(double time) {
    weight = 0;
    stage = NO_STAGE;
    Arrays.setAll(inputs, i -> fields[i].state());
    return ranks.max(tendency.evaluate(inputs, time, true));
  }

  /**
   * Proposes the state a step after {@code time}. Returns the last stage's speed if asked for it.
   */
  double propose(double time, double dt, boolean withSpeed) {
    return advance(FieldStages::state, time, 0, dt, withSpeed);
  }

  /** The same for the step that counts, whose slopes go into an entropy's ledger. */
  double propose(double time, double dt, boolean withSpeed, @Nullable GridEntropy watching) {
    entropy = watching;
    try {
      return propose(time, dt, withSpeed);
    } finally {
      entropy = null;
    }
  }

  /** Takes a step from other values than the state. This spoils the proposal. */
  void proposeFrom(Function<FieldStages, Spectrum> start, double time, double dt) {
    advance(start, time, 0, dt, false);
  }

  /** Adds a multiple of the nonlinear term at some values to each field's scratch. */
  void addSlopes(double factor, Function<FieldStages, Spectrum> values, double time) {
    stage = NO_STAGE;
    weight = factor;
    Arrays.setAll(inputs, i -> values.apply(fields[i]));
    tendency.evaluate(inputs, time, false);
  }

  /** By field, how far the passing of time alone moves the nonlinear term within a step. */
  double[] changeWithTime(double time, double dt) {
    Arrays.stream(fields).forEach(field -> field.scratch().clear());
    addSlopes(1, FieldStages::state, time + scheme.node(scheme.weights.length - 1) * dt);
    addSlopes(-1, FieldStages::state, time);
    return scratchSizes();
  }

  double[] scratchSizes() {
    return Arrays.stream(fields)
        .mapToDouble(field -> Math.sqrt(field.scratch().meanSquare()))
        .toArray();
  }

  /** Covers a step by two shorter ones, and sets the result aside. This spoils the proposal. */
  void takeTwoSteps(double time, double dt) {
    double share = exponential == null ? GOLDEN_SECTION : StepLadder.GOLDEN_SECTION;
    advance(FieldStages::state, time, 0, share * dt, false);
    Arrays.stream(fields).forEach(FieldStages::setAside);
    advance(FieldStages::spare, time, share * dt, (1 - share) * dt, false);
    Arrays.stream(fields).forEach(FieldStages::setAside);
  }

  /** By field, the error of the proposal against the steps that were set aside. */
  List<StepError> compare() {
    if (exponential == null) {
      Arrays.stream(fields).forEach(FieldStages::findLinearFlow);
      return Arrays.stream(fields).map(FieldStages::compare).toList();
    }
    double[] coupled = exponential.changeByCoupling();
    exponential.findLinearFlow();
    return IntStream.range(0, fields.length)
        .mapToObj(i -> fields[i].compare().withCoupling(coupled[i]))
        .toList();
  }

  private double advance(
      Function<FieldStages, Spectrum> start,
      double stepStart,
      double covered,
      double dt,
      boolean withSpeed) {
    for (FieldStages field : fields) {
      field.begin(dt, start.apply(field));
      if (exponential == null) {
        field.linear().setStep(dt);
      }
    }
    if (exponential != null) {
      exponential.begin(dt);
    }
    double speed = 0;
    for (stage = 0; stage < scheme.weights.length; stage++) {
      for (int i = 0; i < fields.length; i++) {
        inputs[i] = fields[i].input(stage);
      }
      double time = stepStart + covered + scheme.node(stage) * dt;
      if (entropy != null && scheme.weights[stage] > 0) {
        entropy.beginStage(
            inputs, time, scheme.weights[stage] * dt, stage == 0 && exponential == null);
      }
      speed = tendency.evaluate(inputs, time, withSpeed && scheme.isLast(stage));
      for (FieldStages field : fields) {
        field.finishStage(stage, stepStart);
      }
    }
    return withSpeed ? ranks.max(speed) : 0;
  }
}
