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
 * @param stepChoice how long a step is
 * @param stepper the Runge-Kutta scheme
 * @param dealiasing the choice of modes
 * @param snapshots when to keep the field
 * @param historyInterval the number of steps between the rows of the history
 * @param threads the number of threads, or 0 for the default
 * @param observers who is told of the steps
 * @param checkpoints where and when the run is saved on its way, if at all
 */
public record Settings(
    Pde equation,
    @Nullable Scheme projector,
    StepChoice stepChoice,
    Stepper stepper,
    Dealiasing dealiasing,
    Schedule snapshots,
    int historyInterval,
    int threads,
    List<Observer> observers,
    @Nullable Checkpointing checkpoints) {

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
  public Settings withEquation(Pde other) {
    return changed(draft -> draft.equation = other);
  }

  /** With another projector. */
  public Settings withProjector(Scheme other) {
    return changed(draft -> draft.projector = other);
  }

  /** With another way to choose the step. */
  public Settings withStepChoice(StepChoice other) {
    return changed(draft -> draft.stepChoice = other);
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

  /** With another number of steps between the rows of the history. */
  public Settings withHistoryInterval(int steps) {
    return changed(draft -> draft.historyInterval = steps);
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

  /** Whether one projector can take over what the other remembers; a user's rule keeps nothing. */
  boolean hasProjectorOf(Settings other) {
    return Objects.toString(projector).equals(Objects.toString(other.projector));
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
    @Nullable Checkpointing checkpoints = checkpoints();
  }
}
