package org.dyngal.simulation.internal.adaptive.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.adaptive.AdaptiveRuns;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.TooManyCells;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.TreeState;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.LegendreBasis;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Projects initial data on a tree that is at least as fine as they need.
 *
 * <p>The data are sampled on a uniform level, and more finely wherever a polynomial fits them
 * badly. A jump is followed below the finest level, so that its cell gets the right mean.
 */
public final class InitialProjection {
  /** By dimension, the finest level that is sampled everywhere. */
  private static final int[] MOST_SCANNED = {0, 12, 8};

  private static final int LEAST_SCANNED = 6;

  /**
   * The number of times that a cell of the finest level and its parts may be split for sampling.
   */
  private static final int SPLITS_BELOW = 32;

  /** A misfit that is followed there, as a share of a field's range. */
  private static final double JUMP = 1e-4;

  /** Details are kept down to this share of the threshold, so that the safety zone has them. */
  private static final double KEPT_SHARE = 1.0 / 256;

  /**
   * Cells are also sampled this near to their sides, or a jump could hide beyond the last Gauss
   * point.
   */
  private static final double NEAR_SIDE = 1 - 1e-9;

  private final AdaptiveSettings settings;
  private final Domain domain;
  private final Physics physics;
  private final LegendreBasis basis;
  private final Pieces pieces;

  /** Tells how far a scalar is held to its range. */
  private final Bounds limits;

  private final List<DoubleBinaryOperator> functions;
  private final boolean isOfFields;
  private final int fields;
  private final int modes;
  private final int scanned;
  private final double[] origins;
  private final double[] rootWidths;

  /** By sample of a cell: its place, its weight, and the modes there. */
  private final double[][] places;

  private final double[] weights;
  private final double[][] modesAt;

  private final double[][] samples;
  private final double[] least;
  private final double[] most;

  /** Where the first field is least and largest. */
  private final double[][] extremePoints = new double[2][2];

  private long splitNodes;
  private int roughCells;

  private InitialProjection(InitialData data, AdaptiveSettings settings) {
    this.settings = settings;
    domain = settings.domain();
    int dimension = domain.dimension();
    physics = settings.law().in(dimension);
    basis = LegendreBasis.of(dimension, settings.degree());
    isOfFields = data instanceof GridData;
    functions = data.withBed(settings);
    limits = LawOnMesh.of(settings, 0, 0).bounds();
    fields = functions.size();
    modes = basis.modes();
    pieces = new Pieces(settings, fields);
    origins = new double[] {domain.from(0), domain.from(dimension - 1)};
    rootWidths = new double[] {domain.rootWidth(0), domain.rootWidth(dimension - 1)};
    int roots = Math.max(domain.roots(0), domain.roots(dimension - 1));
    int usual =
        Math.max(
                LEAST_SCANNED,
                Math.min(settings.finestLevel() + log2(roots) / 2, MOST_SCANNED[dimension]))
            - log2(roots) / 2;
    scanned = Math.max(usual, log2(data.resolution() / roots));
    GaussRule rule = new GaussRule(settings.degree() + 2);
    int size = rule.size() + 2;
    places = new double[dimension == 1 ? size : size * size][2];
    weights = new double[places.length];
    modesAt = new double[places.length][modes];
    for (int sample = 0; sample < places.length; sample++) {
      double[] place = places[sample];
      weights[sample] = 1;
      for (int axis = 0; axis < dimension; axis++) {
        int q = (axis == 0 ? sample % size : sample / size) - 2;
        place[axis] = q == -2 ? -NEAR_SIDE : q == -1 ? NEAR_SIDE : rule.point(q);
        weights[sample] *= q < 0 ? 0 : rule.weight(q);
      }
      Arrays.setAll(modesAt[sample], mode -> basis.value(mode, place));
    }
    samples = new double[places.length][fields];
    least = DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(fields).toArray();
    most = DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(fields).toArray();
  }

  private static int log2(int n) {
    return 31 - Integer.numberOfLeadingZeros(Math.max(1, n));
  }

  /** Where a run with these settings starts. */
  public static StartingPoint of(InitialData data, AdaptiveSettings settings) {
    try {
      AdaptiveRuns.requireRoomIfUniform(settings);
      return new StartingPoint.Projected(
          new InitialProjection(data, settings).state(),
          settled -> WeakWaves.tellIfLost(data, settings, ((TreeState) settled).scales()));
    } catch (TooManyCells full) {
      throw full.atStart();
    }
  }

