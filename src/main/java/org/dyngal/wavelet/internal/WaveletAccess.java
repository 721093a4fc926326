package org.dyngal.wavelet.internal;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.jspecify.annotations.Nullable;

/** Lets the projectors reach the machinery behind the public wavelet types. */
public interface WaveletAccess {
  /** The access, which {@link Wavelet} installs. */
  static WaveletAccess get() {
    try {
      MethodHandles.lookup().ensureInitialized(Wavelet.class);
    } catch (IllegalAccessException impossible) {
      throw new AssertionError(impossible);
    }
    return Objects.requireNonNull(Holder.access);
  }

  /** The basis of a wavelet. */
  Basis basis(Wavelet wavelet);

  /** The numbers behind a view. Never write to them. */
  Pyramid pyramid(Coefficients coefficients);

  /** The pyramid that a coefficient is in. */
  Pyramid pyramid(Coefficient coefficient);

  /** Its slot there. */
  int slot(Coefficient coefficient);

  /** A view of one slot of a pyramid. */
  Coefficient coefficient(Pyramid pyramid, int slot);

  /** Where {@link Wavelet} leaves the access. */
  final class Holder {
    private static @Nullable WaveletAccess access;

    private Holder() {}

    /** Called once, when {@link Wavelet} is initialised. */
    public static void install(WaveletAccess installed) {
      access = installed;
    }
  }
}
