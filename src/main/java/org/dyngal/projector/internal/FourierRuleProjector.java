package org.dyngal.projector.internal;

import java.util.Objects;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.Projector;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.jspecify.annotations.Nullable;

/**
 * A user's own factor for each Fourier mode.
 *
 * @param rule the user's lambda
 */
public record FourierRuleProjector(Projector.FourierRule rule) implements FilterFactory {
  @Override
  public Filter start(FilteredSpace space) {
    return new Running(space);
  }

  @Override
  public long bytes(Grid grid, int components) {
    return 0;
  }

  @Override
  public String toString() {
    return "Projector.inFourierSpace(<your rule>)";
  }

  /** The filter is also the mode that the rule is shown, so that a step allocates nothing. */
  private final class Running implements Filter, Modes.Visitor, Projector.Mode {
    private final Modes modes;
    private final ModeNumbers mode;
    private @Nullable Spectrum spectrum;
    private double time;
    private int blockInHand;
    private int indexInHand;
    private double discarded;
    private double kept;
    private double all;

    Running(FilteredSpace space) {
      modes = space.modes();
      mode = new ModeNumbers(space);
    }

    @Override
    public void afterStep(double t, Spectrum state, Losses losses) {
      time = t;
      spectrum = state;
      discarded = 0;
      kept = 0;
      all = 0;
      modes.forEach(this);
      // A rule that draws random numbers may have told a mode and its opposite apart.
      state.makeReal();
      losses.discarded += discarded;
      losses.kept = kept / all;
      losses.significant = losses.kept;
    }

    @Override
    public void visit(int block, int index, int mx, int my, int mz) {
      blockInHand = block;
      indexInHand = index;
      mode.set(mx, my, mz);
      double factor = rule.factor(time, this);
      if (factor != 1) {
        discarded += mode.multiply(Objects.requireNonNull(spectrum), block, index, factor);
      }
      double weight = modes.weight(block)[index];
      all += weight;
      kept += factor == 0 ? 0 : weight;
    }

    @Override
    public int number(int axis) {
      CoefficientLayout.requireBelow("axis", axis, modes.dimension(), "on this grid");
      return mode.numbers[axis];
    }

    @Override
    public double radius() {
      return mode.radius();
    }

    @Override
    public int cutoff() {
      double least = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < modes.dimension(); axis++) {
        int top = modes.cutoff(axis);
        least =
            Math.min(
                least, modes.radius(axis == 0 ? top : 0, axis == 1 ? top : 0, axis == 2 ? top : 0));
      }
      return (int) Math.round(least);
    }

    @Override
    public double modulus() {
      double power = Objects.requireNonNull(spectrum).power(blockInHand, indexInHand);
      return Math.sqrt(mode.gain() * power / modes.weight(blockInHand)[indexInHand]);
    }
  }
}
