package org.dyngal.simulation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.EquationOrLaw;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.written.EquationLaw;
import org.dyngal.equation.internal.written.ExtendedLaw;
import org.dyngal.equation.internal.written.PointExpression;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Checks;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.GivenSide;
import org.dyngal.simulation.internal.adaptive.start.Beginning;
import org.dyngal.simulation.internal.adaptive.start.InitialData;
import org.dyngal.simulation.internal.adaptive.start.InitialProjection;
import org.dyngal.simulation.internal.adaptive.start.TextData;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.simulation.internal.saved.CheckpointPlan;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law or an equation, a starting point, and the way to advance it on a tree of
 * cells. The cost follows the cells, which gather at shocks and fronts.
 *
 * <pre>{@code
 * var shock = Adaptive.of(ConservationLaw.burgers(), x -> 0.5 + Math.sin(2 * Math.PI * x))
 *     .finestLevel(16)
 *     .runUntil(0.3);
 * shock.value(0.25);
 * }</pre>
 *
 * <p>Like a {@link Simulation} it is a value: each setting gives a new one.
 */
public final class Adaptive {
  private final AdaptiveSettings settings;

  /** It starts from one of these. The data are projected only once the settings are complete. */
  private final @Nullable InitialData data;

  private final @Nullable RunRecord past;

  /**
   * Whether a start in text is on a line only for want of a second axis; and whether it has its own
   * level.
   */
  private final boolean mayBePlane;

  private final boolean hasLevel;

  private Adaptive(
      AdaptiveSettings settings,
      @Nullable InitialData data,
      @Nullable RunRecord past,
      boolean mayBePlane,
      boolean hasLevel) {
    this.settings = settings;
    this.data = data;
    this.past = past;
    this.mayBePlane = mayBePlane;
    this.hasLevel = hasLevel;
  }

  private Adaptive(Beginning start) {
    this(
        AdaptiveSettings.defaults(start.law(), start.domain()),
        start.data(),
        null,
        start.isOpen(),
        false);
  }

  Adaptive(RunRecord past) {
    this(AdaptiveSettings.of(past), null, past, false, true);
  }

  /**
   * Starts at t = 0 on the periodic interval [0, 1), from {@code x -> …} for each field that the
   * law starts from. The functions may jump.
   */
  public static Adaptive of(ConservationLaw law, DoubleUnaryOperator... initial) {
    return new Adaptive(
        Beginning.of(
            Law.of(law),
            Domain.periodic(1),
            initial.length,
            new InitialData.OnLine(List.of(initial))));
  }

  /** The same on the periodic square [0, 1)², from {@code (x, y) -> …} for each field. */
  public static Adaptive of(ConservationLaw law, DoubleBinaryOperator... initial) {
    return new Adaptive(
        Beginning.of(
            Law.of(law),
            Domain.periodic(1, 1),
            initial.length,
            new InitialData.OnPlane(List.of(initial))));
  }

  /**
   * The same from fields, on their domain. If that stays periodic a field stands for its Fourier
   * series; otherwise its values are joined by straight lines.
   */
  public static Adaptive of(ConservationLaw law, Field initial, Field... more) {
    return new Adaptive(
        Beginning.of(Law.of(law), Stream.concat(Stream.of(initial), Stream.of(more)).toList()));
  }

  /**
   * The same from a text that gives any variables that decide the state, conserved or primitive. It
   * is on a line unless a text names y, or a rectangle is set.
   *
   * <pre>{@code
   * Adaptive.of(ConservationLaw.gas(1.4), "rho = where(x < 0.5, 1, 0.125); u = 0; p = rho^1.4")
   * }</pre>
   */
  public static Adaptive of(ConservationLaw law, String initial) {
    return new Adaptive(Beginning.of(Law.of(law), initial, false));
  }

  /**
   * Starts an equation of fluxes, diffusion and sources on the periodic interval [0, 1), from
   * {@code x -> …} for each field in the order of its {@code dt} statements.
   *
   * @throws IllegalArgumentException with the name of a term that only a {@link Simulation} takes
   */
  public static Adaptive of(EquationOrLaw equation, DoubleUnaryOperator... initial) {
    return equation instanceof ConservationLaw law
        ? of(law, initial)
        : new Adaptive(
            Beginning.of(
                Pde.of(equation),
                Domain.periodic(1),
                initial.length,
                new InitialData.OnLine(List.of(initial))));
  }

  /** The same on the periodic square. A vector q takes two functions, and a run shows qx and qy. */
  public static Adaptive of(EquationOrLaw equation, DoubleBinaryOperator... initial) {
    return equation instanceof ConservationLaw law
        ? of(law, initial)
        : new Adaptive(
            Beginning.of(
                Pde.of(equation),
                Domain.periodic(1, 1),
                initial.length,
                new InitialData.OnPlane(List.of(initial))));
  }

