package org.dyngal.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.wavelet.Samples.distance;
import static org.dyngal.wavelet.Samples.grid;
import static org.dyngal.wavelet.Samples.noise;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;
import org.dyngal.wavelet.internal.FilterTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveletTest {
  @Test
  void coefficientsEqualThoseOfPyWavelets() throws IOException {
    List<String> cases;
    try (InputStream in = WaveletTest.class.getResourceAsStream("pywavelets.txt")) {
      cases = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(2).toList();
    }
    assertThat(cases).hasSize(15);
    for (String line : cases) {
      String[] words = line.split(" ");
      double[] taps = FilterTable.lowPass(words[0], Integer.parseInt(words[1]));
      Grid grid = grid(words[2]);
      double[] values =
          IntStream.range(0, grid.points()).mapToDouble(i -> Math.sin(1 + i * i)).toArray();
      double[] expected = Arrays.stream(words).skip(3).mapToDouble(Double::parseDouble).toArray();
      // PyWavelets' symlets are right to twelve digits only.
      double tolerance = words[0].equals("symlet") ? 2e-11 : 1e-14;
      assertThat(values(Wavelet.orthonormal(taps).transform(Field.of(grid, values))))
          .as("%s %s on %s", words[0], words[1], words[2])
          .containsExactly(expected, within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"daubechies, 2, 2, 76, 2", "symlet, 4, 2, 40, 2", "coiflet, 6, 6, 102, 3"})
  void filtersAreOrthonormalAndHaveTheirVanishingMoments(
      String family, int first, int step, int last, int tapsAMoment) {
    for (int taps = first; taps <= last; taps += step) {
      double[] h = FilterTable.lowPass(family, taps);
      for (int lag = 0; lag < taps; lag += 2) {
        int shift = lag;
        double product = IntStream.range(lag, taps).mapToDouble(k -> h[k] * h[k - shift]).sum();
        assertThat(product).isCloseTo(lag == 0 ? 1 : 0, within(5e-16));
      }
      for (int power = 0; power < taps / tapsAMoment; power++) {
        double moment = 0;
        for (int k = 0; k < taps; k++) {
          moment += (k % 2 == 0 ? h[k] : -h[k]) * Math.pow((double) k / taps, power);
        }
        assertThat(moment).as("%s %d", family, taps).isCloseTo(0, within(5e-16));
      }
    }
  }

  @Property(tries = 80, seed = "1")
  void transformsKeepEnergyAndInvert(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 12) int scales,
      @ForAll @IntRange(max = 6) int which,
      @ForAll long seed) {
    Wavelet wavelet =
        which == 6 && dimension < 3 ? Wavelet.kingslets() : Samples.ORTHOGONAL.get(which % 6);
    Field u = noise(grid(dimension, 1 << Math.min(scales, 15 / dimension)), seed);
    Coefficients coefficients = wavelet.transform(u);
    double squares = coefficients.list().stream().mapToDouble(c -> c.modulus() * c.modulus()).sum();
    assertThat(squares / u.grid().points() + u.mean() * u.mean())
        .isCloseTo(u.meanSquare(), within(2e-14));
    assertThat(distance(coefficients.toField(), u)).isLessThan(3e-14);
  }

  @Property(tries = 100, seed = "2")
  void onAnyBoxTransformsInvertAndSplitTheEnergy(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(max = 6) int which,
      @ForAll long seed) {
    Wavelet wavelet =
        which == 6 && dimension < 3 ? Wavelet.kingslets() : Samples.ORTHOGONAL.get(which % 6);
    // JTransforms, which Meyer and Shannon use, loses digits on sizes with a large prime factor.
    double tolerance = which == 4 || which == 5 ? 1e-11 : 3e-14;
    int most = new int[] {300, 20, 5}[dimension - 1];
    int[] sizes = new Random(seed).ints(dimension, 1, most + 1).map(n -> 8 * n).toArray();
    Field u = noise(grid(dimension, 4).withSizes(sizes), seed);
    Coefficients all = wavelet.transform(u);
    assertThat(distance(all.toField(), u)).isLessThan(tolerance);

    // The coefficients' own field d has <u, d> = the sum of their squares, in a tight frame too.
    Field averages = all.keep(c -> false).toField();
    double product = (u.meanSquare() + u.minus(averages).meanSquare() - averages.meanSquare()) / 2;
    double squares = all.list().stream().mapToDouble(c -> c.modulus() * c.modulus()).sum();
    assertThat(squares / u.grid().points()).isCloseTo(product, within(tolerance));
    if (wavelet.isOrthogonal()) {
      assertThat(product + averages.meanSquare()).isCloseTo(u.meanSquare(), within(tolerance));
      assertThat(averages.mean()).isCloseTo(u.mean(), within(tolerance));
      Coefficient one = all.list().get(Math.floorMod(seed, all.size() / 8));
      double[] unit = values(wavelet.transform(one.basisFunction(0)));
      unit[one.index()] -= 1;
      assertThat(Arrays.stream(unit).map(Math::abs).max().orElseThrow()).isLessThan(tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({"64, 192", "32x32, 64x32", "32x32, 32x96", "8x8x8, 16x8x24"})
  void copiesOfAFieldHaveCopiesOfItsCoefficients(String small, String large) {
    Field u = noise(grid(small), 6);
    Field copies = Samples.tiled(u, grid(large));
    int dimension = u.grid().dimension();
    for (int which = 0; which < (dimension < 3 ? 7 : 6); which++) {
      Wavelet wavelet = which == 6 ? Wavelet.kingslets() : Samples.ORTHOGONAL.get(which);
      Coefficients own = wavelet.transform(u);
      double worst = 0;
      for (Coefficient c : wavelet.transform(copies).list()) {
        int[] at =
            IntStream.range(0, dimension).map(a -> c.position(a) % (1 << c.scale())).toArray();
        Coefficient original = own.at(c.scale(), c.orientation(), at);
        for (int part = 0; part < (which == 6 ? 2 : 1); part++) {
          worst = Math.max(worst, Math.abs(c.value(part) - original.value(part)));
        }
      }
      assertThat(worst).as("%s", wavelet).isLessThan(1e-14);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, 8",
    "true, 512",
    "true, 96",
    "true, 280",
    "false, 8",
    "false, 512",
    "false, 96"
  })
  void meyerAndShannonFollowTheirResponse(boolean meyer, int n) {
    Field u = noise(Grid.line(n), 3);
    double[] averages = u.values();
    int coarsest = n / Integer.lowestOneBit(n);
    double[] expected = new double[n - coarsest];
    for (int m = n; m > coarsest; m /= 2) {
      double[] h = new double[m];
      for (int t = 0; t < m; t++) {
        for (int k = 1 - m / 2; k <= m / 2; k++) {
          h[t] += response(meyer, Math.abs(2.0 * k / m)) * Math.cos(2 * Math.PI * k * t / m) / m;
        }
      }
      double[] coarser = new double[m / 2];
      for (int i = 0; i < m / 2; i++) {
        for (int t = 0; t < m; t++) {
          coarser[i] += h[t] * averages[(2 * i + t) % m];
          expected[m / 2 - coarsest + i] +=
              (t % 2 == 0 ? h[t] : -h[t]) * averages[(2 * i + 1 + t) % m];
        }
      }
      averages = coarser;
    }
    Wavelet wavelet = meyer ? Wavelet.meyer() : Wavelet.shannon();
    assertThat(values(wavelet.transform(u))).containsExactly(expected, within(1e-11));
  }

  private static double response(boolean meyer, double wOverPi) {
    if (!meyer) {
      return wOverPi < 0.5 ? Math.sqrt(2) : wOverPi == 0.5 ? 1 : 0;
    }
    double x = Math.min(1, Math.max(0, 3 * wOverPi - 1));
    double nu = Math.pow(x, 4) * (35 - 84 * x + 70 * x * x - 20 * x * x * x);
    return Math.sqrt(2) * Math.cos(Math.PI / 2 * nu);
  }

  @Test
  void waveletsOfSquaresAndCubesAreProductsOfThoseOfALine() {
    for (Wavelet wavelet : Samples.ORTHOGONAL) {
      Field a = wavelet.basisFunction(Grid.line(32), 3, 1);
      Field b = wavelet.basisFunction(Grid.line(32), 3, 6);
      Field c = wavelet.basisFunction(Grid.line(32), 3, 4);
      Field square = wavelet.transform(noise(Grid.square(32), 0)).at(3, 2, 1, 6).basisFunction(0);
      Field cube = wavelet.transform(noise(Grid.cube(32), 0)).at(3, 6, 1, 6, 4).basisFunction(0);
      for (int i = 0; i < 32; i++) {
        for (int j = 0; j < 32; j++) {
          assertThat(square.at(i, j)).isCloseTo(a.at(i) * b.at(j), within(1e-15));
          assertThat(cube.at(i, j, 17)).isCloseTo(a.at(i) * b.at(j) * c.at(17), within(1e-15));
        }
      }
    }
  }

  @Test
  void waveletsOfABoxAreProductsOfThoseOfItsSides() {
    for (Wavelet wavelet : Samples.ORTHOGONAL) {
      Field a = wavelet.basisFunction(Grid.line(24), 1, 4);
      Field b = wavelet.basisFunction(Grid.line(40), 1, 9);
      Field c = wavelet.basisFunction(Grid.line(16), 2, 3);
      Field box = wavelet.transform(noise(grid("24x40x16"), 0)).at(1, 6, 4, 9, 3).basisFunction(0);
      for (int i = 0; i < 24; i++) {
        for (int j = 0; j < 40; j++) {
          assertThat(box.at(i, j, 13)).isCloseTo(a.at(i) * b.at(j) * c.at(13), within(1e-15));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"32x32x32, 256x256", "48x32x40, 456x72"})
  void resultsDoNotDependOnTheNumberOfThreads(String box, String rectangle) {
    for (Wavelet wavelet : List.of(Wavelet.coiflet(12), Wavelet.meyer(), Wavelet.kingslets())) {
      Field u = noise(grid(wavelet.isOrthogonal() ? box : rectangle), 5);
      double[] alone = Team.limited(1, () -> wavelet.transform(u).toField().values());
      double[] three = Team.limited(3, () -> wavelet.transform(u).toField().values());
      assertThat(Arrays.equals(alone, three)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"daubechies, 4", "symlet, 16", "coiflet, 30", "daubechies, 40", "symlet, 40"})
  void aFilterTypedWithEightDigitsIsPolished(String family, int taps) {
    double[] exact = FilterTable.lowPass(family, taps);
    Wavelet own =
        Wavelet.orthonormal(Arrays.stream(exact).map(h -> Math.rint(1e8 * h) / 1e8).toArray());
    Field u = noise(Grid.line(128), 7);
    assertThat(distance(own.transform(u).toField(), u)).isLessThan(2e-14);
    assertThat(values(own.transform(u)))
        .containsExactly(values(Wavelet.orthonormal(exact).transform(u)), within(1e-5));
  }

  @Test
  void printsTheExpressionThatBuildsIt() {
    assertThat(Wavelet.coiflet(12))
        .hasToString("Wavelet.coiflet(12)")
        .isEqualTo(Wavelet.coiflet(12))
        .isNotEqualTo(Wavelet.daubechies(12));
    assertThat(Wavelet.orthonormal(0.70710678, 0.70710678))
        .hasToString("Wavelet.orthonormal(0.70710678, 0.70710678)");
  }

  @Test
  void refusesNonsenseWithARemedy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.coiflet(2))
        .withMessageContaining("6, 12, …, 102");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.haar().transform(noise(Grid.line(100), 0)))
        .withMessageContaining("multiple of 8")
        .withMessageContaining("Use 96 or 128;");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.haar().transform(noise(grid("64x250"), 0)))
        .withMessageContaining("has 64 × 250 points. Use 64 × 192 or 64 × 256;");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.haar().transform(noise(grid("4x16"), 0)))
        .withMessageContaining("Use 8 × 16;");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.haar().basisFunction(grid("48x16"), 1, 5, 2))
        .withMessageContaining("no position 2 at scale 1 along y: choose from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.kingslets().transform(noise(Grid.cube(8), 0)))
        .withMessageContaining("1D and 2D only");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.meyer().basisFunction(Grid.line(64), 2, 4))
        .withMessageContaining("no position 4 at scale 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.orthonormal(0.5, 0.5))
        .withMessageContaining("add up to 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.orthonormal(0.35355339, 0.35355339, 0.35355339, 0.35355339))
        .withMessageContaining("not orthonormal");
  }

  private static double[] values(Coefficients coefficients) {
    return coefficients.list().stream().mapToDouble(c -> c.value(0)).toArray();
  }
}
