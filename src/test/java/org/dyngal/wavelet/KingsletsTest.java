package org.dyngal.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A misaligned dual tree still inverts, so these test what the alignment is for. */
class KingsletsTest {
  @Test
  void theEnergyOfAScaleHardlyVariesAsAnImpulseMoves() {
    for (int scale = 3; scale < 8; scale++) {
      assertThat(variation(Wavelet.kingslets(), Grid.line(256), scale)).isLessThan(0.1);
    }
    for (int scale = 3; scale < 6; scale++) {
      assertThat(variation(Wavelet.kingslets(), Grid.square(64), scale)).isLessThan(0.1);
      assertThat(variation(Wavelet.daubechies(12), Grid.line(256), scale)).isGreaterThan(0.25);
    }
  }

  @Test
  void norDoesItVaryAboveACoarsestLevelOfSeveralCells() {
    for (int scale = 1; scale < 5; scale++) {
      assertThat(variation(Wavelet.kingslets(), Grid.line(160), scale)).isLessThan(0.1);
      assertThat(variation(Wavelet.kingslets(), Grid.rectangle(96, 64), scale)).isLessThan(0.1);
    }
    assertThat(variation(Wavelet.kingslets(), Grid.line(160), 0)).isLessThan(0.1);
    assertThat(variation(Wavelet.daubechies(12), Grid.line(160), 0)).isGreaterThan(0.25);
  }

  @ParameterizedTest
  @CsvSource({"10, 1", "14, 2", "16, 2", "18, 2", "24, 4", "32, 6"})
  void eachFilterIsATightFrameWithItsVanishingMoments(int taps, int moments) {
    Wavelet wavelet = Wavelet.kingslets(taps);
    for (Grid grid : List.of(Grid.line(16), Grid.line(512), Grid.rectangle(48, 32))) {
      Field white = Samples.noise(grid, taps);
      assertThat(Samples.distance(wavelet.transform(white).toField(), white)).isLessThan(1e-13);
    }
    // A wave leaks into a much finer scale in proportion to k^moments.
    assertThat(Math.log(leak(wavelet, 2) / leak(wavelet, 1)) / Math.log(2))
        .isCloseTo(moments, within(0.25));
    for (int scale = 3; scale < 8; scale++) {
      assertThat(variation(wavelet, Grid.line(256), scale)).isLessThan(0.1);
    }
    assertThat(variation(wavelet, Grid.square(64), 3)).isLessThan(0.1);
  }

  private static double leak(Wavelet wavelet, int waves) {
    Field wave = Field.of(Grid.line(2048), x -> Math.sin(2 * Math.PI * waves * x));
    return Math.sqrt(wavelet.transform(wave).keep(c -> c.scale() == 7).toField().meanSquare());
  }

  @Test
  void aLongerFilterMindsAShiftLess() {
    assertThat(variation(Wavelet.kingslets(32), Grid.line(256), 3))
        .isLessThan(variation(Wavelet.kingslets(), Grid.line(256), 3) / 2);
    assertThat(Wavelet.kingslets(10)).isEqualTo(Wavelet.kingslets());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wavelet.kingslets(12))
        .withMessageContaining("10, 14, 16, 18, 24, 32");
  }

  @Test
  void anOrientationMeansOneDirectionAtEveryScale() {
    int[][] directions = {{1, 3}, {3, 1}, {3, 3}, {-1, 3}, {-3, 1}, {-3, 3}};
    for (int scale = 3; scale < 6; scale++) {
      for (int orientation = 0; orientation < 6; orientation++) {
        int kx = directions[orientation][0] << (scale - 2);
        int ky = directions[orientation][1] << (scale - 2);
        Field wave = Field.of(Grid.square(64), (x, y) -> Math.cos(kx * x + ky * y + 0.3));
        double[] energy = new double[6];
        for (Coefficient c : Wavelet.kingslets().transform(wave).list()) {
          energy[c.orientation()] += c.modulus() * c.modulus();
        }
        assertThat(energy[orientation] / Arrays.stream(energy).sum())
            .as("scale %d, orientation %d: %s", scale, orientation, Arrays.toString(energy))
            .isGreaterThan(0.65);
      }
    }
  }

  /** The deviation over the mean of a scale's energy, over 32 positions of an impulse. */
  private static double variation(Wavelet wavelet, Grid grid, int scale) {
    double[] energy = new double[32];
    for (int shift = 0; shift < energy.length; shift++) {
      double[] impulse = new double[grid.points()];
      impulse[grid.dimension() == 1 ? shift : shift * grid.size(1) + 3 * shift % 32] = 1;
      for (Coefficient c : wavelet.transform(Field.of(grid, impulse)).list()) {
        energy[shift] += c.scale() == scale ? c.modulus() * c.modulus() : 0;
      }
    }
    double mean = Arrays.stream(energy).average().orElseThrow();
    return Math.sqrt(Arrays.stream(energy).map(e -> (e - mean) * (e - mean)).sum() / 32) / mean;
  }
}
