package org.dyngal.internal.report;

import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Writes progress as lines that stay, for a batch job's log: at each tenth, or every ten minutes.
 */
final class ProgressLog implements Screen {
  private static final long SHORTEST_PAUSE_NANOS = 10_000_000_000L;
  private static final long LONGEST_PAUSE_NANOS = 600_000_000_000L;

  private final Consumer<String> lines;
  private final LongSupplier clock;

  ProgressLog(Consumer<String> lines, LongSupplier clock) {
    this.lines = lines;
    this.clock = clock;
  }

  @Override
  public void tell(String text) {
    lines.accept(text);
  }

  @Override
  public Bar openBar() {
    return new Bar() {
      private long written = clock.getAsLong();
      private int tenths = -1;

      @Override
      public void draw(String label, double fraction, String timeLeft) {
        long pause = clock.getAsLong() - written;
        if (pause
            >= ((int) (10 * fraction) > tenths ? SHORTEST_PAUSE_NANOS : LONGEST_PAUSE_NANOS)) {
          tell(
              label
                  + ": "
                  + (int) (100 * fraction)
                  + " %"
                  + (timeLeft.isEmpty() ? "" : ", " + timeLeft));
          written += pause;
          tenths = (int) (10 * fraction);
        }
      }

      @Override
      public void erase() {}
    };
  }
}
