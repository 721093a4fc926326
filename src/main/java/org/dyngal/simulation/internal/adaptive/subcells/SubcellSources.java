package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.Source;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.entropy.SubcellEntropy;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;

/**
 * Lets the sources act on all subcells for an interval, by Heun's scheme. Each batch of blocks
 * takes as many steps as its own error asks, so a stiff front does not shorten the run's.
 */
final class SubcellSources {
  private static final int SUBCELLS_A_TASK = 256;
  private static final int MOST_STEPS = 256;

  /** How far Euler's step may be from Heun's, as a share of a field's scale. */
  private static final double TOLERANCE = 1e-3;

  private final Mesh mesh;
  private final Source source;
  private final Bounds bounds;
  private final Entropy entropy;
  private final AdmissibleStates admissible;
  private final Places places;
  private final Blocks shape;
  private final double[] scales;
  private final int fields;
  private final int blocksATask;
  private final List<Scratch> scratches;
  private final Team.Task task = this::advance;

  /** The ledger's entries; then 1 for a failure, and the largest change over its field's scale. */
  private final TaskSums sums;

  // The arguments of the tasks.
  private double[] from = {};
  private double[] into = {};
  private double time;
  private double interval;
  private boolean isLast;

  private final class Scratch {
    final double[][] start = new double[fields][blocksATask * shape.size];
    final double[][] rows = new double[fields + StateRows.PLACES][start[0].length];
    final double[][] first = new double[fields][start[0].length];
    final double[][] second = new double[fields][start[0].length];
    final double[] state = new double[fields];
    final SubcellEntropy subcells = new SubcellEntropy(entropy, start[0].length);
  }

  SubcellSources(Mesh mesh, LawOnMesh law, Source source, Blocks shape, double[] scales) {
    this.mesh = mesh;
    this.source = source;
    this.shape = shape;
    this.scales = scales;
    bounds = law.bounds();
    entropy = law.entropy();
    admissible = law.physics().admissible();
    places = new Places(mesh);
    fields = shape.fields;
    blocksATask = Math.max(1, SUBCELLS_A_TASK / shape.size);
    scratches = mesh.forEachWorker(Scratch::new);
    sums = new TaskSums(TreeLedger.length(fields) + 2);
  }

  /**
   * The flux of rough cells is what they lose beyond all else, so it must learn of a source too.
   */
  static void addToLedger(double[] row, int field, double weight, double gain, double work) {
    row[field * TreeLedger.SIZE + TreeLedger.GAIN] += weight * gain;
    row[field * TreeLedger.SIZE + TreeLedger.SOURCE] += weight * work;
    row[field * TreeLedger.SIZE + TreeLedger.FLUX] += weight * work;
  }

  /**
   * Tells whether it could be done. Only the last of a step looks whether the states are
   * admissible.
   */
  boolean advance(
      double[] means, double[] result, double start, double length, boolean last, double[] totals) {
    from = means;
    into = result;
    time = start;
    interval = length;
    isLast = last;
    int tasks = (mesh.blocks.count + blocksATask - 1) / blocksATask;
    sums.start(tasks);
    mesh.team().run(tasks, task);
    sums.addTo(totals, 1);
    return sums.largest(totals.length) == 0;
  }

  /** The most that the last interval changed a subcell, as a share of the field's scale. */
  double largestChange() {
    return sums.largest(TreeLedger.length(fields) + 1);
  }

  private void advance(int number, int worker) {
    Scratch scratch = scratches.get(worker);
    double[] row = sums.open(number);
    int first = number * blocksATask;
    int blocks = Math.min(blocksATask, mesh.blocks.count - first);
    int count = blocks * shape.size;
    for (int i = 0; i < blocks; i++) {
      for (int field = 0; field < fields; field++) {
        System.arraycopy(
            from, shape.at(first + i, field), scratch.start[field], i * shape.size, shape.size);
      }
      if (source.usesPlaces || entropy.usesPlaces) {
        places.inBlock(mesh.blocks.leaves[first + i], shape, i * shape.size, scratch.rows);
      }
    }
    for (int field = 0; field < fields; field++) {
      System.arraycopy(scratch.start[field], 0, scratch.rows[field], 0, count);
    }
    double before = scratch.subcells.sum(scratch.rows, count);
    int steps = 1;
    while (steps <= MOST_STEPS && !takeSteps(steps, scratch, count)) {
      steps *= 2;
    }
    row[TreeLedger.length(fields)] =
        steps > MOST_STEPS || (isLast && !isAdmissible(scratch, count)) ? 1 : 0;
    double gain =
        mesh.share[mesh.blocks.leaves[first]]
            / shape.size
            * (scratch.subcells.sum(scratch.rows, count) - before);
    row[TreeLedger.entropyAt(fields) + EntropyLedger.SOURCE] = gain;
    row[TreeLedger.entropyAt(fields) + EntropyLedger.SUBCELLS] = gain;
    for (int field = 0; field < fields; field++) {
      if (source.actsOn(field)) {
        measure(field, scratch, count, row, mesh.share[mesh.blocks.leaves[first]]);
      }
      for (int i = 0; i < blocks; i++) {
        System.arraycopy(
            scratch.rows[field], i * shape.size, into, shape.at(first + i, field), shape.size);
      }
    }
  }

  /** Tells whether so many were accurate. */
  private boolean takeSteps(int steps, Scratch scratch, int count) {
    double[][] rows = scratch.rows;
    double dt = interval / steps;
    for (int field = 0; field < fields; field++) {
      System.arraycopy(scratch.start[field], 0, rows[field], 0, count);
    }
    for (int step = 0; step < steps; step++) {
      Arrays.fill(rows[fields + 2], 0, count, time + step * dt);
      source.find(rows, scratch.first, count, dt, bounds);
      for (int field = 0; field < fields; field++) {
        if (source.actsOn(field)) {
          Chunks.addWeighted(rows[field], 1, scratch.first[field], dt, 0, count);
        }
      }
      Arrays.fill(rows[fields + 2], 0, count, time + (step + 1) * dt);
      source.find(rows, scratch.second, count, dt, bounds);
      for (int field = 0; field < fields; field++) {
        if (source.actsOn(field) && !correct(field, scratch, count, dt)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean correct(int field, Scratch scratch, int count, double dt) {
    double[] values = scratch.rows[field];
    double[] first = scratch.first[field];
    double[] second = scratch.second[field];
    double tolerance = scales[field] > 0 ? TOLERANCE * scales[field] : Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      double correction = dt / 2 * (second[i] - first[i]);
      values[i] += correction;
      if (!(Math.abs(correction) <= tolerance + 10 * TOLERANCE * Math.abs(dt * first[i]))) {
        return false;
      }
    }
    return true;
  }

  private boolean isAdmissible(Scratch scratch, int count) {
    for (int i = 0; i < count; i++) {
      for (int field = 0; field < fields; field++) {
        scratch.state[field] = scratch.rows[field][i];
      }
      if (!admissible.admits(scratch.state)) {
        return false;
      }
    }
    return true;
  }

  private void measure(int field, Scratch scratch, int count, double[] row, double share) {
    double[] before = scratch.start[field];
    double[] after = scratch.rows[field];
    double gain = 0;
    double work = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double change = after[i] - before[i];
      gain += change;
      work += change * (after[i] + before[i]) / 2;
      least = change < least ? change : least;
      most = change > most ? change : most;
    }
    addToLedger(row, field, share / shape.size, gain, work);
    int column = TreeLedger.length(fields) + 1;
    row[column] = Math.max(row[column], scales[field] > 0 ? (most - least) / scales[field] : 0);
  }
}
