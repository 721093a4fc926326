package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.parallel.Team;

/**
 * The transform in three dimensions: along x for the kept y and z modes, then one x plane at a
 * time, along y for the kept z modes and along z.
 *
 * <p>Only the result of the first pass is stored whole, as <em>slabs</em>: for each x, a tile row
 * for each block. With the two-thirds rule that is 4/9 of the grid.
 */
final class CubeTransform extends Transform {
  /** Neighbouring blocks are neighbours in a slab, so one thread takes several in a row. */
  private static final int BLOCKS_A_TASK = 16;

  private final Team team;
  private final PlaneWorker[] workers;
  private final double[][][] planesByWorker;
  private final double[][] tileByWorker;
  private final double[][] slabs;
  private final int slabStride;
  private final double scale;
  private final double[] droppedBySlab;
  private final double[] droppedByBlock;
  private final Team.Task spread = this::spread;
  private final Team.Task visit = this::visit;
  private final Team.Task collect = this::collect;

  CubeTransform(Modes modes, int n, int fields, Team team, FourierEngine engine) {
    super(modes, n);
    this.team = team;
    workers = new PlaneWorker[team.size()];
    Arrays.setAll(workers, worker -> new PlaneWorker(this, worker, fields, engine));
    planesByWorker = new double[workers.length][][];
    Arrays.setAll(planesByWorker, worker -> workers[worker].newPlanes());
    tileByWorker = new double[workers.length][];
    Arrays.setAll(tileByWorker, worker -> Tile.allocate(n));
    // An odd number of rows spreads the rows of one block over all cache sets.
    int slabRows = modes.blocks() | 1;
    slabStride = slabRows * ROW;
    slabs = new double[fields][];
    Arrays.setAll(slabs, field -> Tile.allocate((long) n * slabRows));
    scale = 1.0 / n / n / n;
    droppedBySlab = new double[n];
    droppedByBlock = new double[modes.blocks()];
  }

  @Override
  double execute() {
    int tasks = (modes.blocks() + BLOCKS_A_TASK - 1) / BLOCKS_A_TASK;
    team.run(inputs > 0 ? tasks : 0, spread);
    team.run(n, visit);
    team.run(outputs > 0 ? tasks : 0, collect);
    return sum(droppedBySlab) + sum(droppedByBlock);
  }

  private int endOf(int task) {
    return Math.min(modes.blocks(), (task + 1) * BLOCKS_A_TASK);
  }

  private void spread(int task, int worker) {
    PlaneWorker own = workers[worker];
    double[] tile = tileByWorker[worker];
    for (int block = task * BLOCKS_A_TASK; block < endOf(task); block++) {
      source.fill(block, own.block, worker);
      for (int c = 0; c < inputs; c++) {
        own.columns.toGrid(own.block, c, tile, START);
        Kernels.FASTEST.copyRows(tile, START, ROW, slabs[c], START + block * ROW, slabStride, n);
      }
    }
  }

  private void visit(int slab, int worker) {
    PlaneWorker own = workers[worker];
    double[][] planes = planesByWorker[worker];
    int first = START + slab * slabStride;
    int groupStride = modes.rows() * ROW;
    for (int c = 0; c < inputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        own.columns.toGrid(slabs[c], first + group * groupStride, planes[c], own.groupStart(group));
      }
    }
    double alongZ = 0;
    for (int band = 0; band < own.bands(); band++) {
      alongZ += own.visitBand(planes, band, own.fft.position(slab) * n * n);
    }
    double alongY = 0;
    for (int c = 0; c < outputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        int at = own.groupStart(group);
        own.columns.toModes(planes[c], at, slabs[c], first + group * groupStride);
        alongY += inputs == 0 ? own.columns.dropped(planes[c], at, group) : 0;
      }
    }
    droppedBySlab[slab] = (alongZ + alongY / n) / n * scale;
  }

  private void collect(int task, int worker) {
    PlaneWorker own = workers[worker];
    double[] tile = tileByWorker[worker];
    for (int block = task * BLOCKS_A_TASK; block < endOf(task); block++) {
      double dropped = 0;
      for (int c = 0; c < outputs; c++) {
        Kernels.FASTEST.copyRows(slabs[c], START + block * ROW, slabStride, tile, START, ROW, n);
        own.columns.toModes(tile, START, own.block, c, scale);
        dropped += inputs == 0 ? own.columns.dropped(tile, START, block / modes.rows()) : 0;
      }
      droppedByBlock[block] = dropped * scale * scale + own.deliver(block);
    }
  }
}
