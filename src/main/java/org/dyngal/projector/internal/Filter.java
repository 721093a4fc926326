package org.dyngal.projector.internal;

import org.dyngal.internal.spectral.Spectrum;

/** A projector at work in one run. It changes spectra in place and allocates nothing. */
public interface Filter {
  /** The first time after {@code t} on which a step must end, or infinity. */
  default double nextJump(double t) {
    return Double.POSITIVE_INFINITY;
  }

  /** Acts when the projector first takes over a state; not when a run merely goes on. */
  default void atStart(double t, Spectrum state, Losses losses) {}

  /** Whether {@link #atStage} ever changes anything. */
  default boolean actsAtStages() {
    return false;
  }

  /** Whether {@link #atStage} mixes Fourier modes, which leaves a step of first order. */
  default boolean mixesModesAtStages() {
    return false;
  }

  /** Acts on the result of each stage, the last included, of the step from {@code stepStart}. */
  default void atStage(double stepStart, Spectrum stage) {}

  /** Acts on the state that a step has brought to time {@code t}. */
  void afterStep(double t, Spectrum state, Losses losses);

  /** A copy of whatever it carries from one step to the next. */
  default long[] memory() {
    return new long[0];
  }

  /** Takes back what {@link #memory} gave. */
  default void restore(long[] memory) {}

  /** Refuses memory of the wrong length, which only a damaged file can give. */
  static long[] checked(long[] memory, int length) {
    if (memory.length != length) {
      throw new IllegalArgumentException(
          "The saved state of the projector has "
              + memory.length
              + " words where "
              + length
              + " are needed. The file is damaged: resume from an earlier one.");
    }
    return memory;
  }
}
