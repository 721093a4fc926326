package org.dyngal.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.parallel.Team;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both engines, in every dimension, to sums written out term by term. */
class TransformTest {
  private static final int[][] SIZES = {
    {4, 6, 10, 18, 64, 96, 256, 270, 288, 448, 480, 512, 768, 1024, 2048, 8192, 16384},
    {4, 6, 8, 12, 14, 16, 18, 32, 48, 64, 80, 96, 512},
    {4, 6, 8, 12, 16, 18, 32}
  };

  /** Unlike sizes, some on each engine, and some too short for a whole band of lines. */
  private static final int[][] BOXES = {
    {64, 16},
    {16, 64},
    {32, 6},
    {6, 32},
    {48, 64},
    {112, 40},
    {20, 48, 24},
    {16, 4},
    {8, 16, 32},
    {32, 16, 8},
    {12, 32, 10},
    {16, 6, 8}
  };

  static List<Arguments> cases() {
    List<int[]> shapes = new ArrayList<>(List.of(BOXES));
    for (int dimension = 1; dimension <= 3; dimension++) {
      for (int n : SIZES[dimension - 1]) {
        shapes.add(IntStream.generate(() -> n).limit(dimension).toArray());
      }
    }
    List<Arguments> cases = new ArrayList<>();
    for (int[] sizes : shapes) {
      Box box = new Box(sizes, Arrays.copyOf(new double[] {1, 2, 3}, sizes.length), sizes);
      Box dealiased = box.withCutoffs(axis -> (sizes[axis] - 1) / 3);
      for (boolean fastest : new boolean[] {true, false}) {
        cases.add(Arguments.of(dealiased, false, fastest));
        cases.add(Arguments.of(dealiased, true, fastest));
        cases.add(Arguments.of(box.withCutoffs(axis -> sizes[axis] / 2), false, fastest));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void agreesWithTheNaiveTransform(Box box, boolean spherical, boolean fastest) {
    Modes modes = new Modes(box, spherical);
    Transform transform =
        Transform.of(
            modes,
            box.sizes(),
            1,
            Team.of(2),
            n -> fastest ? FourierEngine.fastest(n) : FourierEngine.JTRANSFORMS);
    Random random = new Random(modes.size(0));
    double[] values =
        random.doubles((long) modes.size(0) * modes.size(1) * modes.size(2), -1, 1).toArray();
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
      double[] expected = coefficient(values, modes, m);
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

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void productKnowsWhereItsValuesLie(Box box, boolean spherical, boolean fastest) {
    Modes modes = new Modes(box, spherical);
    Transform transform =
        Transform.of(
            modes,
            box.sizes(),
            1,
            Team.of(1),
            n -> fastest ? FourierEngine.fastest(n) : FourierEngine.JTRANSFORMS);

    for (int a = 0; a < box.dimension(); a++) {
      int axis = a;
      Spectrum wave = new Spectrum(modes, 1);
      transform.multiply(
          (b, into, w) -> into.set(wave.block(b)),
          1,
          (values, from, to, piece, w) -> {
            double[] at = transform.coordinates(piece, axis);
            IntStream.range(from, to)
                .forEach(i -> values[0][i] = 2 * Math.sin(modes.unit(axis) * at[i]));
          },
          1,
          (b, from, w) -> wave.block(b).set(from));

      assertThat(wave.im(0, a == 0 ? 1 : 0, a == 1 ? 1 : 0, a == 2 ? 1 : 0))
          .isCloseTo(-1, within(1e-14));
    }
  }

  private static double[] coefficient(double[] values, Modes modes, int[] m) {
    double[] sum = new double[2];
    double scale = nyquistShare(modes, m) / values.length;
    for (int p = 0; p < values.length; p++) {
      double angle = phase(modes, m, p);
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
          double angle = phase(modes, m, point);
          Block block = spectrum.block(b);
          double term = block.re(0)[i] * Math.cos(angle) - block.im(0)[i] * Math.sin(angle);
          sum[0] += modes.weight(b)[i] * nyquistShare(modes, m) * term;
        });
    return sum[0];
  }

  private static double nyquistShare(Modes modes, int[] m) {
    double share = 1;
    for (int axis = 0; axis < m.length; axis++) {
      share *= 2 * Math.abs(m[axis]) == modes.size(axis) ? Math.sqrt(0.5) : 1;
    }
    return share;
  }

  private static double phase(Modes modes, int[] m, int point) {
    double turns = 0;
    for (int axis = 2, rest = point; axis >= 0; rest /= modes.size(axis--)) {
      int n = modes.size(axis);
      turns += (double) Math.floorMod((long) m[axis] * (rest % n), n) / n;
    }
    return 2 * Math.PI * turns;
  }
}
