package org.dyngal.simulation.internal.adaptive.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.SubcellValues;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.subcells.SubcellBasis;
import org.dyngal.wavelet.internal.tree.LegendreBasis;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Builds a run's first solution from polynomial pieces that may be finer than its finest level. A
 * cell of that level becomes rough if its own polynomial would miss them.
 */
public final class Pieces {
  private static final double[] NO_MEANS = {};

  /** Smooth data may be missed by so many times the jump that still counts as smooth. */
  private static final double SMOOTH_MISFIT = 10;

  /**
   * A node of a tree that is being built.
   *
   * @param polynomials by field and mode, the projection of all that lies in it
   * @param means by field and subcell, or none unless it is rough
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Piece(double[] polynomials, List<Piece> children, double[] means) {
    Piece(double[] polynomials, List<Piece> children) {
      this(polynomials, children, NO_MEANS);
    }

    boolean isPolynomial() {
      return children.isEmpty() && means.length == 0;
    }
  }

  private final AdaptiveSettings settings;
  private final LegendreBasis basis;
  private final Blocks shape;
  private final int fields;
  private final int modes;

  /** By the number of subcells along each axis of a piece. */
  private final Map<Integer, SubcellBasis> subcellBases = new HashMap<>();

  Pieces(AdaptiveSettings settings, int fields) {
    this.settings = settings;
    this.fields = fields;
    basis = LegendreBasis.of(settings.domain().dimension(), settings.degree());
    modes = basis.modes();
    shape = new Blocks(settings.subcellsInUse(), basis.dimension(), fields);
  }

  /** A solution of the settings' degree, with the rough cells that their level and subcells ask. */
  public static TreeSolution reshaped(
      TreeSolution solution, AdaptiveSettings settings, double[] scales) {
    if (solution.finestLevel() == settings.finestLevel()
        && solution.blocks().perAxis == settings.subcellsInUse()) {
      return solution;
    }
    Pieces pieces = new Pieces(settings, scales.length);
    TreeSolution reshaped =
        pieces.solution(
            IntStream.range(0, solution.tree().roots())
                .mapToObj(root -> pieces.read(solution, root, scales))
                .toList(),
            solution.physics());
    if (solution.physics().gravityOverBed() > 0) {
      Shores.level(
          reshaped, Shores.meanOf(solution, 0), Shores.meanOf(solution, scales.length - 1));
    }
    return reshaped;
  }

  private Piece read(TreeSolution solution, int node, double[] scales) {
    Tree tree = solution.tree();
    int leaf = tree.leafOf(node);
    if (tree.isLeaf(node) && solution.parts(leaf) > 1) {
      return read(
          solution,
          leaf,
          tree.level(node),
          new int[tree.dimension()],
          solution.parts(leaf),
          scales);
    }
    if (tree.isLeaf(node)) {
      int rows = fields * modes;
      return new Piece(
          Arrays.copyOfRange(solution.coefficients(), leaf * rows, (leaf + 1) * rows), List.of());
    }
    List<Piece> children = new ArrayList<>();
    for (int child = 0; child < tree.children(); child++) {
      children.add(read(solution, tree.firstChild(node) + child, scales));
    }
    return joined(children, tree.level(node), solution, scales);
  }

  /** The piece that covers so many subcells of a rough leaf along each axis, from a first one. */
  private Piece read(
      TreeSolution solution, int leaf, int level, int[] first, int count, double[] scales) {
    if (count == 1) {
      return new Piece(tilted(new SubcellValues(solution), leaf, first), List.of());
    }
    List<Piece> children = new ArrayList<>();
    for (int child = 0; child < 1 << first.length; child++) {
      int[] corner = first.clone();
      for (int axis = 0; axis < corner.length; axis++) {
        corner[axis] += (child >> axis & 1) * count / 2;
      }
      children.add(read(solution, leaf, level + 1, corner, count / 2, scales));
    }
    return joined(children, level, solution, scales);
  }

  private double[] tilted(SubcellValues values, int leaf, int[] subcell) {
    double[] polynomials = new double[fields * modes];
    double[] mean = values.state(leaf, subcell, new double[subcell.length]);
    for (int axis = 0; axis < subcell.length; axis++) {
      double[] side = new double[subcell.length];
      side[axis] = 1;
      double[] state = values.state(leaf, subcell, side);
      for (int field = 0; field < fields; field++) {
        polynomials[field * modes] = mean[field];
        polynomials[field * modes + 1 + axis] = (state[field] - mean[field]) / basis.largest(1);
      }
    }
    if (values.solution().physics().gravityOverBed() > 0) {
      keepSurfaceLevel(polynomials);
    }
    return polynomials;
  }

  /** Tilts the water of a subcell against its bed, or neither where that would lay it dry. */
  private void keepSurfaceLevel(double[] polynomials) {
    int bed = (fields - 1) * modes;
    double rise =
        basis.largest(1) * Arrays.stream(polynomials, bed + 1, bed + modes).map(Math::abs).sum();
    for (int mode = 1; mode < modes; mode++) {
      polynomials[bed + mode] *= rise < polynomials[0] / 2 ? 1 : 0;
      polynomials[mode] = -polynomials[bed + mode];
      for (int field = 1; field < fields - 1; field++) {
        polynomials[field * modes + mode] *= rise < polynomials[0] / 2 ? 1 : 0;
      }
    }
  }

