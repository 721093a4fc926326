package org.dyngal.wavelet.internal;

import java.util.stream.IntStream;

/**
 * One level of a filter bank along one axis, in either direction.
 *
 * <p>Both directions have the same shape, so one kernel serves them: from a periodic sequence y,
 * pair i is (Σ first[k]·y[2i + k − delay], Σ second[k]·y[2i + k − delay]). In analysis y is the
 * signal and the pair is an average and a detail. In synthesis y is averages and details in turn,
 * and the pair is samples 2i + lag and 2i + lag + 1 of the signal.
 */
final class Stencil {
  final double[] first;
  final double[] second;
  final int delay;
  final int lag;
  final boolean synthesis;

  /**
   * The taps at which either weight is not zero, and those weights. A Q-shift filter has several
   * others.
   */
  final int[] usedTaps;

  final double[] usedFirst;
  final double[] usedSecond;

  private Stencil(double[] first, double[] second, int delay, int lag, boolean synthesis) {
    this.first = first;
    this.second = second;
    this.delay = delay;
    this.lag = lag;
    this.synthesis = synthesis;
    usedTaps =
        IntStream.range(0, first.length).filter(k -> first[k] != 0 || second[k] != 0).toArray();
    usedFirst = IntStream.of(usedTaps).mapToDouble(k -> first[k]).toArray();
    usedSecond = IntStream.of(usedTaps).mapToDouble(k -> second[k]).toArray();
  }

  /** The analysis with the given low-pass filter and its quadrature mirror. */
  static Stencil analysis(double[] lowPass, int delay) {
    int taps = lowPass.length;
    double[] highPass = new double[taps];
    for (int k = 0; k < taps; k++) {
      highPass[k] = (k % 2 == 0 ? 1 : -1) * lowPass[taps - 1 - k];
    }
    return new Stencil(lowPass.clone(), highPass, delay, 0, false);
  }

  /** The analysis aligned as in PyWavelets' periodization mode. */
  static Stencil centred(double[] lowPass) {
    return analysis(lowPass, lowPass.length / 2 - 1);
  }

  /** This analysis multiplied by a gain. */
  Stencil times(double gain) {
    double[] low = new double[taps()];
    double[] high = new double[taps()];
    for (int k = 0; k < taps(); k++) {
      low[k] = gain * first[k];
      high[k] = gain * second[k];
    }
    return new Stencil(low, high, delay, 0, false);
  }

  /** The transpose of this analysis, which undoes it if the filter is orthonormal. */
  Stencil transposed() {
    int taps = taps();
    double[] earlier = new double[taps];
    double[] later = new double[taps];
    for (int k = 0; k < taps; k += 2) {
      earlier[k] = first[taps - 2 - k];
      earlier[k + 1] = second[taps - 2 - k];
      later[k] = first[taps - 1 - k];
      later[k + 1] = second[taps - 1 - k];
    }
    int odd = delay & 1;
    return new Stencil(earlier, later, taps - 2 - odd - delay, odd, true);
  }

  int taps() {
    return first.length;
  }
}
