package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.terms.FaceFluxes;
import org.dyngal.wavelet.internal.tree.Tree;

/** A tree's leaves, with the faces between them and the arrays that a stage fills for them. */
public final class Mesh {
  /** The faces that one task takes, unless more lie along one side of a coarse leaf. */
  public static final int FACES_A_TASK = 128;

  /** So many subcells cost about as much as a polynomial. */
  private static final int SUBCELLS_A_LEAF = 16;

  public record Stretch(FaceList faces, int from, int to) {
    int firstLeaf() {
      return Math.max(faces.lower[from], faces.upper[from]);
    }
  }

  public final ReferenceCell cell;
  public final Domain domain;
  public final List<Stretch> stretches = new ArrayList<>();
  private final Team many;
  private final Team one = Team.of(1);
  private final FaceList[][] faces;
  private final double[] inverseRootWidths;
  private double[] traced = {};
  private final Team.Task tracing = (chunk, worker) -> findTraces(traced, chunk, true);

  public Tree tree;
  public int leaves;

  /** That of the stage under way. */
  public double time;

  /** By leaf, 2 to its level and its share of the domain. Both are 0 in the padding. */
  public double[] refinement = {};

  public double[] share = {};

  /**
   * By leaf and field, the traces. {@link FaceFluxes} replaces those at the sides' points by the
   * fluxes there, which halves the memory that a stage goes through.
   */
  public double[] traces = {};

  /** The blocks of the rough leaves. */
  public Blocks blocks;

  /** By leaf, its block or −1. */
  private int[] blockOf = {};

  public Mesh(ReferenceCell cell, Domain domain, Team team) {
    this.cell = cell;
    this.domain = domain;
    many = team;
    tree = domain.tree(new BitSet());
    blocks = new Blocks(0, cell.dimension, cell.fields);
    inverseRootWidths =
        IntStream.range(0, cell.dimension)
            .mapToDouble(axis -> 1 / domain.rootWidth(axis))
            .toArray();
    faces = new FaceList[cell.dimension][];
    Arrays.setAll(
        faces,
        axis ->
            Stream.of(FaceList.Kind.values())
                .map(kind -> new FaceList(axis, kind))
                .toArray(FaceList[]::new));
  }

  /** The threads for the present leaves. */
  public Team team() {
    return leaves + blocks.count * blocks.size / SUBCELLS_A_LEAF < Chunks.LEAVES_FOR_THREADS
        ? one
        : many;
  }