  private TreeState state() throws TooManyCells {
    Tree roots = domain.tree(new BitSet());
    int last = domain.dimension() - 1;
    // Tolerances are shares of the range seen so far, which this gives a start.
    int coarse = Math.min(scanned, 3);
    for (long x = 0; x < (long) domain.roots(0) << coarse; x++) {
      for (long y = 0; y < (last == 0 ? 1 : (long) domain.roots(1) << coarse); y++) {
        fit(coarse, x, y, new double[fields * modes]);
      }
    }
    // A line through a cell meets a few subcells for each that lies along its side.
    int splits = Math.max(SPLITS_BELOW, 4 * settings.subcellsInUse());
    List<Pieces.Piece> nodes = new ArrayList<>();
    for (int root = 0; root < roots.roots(); root++) {
      nodes.add(project(0, roots.position(root, 0), roots.position(root, last), splits));
    }
    climb(0);
    climb(1);
    TreeSolution solution = pieces.solution(nodes, physics);
    if (physics.gravityOverBed() > 0) {
      Shores.level(solution, functions.get(0), functions.get(fields - 1));
    }
    return TreeState.opening(solution, least[0], most[0]);
  }

  private Pieces.Piece project(int level, long x, long y, int splits) throws TooManyCells {
    double[] polynomials = new double[fields * modes];
    boolean below = level >= settings.finestLevel();
    int count = 1 << domain.dimension();
    if (level >= scanned) {
      double misfit = fit(level, x, y, polynomials);
      if (below
          ? misfit <= JUMP || splits == 0
          : misfit <= Math.min(JUMP, settings.threshold(level))) {
        for (int row = 0; settings.hasSubcells() && misfit > JUMP && row < fields * modes; row++) {
          // Subcells would keep the overshoots of a polynomial that spans a jump.
          polynomials[row] *= row % modes == 0 ? 1 : 0;
        }
        return new Pieces.Piece(polynomials, List.of());
      }
    }
    // The splits are shared among the parts that need them, so that noise cannot run away with
    // them.
    int needy = 0;
    for (int child = 0; below && level >= scanned && child < count; child++) {
      needy +=
          fit(level + 1, 2 * x + (child & 1), 2 * y + (child >> 1), polynomials) > JUMP ? 1 : 0;
    }
    List<Pieces.Piece> children = new ArrayList<>(count);

    for (int child = 0; child < count; child++) {
      children.add(
          project(
              level + 1,
              2 * x + (child & 1),
              2 * y + (child >> 1),
              needy == 0 ? splits : (splits - 1) / needy));
    }
    boolean kept =
        settings.isUniform()
            || level == 0
            || children.stream().anyMatch(child -> !child.isPolynomial());
    Pieces.Piece piece = new Pieces.Piece(polynomials, children);
    double[] details = pieces.coarsen(piece);
    if (level == settings.finestLevel()) {
      Bounds seen =
          new Bounds(least[0], most[0], limits.binding(), limits.nonnegative() && least[0] >= 0);
      Pieces.Piece leaf =
          pieces.asLeaf(
              piece,
              settings.law().in(domain.dimension(), seen).admissible(),
              IntStream.range(0, fields).mapToDouble(this::scale).toArray());
      if (!leaf.isPolynomial() && ++roughCells % 1024 == 0) {
        TooManyCells.checkRough(roughCells, leaf.means().length);
      }
      return leaf;
    }
    if (below) {
      return piece;
    }
    for (int field = 0; field < fields; field++) {
      kept |= details[field] > KEPT_SHARE * settings.threshold(level) * scale(field);
    }
    if (!kept) {
      return new Pieces.Piece(polynomials, List.of());
    }
    countSplit();
    return piece;
  }

  /** This tree is finer than the run's, so the user's cap is applied later. */
  private void countSplit() throws TooManyCells {
    long cells = ++splitNodes * ((1 << domain.dimension()) - 1);
    boolean due = splitNodes % (1 << 14) == 0;
    TooManyCells.check(
        (double) cells,
        due ? cells * (64L * fields * modes + 256) : 0,
        AdaptiveSettings.MOST_CELLS);
  }

