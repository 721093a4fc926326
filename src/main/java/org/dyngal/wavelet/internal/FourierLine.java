package org.dyngal.wavelet.internal;

import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.RealLine;

/**
 * A band-limited transform on a line. The averages stay in Fourier space from level to level, so
 * the whole costs about two Fourier transforms of the line.
 */
final class FourierLine implements Cascade {
  private final Response[] levels;
  private final int finest;

  /** The number of positions at scale 0, which is odd. */
  private final int coarsest;

  /** The transform of scale j's positions at index j, from 1. */
  private final RealLine[] lines;

  private final double[][] buffers;
  private final double[] re;
  private final double[] im;
  private final double[] detailRe;
  private final double[] detailIm;
  private final double[] details;

  FourierLine(Response[] levels) {
    this.levels = levels;
    finest = levels.length;
    coarsest = levels[0].m / 2;
    lines = new RealLine[finest + 1];
    buffers = new double[finest + 1][];
    for (int j = 1; j <= finest; j++) {
      lines[j] = FourierEngine.fastest(coarsest << j).line(coarsest << j);
      buffers[j] = lines[j].newBuffer();
    }
    int half = coarsest << (finest - 1);
    re = new double[half + 1];
    im = new double[half + 1];
    detailRe = new double[half / 2 + 1];
    detailIm = new double[half / 2 + 1];
    details = new double[half];
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    double[] coefficients = trees[0];
    toModes(finest, values, re, im);
    for (int scale = finest - 1; scale > 0; scale--) {
      split(levels[scale]);
      toGrid(scale, detailRe, detailIm, details);
      System.arraycopy(details, 0, coefficients, coarsest << scale, coarsest << scale);
    }
    split(levels[0]);
    coarsestToGrid(re, im, coefficients, 0);
    coarsestToGrid(detailRe, detailIm, coefficients, coarsest);
  }

  @Override
  public double synthesise(double[][] trees, OccupiedBlocks counted, double[] data) {
    coarsestToModes(data, 0, re, im);
    coarsestToModes(data, coarsest, detailRe, detailIm);
    join(levels[0]);
    for (int scale = 1; scale < finest; scale++) {
      System.arraycopy(data, coarsest << scale, details, 0, coarsest << scale);
      toModes(scale, details, detailRe, detailIm);
      join(levels[scale]);
    }
    toGrid(finest, re, im, data);
    return 0;
  }

  /** The line is real, so mode k + m/2 is the conjugate of mode m/2 − k. */
  private void split(Response level) {
    int half = level.m / 2;
    for (int k = 0; k <= half / 2; k++) {
      double pass = level.pass[k];
      double stop = level.stop[k];
      double xRe = re[k];
      double xIm = im[k];
      double yRe = re[half - k];
      double yIm = -im[half - k];
      double dRe = stop * xRe - pass * yRe;
      double dIm = stop * xIm - pass * yIm;
      re[k] = pass * xRe + stop * yRe;
      im[k] = pass * xIm + stop * yIm;
      detailRe[k] = level.cos[k] * dRe - level.sin[k] * dIm;
      detailIm[k] = level.cos[k] * dIm + level.sin[k] * dRe;
    }
  }

  private void join(Response level) {
    int half = level.m / 2;
    for (int k = 0; k <= half / 2; k++) {
      double pass = 0.5 * level.pass[k];
      double stop = 0.5 * level.stop[k];
      double aRe = re[k];
      double aIm = im[k];
      double dRe = level.cos[k] * detailRe[k] + level.sin[k] * detailIm[k];
      double dIm = level.cos[k] * detailIm[k] - level.sin[k] * detailRe[k];
      re[k] = pass * aRe + stop * dRe;
      im[k] = pass * aIm + stop * dIm;
      re[half - k] = stop * aRe - pass * dRe;
      im[half - k] = pass * dIm - stop * aIm;
    }
  }

  private void toModes(int j, double[] values, double[] modesRe, double[] modesIm) {
    lines[j].load(values, buffers[j]);
    lines[j].toModes(buffers[j], modesRe, modesIm, coarsest << (j - 1));
  }

  private void toGrid(int j, double[] modesRe, double[] modesIm, double[] values) {
    lines[j].toGrid(modesRe, modesIm, coarsest << (j - 1), buffers[j]);
    lines[j].unload(buffers[j], values);
  }

  /**
   * The engines take even sizes only, so scale 0 goes through the transform of scale 1. Doubled and
   * with zeros between them, its values have the same low modes there.
   */
  private void coarsestToModes(double[] values, int at, double[] modesRe, double[] modesIm) {
    for (int i = 0; i < coarsest; i++) {
      details[2 * i] = 2 * values[at + i];
      details[2 * i + 1] = 0;
    }
    lines[1].load(details, buffers[1]);
    lines[1].toModes(buffers[1], modesRe, modesIm, coarsest / 2);
  }

  /** Sums the series at the positions of scale 1, and keeps every other value. */
  private void coarsestToGrid(double[] modesRe, double[] modesIm, double[] values, int at) {
    lines[1].toGrid(modesRe, modesIm, coarsest / 2, buffers[1]);
    lines[1].unload(buffers[1], details);
    for (int i = 0; i < coarsest; i++) {
      values[at + i] = details[2 * i];
    }
  }
}
