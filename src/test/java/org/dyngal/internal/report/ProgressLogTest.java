package org.dyngal.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressLogTest {
  @Test
  void aLogGetsALineForEachTenthOrEachTenMinutes() {
    List<String> lines = new ArrayList<>();
    long[] seconds = {0};
    Screen.Bar bar = new ProgressLog(lines::add, () -> seconds[0] * 1_000_000_000L).openBar();
    for (; seconds[0] < 1000; seconds[0]++) {
      bar.draw("flow", Math.min(seconds[0] / 128.0, 0.25), "long");
    }

    assertThat(lines)
        .containsExactly(
            "flow: 7 %, long", "flow: 15 %, long", "flow: 23 %, long", "flow: 25 %, long");
  }
}
