package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.mpi.Exchange;
import org.dyngal.internal.mpi.Pipeline;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * What a 3D transform holds between its pass along x and its visits to the planes: for every block,
 * a tile row for each of this rank's planes.
 *
 * <p>A lone process transforms each block's tile in place here. On several ranks the block's owner
 * transforms it in scratch, and its rows travel to the owners of their planes. They do so in rounds
 * of a few blocks, which stay in cache and need no second copy of the field.
 */
final class Pencils {
  /** The distance between the rows that two blocks have for one plane. */
  final int blockStride;

  private final Ranks ranks;
  private final BlockOwners owners;
  private final Slab slab;
  private final Team team;
  private final double[][] byField;

  /** By rank, the rows of a tile whose points are the planes of its slab. */
  private final int[][] rowsOfSlabs;

  private final @Nullable Pipeline pipeline;

  /** A whole tile, by worker. */
  private final double[][] tiles;

  // The job at hand.
  private boolean inSlabs;
  private int fields;
  private int blocksARound;

  Pencils(Modes modes, Slab slab, IntUnaryOperator pointIn, int mostFields, Team team) {
    this.slab = slab;
    this.team = team;
    ranks = modes.ranks();
    owners = modes.owners();
    rowsOfSlabs = new int[ranks.size()][];
    Arrays.setAll(
        rowsOfSlabs,
        rank ->
            IntStream.range(0, slab.allPlanes())
                .filter(row -> slab.owner(pointIn.applyAsInt(row)) == rank)
                .toArray());
    // An odd number of rows spreads the rows of one x over all cache sets.
    int rows = slab.planes() | 1;
    blockStride = rows * ROW;
    byField = new double[mostFields][];
    Arrays.setAll(byField, field -> Tile.allocate((long) owners.allBlocks() * rows));
    tiles = new double[ranks.isAlone() ? 0 : team.size()][START + slab.allPlanes() * ROW];
    pipeline =
        ranks.isAlone()
            ? null
            : ranks.pipeline(
                1, ((int) ranks.max(team.size())) * mostFields * slab.mostPlanes() * ROW);
  }

  /** The pencils of a field. The rows of the p-th plane start at row p. */
  double[] of(int field) {
    return byField[field];
  }

  /**
   * The row of a tile that this rank's p-th plane is. Grid values lie in slabs. A product may be
   * formed on any rank, so for that each takes rows that lie together.
   */
  int rowOf(int plane, boolean ofSlab) {
    return ofSlab ? rowsOfSlabs[ranks.rank()][plane] : slab.first() + plane;
  }

  /** The array in which a worker transforms a block of a field along x. */
  double[] tile(int field, int worker) {
    return ranks.isAlone() ? byField[field] : tiles[worker];
  }

  /** Where a block's tile starts in that. */
  int tileStart(int block) {
    return START + (ranks.isAlone() ? block * blockStride : 0);
  }

  /** Runs a task for each own block, which must {@link #store} the tiles of so many fields. */
  void fill(int count, boolean toSlabs, Team.Task task) {
    inRounds(count, toSlabs, task, true);
  }

  /** Runs a task for each own block, which may {@link #load} the tiles of so many fields. */
  void drain(int count, boolean fromSlabs, Team.Task task) {
    inRounds(count, fromSlabs, task, false);
  }

  /** Deals the rows of the worker's tile out to the ranks. */
  void store(int field, int block, int worker) {
    deal(field, block, worker, true);
  }

  /** Collects the rows of the worker's tile from the ranks. */
  void load(int field, int block, int worker) {
    deal(field, block, worker, false);
  }

  private void deal(int field, int block, int worker, boolean outward) {
    if (pipeline == null) {
      return;
    }
    Exchange mail = pipeline.mail(0, block / blocksARound);
    double[] tile = tiles[worker];
    for (int rank = 0; rank < ranks.size(); rank++) {
      boolean own = rank == ranks.rank();
      int at = own ? start(rank, block) : place(block, field, rank);
      int rows = inSlabs ? 1 : slab.planes(rank);
      for (int i = 0; i < slab.planes(rank); i += rows) {
        int inTile = START + (inSlabs ? rowsOfSlabs[rank][i] : slab.first(rank)) * ROW;
        if (own && outward) {
          System.arraycopy(tile, inTile, byField[field], at + i * ROW, rows * ROW);
        } else if (own) {
          System.arraycopy(byField[field], at + i * ROW, tile, inTile, rows * ROW);
        } else if (outward) {
          mail.put(rank, at + i * ROW, tile, inTile, rows * ROW);
        } else {
          mail.get(rank, at + i * ROW, tile, inTile, rows * ROW);
        }
      }
    }
  }

  private void inRounds(int count, boolean slabs, Team.Task task, boolean toPlanes) {
    if (pipeline == null || count == 0) {
      team.run(count > 0 ? owners.blocks(ranks.rank()) : 0, task);
      return;
    }
    inSlabs = slabs;
    fields = count;
    blocksARound = pipeline.capacity() / (count * slab.mostPlanes() * ROW);
    int most = IntStream.range(0, ranks.size()).map(owners::blocks).max().orElseThrow();
    pipeline.run(
        (most + blocksARound - 1) / blocksARound, new Transposition(pipeline, task, toPlanes));
  }

  /**
   * The owners of the blocks transform them, and the owners of the planes take or give their rows.
   */
  private final class Transposition implements Pipeline.Work {
    private final Pipeline trips;
    private final Team.Task transform;
    private final boolean toPlanes;

    Transposition(Pipeline trips, Team.Task transform, boolean toPlanes) {
      this.trips = trips;
      this.transform = transform;
      this.toPlanes = toPlanes;
    }

    @Override
    public void run(int stage, int round) {
      int first = round * blocksARound;
      if (toPlanes == (stage == 0)) {
        team.run(
            inRound(round, ranks.rank()),
            (i, worker) -> {
              transform.run(first + i, worker);
              trips.moveOn();
            });
      } else {
        team.run(
            blocksARound * ranks.size(),
            (i, worker) -> copy(trips.mail(0, round), i % ranks.size(), first + i / ranks.size()));
      }
    }

    @Override
    public int count(int stage, int round, int from, int to) {
      return inRound(round, toPlanes ? from : to)
          * fields
          * slab.planes(toPlanes ? to : from)
          * ROW;
    }

    /** Copies this rank's rows of another's block out of its message, or into the one for it. */
    private void copy(Exchange mail, int rank, int block) {
      int self = ranks.rank();
      for (int field = 0; rank != self && block < owners.blocks(rank) && field < fields; field++) {
        if (toPlanes) {
          mail.get(
              rank,
              place(block, field, self),
              byField[field],
              start(rank, block),
              slab.planes() * ROW);
        } else {
          mail.put(
              rank,
              place(block, field, self),
              byField[field],
              start(rank, block),
              slab.planes() * ROW);
        }
      }
    }
  }

  private int inRound(int round, int rank) {
    return Math.max(0, Math.min(blocksARound, owners.blocks(rank) - round * blocksARound));
  }

  /** Where a message has the rows of a block that are the planes of {@code holder}. */
  private int place(int block, int field, int holder) {
    return (block % blocksARound * fields + field) * slab.planes(holder) * ROW;
  }

  private int start(int owner, int block) {
    return START + owners.place(owner, block) * blockStride;
  }
}
