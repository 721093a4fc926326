package org.dyngal.simulation.internal.fourier;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.fourier.files.FourierReader;
import org.dyngal.simulation.internal.fourier.files.FourierWriter;
import org.dyngal.simulation.internal.fourier.files.MissingCode;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;
import org.dyngal.simulation.internal.saved.RunWriter;
import org.dyngal.simulation.internal.stepping.StepChoice;

/**
 * Everything about a Fourier simulation but where it starts.
 *
 * @param equation the equation
 * @param projectors the projectors of its fields
 * @param stepChoice how long a step is
 * @param stepper the scheme of the steps
 * @param choosesStepper whether that is only the usual one, and the run may take another
 * @param dealiasing the choice of modes
 * @param recorded what the history records, by the names of their columns
 * @param loop what is kept and reported
 */
public record SimulationSettings(
    Pde equation,
    Projectors projectors,
    StepChoice stepChoice,
    Stepper stepper,
    boolean choosesStepper,
    Dealiasing dealiasing,
    Map<String, Recorded> recorded,
    LoopSettings loop)
    implements RunSettings {
  /** Below this many points, handing work to another thread costs more than it saves. */
  private static final int POINTS_FOR_THREADS = 1 << 14;

  /** What a simulation has until told otherwise. */
  public static SimulationSettings defaults(Pde equation, int dimension) {
    Stepper stepper = dimension == 2 ? Stepper.RK3 : Stepper.RK4;
    return new SimulationSettings(
        equation,
        Projectors.NONE,
        StepChoice.DEFAULT,
        stepper,
        true,
        Dealiasing.BOX,
        Map.of(),
        LoopSettings.DEFAULT);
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
    return changed(
        draft -> {
          draft.stepper = other;
          draft.choosesStepper = false;
        });
  }

  /** With another dealiasing. */
  public SimulationSettings withDealiasing(Dealiasing other) {
    return changed(draft -> draft.dealiasing = other);
  }

  /** With these numbers to record in place of the others. */
  public SimulationSettings withRecorded(Map<String, Recorded> numbers) {
    return changed(draft -> draft.recorded = numbers);
  }

  /** With one more of them. */
  public SimulationSettings withRecorded(String name, Recorded number) {
    Map<String, Recorded> more = new LinkedHashMap<>(recorded);
    more.put(name, number);
    return withRecorded(Collections.unmodifiableMap(more));
  }

  @Override
  public SimulationSettings withLoop(LoopSettings other) {
    return changed(draft -> draft.loop = other);
  }

  /** The settings of a run that is known to be on a grid. */
  public static SimulationSettings of(RunRecord run) {
    return (SimulationSettings) run.settings();
  }

  public List<String> fieldNames() {
    return equation.model().fieldNames();
  }

  @Override
  public boolean leadsWithFlow() {
    return equation.model().leadsWithFlow();
  }

  public boolean hasProjector() {
    return actingProjectors().findAny().isPresent();
  }

  @Override
  public boolean holdsCode() {
    return equation.setting().holdsCode()
        || actingProjectors().anyMatch(p -> p.setting().holdsCode());
  }

  private Stream<FilterFactory> actingProjectors() {
    return fieldNames().stream().flatMap(field -> Stream.ofNullable(projectors.of(field)));
  }

  /** The threads that work on this grid. */
  public Team team(Grid grid) {
    return FieldAccess.slabOf(grid).mostPoints() < POINTS_FOR_THREADS ? Team.of(1) : loop.team();
  }

  @Override
  public String identity() {
    return List.of(
            describeDynamics(),
            equation.setting().holdsCode() ? "" : equation.setting().digest(),
            recorded,
            stepChoice,
            stepper.name(),
            dealiasing.name())
        .toString();
  }

  @Override
  public void requireCode() {
    MissingCode.requireNone(this);
  }

  @Override
  public TimeLoop prepare(StartingPoint start, double end) {
    return FourierRuns.prepare(start, this, end);
  }

  @Override
  public RunWriter.SolverPart writer(RunRecord run) {
    return new FourierWriter(run);
  }

  @Override
  public RunReader.SolverPart reader(RunFile file) throws IOException {
    return new FourierReader(file);
  }

  @Override
  public String describeSteps() {
    return leadsWithFlow() && stepper != Stepper.ETDRK4 ? "" : ", stepper " + stepper;
  }

  @Override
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
        draft.choosesStepper,
        draft.dealiasing,
        draft.recorded,
        draft.loop);
  }

  /** A copy of these settings that can be changed. */
  private final class Draft {
    Pde equation = equation();
    Projectors projectors = projectors();
    StepChoice stepChoice = stepChoice();
    Stepper stepper = stepper();
    boolean choosesStepper = choosesStepper();
    Dealiasing dealiasing = dealiasing();
    Map<String, Recorded> recorded = recorded();
    LoopSettings loop = loop();
  }
}
