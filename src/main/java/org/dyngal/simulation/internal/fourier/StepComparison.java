package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.stepping.StepError;

/**
 * Compares a step with a more accurate one over the same time.
 *
 * @param start the state before the step
 * @param linearOnly where the linear part alone would have taken it
 * @param result where the step took it
 * @param better where two shorter steps took it
 */
record StepComparison(Spectrum start, Spectrum linearOnly, Spectrum result, Spectrum better) {
  private static final int NORMS = 9;

  /** The share of the cutoff up to which modes count as resolved; no mode lies on it. */
  private static final double RESOLVED = 0.666667;

  /** Measures a step of length {@code dt}, in the same order on any number of threads and ranks. */
  StepError measure(LinearFlow linear, double dt, Team team) {
    // A force can hold up a solution that the linear part alone would take away.
    double before = start.meanSquare();
    double decay =
        Math.sqrt(
            Math.max(linearOnly.meanSquare(), Math.min(before, result.meanSquare()) / 4) / before);
    double[][] byBlock = new double[start.modes().blocks()][];
    team.run(byBlock.length, (b, worker) -> byBlock[b] = squares(b, linear, dt, decay));
    double[] norms = new double[NORMS];
    Arrays.setAll(
        norms,
        i ->
            Math.sqrt(
                start
                    .modes()
                    .owners()
                    .sum(Arrays.stream(byBlock).mapToDouble(s -> s[i]).toArray())));
    return new StepError(
        norms[0], norms[1], norms[8], norms[2], norms[3], norms[4], norms[5], norms[6], norms[7]);
  }

  /** One block's share of the square of each norm in a {@link StepError}. */
  private double[] squares(int b, LinearFlow linear, double dt, double decay) {
    Modes modes = start.modes();
    double[] weight = modes.weight(b);
    double[] kx = modes.kx();
    double[] ky = modes.ky(b);
    double[] kz = modes.kz(b);
    double[] error = squaredDistances(result.block(b), better.block(b));
    double[] increment = squaredDistances(result.block(b), linearOnly.block(b));
    double[] change = squaredDistances(result.block(b), start.block(b));
    double[] before = new double[weight.length];
    double[] after = new double[weight.length];
    start.block(b).innerProducts(start.block(b), before);
    result.block(b).innerProducts(result.block(b), after);
    double[] kept = new double[weight.length];
    Kernels.FASTEST.exp(kept, dt, linear.isPresent() ? linear.rates(b) : new double[kept.length]);
    double[] sums = new double[NORMS];
    for (int i = 0; i < weight.length; i++) {
      double k2 = kx[i] * kx[i] + ky[i] * ky[i] + kz[i] * kz[i];
      double lasting = decay > 0 ? kept[i] / decay : 1;
      sums[0] += weight[i] * error[i];
      sums[1] += weight[i] * error[i] * lasting * lasting;
      sums[2] += weight[i] * increment[i];
      sums[3] += modes.shareOfCutoff(kx[i], ky[i], kz[i]) > RESOLVED ? weight[i] * increment[i] : 0;
      sums[4] += weight[i] * change[i];
      sums[5] += weight[i] * before[i];
      sums[6] += weight[i] * after[i];
      sums[7] += k2 > 0 ? weight[i] * after[i] : 0;
      sums[8] += weight[i] * error[i] * kept[i] * kept[i];
    }
    return sums;
  }

  private double[] squaredDistances(Block a, Block b) {
    Block difference = new Block(start.modes(), a.components());
    difference.setSum(a, -1, b);
    double[] squares = new double[start.modes().blockSize()];
    difference.innerProducts(difference, squares);
    return squares;
  }
}
