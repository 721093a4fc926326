package org.dyngal.simulation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.EquationOrLaw;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.projector.Projector;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.fourier.Projectors;
import org.dyngal.simulation.internal.fourier.SimulationSettings;
import org.dyngal.simulation.internal.fourier.StartingFields;
import org.dyngal.simulation.internal.fourier.StepperChoice;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.simulation.internal.saved.CheckpointPlan;
import org.dyngal.simulation.internal.stepping.StepChoice;

/**
 * An equation, a starting point, and the way to advance it.
 *
 * <pre>{@code
 * var run = Simulation.of(Burgers.inviscid(), u0)
 *     .projector(Cvs.of(Wavelet.kingslets()))
 *     .runUntil(0.3);
 * }</pre>
 *
 * <p>A simulation is a value. Each setting gives a new one, and running it twice gives the same run
 * twice.
 */
public final class Simulation {
  private final StartingPoint origin;
  private final SimulationSettings settings;

  private Simulation(StartingPoint origin, SimulationSettings settings) {
    // This refuses settings that do not fit the start.
    new Discretisation(origin, settings);
    this.origin = origin;
    this.settings = settings;
  }

  Simulation(RunRecord past) {
    this(new StartingPoint.Continued(past), SimulationSettings.of(past));
  }

  /**
   * Starts at t = 0 from {@code initial}: u on a line, vorticity in 2D, velocity in 3D. Modes
   * beyond the cutoff, a mean vorticity and any divergent part are removed first, with a notice of
   * what that took.
   */
  public static Simulation of(Equation equation, Field initial) {
    return new Simulation(
        new StartingPoint.Fresh(Map.of("", initial)),
        SimulationSettings.defaults(Pde.of(equation), initial.grid().dimension()));
  }

  /**
   * Starts a system at t = 0 from a field for each of its names, all on one grid. Further maps add
   * to the first or replace its fields, as in {@code of(system, run.fields(), Map.of("c", dye))}.
   */
  @SafeVarargs
  public static Simulation of(
      Equation equation, Map<String, Field> fields, Map<String, Field>... more) {
    Map<String, Field> initial = new TreeMap<>(fields);
    for (Map<String, Field> added : more) {
      initial.putAll(added);
    }
    Pde system = Pde.of(equation);
    StartingPoint.Fresh start = new StartingPoint.Fresh(initial);
    List<String> names = system.model().fieldNames();
    if (names.size() == 1 && !initial.containsKey(names.get(0))) {
      throw new IllegalArgumentException(
          "The field of "
              + equation
              + " is called "
              + names.get(0)
              + ", and the map has "
              + start.fields().keySet()
              + ".");
    }
    return new Simulation(
        start, SimulationSettings.defaults(system, StartingFields.grid(start).dimension()));
  }

  /**
   * Starts a scalar conservation law on a line or a rectangle. Without a projector it rings at a
   * shock.
   */
  public static Simulation of(EquationOrLaw law, Field initial) {
    return of(
        law instanceof ConservationLaw own ? onGrid(own, initial.grid()) : Pde.of(law), initial);
  }

  /**
   * Starts any law, from its conserved fields or from those that {@link Adaptive} starts it from.
   * The run's fields are the conserved ones, and it shows the others by name. A flux that is no
   * polynomial is dealiased as a cubic would be.
   *
   * <pre>{@code
   * Simulation.of(ConservationLaw.shallowWater(1), Map.of("h", h0, "u", u0))
   * }</pre>
   */
  @SafeVarargs
  public static Simulation of(
      EquationOrLaw law, Map<String, Field> fields, Map<String, Field>... more) {
    Map<String, Field> initial = new TreeMap<>(fields);
    for (Map<String, Field> added : more) {
      initial.putAll(added);
    }
    if (!(law instanceof ConservationLaw own)) {
      return of(Pde.of(law), initial);
    }
    Grid grid = StartingFields.grid(new StartingPoint.Fresh(initial));
    return of(onGrid(own, grid), StartingFields.conserved(Law.of(own), grid.dimension(), initial));
  }

  private static Equation onGrid(ConservationLaw law, Grid grid) {
    if (grid.dimension() > 2) {
      throw new IllegalArgumentException(
          "A ConservationLaw lives on a line or a rectangle. For "
              + grid
              + ", type it with Equation.parse.");
    }
    return Pde.of(Law.of(law), grid.dimension());
  }

