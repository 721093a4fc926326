package org.dyngal.internal.spectral;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.parallel.Team;

/** The transform in two dimensions: along x for the kept y modes only, then along y. */
final class SquareTransform extends Transform {
  private final Team team;
  private final PlaneWorker[] workers;
  private final double[][] planes;
  private final double[] droppedByBand;
  private final double[] droppedByBlock;
  private final Team.Task spread = this::spread;
  private final Team.Task visit = this::visit;
  private final Team.Task collect = this::collect;

  SquareTransform(
      Modes modes, int[] sizes, int fields, Team team, IntFunction<FourierEngine> engines) {
    super(modes, sizes);
    this.team = team;
    workers = new PlaneWorker[team.size()];
    Arrays.setAll(workers, worker -> new PlaneWorker(this, worker, fields, engines));
    planes = workers[0].newPlanes();
    droppedByBand = new double[workers[0].bands()];
    droppedByBlock = new double[modes.blocks()];
  }

  @Override
  public int pieces() {
    return workers[0].bands();
  }

  @Override
  public double[] coordinates(int piece, int axis) {
    return workers[0].coordinates(piece, (line, point) -> axis == 0 ? line : point, axis);
  }

  @Override
  double execute() {
    team.run(inputs > 0 ? modes.blocks() : 0, spread);
    team.run(droppedByBand.length, visit);
    team.run(outputs > 0 ? modes.blocks() : 0, collect);
    return sum(droppedByBand) + sum(droppedByBlock);
  }

  private void spread(int block, int worker) {
    PlaneWorker own = workers[worker];
    source.fill(block, own.block, worker);
    for (int c = 0; c < inputs; c++) {
      own.columns.toGrid(own.block, c, planes[c], own.groupStart(block));
    }
  }

  private void visit(int band, int worker) {
    droppedByBand[band] =
        workers[worker].visitBand(planes, band, 0, band) / sizes[0] / sizes[1] / sizes[1];
  }

  private void collect(int block, int worker) {
    PlaneWorker own = workers[worker];
    double scale = 1.0 / sizes[0] / sizes[1];
    double dropped = 0;
    for (int c = 0; c < outputs; c++) {
      own.columns.toModes(planes[c], own.groupStart(block), own.block, c, scale);
      dropped += inputs == 0 ? own.columns.dropped(planes[c], own.groupStart(block), block) : 0;
    }
    droppedByBlock[block] = dropped * scale * scale + own.deliver(block);
  }
}
