package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.parallel.Team;

/**
 * The transform in three dimensions: along x for the kept y and z modes, then one x plane at a
 * time, along y for the kept z modes and along z.
 *
 * <p>Only the result of the first pass is stored whole, as <em>pencils</em>: a tile along x for
 * each block. With the two-thirds rule that is 4/9 of the grid.
 */
final class CubeTransform extends Transform {
  private final Team team;
  private final PlaneWorker[] workers;
  private final ColumnTransform[] alongX;
  private final double[][][] planesByWorker;
  private final double[][] pencils;
  private final int blockStride;
  private final double scale;
  private final double[] droppedByPlane;
  private final double[] droppedByBlock;
  private final Team.Task spread = this::spread;
  private final Team.Task visit = this::visit;
  private final Team.Task collect = this::collect;

  CubeTransform(
      Modes modes, int[] sizes, int fields, Team team, IntFunction<FourierEngine> engines) {
    super(modes, sizes);
    int n = sizes[0];
    this.team = team;
    workers = new PlaneWorker[team.size()];
    Arrays.setAll(workers, worker -> new PlaneWorker(this, worker, fields, engines));
    alongX = new ColumnTransform[workers.length];
    Arrays.setAll(
        alongX, worker -> new ColumnTransform(engines.apply(n).tile(n), n, modes.cutoff(0)));
    planesByWorker = new double[workers.length][][];
    Arrays.setAll(planesByWorker, worker -> workers[worker].newPlanes());
    // An odd number of rows spreads the rows of one x over all cache sets.
    blockStride = (n + 1) * ROW;
    pencils = new double[fields][];
    Arrays.setAll(pencils, field -> Tile.allocate(modes.blocks() * (n + 1L)));
    scale = 1.0 / n / sizes[1] / sizes[2];
    droppedByPlane = new double[n];
    droppedByBlock = new double[modes.blocks()];
  }

  @Override
  public int pieces() {
    return sizes[0] * workers[0].bands();
  }

  @Override
  public double[] coordinates(int piece, int axis) {
    int bands = workers[0].bands();
    int plane = alongX[0].pointIn(piece / bands);
    return workers[0].coordinates(
        piece % bands, (line, point) -> axis == 0 ? plane : axis == 1 ? line : point, axis);
  }

  @Override
  double execute() {
    team.run(inputs > 0 ? modes.blocks() : 0, spread);
    team.run(sizes[0], visit);
    team.run(outputs > 0 ? modes.blocks() : 0, collect);
    return sum(droppedByPlane) + sum(droppedByBlock);
  }

  private void spread(int block, int worker) {
    PlaneWorker own = workers[worker];
    source.fill(block, own.block, worker);
    for (int c = 0; c < inputs; c++) {
      alongX[worker].toGrid(own.block, c, pencils[c], START + block * blockStride);
    }
  }

  private void visit(int plane, int worker) {
    PlaneWorker own = workers[worker];
    double[][] planes = planesByWorker[worker];
    int first = START + plane * ROW;
    int groupStride = modes.rows(1) * blockStride;
    for (int c = 0; c < inputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        own.columns.toGrid(
            pencils[c], first + group * groupStride, blockStride, planes[c], own.groupStart(group));
      }
    }
    int origin = alongX[worker].pointIn(plane) * sizes[1] * sizes[2];
    double alongZ = 0;
    for (int band = 0; band < own.bands(); band++) {
      alongZ += own.visitBand(planes, band, origin, plane * own.bands() + band);
    }
    double alongY = 0;
    for (int c = 0; c < outputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        int at = own.groupStart(group);
        own.columns.toModes(planes[c], at, pencils[c], first + group * groupStride, blockStride);
        alongY += inputs == 0 ? own.columns.dropped(planes[c], at, group) : 0;
      }
    }
    droppedByPlane[plane] = (alongZ + alongY / sizes[1]) / sizes[2] * scale;
  }

  private void collect(int block, int worker) {
    PlaneWorker own = workers[worker];
    double dropped = 0;
    for (int c = 0; c < outputs; c++) {
      alongX[worker].toModes(pencils[c], START + block * blockStride, own.block, c, scale);
      dropped +=
          inputs == 0
              ? alongX[worker].dropped(
                  pencils[c], START + block * blockStride, block / modes.rows(1))
              : 0;
    }
    droppedByBlock[block] = dropped * scale * scale + own.deliver(block);
  }
}