  /** One for each thread that can ever work on it. */
  public <T> List<T> forEachWorker(Supplier<T> scratch) {
    return Stream.generate(scratch)
        .limit(many.size())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public int chunks() {
    return Chunks.count(leaves);
  }

  public double inverseRootWidth(int axis) {
    return inverseRootWidths[axis];
  }

  /** Takes another tree, with no rough leaves. The traces are then stale. */
  public void setTree(Tree other) {
    tree = other;
    leaves = tree.leaves();
    refinement = Chunks.withRoom(refinement, leaves, 1);
    share = Chunks.withRoom(share, leaves, 1);
    blockOf = blockOf.length < share.length ? new int[share.length] : blockOf;
    Arrays.fill(blockOf, -1);
    traces = Chunks.withRoom(traces, leaves, cell.fields * cell.traceRows);
    for (int leaf = 0; leaf < chunks() * Chunks.WIDTH; leaf++) {
      refinement[leaf] = leaf < leaves ? 1 << tree.level(tree.nodeOf(leaf)) : 0;
      share[leaf] = leaf < leaves ? tree.share(tree.nodeOf(leaf)) : 0;
    }
    team().run(cell.dimension, (axis, worker) -> findFaces(axis));
    stretches.clear();
    for (FaceList[] lists : faces) {
      for (FaceList list : lists) {
        for (int from = 0; from < list.count; ) {
          int to = Math.min(list.count, from + FACES_A_TASK);
          while (to < list.count && list.continuesSide(to)) {
            to++;
          }
          stretches.add(new Stretch(list, from, to));
          from = to;
        }
      }
    }
    // A thread then meets the same leaves at their faces as inside.
    stretches.sort(Comparator.comparingInt(Stretch::firstLeaf));
  }

  /**
   * Takes the rough leaves. Their faces with each other and with the boundary are left to the
   * subcells, and have no weight in the ledger.
   */
  public void setRough(Blocks rough) {
    boolean hadNone = blocks.count == 0;
    blocks = rough;
    if (hadNone && rough.count == 0) {
      return;
    }
    Arrays.fill(blockOf, -1);
    for (int block = 0; block < rough.count; block++) {
      blockOf[rough.leaves[block]] = block;
    }
    for (FaceList[] lists : faces) {
      for (FaceList list : lists) {
        for (int face = 0; !list.isCoarse(0) && !list.isCoarse(1) && face < list.count; face++) {
          boolean inSubcells = isRough(list.lower[face]) && isRough(list.upper[face]);
          list.weight[face] = inSubcells ? 0 : weight(list, face);
        }
      }
    }
  }

  public boolean isRough(int leaf) {
    return blockOf[leaf] >= 0;
  }

  /** The block of a rough leaf. */
  public int blockOf(int leaf) {
    return blockOf[leaf];
  }

  /** The variance of a field over a leaf of either kind. */
  public double variance(double[] coefficients, int leaf, int field) {
    return isRough(leaf)
        ? blocks.variance(blockOf[leaf], field)
        : Chunks.variance(coefficients, cell.meanAt(leaf, field), cell.modes);
  }

  /** A field's mean over a side of a leaf, from the traces. */
  public double sideMean(int leaf, int side, int field) {
    return traces[
        cell.tracesAt(leaf) + ((field + 1) * cell.traceRows - cell.sides + side) * Chunks.WIDTH];
  }

  /** Finds the traces of all leaves from their coefficients. */
  public void findTraces(double[] coefficients) {
    traced = coefficients;
    team().run(chunks(), tracing);
  }

  /** The same for a chunk; unless {@code all}, without the sides' means. */
  public void findTraces(double[] coefficients, int chunk, boolean all) {
    findTraces(coefficients, chunk * Chunks.WIDTH, Chunks.paddedSize(chunk, leaves), all);
  }

  /** The same for the leaves that share a vector with one. */
  public void findTracesAround(double[] coefficients, int leaf) {
    findTraces(coefficients, leaf & -Chunks.LANES, Chunks.LANES, true);
  }

  private void findTraces(double[] coefficients, int first, int count, boolean all) {
    for (int field = 0; field < cell.fields; field++) {
      Chunks.KERNELS.multiply(
          all ? cell.toTraces : cell.toSidePoints,
          coefficients,
          cell.meanAt(first, field),
          Chunks.WIDTH,
          traces,
          cell.tracesAt(first) + field * cell.traceRows * Chunks.WIDTH,
          Chunks.WIDTH,
          count);
    }
  }

  private void findFaces(int axis) {
    for (FaceList list : faces[axis]) {
      list.count = 0;
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      int node = tree.nodeOf(leaf);
      for (int side = 2 * axis; side < 2 * axis + 2; side++) {
        int beside = tree.neighbour(node, side);
        boolean above = side % 2 == 1;
        if (beside == Tree.NONE) {
          add(
              above ? FaceList.Kind.UPPER_BOUNDARY : FaceList.Kind.LOWER_BOUNDARY,
              leaf,
              side,
              leaf,
              side);
        } else if (!tree.isLeaf(beside)) {
          addFiner(leaf, side, beside);
        } else if (above && tree.level(beside) == tree.level(node)) {
          add(FaceList.Kind.MATCHING, leaf, side, tree.leafOf(beside), side - 1);
        }
      }
    }
  }

  /** Adds the faces of a coarse leaf with the leaves under a node beyond its side. */
  private void addFiner(int coarse, int side, int node) {
    // On a line a side is a point, whatever the size of its cell.
    boolean point = cell.dimension == 1;
    if (!tree.isLeaf(node)) {
      for (int child = 0; child < tree.children(); child++) {
        if ((child >> (side / 2) & 1) != side % 2) {
          addFiner(coarse, side, tree.firstChild(node) + child);
        }
      }
    } else if (side % 2 == 1) {
      add(
          point ? FaceList.Kind.MATCHING : FaceList.Kind.COARSE_BELOW,
          coarse,
          side,
          tree.leafOf(node),
          side - 1);
    } else {
      add(
          point ? FaceList.Kind.MATCHING : FaceList.Kind.COARSE_ABOVE,
          tree.leafOf(node),
          side + 1,
          coarse,
          side);
    }
  }

  private void add(FaceList.Kind kind, int lower, int lowerSide, int upper, int upperSide) {
    int axis = lowerSide / 2;
    @SuppressWarnings("EnumOrdinal") // the lists were made in this order
    FaceList list = faces[axis][kind.ordinal()];
    int face = list.append();
    int finer = Math.max(lower, upper);
    list.lower[face] = lower;
    list.upper[face] = upper;
    list.lowerAt[face] = cell.tracesAt(lower) + lowerSide * cell.sidePoints * Chunks.WIDTH;
    list.upperAt[face] = cell.tracesAt(upper) + upperSide * cell.sidePoints * Chunks.WIDTH;
    list.refinement[face] = refinement[finer];
    list.weight[face] = weight(list, face);
  }

  private double weight(FaceList list, int face) {
    int finer = Math.max(list.lower[face], list.upper[face]);
    return share[finer] * refinement[finer] * inverseRootWidths[list.axis];
  }
}