  private Piece joined(List<Piece> children, int level, TreeSolution from, double[] scales) {
    Piece piece = new Piece(new double[fields * modes], children);
    coarsen(piece);
    // Without subcells, the tree's first adaptation drops what is too fine.
    boolean isLast =
        level == (settings.hasSubcells() ? settings.finestLevel() : AdaptiveSettings.HIGHEST_LEVEL);
    return isLast ? asLeaf(piece, from.physics().admissible(), scales) : piece;
  }

  /** Fills in a piece's polynomials from its children, and returns each field's detail. */
  double[] coarsen(Piece piece) {
    int rows = fields * modes;
    double[] joined = new double[piece.children().size() * rows];
    for (int child = 0; child < piece.children().size(); child++) {
      System.arraycopy(piece.children().get(child).polynomials(), 0, joined, child * rows, rows);
    }
    double[] details = new double[fields];
    Arrays.setAll(
        details,
        field ->
            Math.sqrt(
                basis.coarsen(joined, field * modes, rows, piece.polynomials(), field * modes)));
    return details;
  }

  /** Makes a leaf of a piece of the finest level, given each field's scale. */
  Piece asLeaf(Piece piece, AdmissibleStates admissible, double[] scales) {
    Piece smooth = new Piece(piece.polynomials(), List.of());
    if (!settings.hasSubcells()) {
      return smooth;
    }
    double[] means = new double[shape.at(1, 0)];
    double[] fitted = new double[means.length];
    fill(piece, shape.perAxis, 0, admissible, means);
    fill(smooth, shape.perAxis, 0, admissible, fitted);
    for (int field = 0; field < fields; field++) {
      if (needsSubcells(means, fitted, field * shape.size, settings.smoothJump() * scales[field])
          || (admissible.isBed(field) && mayBeShore(means))) {
        return new Piece(piece.polynomials(), List.of(), means);
      }
    }
    return smooth;
  }

  /** Dry ground counts too, since a polynomial of it could dip under the water beside it. */
  private boolean mayBeShore(double[] means) {
    return means[0] == 0 || Shores.liesAmong(Arrays.stream(means, 0, shape.size));
  }

  /** Whether a polynomial misses means that have a jump or a kink, or smooth ones by far. */
  private boolean needsSubcells(double[] means, double[] fitted, int first, double tolerance) {
    double misfit = 0;
    double fourth = 0;
    for (int i = 0; i < shape.size; i++) {
      int at = first + i;
      misfit = Math.max(misfit, Math.abs(means[at] - fitted[at]));
      for (int axis = 0; axis < basis.dimension(); axis++) {
        int s = shape.stride(axis);
        if (i / s % shape.perAxis >= 4) {
          double outer = means[at] + means[at - 4 * s];
          fourth =
              Math.max(
                  fourth,
                  Math.abs(
                      outer - 4 * (means[at - s] + means[at - 3 * s]) + 6 * means[at - 2 * s]));
        }
      }
    }
    return misfit > (fourth > tolerance / 2 ? 1 : SMOOTH_MISFIT) * tolerance;
  }

  /** Writes the means of a piece that covers so many subcells along each axis, from a first one. */
  private void fill(Piece piece, int count, int first, AdmissibleStates admissible, double[] into) {
    if (count > 1 && !piece.children().isEmpty()) {
      for (int child = 0; child < piece.children().size(); child++) {
        int corner = first + ((child & 1) * shape.width + (child >> 1)) * count / 2;
        fill(piece.children().get(child), count / 2, corner, admissible, into);
      }
      return;
    }
    int across = shape.width == 1 ? 1 : count;
    int size = count * across;
    double[] means = new double[fields * size];
    subcellBases
        .computeIfAbsent(count, perAxis -> new SubcellBasis(basis, perAxis))
        .toSafeMeans(piece.polynomials(), admissible, means, 0);
    for (int i = 0; i < means.length; i++) {
      into[i / size * shape.size + first + i % size / across * shape.width + i % across] = means[i];
    }
  }

  TreeSolution solution(List<Piece> roots, Physics physics) {
    List<Piece> nodes = new ArrayList<>(roots);
    BitSet split = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      split.set(node, nodes.addAll(nodes.get(node).children()));
    }
    List<Piece> leaves = nodes.stream().filter(node -> node.children().isEmpty()).toList();
    double[] coefficients =
        leaves.stream().flatMapToDouble(leaf -> DoubleStream.of(leaf.polynomials())).toArray();
    Blocks blocks =
        shape.holding(
            IntStream.range(0, leaves.size())
                .filter(leaf -> !leaves.get(leaf).isPolynomial())
                .toArray(),
            leaves.stream().flatMapToDouble(leaf -> DoubleStream.of(leaf.means())).toArray());
    for (int block = 0; block < blocks.count; block++) {
      for (int field = 0; field < fields; field++) {
        int at = (blocks.leaves[block] * fields + field) * modes;
        Arrays.fill(coefficients, at, at + modes, 0);
        coefficients[at] = blocks.mean(block, field);
      }
    }
    return new TreeSolution(
        settings.law(),
        physics,
        settings.domain(),
        settings.finestLevel(),
        basis,
        settings.domain().tree(split),
        coefficients,
        blocks);
  }
}
