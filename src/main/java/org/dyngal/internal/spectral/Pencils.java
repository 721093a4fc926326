package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.mpi.Exchange;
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
  private final Team team;
  private final double[][] byField;

  /** By rank, the rows of a tile whose points are its planes. */
  private final int[][] rowsOf;

  private final @Nullable Exchange exchange;

  // Scratch by worker: a whole tile, and the rows of one rank.
  private final double[][] tiles;
  private final double[][] packed;

  // The round at hand.
  private int fields;
  private int firstBlock;
  private int blocksARound;

  Pencils(Modes modes, Slab slab, IntUnaryOperator pointIn, int mostFields, Team team) {
    this.team = team;
    ranks = modes.ranks();
    owners = modes.owners();
    rowsOf = new int[ranks.size()][];
    Arrays.setAll(
        rowsOf,
        rank ->
            IntStream.range(0, slab.allPlanes())
                .filter(row -> slab.owner(pointIn.applyAsInt(row)) == rank)
                .toArray());
    // An odd number of rows spreads the rows of one x over all cache sets.
    int rows = slab.planes() | 1;
    blockStride = rows * ROW;
    byField = new double[mostFields][];
    Arrays.setAll(byField, field -> Tile.allocate((long) owners.allBlocks() * rows));
    int scratch = ranks.isAlone() ? 0 : team.size();
    tiles = new double[scratch][START + slab.allPlanes() * ROW];
    packed = new double[scratch][slab.mostPlanes() * ROW];
    exchange =
        ranks.isAlone()
            ? null
            : ranks.exchange(((int) ranks.max(team.size())) * mostFields * slab.mostPlanes() * ROW);
  }

  /** The pencils of a field. The rows of the p-th plane start at row p. */
  double[] of(int field) {
    return byField[field];
  }

  /** The row of a tile that this rank's p-th plane is. */
  int rowOf(int plane) {
    return rowsOf[ranks.rank()][plane];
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
  void fill(int count, Team.Task task) {
    inRounds(count, task, true);
  }

  /** Runs a task for each own block, which may {@link #load} the tiles of so many fields. */
  void drain(int count, Team.Task task) {
    inRounds(count, task, false);
  }

  /** Deals the rows of the worker's tile out to the ranks. */
  void store(int field, int block, int worker) {
    for (int rank = 0; exchange != null && rank < rowsOf.length; rank++) {
      int[] rows = rowsOf[rank];
      boolean own = rank == ranks.rank();
      double[] to = own ? byField[field] : packed[worker];
      int start = own ? start(rank, block) : 0;
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(tiles[worker], START + rows[i] * ROW, to, start + i * ROW, ROW);
      }
      if (!own) {
        exchange.put(rank, place(block, field, rank), to, 0, rows.length * ROW);
      }
    }
  }

  /** Collects the rows of the worker's tile from the ranks. */
  void load(int field, int block, int worker) {
    for (int rank = 0; exchange != null && rank < rowsOf.length; rank++) {
      int[] rows = rowsOf[rank];
      boolean own = rank == ranks.rank();
      double[] from = own ? byField[field] : packed[worker];
      int start = own ? start(rank, block) : 0;
      if (!own) {
        exchange.get(rank, place(block, field, rank), from, 0, rows.length * ROW);
      }
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(from, start + i * ROW, tiles[worker], START + rows[i] * ROW, ROW);
      }
    }
  }

  private void inRounds(int count, Team.Task task, boolean toPlanes) {
    int self = ranks.rank();
    if (exchange == null || count == 0) {
      team.run(count > 0 ? owners.blocks(self) : 0, task);
      return;
    }
    fields = count;
    blocksARound = exchange.capacity() / (count * packed[0].length);
    int most = IntStream.range(0, ranks.size()).map(owners::blocks).max().orElseThrow();
    Team.Task ownBlock = (i, worker) -> task.run(firstBlock + i, worker);
    Team.Task foreignBlock =
        (i, worker) -> copy(i % ranks.size(), firstBlock + i / ranks.size(), toPlanes);
    for (firstBlock = 0; firstBlock < most; firstBlock += blocksARound) {
      if (toPlanes) {
        team.run(inRound(self), ownBlock);
        exchange.swap(rank -> place(firstBlock + inRound(self), 0, rank));
        team.run(blocksARound * ranks.size(), foreignBlock);
      } else {
        team.run(blocksARound * ranks.size(), foreignBlock);
        exchange.swap(rank -> place(firstBlock + inRound(rank), 0, self));
        team.run(inRound(self), ownBlock);
      }
    }
  }

  /** Copies this rank's rows of another's block out of its message, or into the one for it. */
  private void copy(int rank, int block, boolean toPlanes) {
    int self = ranks.rank();
    for (int field = 0;
        exchange != null && rank != self && block < owners.blocks(rank) && field < fields;
        field++) {
      int length = rowsOf[self].length * ROW;
      if (toPlanes) {
        exchange.get(rank, place(block, field, self), byField[field], start(rank, block), length);
      } else {
        exchange.put(rank, place(block, field, self), byField[field], start(rank, block), length);
      }
    }
  }

  private int inRound(int rank) {
    return Math.max(0, Math.min(blocksARound, owners.blocks(rank) - firstBlock));
  }

  /** Where a message has the rows of a block that are the planes of {@code holder}. */
  private int place(int block, int field, int holder) {
    return ((block - firstBlock) * fields + field) * rowsOf[holder].length * ROW;
  }

  private int start(int owner, int block) {
    return START + owners.place(owner, block) * blockStride;
  }
}
