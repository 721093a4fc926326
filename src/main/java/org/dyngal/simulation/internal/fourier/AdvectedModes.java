package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import org.dyngal.internal.spectral.Modes;

/**
 * Finds the modes for which advection must be resolved in time. Exponential stages need no CFL
 * condition for those that the linear part holds more strongly, so a finer grid takes no more
 * steps.
 */
final class AdvectedModes {
  private static final int BANDS_AN_OCTAVE = 4;
  private static final int BANDS = 20 * BANDS_AN_OCTAVE;

  /** A mode is held if its linear rate is so many times that of advection. */
  private static final double HELD = 2;

  /** By band from the cutoff down, the least linear rate over the wavenumber. */
  private final double[] holds = new double[BANDS];

  AdvectedModes(List<FieldStages> fields) {
    Modes modes = fields.get(0).state().modes();
    Arrays.fill(holds, Double.POSITIVE_INFINITY);
    modes.forEach(
        (block, i, mx, my, mz) -> {
          double k = Math.sqrt(modes.squaredWavenumber(mx, my, mz));
          double share = modes.shareOfCutoff(modes.kx()[i], modes.ky(block)[i], modes.kz(block)[i]);
          int band =
              (int)
                  Math.max(
                      0,
                      Math.min(
                          BANDS - 1, -BANDS_AN_OCTAVE * StrictMath.log(share) / StrictMath.log(2)));
          for (FieldStages field : fields) {
            LinearFlow linear = field.linear();
            double rate =
                linear.isPresent()
                    ? Math.max(-linear.rates(block)[i], Math.abs(linear.frequency(block, i)))
                    : 0;
            holds[band] = k > 0 ? Math.min(holds[band], rate / k) : holds[band];
          }
        });
    Arrays.setAll(holds, band -> modes.ranks().min(holds[band]));
  }

  /** How many times longer than the CFL step a step may be at this speed. */
  double stretch(double speed) {
    for (int band = 0; band < BANDS; band++) {
      if (holds[band] <= HELD * speed) {
        return StrictMath.pow(2, (double) band / BANDS_AN_OCTAVE);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
