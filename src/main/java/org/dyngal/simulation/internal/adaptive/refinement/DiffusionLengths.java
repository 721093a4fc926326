package org.dyngal.simulation.internal.adaptive.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Source;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.diffusion.Diffusivities;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The cells that are needed before the solution shows any detail. Only diffusion bounds how fine
 * those must be.
 */
public final class DiffusionLengths {
  /** A wave from a side needs cells this many levels below the length on which it is damped. */
  private static final int BELOW_DAMPING = 2;

  /**
   * By degree: in so many times √(diffusivity/growth rate), a cell gets a front's speed right to
   * 0.3 %.
   */
  private static final double[] WIDEST = {0, 0.4, 1.2, 1.2, 1.2};

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final AdaptiveSettings settings;
  private final @Nullable Diffusivities diffusivities;
  private final @Nullable SharedKernel growth;
  private final Places places;
  private final List<Integer> unsteadySides;
  private final double[][] rows;
  private final double[][] rates = new double[1][Chunks.WIDTH];
  private int neededLevel;

  DiffusionLengths(
      Mesh mesh, LawOnMesh law, AdaptiveSettings settings, @Nullable Diffusivities diffusivities) {
    this.mesh = mesh;
    this.settings = settings;
    this.diffusivities = diffusivities;
    cell = mesh.cell;
    Source source = law.terms().source();
    growth = source == null || diffusivities == null ? null : source.growth;
    places = new Places(mesh);
    unsteadySides =
        IntStream.range(0, cell.sides)
            .filter(side -> law.sides().namesTime(side) && law.physics().movesAlong(side / 2))
            .boxed()
            .toList();
    rows = new double[cell.fields + StateRows.PLACES][Chunks.WIDTH];
  }

  /** The finest level that a growing source has asked for so far. */
  public int neededLevel() {
    return neededLevel;
  }

  /** Marks the nodes that must be split, given the fastest wave's speed. */
  void split(boolean[] split, double[] coefficients, double speed) {
    if (unsteadySides.isEmpty() && growth == null) {
      return;
    }
    double[] all = {0};
    if (diffusivities != null) {
      diffusivities.measure(coefficients);
      all = diffusivities.ofFields();
    }
    splitAtSides(split, speed, DoubleStream.of(all).min().orElseThrow());
    double weakest =
        DoubleStream.of(all).filter(each -> each > 0).min().orElse(Double.POSITIVE_INFINITY);
    for (int chunk = 0; growth != null && chunk < mesh.chunks(); chunk++) {
      splitWhereUnstable(split, coefficients, chunk, growth, weakest);
    }
  }

  /**
   * What a side will send in is not known, so its cells are as fine as any wave that is not damped
   * at once.
   */
  private void splitAtSides(boolean[] split, double speed, double diffusivity) {
    Tree tree = mesh.tree;
    for (int side : unsteadySides) {
      double peclet = speed / mesh.inverseRootWidth(side / 2) / diffusivity;
      int level =
          diffusivity > 0 ? Math.getExponent(peclet) + BELOW_DAMPING : settings.finestLevel();
      for (int node = 0; node < tree.nodes(); node++) {
        split[node] |= tree.level(node) < level && tree.neighbour(node, side) == Tree.NONE;
      }
    }
  }

  /**
   * Where the source makes any disturbance grow, a front is pulled by a tail far under the
   * threshold. Coarse cells would spread that tail, and with it the front, at once over all their
   * width.
   */
  private void splitWhereUnstable(
      boolean[] split, double[] coefficients, int chunk, SharedKernel kernel, double diffusivity) {
    Tree tree = mesh.tree;
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.size(chunk, mesh.leaves);
    for (int field = 0; field < cell.fields; field++) {
      System.arraycopy(coefficients, cell.meanAt(first, field), rows[field], 0, count);
    }
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int i = 0; i < count; i++) {
        rows[cell.fields + axis][i] = places.of(first + i, axis, 0);
      }
    }
    Arrays.fill(rows[cell.fields + 2], mesh.time);
    kernel.get().run(rows, rates, count);
    double widest = WIDEST[cell.basis.degree()] * mesh.inverseRootWidth(0);
    for (int i = 0; i < count; i++) {
      double cells = Math.sqrt(rates[0][i] / diffusivity) / widest;
      int level = cells > 1 && Double.isFinite(cells) ? Math.getExponent(cells) + 1 : 0;
      neededLevel = Math.max(neededLevel, level);
      int node = tree.nodeOf(first + i);
      while (level > 0 && tree.level(node) >= Math.min(level, settings.finestLevel())) {
        node = tree.parent(node);
      }
      split[node] |= level > 0;
    }
  }
}
