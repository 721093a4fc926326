package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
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
  @Tag("slow")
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

  @Test
  @Tag("slow")
  void aRedefinedClassOrAChangeInsideOneIsNoticed() {
    String[][] changes = {
      {"enum Gain { G(@); int k; Gain(int k) { this.k = k; } }", "Gain.G.k"},
      {"class Rule { static int k = @; }", "Rule.k"},
    };
    try (Cells cells = new Cells()) {
      cells.run("var sweep = Sweep.over(\"x\", 1).keepIn(" + Cells.literal(kept) + ");");
      for (String[] change : changes) {
        for (String value : List.of("2", "3")) {
          cells.run(change[0].replace("@", value));
          assertThat(cells.run("sweep.run(p -> " + change[1] + ").getString(0, 1)"))
              .as(change[0])
              .contains(value);
        }
      }
      assertThat(cells.run("Gain.G.k = 5; sweep.run(p -> Gain.G.k).getString(0, 1)")).contains("5");
    }
  }

  @Test
  @Tag("slow")
  void aListThatGrowsInTheExperimentsOwnStatementKeepsItsCases() {
    String statement =
        "var table = Sweep.over(\"x\", %s.keepIn(%s)"
            + ".run(p -> 2 * p.number(\"x\") + 1 + \" \" + UUID.randomUUID());";
    try (Cells cells = new Cells()) {
      cells.run(statement.formatted("5)", Cells.literal(kept)));
      String first = cells.run("table.getString(0, 1)");
      cells.run(statement.formatted("4, 5).where(p -> true)", Cells.literal(kept)));
      assertThat(cells.run("table.getString(0, 1)")).contains("9.0 ");
      assertThat(cells.run("table.getString(1, 1)")).contains("11.0 ").isEqualTo(first);
    }
  }
}
