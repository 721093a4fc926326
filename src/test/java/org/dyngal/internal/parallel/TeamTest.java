package org.dyngal.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Property(tries = 300, seed = "3")
  void everyTaskRunsOnceAndNoWorkerIsShared(
      @ForAll @IntRange(min = 1, max = 5) int threads, @ForAll @IntRange(max = 200) int tasks) {
    int[] runs = new int[tasks];
    AtomicIntegerArray users = new AtomicIntegerArray(threads);
    Team.of(threads)
        .run(
            tasks,
            (task, worker) -> {
              assertThat(users.incrementAndGet(worker)).isOne();
              runs[task]++;
              users.decrementAndGet(worker);
            });
    assertThat(IntStream.of(runs)).allMatch(count -> count == 1);
  }

  @Test
  void loopsMayNestAndComeFromSeveralThreads() {
    AtomicInteger count = new AtomicInteger();
    Team team = Team.of(3);
    IntStream.range(0, 200)
        .parallel()
        .forEach(i -> team.run(4, (a, w) -> team.run(5, (b, v) -> count.incrementAndGet())));
    assertThat(count).hasValue(200 * 4 * 5);
  }

  @Test
  void survivesFailuresAndLeavesAnInterruptPending() {
    Team team = Team.of(2);
    assertThatThrownBy(() -> team.run(50, (task, worker) -> Math.floorDiv(1, task - 37)))
        .isInstanceOf(ArithmeticException.class);
    AtomicInteger count = new AtomicInteger();
    Thread.currentThread().interrupt();
    team.run(50, (task, worker) -> count.incrementAndGet());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(count).hasValue(50);
  }

  @Test
  void limitHoldsOnlyInside() {
    int before = Team.common().size();
    assertThat(Team.limited(7, () -> Team.common().size())).isEqualTo(7);
    assertThat(Team.common().size()).isEqualTo(before);
  }
}
