package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class SweepTest {
  private record Result(double size, boolean even, String note) {}

  @Test
  void rowsComeInTheOrderOfNestedLoopsWhicheverFinishesFirst() {
    var lastCases = new CountDownLatch(2);
    Table table =
        Sweep.over("N", 3, 1, 2)
            .and("wavelet", Wavelet.haar(), Wavelet.meyer())
            .threads(4)
            .run(
                p -> {
                  if (p.integer("N") == 3) {
                    lastCases.await();
                  } else if (p.integer("N") == 2) {
                    lastCases.countDown();
                  }
                  return Map.of("square", Math.pow(p.number("N"), 2), "double", 2 * p.integer("N"));
                });
    assertThat(table.columnNames()).containsExactly("N", "wavelet", "double", "square", "failure");
    assertThat(table.intColumn("double").asList()).containsExactly(6, 6, 2, 2, 4, 4);
    assertThat(table.doubleColumn("square").asList()).containsExactly(9., 9., 1., 1., 4., 4.);
    assertThat(table.getString(1, "wavelet")).isEqualTo("Wavelet.meyer()");
    assertThat(table.stringColumn("failure").countMissing()).isEqualTo(6);
  }

  @Test
  void valuesMayComeAsArraysCollectionsStreamsOrLabelledMaps() {
    Table table =
        Sweep.over("a", new double[] {0.5, 2})
            .and("b", List.of(10))
            .and("c", IntStream.range(0, 2))
            .and("d", Map.of("two", 200, "one", 100))
            .where(p -> p.integer("c") == 1)
            .run(p -> p.number("a") + p.number("b") + p.number("c") + p.number("d"));
    assertThat(table.stringColumn("d").asList()).containsExactly("one", "two", "one", "two");
    assertThat(table.doubleColumn("value").asList()).containsExactly(111.5, 211.5, 113., 213.);
  }

  @Test
  void resultsMayBeRecordsOrTables() {
    Sweep sweep = Sweep.over("n", 1, 2);
    Table records = sweep.run(p -> new Result(0.5, p.integer("n") == 2, "a\tb"));
    assertThat(records.columnNames()).containsExactly("n", "size", "even", "note", "failure");
    assertThat(records.booleanColumn("even").asList()).containsExactly(false, true);
    Table rows = sweep.run(p -> Table.create(DoubleColumn.create("t", new double[p.integer("n")])));
    assertThat(rows.intColumn("n").asList()).containsExactly(1, 2, 2);
  }

  @Test
  void aCaseThatBlowsUpIsARowAndTheOthersGoOn() {
    Field sine = Field.of(Grid.line(64), x -> Math.sin(2 * Math.PI * x));
    Table table =
        Sweep.over("dt", 0.1, 0.001)
            .run(
                p ->
                    Simulation.of(Burgers.inviscid(), sine)
                        .timeStep(p.number("dt"))
                        .runUntil(3)
                        .energy());
    assertThat(table.getString(0, "failure")).startsWith("BlowUpException");
    assertThat(table.doubleColumn("value").isMissing(0)).isTrue();
    assertThat(table.doubleColumn("value").get(1)).isBetween(0.24, 0.25);
  }

  @Test
  void mistakesInsideTheExperimentAreExplained() {
    Table table =
        Sweep.over("n", 1, 2, 3, 4, 4.5)
            .run(
                p ->
                    switch (p.integer("n")) {
                      case 1 -> p.number("m");
                      case 2 -> Map.of("N", 1);
                      case 3 -> Map.of("u", new double[2]);
                      default -> null;
                    });
    assertThat(table.getString(0, "failure")).contains("no parameter \"m\"", "[n]");
    assertThat(table.getString(1, "failure")).contains("already has a column \"N\"");
    assertThat(table.getString(2, "failure")).contains("\"u\" is a double[]");
    assertThat(table.getString(3, "failure")).contains("returned null");
    assertThat(table.getString(4, "failure")).contains("not an int");
  }

  @Test
  void nonsenseIsRefusedBeforeAnythingRuns() {
    Sweep sweep = Sweep.over("N", 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sweep.over("N"))
        .withMessageContaining("at least one value");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sweep.over("N", 2, 2))
        .withMessageContaining("both show as 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.and("n", 2))
        .withMessageContaining("already has");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.shard(4, 4))
        .withMessageContaining("from 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sweep.where(p -> false).run(p -> 1))
        .withMessageContaining("No case");
    assertThatIllegalStateException()
        .isThrownBy(() -> sweep.shard(0, 2).run(p -> 1))
        .withMessageContaining("keepIn");
    assertThatIllegalStateException()
        .isThrownBy(() -> sweep.onSpark("local", Map.of("spark.home", "absent")).run(p -> 1))
        .withMessageContaining("Spark was not found");
  }
}
