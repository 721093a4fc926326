package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookSweepTest {
  private static final String DEFINITIONS =
      """
      double gain = 2;
      double[] offsets = {1};
      DoubleUnaryOperator shape = x -> x * gain;
      record Pair(double y) {}
      double measure(double x) { return shape.applyAsDouble(x) + offsets[0]; }
      """;

  @TempDir Path kept;

  private String sweep(Cells cells) {
    return cells.run(
        "Sweep.over(\"x\", 5).keepIn("
            + Cells.literal(kept)
            + ").run(p -> new Pair(measure(p.number(\"x\")))).doubleColumn(\"y\").get(0)");
  }

  @Test
  void aSweepIsRecognisedAfterARestartButNotAfterAnyChangeThatReachesIt() {
    try (Cells cells = new Cells()) {
      cells.run(DEFINITIONS);
      assertThat(sweep(cells)).isEqualTo("11.0");
    }
    try (Cells cells = new Cells()) {
      cells.run("int unrelated = 1;" + DEFINITIONS);
      assertThat(sweep(cells)).isEqualTo("11.0");
      assertThat(kept.toFile().list()).hasSize(1);
      cells.run("gain = 3;");
      assertThat(sweep(cells)).isEqualTo("16.0");
      cells.run("offsets[0] = 2;");
      assertThat(sweep(cells)).isEqualTo("17.0");
      cells.run("shape = x -> x - gain;");
      assertThat(sweep(cells)).isEqualTo("4.0");
      cells.run("double measure(double x) { return shape.applyAsDouble(x) - offsets[0]; }");
      assertThat(sweep(cells)).isEqualTo("0.0");
    }
  }
}
