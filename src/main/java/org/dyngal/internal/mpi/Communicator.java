package org.dyngal.internal.mpi;

import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Keeps the ranks in step. Whatever they do together begins with a <em>meeting</em>, at which each
 * says what it has come for. If one has failed, has ended, or has come for something else, the job
 * ends there, and does not hang or mix up numbers.
 */
final class Communicator {
  /** How long a rank that has failed waits for the others, so that the job reports one error. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  /** After this long a rank waits in short naps. Sooner, they would slow a step by a tenth. */
  private static final long SPINNING_NANOS = 10_000_000;

  private static final int ENTRY_BYTES = 2 * Long.BYTES;
  private static final List<Purpose> PURPOSES = List.of(Purpose.values());

  /** What a rank comes to a meeting for. */
  enum Purpose {
    VOTE,
    MAXIMUM,
    SUM,
    COMPARISON,
    GATHERING,
    EXCHANGE,
    END,
    FAILURE
  }

  final int rank;
  final int size;
  private final MpiLibrary mpi;
  private final Thread owner = Thread.currentThread();
  private final PrintStream errors = System.err;
  private final ByteBuffer said;
  private final ByteBuffer heard;
  private final MpiLibrary.Request meeting = new MpiLibrary.Request();

  /** All exchanges share these, so that their memory does not add up. */
  private final List<Channel> channels = new ArrayList<>();

  private long bytesSent;

  Communicator(MpiLibrary mpi) {
    this.mpi = mpi;
    rank = mpi.rank();
    size = mpi.size();
    said = direct(size * ENTRY_BYTES);
    heard = direct(size * ENTRY_BYTES);
  }

  /** What MPI reads and writes while one round of messages is under way. */
  final class Channel {
    final ByteBuffer outgoing;
    final ByteBuffer incoming;
    private final IntBuffer sent = direct(size * Integer.BYTES).asIntBuffer();
    private final IntBuffer received = direct(size * Integer.BYTES).asIntBuffer();
    private final IntBuffer places = direct(size * Integer.BYTES).asIntBuffer();
    private final MpiLibrary.Request request = new MpiLibrary.Request();

    private Channel(int bytes) {
      outgoing = direct(bytes);
      incoming = direct(bytes);
    }

    /**
     * Starts to send and receive so many 8-byte numbers, by rank. Rank r's start at r · {@code
     * capacity} in both buffers.
     */
    void start(int capacity, IntUnaryOperator going, IntUnaryOperator coming) {
      for (int other = 0; other < size; other++) {
        sent.put(other, other == rank ? 0 : Double.BYTES * going.applyAsInt(other));
        received.put(other, other == rank ? 0 : Double.BYTES * coming.applyAsInt(other));
        places.put(other, Double.BYTES * other * capacity);
        bytesSent += sent.get(other);
      }
      mpi.startAllToAll(outgoing, sent, incoming, received, places, request);
    }

    /** MPI moves messages on only while it is called. */
    void moveOn() {
      if (Thread.currentThread() == owner) {
        mpi.isDone(request);
      }
    }

    void finish() {
      await(request, Long.MAX_VALUE);
    }
  }

  private static ByteBuffer direct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  /** Tells each rank a number, and returns the one from each. */
  synchronized long[] meet(Purpose purpose, IntToLongFunction number) {
    if (purpose != Purpose.END && Thread.currentThread() != owner) {
      throw new IllegalStateException(
          "On several ranks only the main thread may compute with 3D fields or write files, so that all ranks do it in one order. Take this call out of the parallel stream or thread.");
    }
    announce(purpose, number);
    await(meeting, Long.MAX_VALUE);
    for (int other = 0; other < size; other++) {
      if (purposeOf(other) != purpose) {
        endJob(() -> reportDivergence(purpose));
      }
    }
    long[] numbers = new long[size];
    Arrays.setAll(numbers, other -> heard.getLong(other * ENTRY_BYTES + Long.BYTES));
    return numbers;
  }