  /**
   * Goes on from a saved run or a checkpoint, bit for bit as if it had never stopped. A file holds
   * no code: pass your own {@link #equation} or {@link #projector} again, and any observers.
   *
   * @throws IllegalArgumentException if the file is truncated, corrupt, foreign or too new
   */
  public static Simulation resume(Path file) {
    return Run.read(file).simulation();
  }

  /** {@link #resume(Path)}, with the path as text, whole or in parts. */
  public static Simulation resume(String file, String... more) {
    return resume(Path.of(file, more));
  }

  /** Replaces the equation, for instance to let a forced flow run free. */
  public Simulation equation(Equation equation) {
    return with(settings.withEquation(Pde.of(equation)));
  }

  /** Replaces the equation by a conservation law with the same fields. */
  public Simulation law(ConservationLaw law) {
    return equation(onGrid(law, grid()));
  }

  /** Sets the projector of every field. Without one, the run is the truncated Galerkin scheme. */
  public Simulation projector(Projector projector) {
    return with(settings.withProjectors(Projectors.forAll(own(projector))));
  }

  /** Sets the projector of these fields of a system, and leaves that of the others as it is. */
  public Simulation projector(Projector projector, String field, String... more) {
    Projectors projectors = settings.projectors().with(field, own(projector));
    for (String other : more) {
      projectors = projectors.with(other, own(projector));
    }
    return with(settings.withProjectors(projectors));
  }

  private static FilterFactory own(Projector projector) {
    if (!(projector instanceof FilterFactory built)) {
      throw new IllegalArgumentException(
          projector
              + " is not a projector built by dyngal. Use Cvs, Removal, or one of Projector's"
              + " static methods, which take your own rule as a lambda.");
    }
    return built;
  }

  /**
   * Fixes the step. It is shortened only to land on a snapshot, a projector's jump or the end. A
   * notice says if it is plainly too long.
   *
   * <p>Without this or {@link #cfl}, a run takes the step of CFL number 0.5 where that is accurate
   * and a shorter one elsewhere, so that a smooth solution is right to 1 %.
   *
   * @param dt in the equation's unit of time
   */
  public Simulation timeStep(double dt) {
    return with(settings.withStepChoice(StepChoice.fixed(Checks.positive(dt, "The time step"))));
  }

  /**
   * Lets the step follow the flow, whatever its error: Δt = number / max(|u|/Δx + |v|/Δy + |w|/Δz).
   * A number of 0.5 is stable; conserving energy to many digits takes a smaller one. A notice says
   * if the step is plainly too long.
   */
  public Simulation cfl(double number) {
    return with(
        settings.withStepChoice(StepChoice.byCfl(Checks.positive(number, "The CFL number"))));
  }

  /**
   * Chooses the scheme of the time steps. Without this, a run takes the one that suits its
   * equation.
   */
  public Simulation stepper(Stepper stepper) {
    return with(settings.withStepper(stepper));
  }

  /** Chooses the Fourier modes to keep. */
  public Simulation dealiasing(Dealiasing dealiasing) {
    return with(settings.withDealiasing(dealiasing));
  }

  /** Sets the number of threads, by default one a core. It never changes a bit of the result. */
  public Simulation threads(int count) {
    return with(settings.loop().withThreads(count));
  }

  /** Also keeps the field at these times, for {@link Run#fieldAt} and {@link Run#snapshots}. */
  public Simulation snapshotsAt(double... times) {
    return with(settings.loop().withSnapshotsAt(times));
  }

  /**
   * Keeps the field at every multiple of {@code interval}, from t = 0.
   *
   * @param interval in the equation's unit of time, not in steps
   */
  public Simulation snapshotsEvery(double interval) {
    return with(settings.loop().withSnapshotsEvery(interval));
  }

  /**
   * Keeps a row of the history only at the start, after every so many steps, and at the end. The
   * ledger still counts every step.
   */
  public Simulation historyEvery(int steps) {
    return with(settings.loop().withHistoryInterval(steps));
  }

  /**
   * Adds a column to the history: the mean over the domain, that is the integral over the volume,
   * of an expression as in {@link Equation#parse}. It may use the equation's fields, definitions
   * and parameters; a built-in flow has the velocity {@code u} and the vorticity {@code w}.
   *
   * <pre>{@code
   * simulation.recordMean("helicity", "dot(u, curl(u))")
   * }</pre>
   */
  public Simulation recordMean(String name, String expression) {
    return record(name, Recorded.of(Recorded.Kind.MEAN, expression));
  }

