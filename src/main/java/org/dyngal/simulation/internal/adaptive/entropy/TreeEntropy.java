package org.dyngal.simulation.internal.adaptive.entropy;

import java.util.List;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;

/** Measures the entropy of the whole solution on the mesh. */
public final class TreeEntropy {
  private static final int SUBCELLS_A_TASK = 256;

  private final Mesh mesh;
  private final Entropy entropy;
  private final Places places;
  private final int blocksATask;
  private final List<Scratch> scratches;
  private final TaskSums sums = new TaskSums(1);
  private final double[] total = new double[1];
  private final Team.Task ofChunks = this::measureChunk;
  private final Team.Task ofBlocks = this::measureBlocks;
  private final Team.Task ofChange = this::measureChange;

  // The arguments of the tasks.
  private double[] coefficients = {};
  private double[] change = {};

  @SuppressWarnings("ArrayRecordComponent")
  private record Scratch(ChunkEntropy chunk, SubcellEntropy subcells, double[][] states) {}

  /** Takes the number of subcells in a rough cell. */
  public TreeEntropy(Mesh mesh, Entropy entropy, int subcells) {
    this.mesh = mesh;
    this.entropy = entropy;
    places = new Places(mesh);
    blocksATask = Math.max(1, SUBCELLS_A_TASK / Math.max(1, subcells));
    scratches =
        mesh.forEachWorker(
            () ->
                new Scratch(
                    new ChunkEntropy(mesh, entropy),
                    new SubcellEntropy(entropy, blocksATask * subcells),
                    new double[mesh.cell.fields + StateRows.PLACES][blocksATask * subcells]));
  }

  /** The polynomials' part of its mean over the domain. */
  public double inPolynomials(double[] state) {
    coefficients = state;
    return sum(mesh.chunks(), ofChunks);
  }

  /** The part of the mesh's rough cells. */
  public double inSubcells() {
    return sum((mesh.blocks.count + blocksATask - 1) / blocksATask, ofBlocks);
  }

  /** What a small change of the polynomials adds to it. */
  public double gain(double[] state, double[] small) {
    coefficients = state;
    change = small;
    return sum(mesh.chunks(), ofChange);
  }

  private double sum(int tasks, Team.Task task) {
    total[0] = 0;
    if (entropy.exists && tasks > 0) {
      sums.start(tasks);
      mesh.team().run(tasks, task);
      sums.addTo(total, 1);
    }
    return total[0];
  }

  private void measureChunk(int chunk, int worker) {
    sums.open(chunk)[0] = scratches.get(worker).chunk().measure(coefficients, chunk);
  }

  private void measureChange(int chunk, int worker) {
    sums.open(chunk)[0] = scratches.get(worker).chunk().gain(coefficients, change, chunk);
  }

  private void measureBlocks(int task, int worker) {
    Scratch scratch = scratches.get(worker);
    Blocks blocks = mesh.blocks;
    int first = task * blocksATask;
    int count = Math.min(blocksATask, blocks.count - first);
    for (int i = 0; i < count; i++) {
      for (int field = 0; field < blocks.fields; field++) {
        System.arraycopy(
            blocks.means,
            blocks.at(first + i, field),
            scratch.states()[field],
            i * blocks.size,
            blocks.size);
      }
      if (entropy.usesPlaces) {
        places.inBlock(blocks.leaves[first + i], blocks, i * blocks.size, scratch.states());
      }
    }
    sums.open(task)[0] =
        mesh.share[blocks.leaves[first]]
            / blocks.size
            * scratch.subcells().sum(scratch.states(), count * blocks.size);
  }
}