  /** The same from fields, on their domain. */
  public static Adaptive of(EquationOrLaw equation, Field initial, Field... more) {
    return equation instanceof ConservationLaw law
        ? of(law, initial, more)
        : new Adaptive(
            Beginning.of(
                Pde.of(equation), Stream.concat(Stream.of(initial), Stream.of(more)).toList()));
  }

  /**
   * The same from a text such as {@code "u = -sin(pi*x)"}, which may use the equation's parameters
   * and give its definitions in place of fields.
   */
  public static Adaptive of(EquationOrLaw equation, String initial) {
    return equation instanceof ConservationLaw law
        ? of(law, initial)
        : new Adaptive(Beginning.of(new EquationLaw(Pde.of(equation), List.of()), initial, false));
  }

  /**
   * Goes on from a saved run or a checkpoint, bit for bit as if it had never stopped. A file holds
   * no code: pass your own {@link #law} or {@link #equation} again, and any observers.
   *
   * @throws IllegalArgumentException if the file is truncated, corrupt, foreign or too new
   */
  public static Adaptive resume(Path file) {
    return Run.read(file).adaptive();
  }

  /** {@link #resume(Path)}, with the path as text, whole or in parts. */
  public static Adaptive resume(String file, String... more) {
    return resume(Path.of(file, more));
  }

  /** Replaces the law by one with the same fields. */
  public Adaptive law(ConservationLaw law) {
    if (past != null && !ExtendedLaw.bedOf(Law.of(law)).equals(ExtendedLaw.bedOf(settings.law()))) {
      throw new IllegalArgumentException(
          "A run cannot go on over another bed. Start a new one with Adaptive.of.");
    }
    int dimension = settings.domain().dimension();
    // Initial functions give a law's given fields, and an earlier run its conserved ones.
    Function<Law, List<String>> names =
        any -> past == null ? any.in(dimension).given() : any.in(dimension).conserved();
    List<String> fields = names.apply(settings.law());
    if (!names.apply(Law.of(law)).equals(fields)) {
      throw new IllegalArgumentException(
          law
              + " does not have the fields "
              + String.join(", ", fields)
              + ". Start a new run with Adaptive.of.");
    }
    return with(draft -> {
          draft.law = Law.of(law);
          draft.missingCode = "";
        })
        .checked();
  }

  /** Replaces the law by an equation with the same fields. */
  public Adaptive equation(Equation equation) {
    return law(EquationLaw.fitting(Pde.of(equation), settings.domain().dimension(), this::law));
  }

  /** Sets the interval. */
  public Adaptive on(double from, double to) {
    return on(List.of(from, to));
  }

  /** Sets the rectangle. */
  public Adaptive on(double fromX, double toX, double fromY, double toY) {
    return onPlane().on(List.of(fromX, toX, fromY, toY));
  }

  private Adaptive on(List<Double> limits) {
    if (past != null && !limits.equals(settings.domain().limits())) {
      throw new IllegalArgumentException(
          "A run on "
              + settings.domain()
              + " cannot go on elsewhere. Start a new one with Adaptive.of.");
    }
    return with(
        draft -> draft.domain = new Domain(limits, draft.domain.sides(), draft.domain.given()));
  }

  /**
   * Sets one boundary for all sides; or two, for left and right on a line and for x and y on a
   * rectangle; or four, for left, right, bottom and top. They hold wherever no {@link #boundary}
   * gives values.
   */
  public Adaptive boundaries(Boundary... sides) {
    return (sides.length == 4 ? onPlane() : this)
        .with(draft -> draft.domain = draft.domain.withSides(List.of(sides)));
  }

  /**
   * Gives values or derivatives on the side "left", "right", "bottom" or "top". They may depend on
   * x, y and t. What is not named follows the waves that leave, and a notice says if that makes too
   * many or too few conditions. If the axis was periodic, the rest of it becomes {@link
   * Boundary#OUTFLOW}.
   *
   * <pre>{@code
   * river.boundary("left", "hu = 4.42").boundary("right", "h = 2")
   * plate.boundary("top", "dy(T) = 0")
   * }</pre>
   */
  public Adaptive boundary(String side, String conditions) {
    return boundary(side, "", conditions);
  }

  /**
   * The same on the part of a side where a comparison such as {@code "x < 1/6"} holds. It may name
   * t.
   */
  public Adaptive boundary(String side, String part, String conditions) {
    GivenSide given = GivenSide.of(side, part, conditions);
    boolean needsPlane = given.side() > 1 || settings.law().mentionsPlane(part + " " + conditions);
    return (needsPlane ? onPlane() : this)
        .with(draft -> draft.domain = draft.domain.with(given))
        .checked();
  }