  /**
   * Adds a column to the history: the largest value of such an expression, also between the grid's
   * points.
   */
  public Simulation recordMax(String name, String expression) {
    return record(name, Recorded.of(Recorded.Kind.MAX, expression));
  }

  /**
   * Adds a column to the history: such an expression at a point, with a coordinate for each axis.
   */
  public Simulation recordAt(String name, String expression, double... point) {
    return record(name, Recorded.of(Recorded.Kind.AT, expression, point));
  }

  private Simulation record(String name, Recorded number) {
    Accounts.requireName(name);
    return with(settings.withRecorded(name, number));
  }

  /**
   * Ends the run, as if it had reached its end, when a comparison of the history's columns first
   * holds. The moment is located within the step. The run that it gives has no such condition, so
   * it can go on. An empty text means none.
   *
   * <pre>{@code
   * simulation.recordMax("slope", "abs(dx(u))").stopWhen("slope > 100").runUntil(1).time()
   * }</pre>
   */
  public Simulation stopWhen(String condition) {
    return with(settings.loop().withStopCondition(condition));
  }

  /**
   * Also calls {@code observer} at the start and after each step. To keep a snapshot's field, ask
   * for it during the call.
   */
  public Simulation observe(Consumer<Snapshot> observer) {
    return observeEvery(1, observer);
  }

  /** Also calls {@code observer} at the start, after every so many steps, and at the end. */
  public Simulation observeEvery(int steps, Consumer<Snapshot> observer) {
    return with(settings.loop().withObserver(steps, observer));
  }

  /**
   * Saves the run to {@code file} at the start, every five minutes, on the stop button and at the
   * end. Running the same simulation again, as after a kernel restart, picks up from there.
   *
   * <p>A checkpoint made with other settings, another initial field or another build of dyngal is
   * neither used nor replaced: the run takes a name beside it. Nor is one picked up if the equation
   * or projector holds your own code, which may have changed; {@link #resume} does that when you
   * say so.
   */
  public Simulation checkpoint(Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.usual(file)));
  }

  /** {@link #checkpoint(Path)}, with the path as text, whole or in parts. */
  public Simulation checkpoint(String file, String... more) {
    return checkpoint(Path.of(file, more));
  }

  /** As {@link #checkpoint}, after each {@code interval} of computing. */
  public Simulation checkpointEvery(Duration interval, Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.every(interval, file)));
  }

  /** {@link #checkpointEvery(Duration, Path)}, with the path as text, whole or in parts. */
  public Simulation checkpointEvery(Duration interval, String file, String... more) {
    return checkpointEvery(interval, Path.of(file, more));
  }

  /** As {@link #checkpoint}, after every so many steps. */
  public Simulation checkpointEvery(int steps, Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.every(steps, file)));
  }

  /** {@link #checkpointEvery(int, Path)}, with the path as text, whole or in parts. */
  public Simulation checkpointEvery(int steps, String file, String... more) {
    return checkpointEvery(steps, Path.of(file, more));
  }

  /** The grid. */
  public Grid grid() {
    return StartingFields.grid(origin);
  }

  /** The largest mode number kept along every axis; its wavenumber is 2π/L times this. */
  public int cutoff() {
    int[] cutoffs = discretisation().box().cutoffs();
    if (IntStream.of(cutoffs).distinct().count() > 1) {
      throw new IllegalStateException(
          "The axes of " + grid() + " have different cutoffs. Ask for cutoff(axis).");
    }
    return cutoffs[0];
  }

  /** The largest mode number kept along an axis. */
  public int cutoff(int axis) {
    grid().size(axis);
    return discretisation().box().cutoffs()[axis];
  }

  /**
   * About how many bytes a run needs on each rank, beside the initial field, snapshots and history.
   */
  public long memory() {
    return discretisation().bytes();
  }

  /**
   * Runs to time {@code t}.
   *
   * @throws BlowUpException if the solution blows up
   * @throws RunStoppedException if the thread is interrupted, as by a notebook's stop button, or if
   *     the history fills the memory
   */
  public Run runUntil(double t) {
    return RunLauncher.runUntil(origin, StepperChoice.settle(origin, settings), t);
  }

  @Override
  public String toString() {
    return "Simulation of " + settings.describeDynamics() + " on " + grid();
  }

  private Discretisation discretisation() {
    return new Discretisation(origin, settings);
  }

  private Simulation with(LoopSettings changed) {
    return with(settings.withLoop(changed));
  }

  private Simulation with(SimulationSettings changed) {
    return new Simulation(origin, changed);
  }
}