  /**
   * Does some work with the ranks once all have come for it, and are told a number each. Nothing
   * else calls MPI meanwhile.
   */
  synchronized void together(IntToLongFunction number, Consumer<long[]> work) {
    work.accept(meet(Purpose.EXCHANGE, number));
  }

  /**
   * An exchange of so many numbers with each rank. Those with different indices can be under way at
   * once.
   */
  synchronized Exchange mailboxes(int index, int capacity) {
    long bytes = (long) Double.BYTES * capacity * size;
    if (bytes > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A round of messages between the ranks would pass MPI's limit of 2 GB. Use more ranks of fewer threads.");
    }
    if (index == channels.size()) {
      channels.add(new Channel((int) bytes));
    } else if (bytes > channels.get(index).outgoing.capacity()) {
      channels.set(index, new Channel((int) bytes));
    }
    return new Exchange(this, capacity, channels.get(index));
  }

  synchronized long bytesSent() {
    return bytesSent;
  }

  /** Called as the JVM shuts down. */
  synchronized void end() {
    meet(Purpose.END, other -> 0);
    mpi.finish();
  }

  /** Ends the job for an exception that nobody caught. */
  synchronized void fail(Throwable failure) {
    Runnable report =
        () -> {
          errors.print("Exception on rank " + rank + ": ");
          failure.printStackTrace(errors);
        };
    announce(Purpose.FAILURE, other -> 0);
    if (await(meeting, PATIENCE_NANOS)) {
      endJob(report);
    }
    report.run();
    mpi.abort();
    Runtime.getRuntime().halt(1);
  }

  private void announce(Purpose purpose, IntToLongFunction number) {
    for (int other = 0; other < size; other++) {
      said.putLong(other * ENTRY_BYTES, PURPOSES.indexOf(purpose));
      said.putLong(other * ENTRY_BYTES + Long.BYTES, number.applyAsLong(other));
    }
    mpi.startAllToAll(said, heard, ENTRY_BYTES, meeting);
  }

  /** MPI's own waiting spins, which starves the rank that it waits for if they share a core. */
  @SuppressWarnings("ThreadPriorityCheck")
  private boolean await(MpiLibrary.Request request, long nanos) {
    long start = System.nanoTime();
    while (!mpi.isDone(request)) {
      long waited = System.nanoTime() - start;
      if (waited > nanos) {
        return false;
      } else if (waited > SPINNING_NANOS) {
        LockSupport.parkNanos(1);
      } else {
        Thread.yield();
      }
    }
    return true;
  }

  private Purpose purposeOf(int other) {
    return PURPOSES.get((int) heard.getLong(other * ENTRY_BYTES));
  }

  /** Every rank is here, and the first that has failed reports, or else rank 0. */
  private void endJob(Runnable report) {
    if (rank
        == IntStream.range(0, size)
            .filter(r -> purposeOf(r) == Purpose.FAILURE)
            .findFirst()
            .orElse(0)) {
      report.run();
    }
    // No rank may leave, and so have the others killed, before the report is out.
    announce(Purpose.END, other -> 0);
    await(meeting, Long.MAX_VALUE);
    mpi.finish();
    Runtime.getRuntime().halt(1);
  }

  private void reportDivergence(Purpose own) {
    int other = IntStream.range(0, size).filter(r -> purposeOf(r) != own).findFirst().orElseThrow();
    String what =
        own == Purpose.END
            ? "Rank 0 has ended while rank " + other + " still computes"
            : purposeOf(other) == Purpose.END
                ? "Rank " + other + " has ended while rank 0 still computes"
                : "Ranks 0 and " + other + " are at different calls";
    new IllegalStateException(
            what
                + ". Every rank must make the same calls to dyngal, so none may depend on the rank, the clock, an unseeded random number or an exception that only some ranks catch.")
        .printStackTrace(errors);
  }
}
