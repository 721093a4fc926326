package org.dyngal.internal.spectral;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.internal.fft.Tile;

/** Sums a Fourier series at the points of a small lattice, one axis after the other. */
public final class LatticeValues {
  private LatticeValues() {}

  /**
   * A component's values at these coordinates along each axis, the last fastest. They are the same
   * on any number of ranks.
   */
  public static double[] of(Spectrum spectrum, int component, double[][] lattice) {
    Modes modes = spectrum.modes();
    int across =
        Stream.of(lattice).skip(1).mapToInt(along -> along.length).reduce(1, (a, b) -> a * b);
    int count = lattice[0].length * across;
    int lanes = modes.dimension() == 1 ? 1 : Tile.LANES;
    double[][][] waves =
        DoubleStream.of(lattice[0]).mapToObj(x -> waves(modes, x)).toArray(double[][][]::new);
    double[][] byRow =
        new double[modes.dimension() == 3 ? modes.blocks() / modes.groups() : 1][count];
    double[][] lines = new double[2][waves.length];
    for (int block = 0; block < modes.blocks(); block++) {
      for (int lane = 0; lane < lanes; lane++) {
        for (int i = 0; i < waves.length; i++) {
          sumAlongX(
              spectrum.block(block),
              component,
              modes.weight(block),
              lane,
              lanes,
              waves[i],
              lines,
              i);
        }
        for (int j = 0; j < across; j++) {
          double y = lattice.length == 1 ? 0 : lattice[1][j * lattice[1].length / across];
          double z = lattice.length < 3 ? 0 : lattice[2][j % lattice[2].length];
          double angle = modes.ky(block)[lane] * y + modes.kz(block)[lane] * z;
          double cos = StrictMath.cos(angle);
          double sin = StrictMath.sin(angle);
          for (int i = 0; i < waves.length; i++) {
            byRow[block % byRow.length][i * across + j] += lines[0][i] * cos - lines[1][i] * sin;
          }
        }
      }
    }
    return modes.owners().sum(byRow, count);
  }

  /**
   * The cosine and sine of k x for each row of a block. Turning one into the next adds no more
   * error than rounding k x does.
   */
  private static double[][] waves(Modes modes, double x) {
    double[][] waves = new double[2][modes.rows(0)];
    double cos = StrictMath.cos(modes.unit(0) * x);
    double sin = StrictMath.sin(modes.unit(0) * x);
    waves[0][0] = 1;
    for (int m = 1; m <= modes.cutoff(0); m++) {
      waves[0][m] = waves[0][m - 1] * cos - waves[1][m - 1] * sin;
      waves[1][m] = waves[0][m - 1] * sin + waves[1][m - 1] * cos;
      waves[0][modes.rows(0) - m] = waves[0][m];
      waves[1][modes.rows(0) - m] = -waves[1][m];
    }
    return waves;
  }

  private static void sumAlongX(
      Block block,
      int component,
      double[] weights,
      int lane,
      int lanes,
      double[][] wave,
      double[][] into,
      int at) {
    double[] re = block.re(component);
    double[] im = block.im(component);
    double real = 0;
    double imaginary = 0;
    for (int row = 0, i = lane; row < wave[0].length && i < weights.length; row++, i += lanes) {
      real += weights[i] * (re[i] * wave[0][row] - im[i] * wave[1][row]);
      imaginary += weights[i] * (re[i] * wave[1][row] + im[i] * wave[0][row]);
    }
    into[0][at] = real;
    into[1][at] = imaginary;
  }
}
