package org.dyngal.wavelet.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterKernelsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 16, 32, 64})
  void vectorKernelsAgreeWithTheirPlainTwins(int count) {
    double[] from = new Random(1).doubles(200).toArray();
    int[] runs = new Random(2).ints(20, 0, 130).toArray();
    Stencil stencil = Stencil.centred(FilterTable.lowPass("coiflet", 12));

    assertTwins((kernels, to) -> kernels.mix(stencil, from, runs, 3, to, 5, 101, count));
    assertTwins((kernels, to) -> kernels.unzip(from, 7, to, 5, 101, count));
    assertTwins((kernels, to) -> kernels.zip(from, 7, 90, to, 5, count));
    assertTwins((kernels, to) -> to[0] = kernels.merge(to, from.clone(), 3, 3 + count));
  }

  private static void assertTwins(BiConsumer<FilterKernels, double[]> kernel) {
    double[] plain = new Random(3).doubles(200).toArray();
    double[] vector = plain.clone();
    kernel.accept(new FilterKernels(), plain);
    kernel.accept(VectorFilterKernels.create(), vector);
    assertThat(vector).containsExactly(plain, within(1e-14));
  }
}
