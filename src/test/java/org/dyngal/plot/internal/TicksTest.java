package org.dyngal.plot.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;
import org.junit.jupiter.api.Test;

class TicksTest {
  private static Ticks ticks(double from, double to, boolean log) {
    return Ticks.of(PlotAxis.FREE, new Scale(from, to, log), 140, false, 9);
  }

  private static List<String> labels(Ticks ticks) {
    return ticks.major().stream().map(tick -> tick.label().replace("$", "")).toList();
  }

  @Test
  void labelsAreRoundNumbersPowersOfTenOrMultiplesOfPi() {
    assertThat(labels(ticks(0, 0.3, false)))
        .containsExactly("0", "0.05", "0.10", "0.15", "0.20", "0.25", "0.30");
    assertThat(labels(ticks(1e-8, 1e-6, true))).containsExactly("10^{-8}", "10^{-7}", "10^{-6}");
    assertThat(labels(ticks(15, 600, true))).containsExactly("20", "50", "100", "200", "500");
    assertThat(labels(ticks(0.17, 0.78, true))).containsExactly("0.2", "0.3", "0.4", "0.6");
    assertThat(labels(ticks(0, 2 * Math.PI, false))).contains("\\pi", "2\\pi");
  }

  @Property(tries = 300, seed = "5")
  void everyAxisCanBeReadFromTwoDistinctLabels(
      @ForAll @DoubleRange(min = 1, max = 10) double mantissa,
      @ForAll @IntRange(min = -30, max = 30) int exponent,
      @ForAll @DoubleRange(min = -11, max = 11) double logWidth,
      @ForAll boolean log) {
    double from = mantissa * Math.pow(10, exponent);
    double to = from * (1 + Math.pow(10, logWidth));
    Ticks ticks = ticks(from, to, log);

    assertThat(labels(ticks)).hasSizeBetween(2, 10).doesNotHaveDuplicates();
    assertThat(ticks.major()).allMatch(tick -> new Scale(from, to, log).contains(tick.value()));
  }
}
