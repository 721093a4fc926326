package org.dyngal.projector.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.mpi.Exchange;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;

/**
 * The planes of a set of coefficients that one rank needs to widen its own. A lone process has them
 * all.
 */
final class RelatedPlanes {
  private final Slab slab;
  private final int wordsAPlane;

  /** Where each needed plane starts in what {@link #around} returns. */
  private final long[] firstBits;

  // By rank, the planes that it needs from this one, and that this one needs from it.
  private final int[][] sent;
  private final int[][] received;

  private final int mostPlanes;
  private final long[] words;

  /** {@code relatives} gives the planes that each one needs. */
  RelatedPlanes(Slab slab, IntFunction<IntStream> relatives) {
    this.slab = slab;
    Ranks ranks = slab.ranks();
    wordsAPlane = slab.planeLength() / Long.SIZE;
    int[][] needed = new int[ranks.size()][];
    Arrays.setAll(
        needed,
        rank ->
            (ranks.isAlone()
                    ? IntStream.range(0, slab.allPlanes())
                    : IntStream.range(slab.first(rank), slab.first(rank + 1)).flatMap(relatives))
                .distinct()
                .sorted()
                .toArray());
    int[] own = needed[ranks.rank()];
    firstBits = new long[slab.allPlanes()];
    Arrays.setAll(firstBits, x -> (long) Arrays.binarySearch(own, x) * slab.planeLength());
    sent = new int[needed.length][];
    Arrays.setAll(sent, rank -> ownedBy(ranks.rank(), needed[rank]));
    received = new int[needed.length][];
    Arrays.setAll(received, rank -> ownedBy(rank, own));
    mostPlanes =
        (int) ranks.max(Stream.of(sent).mapToInt(planes -> planes.length).max().orElseThrow());
    words = new long[ranks.isAlone() ? 0 : own.length * wordsAPlane];
  }

  private int[] ownedBy(int rank, int[] planes) {
    return IntStream.of(planes).filter(x -> slab.owner(x) == rank).toArray();
  }

  long firstBit(int x) {
    return firstBits[x];
  }

  /** The words of all needed planes, given those of this rank's. */
  long[] around(long[] own) {
    if (slab.ranks().isAlone()) {
      return own;
    }
    Exchange exchange = slab.ranks().exchange(0);
    for (int i = 0; i < mostPlanes; i++) {
      for (int from = 0; from < wordsAPlane; from += exchange.capacity()) {
        swap(exchange, own, i, from, Math.min(exchange.capacity(), wordsAPlane - from));
      }
    }
    return words;
  }

  /** Passes on some words of the i-th plane between each two ranks. */
  private void swap(Exchange exchange, long[] own, int i, int from, int count) {
    for (int rank = 0; rank < sent.length; rank++) {
      if (i < sent[rank].length) {
        exchange.put(rank, 0, own, (sent[rank][i] - slab.first()) * wordsAPlane + from, count);
      }
    }
    exchange.swap(rank -> i < sent[rank].length ? count : 0);
    for (int rank = 0; rank < received.length; rank++) {
      if (i < received[rank].length) {
        exchange.get(
            rank, 0, words, (int) (firstBits[received[rank][i]] / Long.SIZE) + from, count);
      }
    }
  }
}
