package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;

/** Measures each field's energy and mean. */
public final class LeafNorms {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final TaskSums sums;
  private final List<double[]> lanes;
  private final Team.Task measuring = this::measure;
  private double[] measured = {};

  public LeafNorms(Mesh mesh) {
    this.mesh = mesh;
    cell = mesh.cell;
    sums = new TaskSums(TreeLedger.length(cell.fields));
    lanes = mesh.forEachWorker(() -> new double[Chunks.LANES]);
  }

  /** Puts them among the totals, and tells whether all of those are finite. */
  public boolean measure(double[] coefficients, Blocks blocks, double[] totals) {
    measured = coefficients;
    sums.start(mesh.chunks());
    mesh.team().run(mesh.chunks(), measuring);
    for (int at = 0; at < TreeLedger.entropyAt(cell.fields); at += TreeLedger.SIZE) {
      totals[at + TreeLedger.ENERGY] = 0;
      totals[at + TreeLedger.MEAN] = 0;
    }
    sums.addTo(totals, 1);
    for (int block = 0; block < blocks.count; block++) {
      for (int field = 0; field < cell.fields; field++) {
        totals[field * TreeLedger.SIZE + TreeLedger.ENERGY] +=
            mesh.share[blocks.leaves[block]] * blocks.variance(block, field) / 2;
      }
    }
    double sum = 0;
    // An entropy without a value is no fault of the solution.
    for (int i = 0; i < TreeLedger.entropyAt(cell.fields); i++) {
      sum += totals[i];
    }
    return Double.isFinite(sum);
  }

  private void measure(int chunk, int worker) {
    double[] coefficients = measured;
    double[] row = sums.open(chunk);
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    for (int field = 0; field < cell.fields; field++) {
      int at = Chunks.at(first, cell.rows()) + field * cell.modes * Chunks.WIDTH;
      double mean = 0;
      for (int i = 0; i < count; i++) {
        mean += mesh.share[first + i] * coefficients[at + i];
      }
      row[field * TreeLedger.SIZE + TreeLedger.MEAN] = mean;
      row[field * TreeLedger.SIZE + TreeLedger.ENERGY] =
          Chunks.KERNELS.dot(
                  coefficients,
                  at,
                  coefficients,
                  at,
                  Chunks.WIDTH,
                  cell.modes,
                  mesh.share,
                  first,
                  count,
                  lanes.get(worker))
              / 2;
    }
  }
}
