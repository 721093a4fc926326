package org.dyngal.wavelet;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.setting.Setting;
import org.dyngal.wavelet.internal.BandLimitedBasis;
import org.dyngal.wavelet.internal.Basis;
import org.dyngal.wavelet.internal.CompactBasis;
import org.dyngal.wavelet.internal.DualTreeBasis;
import org.dyngal.wavelet.internal.FilterTable;
import org.dyngal.wavelet.internal.OrthonormalFilter;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.dyngal.wavelet.internal.WaveletTransform;
import org.jspecify.annotations.Nullable;

/**
 * A family of periodic wavelets, on any grid whose sizes are multiples of 8.
 *
 * <p>A transform halves all axes together until one has an odd number of cells. That level is scale
 * 0, and each further scale has twice the positions along each axis. So scale j has 2^j positions
 * on a line of 128, 3 · 2^j on a line of 96, and 2^(j+1) × 2^j on 256 × 128 points.
 *
 * <p>Filters are named by their number of taps, so {@code daubechies(12)} is PyWavelets' {@code
 * db6}, and coefficients equal those of its {@code periodization} mode.
 */
public final class Wavelet {
  static {
    WaveletAccess.Holder.install(new Internals());
    Setting.register(Wavelet.class, wavelet -> wavelet.setting);
  }

  private static final int SHORTEST_Q_SHIFT = 10;

  private final String call;
  private final Setting setting;
  private final Basis basis;

  private Wavelet(String call, Setting setting, Basis basis) {
    this.setting = setting;
    this.call = call;
    this.basis = basis;
  }

  /** The Haar wavelet: piecewise constant, with two taps. */
  public static Wavelet haar() {
    return new Wavelet(
        "haar()", Setting.of("haar"), new CompactBasis(FilterTable.lowPass("daubechies", 2)));
  }

  /** Daubechies' wavelet with 2, 4, …, 76 taps and half as many vanishing moments. */
  public static Wavelet daubechies(int taps) {
    return tabulated("daubechies", taps);
  }

  /** The least asymmetric wavelet with 4, 6, …, 40 taps and half as many vanishing moments. */
  public static Wavelet symlet(int taps) {
    return tabulated("symlet", taps);
  }

  /** The Coiflet with 6, 12, …, 102 taps and a third as many vanishing moments. */
  public static Wavelet coiflet(int taps) {
    return tabulated("coiflet", taps);
  }

  /**
   * Meyer's wavelet, exact in Fourier space: H(w) = √2 cos(π/2 · ν(3|w|/π − 1)), with ν(x) = x⁴(35
   * − 84x + 70x² − 20x³) on [0, 1].
   */
  public static Wavelet meyer() {
    return new Wavelet("meyer()", Setting.of("meyer"), BandLimitedBasis.meyer());
  }

  /** Shannon's wavelet, exact in Fourier space: H(w) is √2 below π/2, 1 at π/2 and 0 above. */
  public static Wavelet shannon() {
    return new Wavelet("shannon()", Setting.of("shannon"), BandLimitedBasis.shannon());
  }

  /**
   * Kingsbury's dual-tree complex wavelets, in 1D and 2D: a tight frame whose moduli hardly change
   * when the field is shifted. The same as {@code kingslets(10)}.
   */
  public static Wavelet kingslets() {
    return kingslets(SHORTEST_Q_SHIFT);
  }

  /**
   * Kingslets with Coiflet 12 at the finest scale and a Q-shift filter of so many taps at the
   * others.
   *
   * @param taps 10, with one vanishing moment; 14, 16 or 18, with two; 24, with four; or 32, with
   *     six
   */
  public static Wavelet kingslets(int taps) {
    Basis basis =
        new DualTreeBasis(
            FilterTable.lowPass("coiflet", 12), FilterTable.lowPass("kingslets", taps));
    return taps == SHORTEST_Q_SHIFT
        ? new Wavelet("kingslets()", Setting.of("kingslets"), basis)
        : new Wavelet("kingslets(" + taps + ")", Setting.of("kingslets").with("taps", taps), basis);
  }

  /**
   * The wavelet of your own orthonormal filter.
   *
   * @param lowPass an even number of taps that add up to √2, in the order of PyWavelets' {@code
   *     rec_lo}. Seven digits are enough: the taps are refined until they are orthonormal to
   *     round-off.
   */
  public static Wavelet orthonormal(double... lowPass) {
    Basis basis = new CompactBasis(OrthonormalFilter.polished(lowPass));
    String taps =
        Arrays.stream(lowPass).mapToObj(Double::toString).collect(Collectors.joining(", "));
    return new Wavelet(
        "orthonormal(" + taps + ")",
        Setting.of("orthonormal").with("low_pass", lowPass.clone()),
        basis);
  }

  private static Wavelet tabulated(String family, int taps) {
    return new Wavelet(
        family + "(" + taps + ")",
        Setting.of(family).with("taps", taps),
        new CompactBasis(FilterTable.lowPass(family, taps)));
  }

  /** Whether these wavelets are an orthonormal basis. All are but Kingslets. */
  public boolean isOrthogonal() {
    return basis.orthogonal();
  }

  /** The wavelet coefficients of a scalar or vector field. */
  public Coefficients transform(Field field) {
    return new Coefficients(this, WaveletTransform.analysed(basis, field));
  }

  /**
   * The wavelet ψ at a scale and position: the field whose coefficient there is 1. The squares of
   * its values add up to 1; multiply it by √points for a mean square of 1.
   *
   * <p>This is orientation 0 and, for Kingslets, the real part, which holds one tree's share of
   * that sum. {@link Coefficient#basisFunction} gives the others.
   *
   * @param position one index an axis, as {@link Coefficient#position} counts them
   */
  public Field basisFunction(Grid grid, int scale, int... position) {
    Pyramid pyramid = new Pyramid(basis, grid, 1);
    pyramid.set(pyramid.layout().slotAt(scale, 0, position), 0, 1);
    return WaveletTransform.synthesised(pyramid);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Wavelet that && call.equals(that.call);
  }

  @Override
  public int hashCode() {
    return call.hashCode();
  }

  /** The Java expression that builds this wavelet. */
  @Override
  public String toString() {
    return "Wavelet." + call;
  }

  private static final class Internals implements WaveletAccess {
    @Override
    public Basis basis(Wavelet wavelet) {
      return wavelet.basis;
    }

    @Override
    public Pyramid pyramid(Coefficients coefficients) {
      return coefficients.pyramid;
    }

    @Override
    public Pyramid pyramid(Coefficient coefficient) {
      return coefficient.pyramid;
    }

    @Override
    public int slot(Coefficient coefficient) {
      return coefficient.slot;
    }

    @Override
    public Coefficient coefficient(Pyramid pyramid, int slot) {
      return new Coefficient(pyramid, slot);
    }
  }
}