  /** Half a field's range, but no less than what is safely above round-off. */
  private double scale(int field) {
    return Math.max((most[field] - least[field]) / 2, 1e-6 * Math.max(most[field], -least[field]));
  }

  /**
   * Projects the data on one cell, and returns their largest distance from that, over the field's
   * scale.
   */
  private double fit(int level, long x, long y, double[] into) {
    Arrays.fill(into, 0);
    double size = 1.0 / (1L << level);
    for (int sample = 0; sample < places.length; sample++) {
      evaluate(
          origins[0] + (x + (1 + places[sample][0]) / 2) * size * rootWidths[0],
          origins[1] + (y + (1 + places[sample][1]) / 2) * size * rootWidths[1],
          samples[sample]);
    }
    double misfit = 0;
    for (int field = 0; field < fields; field++) {
      // Differences from one sample keep a constant exactly.
      double base = samples[samples.length - 1][field];
      int at = field * modes;
      for (int sample = 0; sample < places.length; sample++) {
        double weighted = weights[sample] * (samples[sample][field] - base);
        for (int mode = 0; mode < modes; mode++) {
          into[at + mode] += weighted * modesAt[sample][mode];
        }
      }
      double farthest = 0;
      for (int sample = 0; sample < places.length; sample++) {
        double distance = samples[sample][field] - base;
        for (int mode = 0; mode < modes; mode++) {
          distance -= into[at + mode] * modesAt[sample][mode];
        }
        farthest = Math.max(farthest, Math.abs(distance));
      }
      into[at] += base;
      misfit = farthest > 0 ? Math.max(misfit, farthest / scale(field)) : misfit;
    }
    // Only subcells can hold a shore.
    boolean isShore =
        physics.gravityOverBed() > 0
            && level <= settings.finestLevel()
            && Shores.liesAmong(Stream.of(samples).mapToDouble(state -> state[0]));
    return isShore ? Double.POSITIVE_INFINITY : misfit;
  }

  private void evaluate(double x, double y, double[] state) {
    boolean finite = true;
    for (int field = 0; field < fields; field++) {
      state[field] = functions.get(field).applyAsDouble(x, y);
      finite &= Double.isFinite(state[field]);
    }
    physics.conserve(state);
    if (!finite || !physics.admissible().admitsAsData(state)) {
      throw refusal(x, y, finite);
    }
    for (int field = 0; field < fields; field++) {
      boolean lower = state[field] < least[field];
      boolean higher = state[field] > most[field];
      least[field] = lower ? state[field] : least[field];
      most[field] = higher ? state[field] : most[field];
      for (int end = 0; field == 0 && end < 2; end++) {
        if (end == 0 ? lower : higher) {
          extremePoints[end][0] = x;
          extremePoints[end][1] = y;
        }
      }
    }
  }

  private IllegalArgumentException refusal(double x, double y, boolean finite) {
    return new IllegalArgumentException(
        "At x = "
            + Numbers.brief(x)
            + (domain.dimension() == 1 ? "" : ", y = " + Numbers.brief(y))
            + " the start has "
            + IntStream.range(0, fields)
                .mapToObj(
                    field ->
                        (field < physics.given().size() ? physics.given() : physics.conserved())
                                .get(field)
                            + " = "
                            + Numbers.brief(functions.get(field).applyAsDouble(x, y)))
                .collect(Collectors.joining(", "))
            + ". It needs "
            + (finite ? physics.admissible().describe() : "finite values")
            + " everywhere."
            + (isOfFields ? " A periodic Field overshoots at a jump; a function does not." : ""));
  }

  /** Walks from the least or largest sample to the extremum itself, which a bound must not clip. */
  private void climb(int end) {
    double[] point = extremePoints[end];
    for (int halving = scanned; halving < scanned + 24; halving++) {
      for (int side = 0; side < 2 * domain.dimension(); side++) {
        int axis = side / 2;
        double[] moved = point.clone();
        moved[axis] += ReferenceCell.outward(side) * Math.scalb(rootWidths[axis], -halving - 1);
        if (moved[axis] > domain.from(axis) && moved[axis] < domain.to(axis)) {
          evaluate(moved[0], moved[1], samples[0]);
        }
      }
    }
  }
}
