package org.dyngal.wavelet.internal;

import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.dyngal.internal.mpi.Pipeline;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;

/**
 * Lets several ranks filter a corner of a box along x, across their slabs. In each round every rank
 * is sent a few planes of constant y, and sends them back filtered. Unlike a halo, that works for
 * any filter and any thickness of slab.
 */
final class ColumnExchange {
  private final Slab slab;
  private final int ny;
  private final int nz;
  private final Team team;
  private final Pipeline pipeline;

  /** A filtered plane, by worker. */
  private final double[][] results;

  ColumnExchange(Slab slab, int ny, int nz, Team team) {
    this.slab = slab;
    this.ny = ny;
    this.nz = nz;
    this.team = team;
    pipeline =
        slab.ranks().pipeline(2, ((int) slab.ranks().max(team.size())) * slab.mostPlanes() * nz);
    results = new double[team.size()][slab.allPlanes() * nz];
  }

  /**
   * Filters every plane of constant y in a corner of the box.
   *
   * @param part this rank's slab of the box
   * @param corner the corner's sides
   * @param sheets where each worker receives a plane
   * @param place where a sheet takes the row of each x
   * @param filter turns a sheet into a plane whose rows follow without gaps
   */
  void sweep(
      double[] part,
      int[] corner,
      double[][] sheets,
      IntUnaryOperator place,
      BiConsumer<double[], double[]> filter) {
    Sweep sweep = new Sweep(part, corner, sheets, place, filter);
    pipeline.run((corner[1] - 1) / (sweep.each * slab.ranks().size()) + 1, sweep);
  }

  /**
   * In each round, every rank is dealt some planes of constant y. A rank's rows of its own planes
   * never enter the mail.
   */
  private final class Sweep implements Pipeline.Work {
    private final int self = slab.ranks().rank();
    private final double[] part;
    private final int height;
    private final int planes;
    private final int width;
    private final double[][] sheets;
    private final IntUnaryOperator place;
    private final BiConsumer<double[], double[]> filter;

    /** How many planes a rank filters in a round. */
    private final int each;

    Sweep(
        double[] part,
        int[] corner,
        double[][] sheets,
        IntUnaryOperator place,
        BiConsumer<double[], double[]> filter) {
      this.part = part;
      this.sheets = sheets;
      this.place = place;
      this.filter = filter;
      height = corner[0];
      planes = corner[1];
      width = corner[2];
      each =
          Math.min(
              pipeline.capacity() / (slab.mostPlanes() * width),
              (planes - 1) / slab.ranks().size() + 1);
    }

    @Override
    public void run(int stage, int round) {
      if (stage == 1) {
        team.run(planesOf(round, self), (slot, worker) -> filter(round, slot, worker));
      } else {
        team.run(
            each * slab.ranks().size(), (i, worker) -> copy(round, i / each, i % each, stage == 0));
      }
    }

    @Override
    public int count(int stage, int round, int from, int to) {
      return planesOf(round, stage == 0 ? to : from) * rowsOf(stage == 0 ? from : to) * width;
    }

    private int firstPlane(int round, int rank) {
      return (round * slab.ranks().size() + rank) * each;
    }

    private int planesOf(int round, int rank) {
      return Math.max(0, Math.min(each, planes - firstPlane(round, rank)));
    }

    /** How many rows of a plane lie in a rank's slab. */
    private int rowsOf(int rank) {
      return Math.max(0, Math.min(slab.planes(rank), height - slab.first(rank)));
    }

    /** Where this rank has a row of the plane that a rank filters. */
    private int inPart(int row, int round, int rank, int slot) {
      return (row * ny + firstPlane(round, rank) + slot) * nz;
    }

    /**
     * Copies this rank's rows of a plane into the message for the rank that filters it, or out of
     * the answer.
     */
    private void copy(int round, int rank, int slot, boolean outward) {
      int rows = rank != self && slot < planesOf(round, rank) ? rowsOf(self) : 0;
      for (int row = 0; row < rows; row++) {
        int inMessage = (slot * rows + row) * width;
        if (outward) {
          pipeline.mail(0, round).put(rank, inMessage, part, inPart(row, round, rank, slot), width);
        } else {
          pipeline.mail(1, round).get(rank, inMessage, part, inPart(row, round, rank, slot), width);
        }
      }
    }

    private void filter(int round, int slot, int worker) {
      for (int x = 0; x < height; x++) {
        int owner = slab.owner(x);
        int row = x - slab.first(owner);
        if (owner == self) {
          System.arraycopy(
              part, inPart(row, round, self, slot), sheets[worker], place.applyAsInt(x), width);
        } else {
          pipeline
              .mail(0, round)
              .get(
                  owner,
                  (slot * rowsOf(owner) + row) * width,
                  sheets[worker],
                  place.applyAsInt(x),
                  width);
        }
      }
      filter.accept(sheets[worker], results[worker]);
      for (int row = 0; row < rowsOf(self); row++) {
        System.arraycopy(
            results[worker],
            (slab.first() + row) * width,
            part,
            inPart(row, round, self, slot),
            width);
      }
      for (int rank = 0; rank <= slab.owner(height - 1); rank++) {
        if (rank != self) {
          int numbers = rowsOf(rank) * width;
          pipeline
              .mail(1, round)
              .put(rank, slot * numbers, results[worker], slab.first(rank) * width, numbers);
        }
      }
      pipeline.moveOn();
    }
  }
}
