package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;

/**
 * The transform in three dimensions: along x for the kept y and z modes, then one x plane at a
 * time, along y for the kept z modes and along z.
 *
 * <p>Only the result of the first pass is stored whole, as {@link Pencils}. With the two-thirds
 * rule that is 4/9 of the grid.
 */
final class CubeTransform extends Transform {
  private final Team team;
  private final PlaneWorker[] workers;
  private final ColumnTransform[] alongX;
  private final double[][][] planesByWorker;
  private final Slab slab;
  private final Pencils pencils;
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
    slab = Slab.of(sizes);
    pencils = new Pencils(modes, slab, alongX[0]::pointIn, fields, team);
    scale = 1.0 / n / sizes[1] / sizes[2];
    droppedByPlane = new double[slab.planes()];
    droppedByBlock = new double[modes.blocks()];
  }

  @Override
  public int pieces() {
    return slab.planes() * workers[0].bands();
  }

  @Override
  public double[] coordinates(int piece, int axis) {
    int bands = workers[0].bands();
    int plane = pointOf(piece / bands, false);
    return workers[0].coordinates(
        piece % bands, (line, point) -> axis == 0 ? plane : axis == 1 ? line : point, axis);
  }

  @Override
  double execute() {
    pencils.fill(inputs, !multiplies(), spread);
    team.run(slab.planes(), visit);
    pencils.drain(outputs, !multiplies(), collect);
    return inputs > 0
        ? 0
        : sum(modes.ranks().gather(droppedByPlane)) + modes.owners().sum(droppedByBlock);
  }

  /** The x of this rank's p-th plane. They are visited in the order of a tile's rows. */
  private int pointOf(int plane, boolean ofSlab) {
    return alongX[0].pointIn(pencils.rowOf(plane, ofSlab));
  }

  private boolean multiplies() {
    return inputs > 0 && outputs > 0;
  }

  private void spread(int block, int worker) {
    PlaneWorker own = workers[worker];
    source.fill(block, own.block, worker);
    for (int c = 0; c < inputs; c++) {
      alongX[worker].toGrid(own.block, c, pencils.tile(c, worker), pencils.tileStart(block));
      pencils.store(c, block, worker);
    }
  }

  private void visit(int plane, int worker) {
    PlaneWorker own = workers[worker];
    double[][] planes = planesByWorker[worker];
    int first = START + plane * ROW;
    int blockStride = pencils.blockStride;
    int groupStride = modes.rows(1) * blockStride;
    for (int c = 0; c < inputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        own.columns.toGrid(
            pencils.of(c),
            first + group * groupStride,
            blockStride,
            planes[c],
            own.groupStart(group));
      }
    }
    int inSlab = multiplies() ? plane : pointOf(plane, true) - slab.first();
    int origin = inSlab * slab.planeLength();
    double alongZ = 0;
    for (int band = 0; band < own.bands(); band++) {
      alongZ += own.visitBand(planes, band, origin, plane * own.bands() + band);
    }
    double alongY = 0;
    for (int c = 0; c < outputs; c++) {
      for (int group = 0; group < modes.groups(); group++) {
        int at = own.groupStart(group);
        own.columns.toModes(planes[c], at, pencils.of(c), first + group * groupStride, blockStride);
        alongY += inputs == 0 ? own.columns.dropped(planes[c], at, group) : 0;
      }
    }
    droppedByPlane[inSlab] = (alongZ + alongY / sizes[1]) / sizes[2] * scale;
  }

  private void collect(int block, int worker) {
    PlaneWorker own = workers[worker];
    double dropped = 0;
    for (int c = 0; c < outputs; c++) {
      double[] tile = pencils.tile(c, worker);
      pencils.load(c, block, worker);
      alongX[worker].toModes(tile, pencils.tileStart(block), own.block, c, scale);
      dropped +=
          inputs == 0
              ? alongX[worker].dropped(tile, pencils.tileStart(block), modes.group(block))
              : 0;
    }
    droppedByBlock[block] = dropped * scale * scale + own.deliver(block);
  }
}
