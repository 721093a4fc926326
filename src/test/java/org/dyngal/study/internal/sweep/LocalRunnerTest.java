package org.dyngal.study.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.junit.jupiter.api.Test;

class LocalRunnerTest {
  /** The one cell of each case, on four cores with 1000 bytes to spare. */
  private static List<Object> run(Job job, int... sizes) throws InterruptedException {
    List<Task> tasks = new ArrayList<>();
    for (int size : sizes) {
      tasks.add(new Task("" + (char) ('a' + tasks.size()), Map.of(), Map.of("size", size)));
    }
    Map<String, Object> cells = new TreeMap<>();
    new LocalRunner(4, () -> 1000)
        .run(
            job,
            tasks,
            (task, outcome) -> cells.put(task.key(), outcome.rows().get(0).values().toArray()[0]),
            () -> {});
    return List.copyOf(cells.values());
  }

  @Test
  void fillsTheCoresWithCasesOrElseWithTheirThreads() throws InterruptedException {
    var together = new CyclicBarrier(4);
    Job meeting =
        values -> {
          together.await(30, TimeUnit.SECONDS);
          return Team.common().size();
        };
    assertThat(run(meeting, new int[8])).containsOnly(1L);
    assertThat(run(values -> Team.common().size(), 0, 0)).containsOnly(2L);
    assertThat(run(values -> Team.common().size(), 0)).containsOnly(4L);
  }

  @Test
  void largeCasesRunFewerAtATimeOnMoreThreads() throws InterruptedException {
    var held = new AtomicLong();
    var peak = new AtomicLong();
    Job job =
        values -> {
          int size = (int) values.get("size");
          Heap.require(size, "a case");
          peak.accumulateAndGet(held.addAndGet(size), Math::max);
          Thread.sleep(20);
          held.addAndGet(-size);
          return Team.common().size();
        };
    assertThat(run(job, 900, 400, 200, 400, 200, 400, 900))
        .containsExactly(4L, 2L, 1L, 2L, 1L, 2L, 4L);
    assertThat(peak.get()).isLessThanOrEqualTo(1000);
  }

  @Test
  void aCaseThatTheHeapRefusesInCompanyIsTriedAlone() throws InterruptedException {
    Job job =
        values -> {
          long bytes = Team.common().size() < 4 ? Long.MAX_VALUE / 2 : 0;
          return Heap.watched(
              unseen -> {},
              () -> {
                Heap.require(bytes, "a case");
                return "done";
              });
        };
    assertThat(run(job, 1, 2)).containsOnly("done");
  }

  @Test
  void aCaseThatRunsOutOfMemoryIsTriedWithMoreRoom() throws InterruptedException {
    var crowded = new AtomicBoolean(true);
    Job job =
        values -> {
          if (values.get("size").equals(2) || crowded.getAndSet(false)) {
            throw new OutOfMemoryError();
          }
          return "done";
        };
    List<Object> cells = run(job, 1, 2);
    assertThat(cells.get(0)).isEqualTo("done");
    assertThat(cells.get(1)).asString().contains("heap to itself", "-Xmx");
  }
}