  /**
   * As {@link Simulation#recordMean}. The expression may use all that a run shows, and first
   * derivatives.
   */
  public Adaptive recordMean(String name, String expression) {
    return record(name, Recorded.of(Recorded.Kind.MEAN, expression));
  }

  /**
   * Adds a column to the history: the largest value of such an expression, also between the points
   * of the cells.
   */
  public Adaptive recordMax(String name, String expression) {
    return record(name, Recorded.of(Recorded.Kind.MAX, expression));
  }

  /**
   * Adds a column to the history: such an expression at a point, with a coordinate for each axis.
   */
  public Adaptive recordAt(String name, String expression, double... point) {
    return record(name, Recorded.of(Recorded.Kind.AT, expression, point));
  }

  /** As {@link Simulation#stopWhen}. */
  public Adaptive stopWhen(String condition) {
    return with(settings.loop().withStopCondition(condition));
  }

  private Adaptive record(String name, Recorded number) {
    Accounts.requireName(name);
    String lowered = name.toLowerCase(Locale.ROOT);
    boolean hasEntropy = !settings.law().entropyText(settings.domain().dimension()).isEmpty();
    if (TreeLedger.COLUMNS.contains(lowered)
        || (hasEntropy && EntropyLedger.COLUMNS.contains(lowered))) {
      throw new IllegalArgumentException(
          "The ledger has a column called \"" + name + "\". Choose another name.");
    }
    return (settings.law().mentionsPlane(number.expression()) || number.point().size() > 1
            ? onPlane()
            : this)
        .with(draft -> draft.recorded.put(name, number))
        .checked();
  }

  /**
   * Allows cells down to 2<sup>−level</sup> of the interval, or of the rectangle's shorter side.
   * Unless told, the level is 10 on a line and 7 in 2D. Each one more doubles the number of steps.
   */
  public Adaptive finestLevel(int level) {
    return new Adaptive(
        settings.changed(draft -> draft.finestLevel = level), data, past, mayBePlane, true);
  }

  /** Sets the degree of the polynomials in a cell, from 1 to 4. It is 2 unless told. */
  public Adaptive degree(int degree) {
    return with(draft -> draft.degree = degree);
  }

  /**
   * Sets ε, which is 0.01 unless told. A detail of the finest level is significant above ε times
   * half the field's range, and at each coarser level above half as much.
   */
  public Adaptive threshold(double epsilon) {
    return with(
        draft ->
            draft.threshold =
                Checks.positive(epsilon, "Unless the run is uniform(), the threshold"));
  }

  /** Keeps every cell of the finest level: the same scheme without adaptivity. */
  public Adaptive uniform() {
    return with(draft -> draft.threshold = 0);
  }

  /**
   * Joins the cells of a scalar law by the flux that conserves ½‖u‖². Only projections then
   * dissipate: the threshold, and the cutting of each troubled finest cell back to its mean.
   */
  public Adaptive energyConserving() {
    return with(draft -> draft.conserving = true);
  }

  /**
   * The counterpart of {@link #energyConserving} for a gas and for shallow water: the fluxes
   * conserve the law's usual entropy. Either name serves for all three.
   */
  public Adaptive entropyConserving() {
    return energyConserving();
  }

  /**
   * Sets how many subcells a cell at a shock has along each axis: 8, 16, 32 or 64. It has 16 unless
   * told. With 0, or with diffusion, it keeps its polynomial, and its slopes are limited.
   */
  public Adaptive subcells(int count) {
    return with(draft -> draft.subcells = count);
  }

  /**
   * Leaves troubled cells as they are. Shocks then overshoot, and a flux that is not convex may
   * give a wrong solution. Depth, density and pressure still stay positive.
   */
  public Adaptive withoutLimiter() {
    return with(draft -> draft.limited = false);
  }

  /** Sets the step as a share of the longest stable one. It is 0.9 unless told. */
  public Adaptive cfl(double share) {
    return with(draft -> draft.cfl = share);
  }

  /**
   * Stops the run, with a {@link RunStoppedException}, before a step that needs more cells. The cap
   * is ten million unless told, or what the heap holds.
   */
  public Adaptive maxCells(int count) {
    return with(draft -> draft.maxCells = count);
  }

  /** Sets the number of threads, by default one a core. It never changes a bit of the result. */
  public Adaptive threads(int count) {
    return with(settings.loop().withThreads(count));
  }

