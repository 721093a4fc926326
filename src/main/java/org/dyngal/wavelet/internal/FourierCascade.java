package org.dyngal.wavelet.internal;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.fft.TileFft;
import org.dyngal.internal.parallel.Team;

/**
 * A band-limited transform on a rectangle or box, level by level and axis by axis.
 *
 * <p>The filters are real, so sixteen real lines go through them at once as the real and imaginary
 * parts of a {@link Tile}. In Fourier space the tile's upper half becomes the averages and its
 * lower half the details.
 */
final class FourierCascade implements Cascade {
  private final CoefficientLayout layout;
  private final Team team;

  /** For each axis and scale, the filters that make that scale. */
  private final Response[][] levels;

  /** For each worker, axis and scale, the transform of that many positions, unless it is one. */
  private final TileFft[][][] ffts;

  private final double[][] tiles;
  private final Team.Task batch = this::batch;

  // The sweep in hand: its lines run along an axis, and lie side by side in layers.
  private double[] data = {};
  private boolean synthesis;
  private int scale;
  private int axis;
  private int linesALayer;
  private int batchesALayer;

  // The strides along its lines, between them, and between layers.
  private int along;
  private int across;
  private int layer;

  FourierCascade(CoefficientLayout layout, Team team, Response[][] levels) {
    this.layout = layout;
    this.team = team;
    this.levels = levels;
    ffts = new TileFft[team.size()][levels.length][layout.scales() + 1];
    tiles = new double[team.size()][];
    for (int worker = 0; worker < tiles.length; worker++) {
      Map<Integer, TileFft> bySize = new HashMap<>();
      for (int a = 0; a < levels.length; a++) {
        for (int j = layout.positions(0, a) == 1 ? 1 : 0; j <= layout.scales(); j++) {
          ffts[worker][a][j] =
              bySize.computeIfAbsent(layout.positions(j, a), n -> FourierEngine.fastest(n).tile(n));
        }
      }
      tiles[worker] = Tile.allocate(Collections.max(bySize.keySet()));
    }
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    data = trees[0];
    System.arraycopy(values, 0, data, 0, values.length);
    synthesis = false;
    for (scale = layout.scales() - 1; scale >= 0; scale--) {
      level();
    }
  }

  @Override
  public double synthesise(double[][] trees, OccupiedBlocks counted, double[] values) {
    data = values;
    synthesis = true;
    for (scale = 0; scale < layout.scales(); scale++) {
      level();
    }
    return 0;
  }

  private void level() {
    int last = layout.dimension() - 1;
    for (axis = last; axis >= 0; axis--) {
      int acrossAxis = axis == last ? last - 1 : last;
      along = layout.stride(axis);
      across = layout.stride(acrossAxis);
      // The axes 0, 1 and 2 add up to 3. A rectangle is a single layer.
      layer = last == 2 ? layout.stride(3 - axis - acrossAxis) : 0;
      linesALayer = levels[acrossAxis][scale].m;
      batchesALayer = (linesALayer + ROW - 1) / ROW;
      int layers = layout.cells(scale + 1) / levels[axis][scale].m / linesALayer;
      team.run(batchesALayer * layers, batch);
    }
  }

  private void batch(int task, int worker) {
    Response level = levels[axis][scale];
    int half = level.m / 2;
    int firstLine = task % batchesALayer * ROW;
    int lines = Math.min(ROW, linesALayer - firstLine);
    int at = task / batchesALayer * layer + firstLine * across;
    int detailsAt = at + half * along;
    if (synthesis) {
      toModes(worker, scale, lines, at, 0);
      toModes(worker, scale, lines, detailsAt, half);
      join(level, tiles[worker]);
      toGrid(worker, scale + 1, lines, 0, at);
    } else {
      toModes(worker, scale + 1, lines, at, 0);
      split(level, tiles[worker]);
      toGrid(worker, scale, lines, 0, at);
      toGrid(worker, scale, lines, half, detailsAt);
    }
  }

  /** Brings the positions of scale j on some lines to the tile from a given row on, as modes. */
  private void toModes(int worker, int j, int lines, int at, int firstRow) {
    double[] tile = tiles[worker];
    TileFft fft = ffts[worker][axis][j];
    int start = START + firstRow * ROW;
    int points = layout.positions(j, axis);
    for (int point = 0; point < points; point++) {
      int row = start + (points == 1 ? 0 : fft.rowOf(point)) * ROW;
      copy(data, at + point * along, across, tile, row, 1, lines);
      // What an earlier batch left would reach the real parts as round-off.
      for (int unused = lines; unused < ROW; unused++) {
        tile[row + unused] = 0;
      }
    }
    if (points > 1) {
      fft.toModes(tile, start);
    }
  }

  private void toGrid(int worker, int j, int lines, int firstRow, int at) {
    double[] tile = tiles[worker];
    TileFft fft = ffts[worker][axis][j];
    int start = START + firstRow * ROW;
    int points = layout.positions(j, axis);
    if (points > 1) {
      fft.toGrid(tile, start);
    }
    for (int point = 0; point < points; point++) {
      int row = start + (points == 1 ? 0 : fft.rowOf(point)) * ROW;
      copy(tile, row, 1, data, at + point * along, across, lines);
    }
  }

  private static void copy(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count) {
    if (step == toStep) {
      System.arraycopy(from, at, to, toAt, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      to[toAt + i * toStep] = from[at + i * step];
    }
  }

  private static void split(Response level, double[] tile) {
    int half = level.m / 2;
    for (int k = 0; k < half; k++) {
      double pass = level.pass[k] / level.m;
      double stop = level.stop[k] / level.m;
      double cos = level.cos[k];
      double sin = level.sin[k];
      for (int x = START + k * ROW; x < START + k * ROW + LANES; x++) {
        int y = x + half * ROW;
        double re = stop * tile[x] - pass * tile[y];
        double im = stop * tile[x + LANES] - pass * tile[y + LANES];
        tile[x] = pass * tile[x] + stop * tile[y];
        tile[x + LANES] = pass * tile[x + LANES] + stop * tile[y + LANES];
        tile[y] = cos * re - sin * im;
        tile[y + LANES] = cos * im + sin * re;
      }
    }
  }

  private static void join(Response level, double[] tile) {
    int half = level.m / 2;
    for (int k = 0; k < half; k++) {
      double pass = level.pass[k] / level.m;
      double stop = level.stop[k] / level.m;
      double cos = level.cos[k];
      double sin = level.sin[k];
      for (int x = START + k * ROW; x < START + k * ROW + LANES; x++) {
        int y = x + half * ROW;
        double re = cos * tile[y] + sin * tile[y + LANES];
        double im = cos * tile[y + LANES] - sin * tile[y];
        tile[y] = stop * tile[x] - pass * re;
        tile[y + LANES] = stop * tile[x + LANES] - pass * im;
        tile[x] = pass * tile[x] + stop * re;
        tile[x + LANES] = pass * tile[x + LANES] + stop * im;
      }
    }
  }
}
