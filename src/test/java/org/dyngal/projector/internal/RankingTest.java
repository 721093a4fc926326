package org.dyngal.projector.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RankingTest {
  @Property(tries = 100, seed = "11")
  void itAgreesWithASortWhateverCameBefore(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count) {
    Random random = new Random(seed);
    Ranking ranking = new Ranking(41);
    for (int round = 0; round < 5; round++) {
      double scale = Math.pow(10, random.nextInt(3));
      double[] values = random.ints(41, 0, 12).mapToDouble(i -> scale * i).toArray();
      double[] sorted = Arrays.stream(values).sorted().toArray();

      assertThat(ranking.largestAfter(count, values)).isEqualTo(sorted[40 - count]);
    }
  }
}