  /**
   * Also keeps the solution at these times, for {@link Run#snapshotAt} and {@link Run#snapshots}.
   */
  public Adaptive snapshotsAt(double... times) {
    return with(settings.loop().withSnapshotsAt(times));
  }

  /**
   * Keeps the solution at every multiple of {@code interval}, from t = 0.
   *
   * @param interval in the law's unit of time, not in steps
   */
  public Adaptive snapshotsEvery(double interval) {
    return with(settings.loop().withSnapshotsEvery(interval));
  }

  /** As {@link Simulation#historyEvery}. */
  public Adaptive historyEvery(int steps) {
    return with(settings.loop().withHistoryInterval(steps));
  }

  /** As {@link Simulation#observe}. */
  public Adaptive observe(Consumer<Snapshot> observer) {
    return observeEvery(1, observer);
  }

  /** As {@link Simulation#observeEvery}. */
  public Adaptive observeEvery(int steps, Consumer<Snapshot> observer) {
    return with(settings.loop().withObserver(steps, observer));
  }

  /**
   * As {@link Simulation#checkpoint}. Initial functions are compared by their values, so only a law
   * of your own keeps a checkpoint from being picked up.
   */
  public Adaptive checkpoint(Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.usual(file)));
  }

  /** {@link #checkpoint(Path)}, with the path as text, whole or in parts. */
  public Adaptive checkpoint(String file, String... more) {
    return checkpoint(Path.of(file, more));
  }

  /** As {@link #checkpoint}, after each {@code interval} of computing. */
  public Adaptive checkpointEvery(Duration interval, Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.every(interval, file)));
  }

  /** {@link #checkpointEvery(Duration, Path)}, with the path as text, whole or in parts. */
  public Adaptive checkpointEvery(Duration interval, String file, String... more) {
    return checkpointEvery(interval, Path.of(file, more));
  }

  /** As {@link #checkpoint}, after every so many steps. */
  public Adaptive checkpointEvery(int steps, Path file) {
    return with(settings.loop().withCheckpoints(CheckpointPlan.every(steps, file)));
  }

  /** {@link #checkpointEvery(int, Path)}, with the path as text, whole or in parts. */
  public Adaptive checkpointEvery(int steps, String file, String... more) {
    return checkpointEvery(steps, Path.of(file, more));
  }

  /**
   * Runs to time {@code t}.
   *
   * @throws BlowUpException if no step is short enough to give a state with a meaning
   * @throws RunStoppedException if the thread is interrupted, as by a notebook's stop button, or if
   *     the cells pass their cap, or the history fills the memory
   */
  public Run runUntil(double t) {
    Domain domain = settings.domain();
    settings
        .law()
        .fieldParameters()
        .forEach(
            field ->
                field.requireSides(
                    IntStream.range(0, domain.dimension()).mapToDouble(domain::length).toArray()));
    StartingPoint start =
        past != null
            ? new StartingPoint.Continued(past)
            : InitialProjection.of(Objects.requireNonNull(data), settings);
    return RunLauncher.runUntil(start, settings, t);
  }

  @Override
  public String toString() {
    return "Adaptive run of " + settings.describeDynamics() + " on " + settings.domain();
  }

  private Adaptive with(LoopSettings changed) {
    return with(draft -> draft.loop = changed);
  }

  private Adaptive with(Consumer<AdaptiveSettings.Draft> change) {
    return new Adaptive(settings.changed(change), data, past, mayBePlane, hasLevel);
  }

  /** Moves a start in text to a rectangle, with all that has been set so far. */
  private Adaptive onPlane() {
    if (!mayBePlane || !(data instanceof TextData text)) {
      return this;
    }
    Beginning start = Beginning.of(settings.law(), text.text(), true);
    Domain line = settings.domain();
    AdaptiveSettings moved =
        settings.changed(
            draft -> {
              draft.law = start.law();
              draft.domain =
                  new Domain(
                          List.of(line.from(0), line.to(0), 0.0, 1.0),
                          start.domain().sides(),
                          line.given())
                      .withSides(line.sides());
              draft.finestLevel =
                  hasLevel
                      ? draft.finestLevel
                      : AdaptiveSettings.defaults(start.law(), start.domain()).finestLevel();
            });
    return new Adaptive(moved, data, null, false, hasLevel);
  }

  /** Refuses texts for the boundaries and the history that do not fit the law. */
  private Adaptive checked() {
    if (settings.missingCode().isEmpty()) {
      LawOnMesh.of(settings, 0, 0);
      settings
          .recorded()
          .values()
          .forEach(
              number ->
                  PointExpression.of(
                      settings.law(), settings.domain().dimension(), number.expression()));
    }
    return this;
  }
}
