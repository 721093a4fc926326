package org.dyngal.projector.internal;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * The numbers of a Fourier mode, in a form that is the same for all places that must share a factor
 * if the field is to stay real: a mode and its opposite, and the two halves of a Nyquist mode.
 */
final class ModeNumbers {
  final int[] numbers = new int[3];
  private final Modes modes;
  private final boolean curled;

  ModeNumbers(FilteredSpace space) {
    modes = space.modes();
    curled = space.filtersCurl();
  }

  /** Becomes this mode. */
  ModeNumbers set(int mx, int my, int mz) {
    int leading = signed(2, mz) ? mz : signed(1, my) ? my : mx;
    int sign = leading < 0 ? -1 : 1;
    numbers[0] = signed(0, mx) ? sign * mx : Math.abs(mx);
    numbers[1] = signed(1, my) ? sign * my : Math.abs(my);
    numbers[2] = signed(2, mz) ? sign * mz : Math.abs(mz);
    return this;
  }

  private boolean signed(int axis, int number) {
    return number != 0 && 2 * Math.abs(number) != modes.size(axis);
  }

  double radius() {
    return modes.radius(numbers[0], numbers[1], numbers[2]);
  }

  /** What turns the state's power at this mode into the filtered variable's. */
  double gain() {
    return curled ? modes.squaredWavenumber(numbers[0], numbers[1], numbers[2]) : 1;
  }

  /** Multiplies this mode, stored at the given place, and returns the loss for the ledger. */
  double multiply(Spectrum state, int block, int index, double factor) {
    double loss = (1 - factor * factor) * gain() * state.power(block, index) / 2;
    Block values = state.block(block);
    for (int c = 0; c < values.components(); c++) {
      values.re(c)[index] *= factor;
      values.im(c)[index] *= factor;
    }
    return loss;
  }
}
