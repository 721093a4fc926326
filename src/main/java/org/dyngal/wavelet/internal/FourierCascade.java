package org.dyngal.wavelet.internal;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import org.dyngal.field.Grid;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.fft.TileFft;
import org.dyngal.internal.parallel.Team;

/**
 * A band-limited transform on a square or cube, level by level and axis by axis.
 *
 * <p>The filters are real, so sixteen real lines go through them at once as the real and imaginary
 * parts of a {@link Tile}. In Fourier space the tile's upper half becomes the averages and its
 * lower half the details.
 */
final class FourierCascade implements Cascade {
  private final int n;
  private final int dimension;
  private final Team team;
  private final Response[] levels;

  /** For each worker, the transform of 2^j rows at index j, from 1. */
  private final TileFft[][] ffts;

  private final double[][] tiles;
  private final Team.Task batch = this::batch;

  // The sweep in hand: the strides along its lines, between them, and between layers of them.
  private double[] data = {};
  private boolean synthesis;
  private int scale;
  private int along;
  private int across;
  private int layer;

  FourierCascade(Grid grid, Team team, Response[] levels) {
    this.n = grid.size();
    this.dimension = grid.dimension();
    this.team = team;
    this.levels = levels;
    ffts = new TileFft[team.size()][levels.length + 1];
    tiles = new double[team.size()][];
    for (int worker = 0; worker < tiles.length; worker++) {
      tiles[worker] = Tile.allocate(n);
      for (int j = 1; j <= levels.length; j++) {
        ffts[worker][j] = FourierEngine.fastest(1 << j).tile(1 << j);
      }
    }
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    data = trees[0];
    System.arraycopy(values, 0, data, 0, values.length);
    synthesis = false;
    for (scale = levels.length - 1; scale >= 0; scale--) {
      level();
    }
  }

  @Override
  public double synthesise(double[][] trees, double[] values) {
    data = values;
    synthesis = true;
    for (scale = 0; scale < levels.length; scale++) {
      level();
    }
    return 0;
  }

  private void level() {
    sweep(1, n, n * n);
    sweep(n, 1, n * n);
    if (dimension == 3) {
      sweep(n * n, 1, n);
    }
  }

  private void sweep(int alongLines, int acrossLines, int acrossLayers) {
    along = alongLines;
    across = acrossLines;
    layer = acrossLayers;
    int m = levels[scale].m;
    team.run(Math.max(1, m / ROW) * (dimension == 3 ? m : 1), batch);
  }

  private void batch(int task, int worker) {
    int m = levels[scale].m;
    int perLayer = Math.max(1, m / ROW);
    int at = task / perLayer * layer + task % perLayer * ROW * across;
    int detailsAt = at + m / 2 * along;
    if (synthesis) {
      toModes(worker, scale, at, 0);
      toModes(worker, scale, detailsAt, m / 2);
      join(levels[scale], tiles[worker]);
      toGrid(worker, scale + 1, 0, at);
    } else {
      toModes(worker, scale + 1, at, 0);
      split(levels[scale], tiles[worker]);
      toGrid(worker, scale, 0, at);
      toGrid(worker, scale, m / 2, detailsAt);
    }
  }

  /** Brings 2^j points of the batch's lines to the tile from a given row on, as modes. */
  private void toModes(int worker, int j, int at, int firstRow) {
    double[] tile = tiles[worker];
    int start = START + firstRow * ROW;
    int lines = Math.min(ROW, levels[scale].m);
    for (int point = 0; point < 1 << j; point++) {
      int row = start + (j == 0 ? 0 : ffts[worker][j].position(point)) * ROW;
      copy(data, at + point * along, across, tile, row, 1, lines);
      // What an earlier batch left would reach the real parts as round-off.
      for (int unused = lines; unused < ROW; unused++) {
        tile[row + unused] = 0;
      }
    }
    if (j > 0) {
      ffts[worker][j].toModes(tile, start);
    }
  }

  private void toGrid(int worker, int j, int firstRow, int at) {
    double[] tile = tiles[worker];
    int start = START + firstRow * ROW;
    int lines = Math.min(ROW, levels[scale].m);
    if (j > 0) {
      ffts[worker][j].toGrid(tile, start);
    }
    for (int point = 0; point < 1 << j; point++) {
      int row = start + (j == 0 ? 0 : ffts[worker][j].position(point)) * ROW;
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
