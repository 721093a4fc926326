package org.dyngal.internal.mpi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.dyngal.internal.mpi.Communicator.Purpose;
import org.dyngal.internal.parallel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * The processes that share some work. Every one of them must call the methods that combine their
 * numbers, in the same order. A lone process gets its own numbers back, and allocates nothing.
 *
 * <p>There is no sum of doubles, since it would depend on the number of ranks. Callers {@link
 * #gather} subtotals that do not, and add those in a fixed order.
 */
public final class Ranks {
  /** This process on its own. */
  public static final Ranks ALONE = new Ranks(null);

  /**
   * The numbers in a round's messages together, few enough to stay in cache, and to leave many
   * rounds that overlap.
   */
  private static final int ROUND = 1 << 17;

  /** A network wastes its time on a shorter message. */
  private static final int SHORTEST_MESSAGE = 1 << 14;

  /** Tests ask for short messages, so that their small grids take many rounds. */
  private static final String MESSAGE_LENGTH = "dyngal.internal.message";

  private static volatile Ranks all = ALONE;

  private final @Nullable Communicator communicator;

  private Ranks(@Nullable Communicator communicator) {
    this.communicator = communicator;
  }

  static void join(Communicator communicator) {
    all = new Ranks(communicator);
  }

  /** Every rank of the job. */
  public static Ranks all() {
    return all;
  }

  /** Those that share a grid. Only a 3D one is split; each rank holds any other whole. */
  public static Ranks sharing(int dimension) {
    return dimension == 3 ? all : ALONE;
  }

  /** The number of this process, from 0. */
  public int rank() {
    return communicator == null ? 0 : communicator.rank;
  }

  public int size() {
    return communicator == null ? 1 : communicator.size;
  }

  public boolean isAlone() {
    return communicator == null;
  }

  /** Refuses, by its name, what only a lone process can do. */
  public void requireAlone(String what, String remedy) {
    if (!isAlone()) {
      throw new IllegalArgumentException(what + " cannot be split over ranks. " + remedy + ".");
    }
  }

  /** Whether this holds on any rank. */
  public boolean any(boolean holds) {
    return isAlone() ? holds : LongStream.of(share(Purpose.VOTE, holds ? 1 : 0)).sum() > 0;
  }

  /** Whether this holds on every rank. */
  public boolean every(boolean holds) {
    return !any(!holds);
  }

  /** The largest of the ranks' values. */
  public double max(double own) {
    return isAlone()
        ? own
        : LongStream.of(share(Purpose.MAXIMUM, Double.doubleToRawLongBits(own)))
            .mapToDouble(Double::longBitsToDouble)
            .max()
            .orElseThrow();
  }

  /** The smallest. */
  public double min(double own) {
    return -max(-own);
  }

  /** The sum of the ranks' counts. */
  public long sum(long own) {
    return isAlone() ? own : LongStream.of(share(Purpose.SUM, own)).sum();
  }

  /** Whether every rank has this text. */
  public boolean agreeOn(String text) {
    return isAlone()
        || LongStream.of(share(Purpose.COMPARISON, text.hashCode())).distinct().count() == 1;
  }

  /** The text that rank 0 has. */
  public String ofFirst(String text) {
    if (isAlone()) {
      return text;
    }
    double[] letters =
        gather(rank() == 0 ? text.codePoints().asDoubleStream().toArray() : new double[0]);
    return new String(
        DoubleStream.of(letters).mapToInt(letter -> (int) letter).toArray(), 0, letters.length);
  }

  /**
   * Does some work on rank 0 only. If it refuses its input or cannot read or write, all ranks
   * throw.
   */
  public void onFirst(Runnable work) {
    try {
      if (rank() == 0) {
        work.run();
      }
    } catch (IllegalArgumentException | UncheckedIOException failure) {
      ofFirst((failure instanceof UncheckedIOException ? "I" : "A") + failure.getMessage());
      throw failure;
    }
    String failure = ofFirst("");
    if (!failure.isEmpty()) {
      String message = failure.substring(1);
      throw failure.startsWith("I")
          ? new UncheckedIOException(message, new IOException(message))
          : new IllegalArgumentException(message);
    }
  }

  /** As {@link Heap#require}, but all ranks refuse if one must. */
  public void requireMemory(long bytes, String what, String remedy) {
    if (!every(Heap.fits(bytes))) {
      throw Heap.refusal(
          bytes, isAlone() ? what : what + " on each of " + size() + " ranks", remedy);
    }
  }

  /** The arrays of all ranks, one after the other. */
  public double[] gather(double[] own) {
    return gather(own, size());
  }

  /** The same on rank 0. The others get as many zeros. */
  public double[] gatherOnFirst(double[] own) {
    return gather(own, 1);
  }

  private double[] gather(double[] own, int receivers) {
    if (isAlone()) {
      return own;
    }
    long[] lengths = share(Purpose.GATHERING, own.length);
    double[] joined = new double[Math.toIntExact(LongStream.of(lengths).sum())];
    Exchange exchange = exchange(0);
    long longest = LongStream.of(lengths).max().orElseThrow();
    for (int from = 0; from < longest; from += exchange.capacity()) {
      int count = Math.min(exchange.capacity(), Math.max(0, own.length - from));
      for (int rank = 0; rank < receivers && count > 0; rank++) {
        exchange.put(rank, 0, own, from, count);
      }
      exchange.swap(rank -> rank < receivers ? count : 0);
      int start = 0;
      for (int rank = 0; rank < size() && rank() < receivers; rank++) {
        if (lengths[rank] > from) {
          exchange.get(
              rank,
              0,
              joined,
              start + from,
              (int) Math.min(exchange.capacity(), lengths[rank] - from));
        }
        start += (int) lengths[rank];
      }
    }
    return joined;
  }

  /** An exchange of at least so many numbers with each rank. All ranks must ask for as many. */
  public Exchange exchange(int least) {
    return Objects.requireNonNull(communicator).mailboxes(0, capacity(least));
  }

  /** The same for data that goes from rank to rank so many times, in many rounds. */
  public Pipeline pipeline(int trips, int least) {
    return new Pipeline(Objects.requireNonNull(communicator), trips, capacity(least));
  }

  private int capacity(int least) {
    return Math.max(
        least, Integer.getInteger(MESSAGE_LENGTH, Math.max(SHORTEST_MESSAGE, ROUND / size())));
  }

  /** How many bytes this rank has sent to others. */
  public long bytesSent() {
    return communicator == null ? 0 : communicator.bytesSent();
  }

  private long[] share(Purpose purpose, long own) {
    return Objects.requireNonNull(communicator).meet(purpose, rank -> own);
  }
}
