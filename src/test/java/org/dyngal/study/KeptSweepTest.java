package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class KeptSweepTest {
  @TempDir Path scratch;
  private Path kept;
  private Path calls;

  @BeforeEach
  void makeFolders() throws IOException {
    kept = scratch.resolve("kept");
    calls = Files.createDirectory(scratch.resolve("calls"));
  }

  /** Counts its calls in files, since a counter would be one of its changing variables. */
  private static Sweep.Experiment times(double factor, Path calls) {
    return p -> {
      Files.createTempFile(calls, "", "");
      return Map.of("y", factor * p.number("x"), "note", "a\t\"b\"\\n\r\né");
    };
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      return walk.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void onlyNewCasesAreComputed() throws IOException {
    Table first = Sweep.over("x", 1, 2).keepIn(kept).run(times(0.1, calls));
    Table second = Sweep.over("x", 3, 2, 1).keepIn(kept).run(times(0.1, calls));
    assertThat(files(calls)).hasSize(3);
    assertThat(second.doubleColumn("y").asList()).containsExactly(0.1 * 3, 0.2, 0.1);
    assertThat(second.getString(2, "note")).isEqualTo(first.getString(0, "note"));
  }

  @Test
  void anotherVariableCodeOrValueIsAnotherSweep() {
    Sweep sweep = Sweep.over("x", Map.of("same label", 1)).keepIn(kept);
    assertThat(sweep.run(times(2, calls)).doubleColumn("y").get(0)).isEqualTo(2);
    assertThat(sweep.run(times(3, calls)).doubleColumn("y").get(0)).isEqualTo(3);
    assertThat(sweep.run(p -> Map.of("y", 4.0)).doubleColumn("y").get(0)).isEqualTo(4);
    assertThat(sweep.run(p -> Map.of("y", 5.0)).doubleColumn("y").get(0)).isEqualTo(5);
    Table other = Sweep.over("x", Map.of("same label", 3)).keepIn(kept).run(times(2, calls));
    assertThat(other.doubleColumn("y").get(0)).isEqualTo(6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sweep.gather(kept))
        .withMessageContaining("Gather one of these folders");
  }

  @Test
  void lambdasThatCannotBeToldApartAreNeverConfused() {
    Sweep sweep = Sweep.over("x", 3).keepIn(kept);
    for (DoubleUnaryOperator f : List.<DoubleUnaryOperator>of(x -> x + 1, x -> x * x)) {
      Sweep.Experiment experiment = p -> f.applyAsDouble(p.number("x"));
      assertThat(sweep.run(experiment).doubleColumn("value").get(0)).isEqualTo(f.applyAsDouble(3));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sweep.shard(0, 2).run(experiment))
          .withMessageContaining("cannot tell apart");
    }
  }

  @Test
  void aChangedInputFileIsAnotherSweep() throws IOException {
    Path input = scratch.resolve("input.txt");
    for (String text : List.of("old", "newer")) {
      Files.writeString(input, text);
      Table table = Sweep.over("x", 1).keepIn(kept).run(p -> Files.readString(input));
      assertThat(table.getString(0, "value")).isEqualTo(text);
    }
  }

  @Test
  void aFolderThatIsReadCountsWithItsFiles() throws IOException {
    Path data = Files.createDirectories(scratch.resolve("data/deep")).getParent();
    Sweep.Experiment byVariable = p -> Files.readString(data.resolve("deep/u"));
    Sweep.Experiment byParameter = p -> Files.readString(p.<Path>get("from").resolve("deep/u"));
    Sweep.Experiment count = p -> files(data).size();
    Path inside = data.resolve("kept");
    for (String text : List.of("old", "newer")) {
      Files.writeString(data.resolve("deep/u"), text);
      assertThat(Sweep.over("x", 1).keepIn(inside).run(byVariable).getString(0, "value"))
          .isEqualTo(text);
      assertThat(Sweep.over("from", List.of(data)).keepIn(kept).run(byParameter).get(0, 1))
          .isEqualTo(text);
      assertThat(Sweep.over("x", 1).keepIn(kept).run(count).get(0, 1))
          .isEqualTo(files(data).size());
    }
    Sweep.over("x", 1).keepIn(inside).run(byVariable);
    assertThat(inside.toFile().list()).as("its own cases are no input").hasSize(2);
  }

  @Test
  void aSystemPropertyThatIsNamedCounts() {
    Sweep.Experiment experiment = p -> Integer.getInteger("kept.sweep.gain");
    try {
      for (int gain : new int[] {2, 3}) {
        System.setProperty("kept.sweep.gain", "" + gain);
        assertThat(Sweep.over("x", 1).keepIn(kept).run(experiment).get(0, 1)).isEqualTo(gain);
      }
    } finally {
      System.clearProperty("kept.sweep.gain");
    }
  }

  @Test
  void aShardThatUsesReflectionRunsAndIsComputedAgain() throws IOException {
    Path calls = this.calls;
    Sweep.Experiment experiment =
        p -> {
          Files.createTempFile(calls, "call", "");
          return Class.forName("java.lang.Math").getSimpleName();
        };
    Sweep shard = Sweep.over("x", 1).keepIn(kept).shard(0, 2);

    shard.run(experiment);
    shard.run(experiment);

    assertThat(files(calls)).hasSize(2);
    assertThat(Sweep.gather(kept).get(0, 1)).isEqualTo("Math");
  }

  @Test
  void aStoppedSweepGoesOnWhereItWasAndThenLeavesNothing() throws Exception {
    Path calls = this.calls;
    Path marks = Files.createDirectory(scratch.resolve("marks"));
    Sweep.Experiment experiment =
        p -> {
          Files.createTempFile(calls, p.integer("x") + "-", "");
          if (p.integer("x") == 3 && marks.resolve("third").toFile().createNewFile()) {
            try {
              new CountDownLatch(1).await();
            } catch (InterruptedException stop) {
              return -1; // a result cut short by the stop must not be kept
            }
          }
          return p.integer("x");
        };
    Sweep sweep = Sweep.over("x", 1, 2, 3, 4).threads(1);
    String home = System.setProperty("user.home", kept.toString());
    try {
      var stopped = new CompletableFuture<Table>();
      var cell =
          new Thread(() -> stopped.completeAsync(() -> sweep.run(experiment), Runnable::run));
      cell.start();
      while (cell.isAlive() && (files(marks).isEmpty() || countKept() < 2)) {
        Thread.sleep(10);
      }
      cell.interrupt();
      assertThatThrownBy(stopped::join)
          .hasCauseInstanceOf(CancellationException.class)
          .hasMessageContaining("2 of 4 cases");
      assertThat(sweep.run(experiment).intColumn("value").asList()).containsExactly(1, 2, 3, 4);
    } finally {
      System.setProperty("user.home", home);
    }
    assertThat(files(calls)).hasSize(5);
    assertThat(files(kept)).isEmpty();
  }

  private int countKept() {
    var sweeps = kept.resolve(".cache/dyngal/sweeps").toFile().listFiles();
    return sweeps == null || sweeps.length == 0
        ? 0
        : sweeps[0].list((folder, name) -> name.endsWith(".tsv")).length;
  }

  @Test
  void aFailureIsTriedAgain() throws IOException {
    Path folder = scratch.resolve("comes later");
    Sweep.Experiment experiment = p -> files(folder).size();
    Sweep sweep = Sweep.over("x", 1).keepIn(kept);
    assertThat(sweep.run(experiment).getString(0, "failure")).contains("NoSuchFile");
    assertThat(Sweep.gather(kept).getString(0, "failure")).contains("NoSuchFile");
    Files.createDirectory(folder);
    assertThat(sweep.run(experiment).getString(0, "failure")).isEmpty();
  }

  @Test
  void shardsGatherIntoTheWholeTable() throws IOException {
    Sweep sweep = Sweep.over("x", 1, 2, 3, 4, 5);
    Table shard = sweep.keepIn(kept).shard(1, 2).run(times(0.1, calls));
    assertThat(shard.intColumn("x").asList()).containsExactly(2, 4);
    assertThat(Sweep.gather(kept).stringColumn("failure").countOccurrences("Not run yet."))
        .isEqualTo(3);
    sweep.keepIn(kept).shard(0, 2).run(times(0.1, calls));
    assertThat(files(calls)).hasSize(5);
    assertThat(Sweep.gather(kept).printAll()).isEqualTo(sweep.run(times(0.1, calls)).printAll());
  }

  @Test
  void aDamagedCaseIsComputedAgainAndANewerOneIsRefused() throws IOException {
    Sweep sweep = Sweep.over("x", 1).keepIn(kept);
    sweep.run(times(7, calls));
    Path file = files(kept).get(0);
    String text = Files.readString(file);
    for (String damaged : List.of(text.replace("7.0", "8.0"), text.substring(0, 60), "")) {
      Files.writeString(file, damaged);
      assertThat(sweep.run(times(7, calls)).doubleColumn("y").get(0)).isEqualTo(7);
    }
    assertThat(files(calls)).hasSize(4);
    Files.writeString(file, text.replace("sweep\t1", "sweep\t2"));
    assertThatIllegalStateException()
        .isThrownBy(() -> Sweep.gather(kept))
        .withMessageContaining("format version 2");
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeAnyCaseRuns() throws IOException {
    Files.createFile(kept);
    assertThatThrownBy(() -> Sweep.over("x", 1).keepIn(kept).run(times(1, calls)))
        .hasMessageContaining("Could not write");
    assertThat(files(calls)).isEmpty();
  }

  @Test
  void aFolderOfFormatVersion1StillOpens() throws Exception {
    Table table = Sweep.gather(Path.of(getClass().getResource("sweep-v1").toURI()));
    assertThat(table.columnNames()).containsExactly("N", "error", "note", "stable", "failure");
    assertThat(table.intColumn("N").asList()).containsExactly(64, 128, 256);
    assertThat(table.doubleColumn("error").get(0)).isEqualTo(1e-5 / 3);
    assertThat(table.getString(0, "note")).isEqualTo("δ\tx\\");
    assertThat(table.booleanColumn("stable").get(0)).isTrue();
    assertThat(table.stringColumn("failure").asList())
        .containsExactly("", "IOException: disk full", "Not run yet.");
  }
}
