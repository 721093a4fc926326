package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.fft.RealLine;
import org.dyngal.internal.fft.Tile;

/** The transform in one dimension, where a single block holds every mode. */
final class LineTransform extends Transform {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final RealLine line;
  private final Block block;
  private final double[][] buffers;
  private final int n;
  private final int cutoff;
  private final boolean withNyquist;
  private final double[] allRe;
  private final double[] allIm;

  LineTransform(Modes modes, int[] sizes, int fields, FourierEngine engine) {
    super(modes, sizes);
    n = sizes[0];
    line = engine.line(n);
    block = new Block(modes, fields);
    buffers = new double[fields][];
    Arrays.setAll(buffers, field -> line.newBuffer());
    cutoff = modes.cutoff(0);
    withNyquist = 2 * cutoff == n;
    allRe = new double[n / 2 + Tile.LANES];
    allIm = allRe.clone();
  }

  @Override
  public int pieces() {
    return 1;
  }

  @Override
  public double[] coordinates(int piece, int axis) {
    double[] inOrder = new double[n];
    Arrays.setAll(inOrder, point -> coordinate(0, point));
    double[] buffer = line.newBuffer();
    line.load(inOrder, buffer);
    return buffer;
  }

  @Override
  double execute() {
    source.fill(0, block, 0);
    for (int c = 0; c < inputs; c++) {
      if (withNyquist) {
        block.re(c)[cutoff] *= ROOT_TWO;
      }
      line.toGrid(block.re(c), block.im(c), cutoff, buffers[c]);
      if (outputs == 0) {
        line.unload(buffers[c], values[c]);
      }
    }
    product.apply(buffers, START, START + n, 0, 0);
    double dropped = 0;
    for (int c = 0; c < outputs; c++) {
      if (inputs == 0) {
        dropped += analyse(c);
      } else {
        line.toModes(buffers[c], block.re(c), block.im(c), cutoff);
      }
      if (withNyquist) {
        block.re(c)[cutoff] /= ROOT_TWO;
      }
      Arrays.fill(block.re(c), cutoff + 1, modes.blockSize(), 0);
      Arrays.fill(block.im(c), cutoff + 1, modes.blockSize(), 0);
    }
    sink.accept(0, block, 0);
    return dropped;
  }

  /** Transforms one field's values, and returns the mean square beyond the cutoff. */
  private double analyse(int field) {
    line.load(values[field], buffers[field]);
    line.toModes(buffers[field], allRe, allIm, n / 2);
    System.arraycopy(allRe, 0, block.re(field), 0, cutoff + 1);
    System.arraycopy(allIm, 0, block.im(field), 0, cutoff + 1);
    // The Nyquist mode has no conjugate to count.
    allRe[n / 2] /= ROOT_TWO;
    int beyond = Tile.groups(n / 2 - cutoff) * Tile.LANES;
    return 2 * Kernels.FASTEST.sumOfSquares(allRe, cutoff + 1, beyond)
        + 2 * Kernels.FASTEST.sumOfSquares(allIm, cutoff + 1, beyond);
  }
}
