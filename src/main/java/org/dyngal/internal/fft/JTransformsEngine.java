package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms behind the engine interface, its packed layouts hidden. */
final class JTransformsEngine implements FourierEngine {
  @Override
  public TileFft tile(int n) {
    return new Lanes(plan(n), n);
  }

  @Override
  public RealLine line(int n) {
    return new Line(plan(n), n);
  }

  static DoubleFFT_1D plan(int n) {
    // Its own pool would compete with ours, and keep the JVM alive for a minute.
    ConcurrencyUtils.setNumberOfThreads(1);
    return new DoubleFFT_1D(n);
  }

  /** Takes a tile one lane at a time. */
  private static final class Lanes implements TileFft {
    private final DoubleFFT_1D fft;
    private final double[] line;

    Lanes(DoubleFFT_1D fft, int n) {
      this.fft = fft;
      line = new double[2 * n];
    }

    @Override
    public void toGrid(double[] tile, int offset) {
      transform(tile, offset, true);
    }

    @Override
    public void toModes(double[] tile, int offset) {
      transform(tile, offset, false);
    }

    @Override
    public int rowOf(int point) {
      return point;
    }

    @Override
    public int pointIn(int row) {
      return row;
    }

    private void transform(double[] tile, int offset, boolean inverse) {
      for (int lane = offset; lane < offset + LANES; lane++) {
        for (int i = 0, at = lane; i < line.length; i += 2, at += ROW) {
          line[i] = tile[at];
          line[i + 1] = tile[at + LANES];
        }
        if (inverse) {
          fft.complexInverse(line, false);
        } else {
          fft.complexForward(line);
        }
        for (int i = 0, at = lane; i < line.length; i += 2, at += ROW) {
          tile[at] = line[i];
          tile[at + LANES] = line[i + 1];
        }
      }
    }
  }

  /** JTransforms packs a real line as re(0), re(n/2), re(1), im(1), and so on. */
  private record Line(DoubleFFT_1D fft, int n) implements RealLine {
    @Override
    public double[] newBuffer() {
      return new double[START + n];
    }

    @Override
    public void toGrid(double[] re, double[] im, int cutoff, double[] buffer) {
      // Unscaled, its inverse is half the series for powers of two and the whole otherwise.
      double gain = Integer.bitCount(n) == 1 ? 2 : 1;
      int last = Math.min(cutoff, n / 2 - 1);
      for (int k = 0; k <= last; k++) {
        buffer[START + 2 * k] = gain * re[k];
        buffer[START + 2 * k + 1] = gain * im[k];
      }
      Arrays.fill(buffer, START + 2 * last + 2, START + n, 0);
      buffer[START + 1] = cutoff > last ? gain * re[cutoff] : 0;
      fft.realInverse(buffer, START, false);
    }

    @Override
    public void toModes(double[] buffer, double[] re, double[] im, int cutoff) {
      fft.realForward(buffer, START);
      double scale = 1.0 / n;
      int last = Math.min(cutoff, n / 2 - 1);
      for (int k = 0; k <= last; k++) {
        re[k] = scale * buffer[START + 2 * k];
        im[k] = scale * buffer[START + 2 * k + 1];
      }
      im[0] = 0;
      if (cutoff > last) {
        re[cutoff] = scale * buffer[START + 1];
        im[cutoff] = 0;
      }
    }

    @Override
    public void unload(double[] buffer, double[] values) {
      System.arraycopy(buffer, START, values, 0, n);
    }

    @Override
    public void load(double[] values, double[] buffer) {
      System.arraycopy(values, 0, buffer, START, n);
    }
  }
}
