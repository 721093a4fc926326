package org.dyngal.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.parallel.Team;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both engines, in every dimension, to sums written out term by term. */
class TransformTest {
  private static final int[][] SIZES = {
    {4, 6, 10, 18, 64, 96, 256, 512, 1024, 2048, 8192, 16384},
    {4, 6, 8, 12, 16, 18, 32, 48, 64, 512},
    {4, 6, 8, 12, 16, 18, 32}
  };

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (int dimension = 1; dimension <= 3; dimension++) {
      for (int n : SIZES[dimension - 1]) {
        for (boolean fastest : new boolean[] {true, false}) {
          cases.add(Arguments.of(dimension, n, (n - 1) / 3, false, fastest));
          cases.add(Arguments.of(dimension, n, (n - 1) / 3, true, fastest));
          cases.add(Arguments.of(dimension, n, n / 2, false, fastest));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithTheNaiveTransform(
      int dimension, int n, int cutoff, boolean spherical, boolean fastest) {
    Modes modes = new Modes(dimension, n, 1, cutoff, spherical);
    FourierEngine engine = fastest ? FourierEngine.fastest(n) : FourierEngine.JTRANSFORMS;
    Transform transform = Transform.of(modes, n, 1, Team.of(2), engine);
    Random random = new Random(n);
    double[] values = random.doubles((long) Math.pow(n, dimension), -1, 1).toArray();

    Spectrum spectrum = new Spectrum(modes, 1);
    double dropped =
        transform.fromGrid(new double[][] {values}, (b, from, w) -> spectrum.block(b).set(from));
    double[] back = new double[values.length];
    transform.toGrid((b, into, w) -> into.set(spectrum.block(b)), new double[][] {back});

    List<int[]> stored = new ArrayList<>();
    modes.forEach((b, i, mx, my, mz) -> stored.add(new int[] {mx, my, mz}));
    int samples = Math.min(stored.size(), 1 + 100_000 / values.length);
    for (int sample = 0; sample <= samples; sample++) {
      int[] m = stored.get((int) ((stored.size() - 1L) * sample / samples));
      double[] expected = coefficient(values, dimension, n, m);
      assertThat(spectrum.re(0, m[0], m[1], m[2])).isCloseTo(expected[0], within(1e-14));
      assertThat(spectrum.im(0, m[0], m[1], m[2])).isCloseTo(expected[1], within(1e-14));
    }
    for (int sample = 0; sample < 3; sample++) {
      int point = random.nextInt(values.length);
      assertThat(back[point]).isCloseTo(series(spectrum, point), within(1e-13));
    }
    double square = 0;
    double lost = 0;
    for (int p = 0; p < values.length; p++) {
      square += values[p] * values[p] / values.length;
      lost += (values[p] - back[p]) * (values[p] - back[p]) / values.length;
    }
    assertThat(dropped).isCloseTo(lost, within(1e-13));
    assertThat(spectrum.meanSquare() + dropped).isCloseTo(square, within(1e-13));
  }

  private static double[] coefficient(double[] values, int dimension, int n, int[] m) {
    double[] sum = new double[2];
    double scale = nyquistShare(n, m) / values.length;
    for (int p = 0; p < values.length; p++) {
      double angle = phase(dimension, n, m, p);
      sum[0] += scale * values[p] * Math.cos(angle);
      sum[1] -= scale * values[p] * Math.sin(angle);
    }
    return sum;
  }

  private static double series(Spectrum spectrum, int point) {
    Modes modes = spectrum.modes();
    double[] sum = new double[1];
    modes.forEach(
        (b, i, mx, my, mz) -> {
          int[] m = {mx, my, mz};
          double angle = phase(modes.dimension(), modes.size(), m, point);
          Block block = spectrum.block(b);
          double term = block.re(0)[i] * Math.cos(angle) - block.im(0)[i] * Math.sin(angle);
          sum[0] += modes.weight(b)[i] * nyquistShare(modes.size(), m) * term;
        });
    return sum[0];
  }

  private static double nyquistShare(int n, int[] m) {
    double share = 1;
    for (int mode : m) {
      share *= 2 * Math.abs(mode) == n ? Math.sqrt(0.5) : 1;
    }
    return share;
  }

  private static double phase(int dimension, int n, int[] m, int point) {
    long steps = 0;
    for (int axis = dimension - 1, rest = point; axis >= 0; axis--, rest /= n) {
      steps += (long) m[axis] * (rest % n);
    }
    return 2 * Math.PI * Math.floorMod(steps, n) / n;
  }
}
