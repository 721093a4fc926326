package org.dyngal.projector.internal;

import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Modes;

/**
 * The exponential Fourier filter.
 *
 * @param strength the exponent at the cutoff
 * @param order the power of the wavenumber in the exponent
 */
public record ExponentialProjector(double strength, int order) implements FilterFactory {
  /** Refuses a filter that would not damp. */
  public ExponentialProjector {
    if (!(strength >= 0 && Double.isFinite(strength)) || order < 1) {
      throw new IllegalArgumentException(
          "An exponential filter needs a strength of 0 or more and an order of 1 or more, as in"
              + " exponentialFilter(36, 16), not "
              + strength
              + " and "
              + order
              + ".");
    }
    Checks.usuallyNonzero(strength, "The strength of an exponential filter");
  }

  @Override
  public Filter start(FilteredSpace space) {
    Modes modes = space.modes();
    Modes.Formula exponent =
        (x, y, z) -> -strength * StrictMath.pow(modes.shareOfCutoff(x, y, z), order);
    double[][] factors = modes.table((x, y, z) -> StrictMath.exp(exponent.at(x, y, z)));
    FilteredProduct lost =
        new FilteredProduct(space, (x, y, z) -> -StrictMath.expm1(2 * exponent.at(x, y, z)));
    return (t, state, losses) -> {
      losses.discarded += lost.of(state, state) / 2;
      for (int block = 0; block < factors.length; block++) {
        state.block(block).setProduct(state.block(block), factors[block]);
      }
    };
  }

  @Override
  public boolean splits() {
    return true;
  }

  @Override
  public long bytes(Grid grid, int components) {
    return Double.BYTES * FieldAccess.slabOf(grid).mostPoints();
  }

  @Override
  public Setting setting() {
    return Setting.of("exponential filter").with("strength", strength).with("order", order);
  }

  @Override
  public String toString() {
    return "Projector.exponentialFilter(" + strength + ", " + order + ")";
  }
}
