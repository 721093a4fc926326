package org.dyngal.internal.mpi;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * A mailbox for each rank, of so many 8-byte numbers. Threads put numbers in, {@link #swap}
 * delivers them, and threads get what each rank sent. All exchanges share their buffers, so one's
 * round must be read before another's is filled.
 */
public final class Exchange {
  private final Communicator communicator;
  final Communicator.Channel channel;
  private final int capacity;
  private final ByteBuffer outgoing;
  private final ByteBuffer incoming;
  private final DoubleBuffer outgoingDoubles;
  private final DoubleBuffer incomingDoubles;

  Exchange(Communicator communicator, int capacity, Communicator.Channel channel) {
    this.communicator = communicator;
    this.capacity = capacity;
    this.channel = channel;
    outgoing = channel.outgoing;
    incoming = channel.incoming;
    outgoingDoubles = outgoing.asDoubleBuffer();
    incomingDoubles = incoming.asDoubleBuffer();
  }

  /** How many numbers a round takes to each rank. */
  public int capacity() {
    return capacity;
  }

  /** Puts numbers at a place in the message to a rank. */
  public void put(int rank, int at, double[] from, int start, int count) {
    outgoingDoubles.put(place(rank, at, count), from, start, count);
  }

  /** The same for words of bits. */
  public void put(int rank, int at, long[] from, int start, int count) {
    outgoing.asLongBuffer().put(place(rank, at, count), from, start, count);
  }

  /** Delivers the first so many numbers to each rank. Every rank must call it. */
  public void swap(IntUnaryOperator count) {
    communicator.together(
        count::applyAsInt,
        coming -> {
          channel.start(capacity, count, rank -> (int) coming[rank]);
          channel.finish();
        });
  }

  /**
   * Gets numbers from a rank's message. This rank's own never moved, so a {@link #put} there
   * overwrites it.
   */
  public void get(int rank, int at, double[] to, int start, int count) {
    (rank == communicator.rank ? outgoingDoubles : incomingDoubles)
        .get(place(rank, at, count), to, start, count);
  }

  /** The same for words of bits. */
  public void get(int rank, int at, long[] to, int start, int count) {
    (rank == communicator.rank ? outgoing : incoming)
        .asLongBuffer()
        .get(place(rank, at, count), to, start, count);
  }

  private int place(int rank, int at, int count) {
    return rank * capacity + Objects.checkFromIndexSize(at, count, capacity);
  }
}
