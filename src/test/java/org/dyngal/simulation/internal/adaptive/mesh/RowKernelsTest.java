package org.dyngal.simulation.internal.adaptive.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.internal.parallel.Simd;

/** The vector kernels against their plain twins. */
class RowKernelsTest {
  @Property(tries = 40, seed = "1")
  @net.jqwik.api.Tag("slow")
  void bothGiveTheSame(@ForAll long seed, @ForAll boolean adding) {
    assertThat(Chunks.KERNELS.getClass() == RowKernels.class).isNotEqualTo(Simd.AVAILABLE);
    assertThat(results(Chunks.KERNELS, seed, adding))
        .containsExactly(results(new RowKernels(), seed, adding), within(1e-12));
  }

  private static double[] results(RowKernels kernels, long seed, boolean adding) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(9);
    int count = 8 + 8 * random.nextInt(8);
    double[] a = random.doubles(1024, -1, 1).toArray();
    double[] b = random.doubles(1024, -1, 1).toArray();
    double[] out = random.doubles(4096, -1, 1).toArray();
    SmallMatrix matrix =
        new SmallMatrix(
            rows, 1 + random.nextInt(9), (row, column) -> row % 4 == 1 ? 0 : random.nextDouble());
    kernels.bound(Arrays.copyOf(b, rows), a, 64, out, count);
    kernels.advance(a, b, out, 128, rows, b, a, 0.25, count);
    if (adding) {
      kernels.addProduct(matrix, a, 64, Chunks.WIDTH, out, count, random.doubles(1024).toArray());
    } else {
      kernels.multiply(matrix, a, 64, Chunks.WIDTH, out, 2048, count, count);
    }
    out[4095] = kernels.dot(a, 64, b, 8, count, rows, a, 16, count, new double[Chunks.LANES]);
    return out;
  }
}
