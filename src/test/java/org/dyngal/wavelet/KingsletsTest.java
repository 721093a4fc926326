package org.dyngal.wavelet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Test;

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
