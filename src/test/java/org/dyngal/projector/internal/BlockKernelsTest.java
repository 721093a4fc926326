package org.dyngal.projector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class BlockKernelsTest {
  @Property(tries = 100, seed = "3")
  @net.jqwik.api.Tag("slow")
  void vectorKernelsAgreeWithTheirPlainTwins(
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll @DoubleRange(max = 4) double limit,
      @ForAll long kept) {
    Random random = new Random(kept);
    double[][] parts = new double[count][];
    Arrays.setAll(parts, p -> random.doubles(192, -1, 1).toArray());
    double[][] copy = Arrays.stream(parts).map(double[]::clone).toArray(double[][]::new);
    BlockKernels plain = new BlockKernels();
    BlockKernels vector = VectorBlockKernels.create();

    assertThat(vector.findStrong(parts, 64, limit)).isEqualTo(plain.findStrong(parts, 64, limit));
    assertThat(vector.weakMax).isEqualTo(plain.weakMax);
    assertThat(vector.weakSum).isCloseTo(plain.weakSum, within(1e-12));
    assertThat(vector.zeroDiscarded(parts, 64, kept))
        .isCloseTo(plain.zeroDiscarded(copy, 64, kept), within(1e-12));
    for (int p = 0; p < count; p++) {
      assertThat(parts[p]).containsExactly(copy[p], within(0.0));
    }
  }
}
