package org.dyngal.internal.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.internal.parallel.Simd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each vector kernel to its plain twin. */
class KernelsTest {
  private static final Kernels PLAIN = new PlainKernels();

  @Test
  void testsRunOnTheVectorEngine() {
    assertThat(Simd.AVAILABLE).isTrue();
    assertThat(Kernels.FASTEST).isInstanceOf(VectorKernels.class);
    assertThat(FourierEngine.fastest(960)).isInstanceOf(VectorEngine.class);
    assertThat(FourierEngine.fastest(56)).isSameAs(FourierEngine.JTRANSFORMS);
  }

  @Property(tries = 30, seed = "1")
  void tileKernelsMatchTheirTwins(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int half) {
    Random random = new Random(seed);
    int rows = 2 * half;
    double[] other = noise(random, START + rows * ROW);
    List<BiConsumer<Kernels, double[]>> kernels =
        List.of(
            (k, tile) -> k.copyLanes(other, 3, LANES + 1, tile, START, ROW, rows, 0.3),
            (k, tile) -> k.copyRows(other, 1, ROW, tile, START, 2 * ROW, half),
            (k, tile) -> k.joinLines(tile, rows, half - 1),
            (k, tile) -> k.separateLines(tile, rows, half - 1),
            (k, tile) -> k.rotate(tile, other, 1),
            (k, tile) -> k.rotate(tile, other, -1));
    assertTwins(kernels, noise(random, other.length));
  }

  @Property(tries = 30, seed = "2")
  void flatKernelsMatchTheirTwins(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int size) {
    Random random = new Random(seed);
    int length = size * LANES;
    double[] x = noise(random, length);
    double[] y = noise(random, length);
    List<BiConsumer<Kernels, double[]>> kernels =
        List.of(
            (k, out) -> k.addScaled(out, x, -0.7, out),
            (k, out) -> k.multiply(out, out, y),
            (k, out) -> k.addProduct(out, x, y),
            (k, out) -> out[0] = k.dot(x, y),
            (k, out) -> out[0] = k.sumOfSquares(x, LANES, length - LANES),
            (k, out) -> out[0] = k.largestSum(new double[][] {x, y, out}, 1 + size % 3, 0, length));
    assertTwins(kernels, noise(random, length));
  }

  @Property(tries = 200, seed = "3")
  void expIsRightToTheLastPlace(@ForAll long seed, @ForAll @IntRange(min = -40, max = 9) int size) {
    double[] x = noise(new Random(seed), 8 * LANES);
    double[] out = new double[x.length];
    Kernels.FASTEST.exp(out, Math.scalb(1.3, size), x);

    for (int i = 0; i < x.length; i++) {
      double expected = StrictMath.exp(Math.scalb(1.3, size) * x[i]);
      assertThat(out[i]).isBetween(Math.nextDown(expected), Math.nextUp(expected));
    }
  }

  @Test
  void expKeepsItsLimits() {
    double[] x = {0, -710, -1e300, 800, 1e300, Double.NaN, Double.NEGATIVE_INFINITY, -0.0};
    Kernels.FASTEST.exp(x, 1, x.clone());

    assertThat(x)
        .containsExactly(
            1, 0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {2, 3, 4, 5, 6, 8, 16, 30, 32, 50, 96, 128, 180, 256, 384, 512, 1500, 2048, 2560})
  void butterfliesSumTheSeriesInEveryLane(int n) {
    TileFft fft = new VectorFft(n);
    double[] modes = noise(new Random(n), START + n * ROW);
    double[] tile = modes.clone();
    fft.toGrid(tile, START);
    for (int point = 0; point < n; point += 1 + n / 13) {
      for (int lane = 0; lane < LANES; lane++) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < n; k++) {
          double angle = 2 * Math.PI * (k * point % n) / n;
          int at = START + k * ROW + lane;
          re += modes[at] * Math.cos(angle) - modes[at + LANES] * Math.sin(angle);
          im += modes[at] * Math.sin(angle) + modes[at + LANES] * Math.cos(angle);
        }
        int at = START + fft.rowOf(point) * ROW + lane;
        assertThat(tile[at]).isCloseTo(re, within(1e-15 * n));
        assertThat(tile[at + LANES]).isCloseTo(im, within(1e-15 * n));
      }
    }
    fft.toModes(tile, START);
    for (int i = START; i < tile.length; i++) {
      assertThat(tile[i] / n).isCloseTo(modes[i], within(2e-15));
    }
  }

  @Test
  void transposesSwapRowsAndColumns() {
    double[] from = noise(new Random(3), 200);
    double[] to = new double[200];
    int[] rows = IntStream.range(0, 16).map(i -> 11 * i).toArray();
    int[] toRows = IntStream.range(0, 16).map(i -> 9 * (15 - i)).toArray();
    Transposes.apply(from, 2, rows, to, 5, toRows);
    for (int row = 0; row < 16; row++) {
      for (int column = 0; column < LANES; column++) {
        assertThat(to[5 + toRows[row / LANES * LANES + column] + row % LANES])
            .isEqualTo(from[2 + rows[row] + column]);
      }
    }
  }

  private static void assertTwins(List<BiConsumer<Kernels, double[]>> kernels, double[] start) {
    for (BiConsumer<Kernels, double[]> kernel : kernels) {
      double[] expected = start.clone();
      double[] actual = start.clone();
      kernel.accept(PLAIN, expected);
      kernel.accept(Kernels.FASTEST, actual);
      assertThat(expected).isNotEqualTo(start);
      assertThat(actual).containsExactly(expected, within(1e-13));
    }
  }

  private static double[] noise(Random random, int length) {
    return random.doubles(length, -1, 1).toArray();
  }
}
