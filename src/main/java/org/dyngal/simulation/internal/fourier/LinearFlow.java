package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** The exact flow exp(L τ) of an equation's linear part, over the intervals between stages. */
final class LinearFlow {
  private final RungeKutta scheme;
  private final Team team;
  private final Ranks ranks;

  // By block and place. There are no blocks if L is zero, and no frequencies if it is real.
  private final double[][] rates;
  private final double[][] frequencies;
  private final double[][] firstStageWork;

  // By interval, block and place.
  private final double[][][] factorsRe;
  private final double[][][] factorsIm;

  /** Scratch, by worker. */
  private final double[][] gains;

  private final Team.Task tabulate = this::tabulate;
  private final double rateOfMean;
  private double dt;

  LinearFlow(StateField field, Modes modes, RungeKutta scheme, Team team) {
    this.scheme = scheme;
    this.team = team;
    ranks = modes.ranks();
    double[][] re = new double[field.linear().isEmpty() ? 0 : modes.blocks()][];
    double[][] im = new double[re.length][];
    if (re.length > 0) {
      Spectrum symbol = field.rates(modes);
      Arrays.setAll(re, b -> symbol.block(b).re(0));
      Arrays.setAll(im, b -> symbol.block(b).im(0));
      if (!Double.isFinite(largestSize(re) + largestSize(im))) {
        throw new IllegalArgumentException(
            "The linear part of the equation for "
                + field.name()
                + " is not finite for every mode. Look for a division by k = 0, or too high an"
                + " order.");
      }
    }
    rates = re;
    double[] ofMean = {re.length > 0 && modes.holdsMean(0) ? re[0][0] : 0};
    rateOfMean = ranks.gather(ofMean)[0];
    frequencies = largestSize(im) > 0 ? im : new double[0][];
    gains = new double[rates.length > 0 ? team.size() : 0][modes.blockSize()];
    firstStageWork = new double[rates.length][modes.blockSize()];
    factorsRe = new double[scheme.intervals.length][rates.length][modes.blockSize()];
    factorsIm = new double[scheme.intervals.length][frequencies.length][modes.blockSize()];
  }

  private double largestSize(double[][] table) {
    return ranks.max(
        Arrays.stream(table).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0));
  }

  boolean isPresent() {
    return rates.length > 0;
  }

  /** The largest rate at which a mode grows, or 0. */
  double fastestGrowth() {
    return ranks.max(Arrays.stream(rates).flatMapToDouble(Arrays::stream).reduce(0, Math::max));
  }

  /** The real part of L at k = 0. */
  double rateOfMean() {
    return rateOfMean;
  }

  /** Whether any mode travels or oscillates. */
  boolean hasFrequencies() {
    return ranks.any(frequencies.length > 0);
  }

  /** The imaginary part of L. */
  double frequency(int block, int place) {
    return frequencies.length > 0 ? frequencies[block][place] : 0;
  }

  /** Prepares for a step of this length. */
  void setStep(double length) {
    if (length != dt) {
      dt = length;
      team.run(rates.length, tabulate);
    }
  }

  /** The real part of L. */
  double[] rates(int block) {
    return rates[block];
  }

  /**
   * The work recorded for each unit of a mode's square at the start of a step. It is the first
   * stage's share of the quadrature, plus the quadrature's error on a mode left to the linear flow,
   * so that the work stays right however stiff L is.
   */
  double[] firstStageWork(int block) {
    return firstStageWork[block];
  }

  Block apply(int interval, int block, Block x, Block into) {
    if (!isPresent()) {
      return x;
    }
    if (frequencies.length == 0) {
      into.setProduct(x, factorsRe[interval][block]);
    } else {
      for (int c = 0; c < x.components(); c++) {
        into.setProduct(c, x, c, factorsRe[interval][block], factorsIm[interval][block]);
      }
    }
    return into;
  }

  /** Sets {@code into} to {@code x} after the linear flow of a whole step. */
  void applyWholeStep(int block, Block x, Block into) {
    into.set(x);
    for (int interval : scheme.intervalAfter) {
      if (interval >= 0) {
        apply(interval, block, into, into);
      }
    }
  }

  /** The default step changes at every step, so these are loops that the compiler vectorises. */
  private void tabulate(int block, int worker) {
    for (int interval = 0; interval < factorsRe.length; interval++) {
      Kernels.FASTEST.exp(
          factorsRe[interval][block], scheme.intervals[interval] * dt, rates[block]);
    }
    tabulateWork(block, gains[worker]);
    for (int interval = 0; frequencies.length > 0 && interval < factorsRe.length; interval++) {
      for (int i = 0; i < rates[block].length; i++) {
        double angle = frequencies[block][i] * scheme.intervals[interval] * dt;
        factorsIm[interval][block][i] = factorsRe[interval][block][i] * Math.sin(angle);
        factorsRe[interval][block][i] *= Math.cos(angle);
      }
    }
  }

  /** {@code gain} follows the factor on a mode's square from stage to stage. */
  private void tabulateWork(int block, double[] gain) {
    double[] work = firstStageWork[block];
    Arrays.fill(gain, 1);
    Arrays.fill(work, 0);
    for (int stage = 0; stage < scheme.weights.length; stage++) {
      if (stage > 0) {
        Kernels.FASTEST.addScaled(work, work, scheme.weights[stage], gain);
      }
      if (scheme.intervalAfter[stage] >= 0) {
        double[] factor = factorsRe[scheme.intervalAfter[stage]][block];
        for (int i = 0; i < gain.length; i++) {
          gain[i] *= factor[i] * factor[i];
        }
      }
    }
    double[] rate = rates[block];
    double step = dt;
    for (int i = 0; i < work.length; i++) {
      work[i] = 0.5 * (gain[i] - 1) - step * rate[i] * work[i];
    }
  }
}
