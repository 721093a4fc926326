package org.dyngal.wavelet.internal;

import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.dyngal.internal.mpi.Exchange;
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
  private final Exchange exchange;

  /** A filtered plane, by worker. */
  private final double[][] results;

  ColumnExchange(Slab slab, int ny, int nz, Team team) {
    this.slab = slab;
    this.ny = ny;
    this.nz = nz;
    this.team = team;
    exchange =
        slab.ranks().exchange(((int) slab.ranks().max(team.size())) * slab.mostPlanes() * nz);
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
    int size = slab.ranks().size();
    int each =
        Math.min(
            exchange.capacity() / (slab.mostPlanes() * corner[2]), (corner[1] + size - 1) / size);
    for (int firstY = 0; firstY < corner[1]; firstY += each * size) {
      Round round = new Round(corner, firstY, each);
      int self = slab.ranks().rank();
      team.run(round.planes, (i, worker) -> round.copy(part, i, true));
      exchange.swap(rank -> round.planesOf(rank) * round.numbersOf(self));
      team.run(
          round.planesOf(self),
          (slot, worker) -> {
            round.receive(slot, sheets[worker], place);
            filter.accept(sheets[worker], results[worker]);
            round.sendBack(slot, results[worker]);
          });
      exchange.swap(rank -> round.planesOf(self) * round.numbersOf(rank));
      team.run(round.planes, (i, worker) -> round.copy(part, i, false));
    }
  }

  /** Some planes of constant y, dealt out so many to each rank. */
  private final class Round {
    private final int height;
    private final int width;
    private final int firstY;
    private final int each;
    private final int planes;

    Round(int[] corner, int firstY, int each) {
      this.firstY = firstY;
      this.each = each;
      height = corner[0];
      width = corner[2];
      planes = Math.min(each * slab.ranks().size(), corner[1] - firstY);
    }

    /** How many of them a rank filters. */
    int planesOf(int rank) {
      return Math.max(0, Math.min(each, planes - rank * each));
    }

    /** How many rows of a plane lie in a rank's slab. */
    int rowsOf(int rank) {
      return Math.max(0, Math.min(slab.planes(rank), height - slab.first(rank)));
    }

    int numbersOf(int rank) {
      return rowsOf(rank) * width;
    }

    /**
     * Copies this rank's rows of the i-th plane into the message for its filterer, or out of the
     * answer.
     */
    void copy(double[] part, int i, boolean outward) {
      int rows = rowsOf(slab.ranks().rank());
      for (int x = 0; x < rows; x++) {
        int inMessage = (i % each * rows + x) * width;
        int inPart = (x * ny + firstY + i) * nz;
        if (outward) {
          exchange.put(i / each, inMessage, part, inPart, width);
        } else {
          exchange.get(i / each, inMessage, part, inPart, width);
        }
      }
    }

    void receive(int slot, double[] sheet, IntUnaryOperator place) {
      for (int x = 0; x < height; x++) {
        int owner = slab.owner(x);
        exchange.get(
            owner,
            (slot * rowsOf(owner) + x - slab.first(owner)) * width,
            sheet,
            place.applyAsInt(x),
            width);
      }
    }

    void sendBack(int slot, double[] plane) {
      for (int rank = 0; rank <= slab.owner(height - 1); rank++) {
        exchange.put(
            rank, slot * numbersOf(rank), plane, slab.first(rank) * width, numbersOf(rank));
      }
    }
  }
}
