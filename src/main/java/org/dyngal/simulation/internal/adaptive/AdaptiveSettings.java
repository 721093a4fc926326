package org.dyngal.simulation.internal.adaptive;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.ScalarPhysics;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.adaptive.files.TreeReader;
import org.dyngal.simulation.internal.adaptive.files.TreeWriter;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;
import org.dyngal.simulation.internal.saved.RunWriter;
import org.dyngal.wavelet.internal.tree.LegendreBasis;

/**
 * Everything about an adaptive run but where it starts.
 *
 * @param threshold ε, or 0 for the uniform grid
 * @param conserving whether the flux between cells conserves the usual entropy
 * @param limited whether troubled cells are limited
 * @param subcells how many a rough cell has along each axis; with 0, slopes are limited instead
 * @param cfl the step, as a share of the longest stable one
 * @param recorded what the history records, by the names of their columns
 * @param missingCode why the run cannot go on from its file as it is; empty if it can
 */
public record AdaptiveSettings(
    Law law,
    Domain domain,
    int degree,
    int finestLevel,
    double threshold,
    boolean conserving,
    boolean limited,
    int subcells,
    double cfl,
    int maxCells,
    Map<String, Recorded> recorded,
    LoopSettings loop,
    String missingCode)
    implements RunSettings {
  public static final int HIGHEST_LEVEL = 30;

  /** With more, the values on the cells' sides would not fit in one array. */
  public static final int MOST_CELLS = 10_000_000;

  /** Fewer would not hold a shock between the ghosts of two polynomials. */
  public static final List<Integer> SUBCELLS = List.of(8, 16, 32, 64);

  /** Times h^(3/2), the jump below which a leaf counts as smooth: a sine's is under 20 h². */
  private static final double SMOOTH_JUMP = 8;

  private static final double LARGEST_SMOOTH_JUMP = 0.02;

  /** Refuses settings that make no sense, alone or together. */
  public AdaptiveSettings {
    requireWithin(degree, LegendreBasis.HIGHEST_DEGREE, "The degree");
    requireWithin(
        finestLevel, HIGHEST_LEVEL, "The finest level, which counts halvings of the domain,");
    requireWithin(maxCells, MOST_CELLS, "The cap on cells");
    if (subcells != 0 && !SUBCELLS.contains(subcells)) {
      throw new IllegalArgumentException(
          "A cell has 8, 16, 32 or 64 subcells along each axis, or 0 for a slope limiter in their place, not "
              + subcells
              + ".");
    }
    Checks.notNegative(threshold, "The threshold");
    if (Checks.positive(cfl, "The CFL number") > 1) {
      throw new IllegalArgumentException(
          "Here the CFL number is the share of the longest stable step, so it is at most 1, not "
              + cfl
              + ".");
    }
    List<Meaning.Axis> axes =
        IntStream.range(0, domain.dimension())
            .mapToObj(axis -> new Meaning.Axis(domain.from(axis), domain.isPeriodic(axis)))
            .toList();
    law =
        law.fieldParameters().stream().allMatch(field -> field.axes().equals(axes))
            ? law
            : law.placedOn(axes);
    if (conserving) {
      requireConservingFlux(law, domain.dimension());
    }
  }

  private static void requireConservingFlux(Law law, int dimension) {
    Physics physics = law.in(dimension);
    boolean hasUsualEntropy = !law.hasTypedEntropy() && !law.entropyText(dimension).isEmpty();
    if (!(physics instanceof ScalarPhysics)
        && !(hasUsualEntropy && physics.conservingFlux().isPresent())) {
      throw new IllegalArgumentException(
          "There is a conserving flux for a scalar law, of typed ones only Burgers', and for the usual entropy of a gas or of water on a flat bed."
              + " Leave entropyConserving() and energyConserving() out for "
              + law
              + ".");
    }
  }

  private static void requireWithin(int value, int most, String what) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(
          what + " must be from 1 to " + most + ", not " + value + ".");
    }
  }

  /** What a run has until told otherwise. */
  public static AdaptiveSettings defaults(Law law, Domain domain) {
    return new AdaptiveSettings(
        law,
        domain,
        2,
        domain.dimension() == 1 ? 10 : 7,
        0.01,
        false,
        true,
        16,
        0.9,
        MOST_CELLS,
        Map.of(),
        LoopSettings.DEFAULT,
        "");
  }

  /** The settings of a run that is known to be adaptive. */
  public static AdaptiveSettings of(RunRecord run) {
    return (AdaptiveSettings) run.settings();
  }

  public AdaptiveSettings changed(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new AdaptiveSettings(
        draft.law,
        draft.domain,
        draft.degree,
        draft.finestLevel,
        draft.threshold,
        draft.conserving,
        draft.limited,
        draft.subcells,
        draft.cfl,
        draft.maxCells,
        Collections.unmodifiableMap(draft.recorded),
        draft.loop,
        draft.missingCode);
  }

  /** A copy of these settings that can be changed. */
  public final class Draft {
    public Law law = law();
    public Domain domain = domain();
    public int degree = degree();
    public int finestLevel = finestLevel();
    public double threshold = threshold();
    public boolean conserving = conserving();
    public boolean limited = limited();
    public int subcells = subcells();
    public double cfl = cfl();
    public int maxCells = maxCells();
    public final Map<String, Recorded> recorded = new LinkedHashMap<>(recorded());
    public LoopSettings loop = loop();
    public String missingCode = missingCode();
  }

  @Override
  public AdaptiveSettings withLoop(LoopSettings other) {
    return changed(draft -> draft.loop = other);
  }

  public boolean isUniform() {
    return threshold == 0;
  }

  /** How many times less the root mean square of the error at a shock is for the subcells. */
  public double subcellGain() {
    return Math.sqrt(Math.max(1, subcellsInUse()));
  }

  /** The detail above which a node of this level is significant, as a share of a field's scale. */
  public double threshold(int level) {
    return threshold * (2L << level) / (1L << finestLevel) / subcellGain();
  }

  /**
   * Whether the law's sharpest flux joins the cells. The plain one keeps older runs as they were.
   */
  public boolean hasSharpFlux() {
    return limited && !conserving && subcells > 0;
  }

  /**
   * Whether troubled cells become rough. With diffusion, which sets the width of a layer, none
   * does.
   */
  public boolean hasSubcells() {
    return hasSharpFlux() && law.terms(domain.dimension()).diffusion() == null;
  }

  /** A cell of the finest level as a share of the domain's longest side. */
  public double finestWidth() {
    return Math.scalb(1.0, -finestLevel)
        / (domain.roots(0) * (domain.dimension() == 1 ? 1 : domain.roots(1)));
  }

  /** The subcells that a rough cell has along each axis, or 0 if no cell becomes rough. */
  public int subcellsInUse() {
    return hasSubcells() ? subcells : 0;
  }

  /** The jump between two cells of the finest level that is still smooth, as a share of a scale. */
  public double smoothJump() {
    // Straight lines jump more on coarse cells, and subcells once there are slow to leave.
    return Math.min(
        LARGEST_SMOOTH_JUMP * (hasSubcells() && degree == 1 ? 2 : 1),
        SMOOTH_JUMP * Math.pow(finestWidth(), 1.5));
  }

  @Override
  public String describeDynamics() {
    return law
        + (conserving
            ? (law.in(domain.dimension()) instanceof ScalarPhysics ? ", energy" : ", entropy")
                + " conserving"
            : "")
        + (limited ? "" : ", without limiter")
        + ", degree "
        + degree
        + (isUniform() ? ", uniform at level " : ", up to level ")
        + finestLevel
        + (hasSubcells() ? ", " + subcells + " subcells" : "");
  }

  @Override
  public String identity() {
    return steps() + recorded;
  }

  /** The same without what is only recorded. */
  String steps() {
    List<String> given =
        domain.given().stream().map(side -> side + ": " + side.conditions()).toList();
    return List.of(
            describeDynamics(),
            hasSharpFlux(),
            domain.limits(),
            domain.sides(),
            given,
            threshold,
            cfl)
        .toString();
  }

  @Override
  public boolean holdsCode() {
    return law.setting().holdsCode();
  }

  @Override
  public void requireCode() {
    if (!missingCode.isEmpty()) {
      throw new IllegalStateException(missingCode);
    }
  }

  @Override
  public TimeLoop prepare(StartingPoint start, double end) {
    Ranks.all().requireAlone("A run of Adaptive", "Run it without --ranks");
    return AdaptiveRuns.prepare(start, this, end);
  }

  @Override
  public RunWriter.SolverPart writer(RunRecord run) {
    return new TreeWriter(run);
  }

  @Override
  public RunReader.SolverPart reader(RunFile file) throws IOException {
    return new TreeReader(file);
  }
}
