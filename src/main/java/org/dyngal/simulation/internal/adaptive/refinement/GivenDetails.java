package org.dyngal.simulation.internal.adaptive.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.equation.internal.law.GivenFunctions;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * The cells that a user's functions of place and time ask for. A narrow source or inlet that lies
 * between the points of a coarse cell would otherwise never reach the solution.
 */
final class GivenDetails {
  /** By dimension, the level on which they are first looked at. */
  private static final int[] SCANNED = {0, 12, 8};

  /** By dimension, the least level under a function that moves, which may bring something new. */
  private static final int[] UNDER_MOVING = {0, 6, 4};

  /** Functions inside the domain, with the side −1, or along a side. */
  private record Group(GivenFunctions functions, int side) {}

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final AdaptiveSettings settings;
  private final Places places;
  private final List<Group> groups = new ArrayList<>();

  private final double[][] coordinates;
  private final double[][] values;
  private final double[] modes;

  /** By node, function and mode. */
  private double[] polynomials = {};

  GivenDetails(Mesh mesh, LawOnMesh law, AdaptiveSettings settings) {
    this.mesh = mesh;
    this.settings = settings;
    cell = mesh.cell;
    places = new Places(mesh);
    groups.add(new Group(law.terms().given(), -1));
    for (int side = 0; cell.dimension == 2 && side < cell.sides; side++) {
      groups.add(new Group(GivenFunctions.in(law.sides().data(side), 2), side));
    }
    groups.removeIf(group -> group.functions().places() == 0);
    coordinates = cell.pointRows(StateRows.PLACES);
    values =
        cell.pointRows(
            groups.stream().mapToInt(group -> group.functions().places()).max().orElse(0));
    modes = new double[cell.modes * Chunks.WIDTH];
  }

  /** The level that all cells must have once for every function to be seen; 0 if there is none. */
  int scannedLevel() {
    return groups.isEmpty() ? 0 : level(SCANNED);
  }

  private int level(int[] byDimension) {
    int roots = 31 - Integer.numberOfLeadingZeros(mesh.tree.roots());
    return Math.max(
        0, Math.min(settings.finestLevel(), byDimension[cell.dimension] - roots / cell.dimension));
  }

  /** The level that all cells keep. */
  int leastLevel() {
    return groups.stream().anyMatch(group -> group.side() < 0 && group.functions().move())
        ? level(UNDER_MOVING)
        : 0;
  }

  /**
   * Raises each node's strength to its largest detail of any function, over that one's half range.
   */
  void strengthen(double[] strengths) {
    Tree tree = mesh.tree;
    for (Group group : groups) {
      int rows = group.functions().places() * cell.modes;
      polynomials =
          polynomials.length < tree.nodes() * rows
              ? new double[2 * tree.nodes() * rows]
              : polynomials;
      double[] scales = project(group, rows);
      for (int node = tree.nodes() - 1; node >= 0; node--) {
        boolean counts =
            !tree.isLeaf(node)
                && (group.side() < 0 || tree.neighbour(node, group.side()) == Tree.NONE);
        for (int k = 0; !tree.isLeaf(node) && k < scales.length; k++) {
          int offset = k * cell.modes;
          double square =
              cell.basis.coarsen(
                  polynomials,
                  tree.firstChild(node) * rows + offset,
                  rows,
                  polynomials,
                  node * rows + offset);
          if (counts && Math.sqrt(square) > strengths[node] * scales[k]) {
            strengths[node] = Math.sqrt(square) / scales[k];
          }
        }
      }
    }
  }

  /** Projects the functions on every leaf, and returns their scales. */
  private double[] project(Group group, int rows) {
    DoubleSummaryStatistics[] ranges =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(group.functions().places())
            .toArray(DoubleSummaryStatistics[]::new);
    for (int chunk = 0; chunk < mesh.chunks(); chunk++) {
      int count = Chunks.paddedSize(chunk, mesh.leaves);
      places.inChunk(chunk, count, coordinates, 0);
      if (group.side() >= 0) {
        Arrays.fill(coordinates[group.side() / 2], mesh.domain.limits().get(group.side()));
      }
      group.functions().ofPlace().get().run(coordinates, values, cell.toPoints.rows * count);
      for (int k = 0; k < ranges.length; k++) {
        Chunks.KERNELS.multiply(cell.fromValues, values[k], 0, count, modes, 0, count, count);
        for (int i = 0; i < Chunks.size(chunk, mesh.leaves); i++) {
          int at = mesh.tree.nodeOf(chunk * Chunks.WIDTH + i) * rows + k * cell.modes;
          for (int mode = 0; mode < cell.modes; mode++) {
            polynomials[at + mode] = modes[mode * count + i];
          }
          if (Double.isFinite(modes[i])) {
            ranges[k].accept(modes[i]);
          }
        }
      }
    }
    return Stream.of(ranges)
        .mapToDouble(
            range ->
                Math.max(
                    (range.getMax() - range.getMin()) / 2,
                    0.1 * Math.max(range.getMax(), -range.getMin())))
        .toArray();
  }
}
