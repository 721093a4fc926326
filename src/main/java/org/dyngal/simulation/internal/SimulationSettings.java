package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.internal.FilterFactory;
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
 * @param projectors the projectors of its fields
 * @param stepChoice how long a step is
 * @param stepper the Runge-Kutta scheme
 * @param dealiasing the choice of modes
 * @param snapshots when to keep the field
 * @param historyInterval the number of steps between the rows of the history
 * @param means the expressions whose means the history records, by the names of their columns
 * @param threads the number of threads, or 0 for the default
 * @param observers who is told of the steps
 * @param checkpoints where and when the run is saved on its way, if at all
 */
public record SimulationSettings(
    Pde equation,
    Projectors projectors,
    StepChoice stepChoice,
    Stepper stepper,
    Dealiasing dealiasing,
    Schedule snapshots,
    int historyInterval,
    Map<String, String> means,
    int threads,
    List<Observer> observers,
    @Nullable CheckpointPlan checkpoints) {

  /** Below this many points, handing work to another thread costs more than it saves. */
  private static final int POINTS_FOR_THREADS = 1 << 14;

  /** More would only fill the heap with scratch, as a run saved on a larger machine may ask. */
  private static final int THREADS_PER_CORE = 4;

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
        Projectors.NONE,
        StepChoice.DEFAULT,
        stepper,
        Dealiasing.BOX,
        Schedule.NEVER,
        1,
        Map.of(),
        0,
        List.of(),
        null);
  }

  /** With another equation. */
  public SimulationSettings withEquation(Pde other) {
    return changed(draft -> draft.equation = other);
  }

  /** With other projectors. */
  public SimulationSettings withProjectors(Projectors other) {
    return changed(draft -> draft.projectors = other);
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

  /** With one more mean to record. */
  public SimulationSettings withMean(String name, String expression) {
    return changed(draft -> draft.means.put(name, expression));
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

  public List<String> fieldNames() {
    return equation.model().fieldNames();
  }

  public boolean leadsWithFlow() {
    return equation.model().leadsWithFlow();
  }

  public boolean hasProjector() {
    return actingProjectors().findAny().isPresent();
  }

  /** Whether the equation or a projector has a lambda of the user's in it. */
  public boolean holdsCode() {
    return equation.setting().holdsCode()
        || actingProjectors().anyMatch(p -> p.setting().holdsCode());
  }

  private Stream<FilterFactory> actingProjectors() {
    return fieldNames().stream().flatMap(field -> Stream.ofNullable(projectors.of(field)));
  }

  /** The threads that work on this grid. */
  public Team team(Grid grid) {
    if (grid.points() < POINTS_FOR_THREADS) {
      return Team.of(1);
    }
    int most = THREADS_PER_CORE * Runtime.getRuntime().availableProcessors();
    return threads > 0 ? Team.of(Math.min(threads, most)) : Team.common();
  }

  /** The equation and the projector, for people. */
  public String describeDynamics() {
    return equation + projectors.describe(fieldNames());
  }

  private SimulationSettings changed(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new SimulationSettings(
        draft.equation,
        draft.projectors,
        draft.stepChoice,
        draft.stepper,
        draft.dealiasing,
        draft.snapshots,
        draft.historyInterval,
        Collections.unmodifiableMap(draft.means),
        draft.threads,
        List.copyOf(draft.observers),
        draft.checkpoints);
  }

  /** A copy of these settings that can be changed. */
  private final class Draft {
    Pde equation = equation();
    Projectors projectors = projectors();
    StepChoice stepChoice = stepChoice();
    Stepper stepper = stepper();
    Dealiasing dealiasing = dealiasing();
    Schedule snapshots = snapshots();
    int historyInterval = historyInterval();
    final Map<String, String> means = new LinkedHashMap<>(means());
    int threads = threads();
    final List<Observer> observers = new ArrayList<>(observers());
    @Nullable CheckpointPlan checkpoints = checkpoints();
  }
}
