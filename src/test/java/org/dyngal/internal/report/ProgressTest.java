package org.dyngal.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final Screen before = Screens.current();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream stream = new PrintStream(printed, true, UTF_8);
  private final AtomicLong nanos = new AtomicLong();

  @BeforeEach
  void useATerminal() {
    Screens.use(new Terminal(() -> stream, true));
  }

  @AfterEach
  void restoreTheScreen() {
    Screens.use(before);
  }

  private void work(String label, double seconds, double fraction) {
    try (Progress progress = new Progress(label, nanos::get)) {
      nanos.addAndGet((long) (seconds * 1e9));
      progress.update(fraction);
      progress.update(fraction);
    }
  }

  @Test
  void drawsOnceInPlaceAndLeavesABlankLine() {
    work("run", 30, 0.25);

    String bar = "run [#####---------------]  25% 1 min 30 s left";
    assertThat(printed.toString(UTF_8))
        .isEqualTo("\r" + bar + "\r" + " ".repeat(bar.length()) + "\r");
  }

  @Test
  void shortWorkIsSilent() {
    work("run", 0.5, 0.25);

    assertThat(printed.size()).isZero();
  }

  @Test
  void onlyTheOutermostBarShows() {
    try (Progress outer = new Progress("sweep", nanos::get)) {
      work("first", 5, 0.5);
      work("second", 5, 0.5);
      outer.update(0.5);
    }
    Progress.muted(
        () -> {
          work("worker", 5, 0.5);
          return null;
        });
    work("later", 5, 0.5);

    assertThat(printed.toString(UTF_8))
        .contains("sweep", "later")
        .doesNotContain("first", "second", "worker");
  }

  @Test
  void survivesFractionsOutsideTheRange() {
    work("nan", 5, Double.NaN);
    work("over", 5, 1.5);

    assertThat(printed.toString(UTF_8)).contains("  0%", "100% 0 s left");
  }

  @Test
  void aLogFileGetsEachNoticeOnceAndNoBar() {
    Screens.use(new Terminal(() -> stream, false));
    work("run", 30, 0.25);
    Notices.once("a notice for ProgressTest");
    Notices.once("a notice for ProgressTest");

    assertThat(printed.toString(UTF_8).lines()).containsExactly("a notice for ProgressTest");
  }

  @Test
  void countsLongWaitsInHours() {
    assertThat(Progress.timeLeft(7500)).isEqualTo("2 h 5 min left");
  }
}
