package org.dyngal.internal.parallel;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The unclaimed tasks of a loop, as a range for each thread.
 *
 * <p>A thread takes its own from the front, so that from loop to loop it meets the data that its
 * cache already holds. When it runs out, it takes from the back of the others'.
 */
final class Shares {
  /** Ranges lie this many longs apart, so that no two share a cache line. */
  private static final int SPACING = 16;

  private final int threads;

  /** The first task in the high half, the end in the low half. */
  private final AtomicLongArray ranges;

  Shares(int threads) {
    this.threads = threads;
    ranges = new AtomicLongArray((threads + 1) * SPACING);
  }

  int threads() {
    return threads;
  }

  /** Starts a loop; the last one must have been claimed to the end. */
  void divide(int tasks) {
    for (int owner = 0; owner < threads; owner++) {
      long first = (long) tasks * owner / threads;
      long end = (long) tasks * (owner + 1) / threads;
      ranges.set((owner + 1) * SPACING, (first << 32) | end);
    }
  }

  /** A task that is now this worker's alone, or −1. */
  int claim(int worker) {
    for (int other = 0; other < threads && worker < threads; other++) {
      int slot = ((worker + other) % threads + 1) * SPACING;
      for (long range = ranges.get(slot); range >>> 32 < (int) range; range = ranges.get(slot)) {
        if (ranges.compareAndSet(slot, range, other == 0 ? range + (1L << 32) : range - 1)) {
          return other == 0 ? (int) (range >>> 32) : (int) range - 1;
        }
      }
    }
    return -1;
  }
}
