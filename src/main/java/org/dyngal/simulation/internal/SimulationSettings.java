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
import org.dyngal.simulation.internal.saved.CheckpointPlan;
import org.dyngal.simulation.internal.stepping.StepChoice;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a simulation but where it starts.
 *
 * @param equation the equation
 * @param projector the projector, if any
 * @param stepChoice how long a step is
 * @param stepper the Runge-Kutta scheme
 * @param dealiasing the choice of modes
 * @param snapshots when to keep the field
 * @param historyInterval the number of steps between the rows of the history
 * @param threads the number of threads, or 0 for the default
 * @param observers who is told of the steps
 * @param checkpoints where and when the run is saved on its way, if at all
 */
public record SimulationSettings(
    Pde equation,
    @Nullable Scheme projector,
    StepChoice stepChoice,
    Stepper stepper,
    Dealiasing dealiasing,
    Schedule snapshots,
    int historyInterval,
    int threads,
    List<Observer> observers,
    @Nullable CheckpointPlan checkpoints) {

  /**
   * A user's callback.
   *
   * @param steps the number of steps between calls
   * @param callback what is called
   */
  public record Observer(int steps, Consumer<Snapshot> callback) {}

  /** What a simulation has until told otherwise. */
  public static SimulationSettings defaults(Pde equation, int dimension) {
    Stepper stepper = dimension == 2 ? Stepper.RK3 : Stepper.RK4;
    return new SimulationSettings(
        equation,
        null,
        StepChoice.DEFAULT,
        stepper,
        Dealiasing.BOX,
        Schedule.NEVER,
        1,
        0,
        List.of(),
        null);
  }

  /** With another equation. */
  public SimulationSettings withEquation(Pde other) {
    return changed(draft -> draft.equation = other);
  }

  /** With another projector. */
  public SimulationSettings withProjector(Scheme other) {
    return changed(draft -> draft.projector = other);
  }

  /** With another way to choose the step. */
  public SimulationSettings withStepChoice(StepChoice other) {
    return changed(draft -> draft.stepChoice = other);
  }

  /** With another stepper. */
  public SimulationSettings withStepper(Stepper other) {
    return changed(draft -> draft.stepper = other);
  }

  /** With another dealiasing. */
  public SimulationSettings withDealiasing(Dealiasing other) {
    return changed(draft -> draft.dealiasing = other);
  }

  /** With other snapshot times. */
  public SimulationSettings withSnapshots(Schedule other) {
    return changed(draft -> draft.snapshots = other);
  }

  /** With another number of steps between the rows of the history. */
  public SimulationSettings withHistoryInterval(int steps) {
    return changed(draft -> draft.historyInterval = steps);
  }

  /** With another number of threads. */
  public SimulationSettings withThreads(int count) {
    return changed(draft -> draft.threads = count);
  }

  /** With one more observer. */
  public SimulationSettings withObserver(Observer observer) {
    return changed(draft -> draft.observers.add(observer));
  }

  /** With checkpoints. */
  public SimulationSettings withCheckpoints(CheckpointPlan plan) {
    return changed(draft -> draft.checkpoints = plan);
  }

  /** Whether one projector can take over what the other remembers; a user's rule keeps nothing. */
  boolean hasProjectorOf(SimulationSettings other) {
    return Objects.toString(projector).equals(Objects.toString(other.projector));
  }

  /** The equation and the projector, for people. */
  public String describeDynamics() {
    return equation + (projector == null ? "" : " with " + projector);
  }

  private SimulationSettings changed(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new SimulationSettings(
        draft.equation,
        draft.projector,
        draft.stepChoice,
        draft.stepper,
        draft.dealiasing,
        draft.snapshots,
        draft.historyInterval,
        draft.threads,
        List.copyOf(draft.observers),
        draft.checkpoints);
  }

  /** A copy of these settings that can be changed. */
  private final class Draft {
    Pde equation = equation();
    @Nullable Scheme projector = projector();
    StepChoice stepChoice = stepChoice();
    Stepper stepper = stepper();
    Dealiasing dealiasing = dealiasing();
    Schedule snapshots = snapshots();
    int historyInterval = historyInterval();
    int threads = threads();
    final List<Observer> observers = new ArrayList<>(observers());
    @Nullable CheckpointPlan checkpoints = checkpoints();
  }
}
