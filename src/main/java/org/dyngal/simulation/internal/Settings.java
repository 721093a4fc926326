package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dyngal.equation.internal.Pde;
import org.dyngal.projector.internal.Scheme;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a simulation but where it starts.
 *
 * @param equation the equation
 * @param projector the projector, if any
 * @param timeStep the fixed step, or 0
 * @param cfl the CFL number, or 0 if the step is fixed
 * @param stepper the Runge-Kutta scheme
 * @param dealiasing the choice of modes
 * @param snapshots when to keep the field
 * @param threads the number of threads, or 0 for the default
 * @param observers who is told of the steps
 * @param checkpoints where and when the run is saved on its way, if at all
 */
public record Settings(
    Pde equation,
    @Nullable Scheme projector,
    double timeStep,
    double cfl,
    Stepper stepper,
    Dealiasing dealiasing,
    Schedule snapshots,
    int threads,
    List<Observer> observers,
    @Nullable Checkpointing checkpoints) {

  /** Stable for both schemes and every dealiasing; RK3 with padding, the weakest, stands 0.55. */
  private static final double DEFAULT_CFL = 0.5;

  /**
   * A user's callback.
   *
   * @param steps the number of steps between calls
   * @param callback what is called
   */
  public record Observer(int steps, Consumer<Snapshot> callback) {}

  /** What a simulation has until told otherwise. */
  public static Settings defaults(Pde equation, int dimension) {
    Stepper stepper = dimension == 2 ? Stepper.RK3 : Stepper.RK4;
    return new Settings(
        equation,
        null,
        0,
        DEFAULT_CFL,
        stepper,
        Dealiasing.BOX,
        Schedule.NEVER,
        0,
        List.of(),
        null);
  }

  /** With another equation. */
  public Settings withEquation(Pde other) {
    return changed(draft -> draft.equation = other);
  }

  /** With another projector. */
  public Settings withProjector(Scheme other) {
    return changed(draft -> draft.projector = other);
  }

  /** With a fixed step or a CFL number, and 0 for the other. */
  public Settings withPace(double dt, double number) {
    return changed(
        draft -> {
          draft.timeStep = dt;
          draft.cfl = number;
        });
  }

  /** With another stepper. */
  public Settings withStepper(Stepper other) {
    return changed(draft -> draft.stepper = other);
  }

  /** With another dealiasing. */
  public Settings withDealiasing(Dealiasing other) {
    return changed(draft -> draft.dealiasing = other);
  }

  /** With other snapshot times. */
  public Settings withSnapshots(Schedule other) {
    return changed(draft -> draft.snapshots = other);
  }

  /** With another number of threads. */
  public Settings withThreads(int count) {
    return changed(draft -> draft.threads = count);
  }

  /** With one more observer. */
  public Settings withObserver(Observer observer) {
    return changed(draft -> draft.observers.add(observer));
  }

  /** With checkpoints. */
  public Settings withCheckpoints(Checkpointing plan) {
    return changed(draft -> draft.checkpoints = plan);
  }

  /** Whether the step is fixed. */
  boolean hasFixedStep() {
    return timeStep > 0;
  }

  /** Compares by text, so that a user's lambda passed again counts as the same. */
  boolean hasProjectorOf(Settings other) {
    return Objects.toString(projector).equals(Objects.toString(other.projector));
  }

  /** Whether both would take the same next step. */
  boolean stepsLike(Settings other) {
    return equation.recipe().equals(other.equation.recipe())
        && hasProjectorOf(other)
        && timeStep == other.timeStep
        && cfl == other.cfl
        && stepper == other.stepper;
  }

  /** The equation and the projector, for people. */
  public String describeDynamics() {
    return equation + (projector == null ? "" : " with " + projector);
  }

  private Settings changed(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Settings(
        draft.equation,
        draft.projector,
        draft.timeStep,
        draft.cfl,
        draft.stepper,
        draft.dealiasing,
        draft.snapshots,
        draft.threads,
        List.copyOf(draft.observers),
        draft.checkpoints);
  }

  /** A copy of these settings that can be changed. */
  private final class Draft {
    Pde equation = equation();
    @Nullable Scheme projector = projector();
    double timeStep = timeStep();
    double cfl = cfl();
    Stepper stepper = stepper();
    Dealiasing dealiasing = dealiasing();
    Schedule snapshots = snapshots();
    int threads = threads();
    final List<Observer> observers = new ArrayList<>(observers());
    @Nullable Checkpointing checkpoints = checkpoints();
  }
}
