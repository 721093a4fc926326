package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.RealRows.LINES;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.RealRows;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.fft.TileFft;
import org.dyngal.internal.fft.Transposes;

/**
 * One thread's scratch and passes for a transform in two or three dimensions.
 *
 * <p>Both work on <em>planes</em>: the last axis in modes, the one before it in points. A plane is
 * a tile for each group of eight modes, with its rows padded to a multiple of sixteen.
 */
final class PlaneWorker {
  final ColumnTransform columns;
  final Block block;

  private final Transform job;
  private final int worker;

  /** The axis that numbers a plane's lines; they run along the next, which is the last. */
  private final int lineAxis;

  private final int lineCount;
  private final int n;
  private final TileFft acrossLines;
  private final TileFft alongLines;
  private final RealRows rows;
  private final double[][] tiles;
  private final int[] inTile;
  private final int[] inValues;

  PlaneWorker(Transform job, int worker, int fields, IntFunction<FourierEngine> engines) {
    this.job = job;
    this.worker = worker;
    lineAxis = job.sizes.length - 2;
    lineCount = job.sizes[lineAxis];
    n = job.sizes[lineAxis + 1];
    alongLines = engines.apply(n).tile(n);
    acrossLines = lineCount == n ? alongLines : engines.apply(lineCount).tile(lineCount);
    columns = new ColumnTransform(acrossLines, lineCount, job.modes.cutoff(lineAxis));
    block = new Block(job.modes, fields);
    int cutoff = job.modes.cutoff(lineAxis + 1);
    rows = new RealRows(alongLines, n, cutoff, groupStart(1) - START, Math.sqrt(2));
    tiles = new double[fields][];
    Arrays.setAll(tiles, field -> rows.newTile());
    inTile = new int[lineCount % LINES == 0 && n % LANES == 0 ? 2 * n : 0];
    inValues = new int[inTile.length];
    for (int entry = 0; entry < inTile.length; entry++) {
      int odd = entry / n;
      int point = entry % n;
      inTile[entry] = alongLines.rowOf(point) * ROW + odd * LANES;
      inValues[entry] = acrossLines.pointIn(2 * (point % LANES) + odd) * n + point / LANES * LANES;
    }
  }

  /** How many sets of sixteen rows cover a plane. */
  int bands() {
    return (lineCount + LINES - 1) / LINES;
  }

  /** The coordinates of a band's values, given each from the index of its line and its point. */
  double[] coordinates(int band, IntBinaryOperator index, int axis) {
    double[] tile = new double[START + n * ROW];
    for (int line = 0; line < Math.min(LINES, lineCount - band * LINES); line++) {
      for (int point = 0; point < n; point++) {
        int along = index.applyAsInt(acrossLines.pointIn(band * LINES + line), point);
        tile[place(line, point)] = job.coordinate(axis, along);
      }
    }
    return tile;
  }

  private int place(int line, int point) {
    return START + alongLines.rowOf(point) * ROW + line % 2 * LANES + line / 2;
  }

  /** Where a group's tile starts in a plane. One more row keeps groups out of one cache set. */
  int groupStart(int group) {
    return START + group * (bands() * LINES + 1) * ROW;
  }

  double[][] newPlanes() {
    double[][] planes = new double[tiles.length][];
    Arrays.setAll(
        planes, field -> Tile.allocate(job.modes.groups() * ((long) bands() * LINES + 1)));
    return planes;
  }

  /**
   * Does the job's work along the last axis for one band of the planes, whose values start at
   * {@code origin}. The way to the grid, the product and the way back share one visit to the cache.
   * Returns the sum of the squares dropped, if the job measures that.
   */
  double visitBand(double[][] planes, int band, int origin, int piece) {
    int at = START + band * LINES * ROW;
    int lines = Math.min(LINES, lineCount - band * LINES);
    for (int c = 0; c < job.inputs; c++) {
      clearPadding(planes[c], at, lines);
      rows.toGrid(planes[c], at, tiles[c]);
      if (job.outputs == 0) {
        exchange(tiles[c], job.values[c], origin, band, true);
      }
    }
    job.product.apply(tiles, START, START + n * ROW, piece, worker);
    double dropped = 0;
    for (int c = 0; c < job.outputs; c++) {
      if (job.inputs == 0) {
        exchange(tiles[c], job.values[c], origin, band, false);
      }
      rows.toModes(tiles[c], planes[c], at);
      dropped += job.inputs == 0 ? rows.dropped(tiles[c]) : 0;
    }
    return dropped;
  }

  /** Hands the block to the sink, and returns the mean square that a spherical cut took first. */
  double deliver(int index) {
    double dropped = 0;
    if (job.modes.spherical()) {
      double[] weight = job.modes.weight(index);
      int first = job.modes.group(index);
      for (int i = 0; i < weight.length; i++) {
        if (weight[i] == 0) {
          dropped += (first == 0 && i % LANES == 0 ? 1 : 2) * clear(i);
        }
      }
    }
    job.sink.accept(index, block, worker);
    return dropped;
  }

  private double clear(int i) {
    double square = 0;
    for (int c = 0; c < job.outputs; c++) {
      square += block.re(c)[i] * block.re(c)[i] + block.im(c)[i] * block.im(c)[i];
      block.re(c)[i] = 0;
      block.im(c)[i] = 0;
    }
    return square;
  }

  private void clearPadding(double[] plane, int at, int lines) {
    for (int group = 0; lines < LINES && group < job.modes.groups(); group++) {
      int first = at + groupStart(group) - START;
      Arrays.fill(plane, first + lines * ROW, first + LINES * ROW, 0);
    }
  }

  /** Copies a band between its tile and the values in natural order. */
  private void exchange(double[] tile, double[] values, int origin, int band, boolean outward) {
    if (inTile.length == 0) {
      exchangeRagged(tile, values, origin, band, outward);
      return;
    }
    int first = origin + acrossLines.pointIn(band * LINES) * n;
    if (outward) {
      Transposes.apply(tile, START, inTile, values, first, inValues);
    } else {
      Transposes.apply(values, first, inValues, tile, START, inTile);
    }
  }

  private void exchangeRagged(
      double[] tile, double[] values, int origin, int band, boolean outward) {
    if (!outward) {
      Arrays.fill(tile, 0);
    }
    for (int line = 0; line < Math.min(LINES, lineCount - band * LINES); line++) {
      int first = origin + acrossLines.pointIn(band * LINES + line) * n;
      for (int point = 0; point < n; point++) {
        int place = place(line, point);
        if (outward) {
          values[first + point] = tile[place];
        } else {
          tile[place] = values[first + point];
        }
      }
    }
  }
}
