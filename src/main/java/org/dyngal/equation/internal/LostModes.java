package org.dyngal.equation.internal;

import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Measures the part of a force or a coefficient that a run's modes cannot hold, and says so. */
public final class LostModes {
  /** The share of the mean square that is worth a notice: a thousandth of the function itself. */
  private static final double WORTH_TELLING = 1e-6;

  /** Says which modes are held. */
  public interface Held {
    boolean test(int mx, int my, int mz);
  }

  private LostModes() {}

  /** The share of a function's variance that is in other modes. */
  public static double shareOf(Spectrum function, Held held) {
    double[] squares =
        function
            .modes()
            .sums(
                2,
                (sums, block, i, mx, my, mz) -> {
                  if (mx != 0 || my != 0 || mz != 0) {
                    sums[held.test(mx, my, mz) ? 0 : 1] += function.power(block, i);
                  }
                });
    // A constant varies by its round-off.
    return squares[1] > 1e-24 * function.meanSquare() ? squares[1] / (squares[0] + squares[1]) : 0;
  }

  /** Gives a notice, and returns true, if that share matters. */
  public static boolean tell(String subject, double share, Modes modes) {
    if (share > WORTH_TELLING) {
      Notices.tell(
          subject
              + " varies faster than the grid can hold: "
              + Numbers.significant(100 * share, 2)
              + " % of its variance is in modes "
              + (modes.reachesNyquist(0) ? "at or " : "")
              + "beyond the cutoff "
              + modes.describeCutoff()
              + ". That part is lost, or acts as a longer wave. Use a finer grid or a smoother function.");
    }
    return share > WORTH_TELLING;
  }
}
