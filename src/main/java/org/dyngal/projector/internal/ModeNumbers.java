package org.dyngal.projector.internal;

import org.dyngal.equation.internal.Variable;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Spectrum;

/**
 * The numbers of a Fourier mode, in a form that is the same for all places that must share a factor
 * if the field is to stay real: a mode and its opposite, and the two halves of a Nyquist mode.
 */
final class ModeNumbers {
  final int[] numbers = new int[3];
  private final int nyquist;
  private final double unit;
  private final boolean curled;

  ModeNumbers(FilteredSpace space) {
    nyquist = space.modes().size() / 2;
    unit = space.modes().unit();
    curled = space.variable() == Variable.VELOCITY;
  }

  /** Becomes this mode. */
  ModeNumbers set(int mx, int my, int mz) {
    int leading = signed(mz) ? mz : signed(my) ? my : mx;
    int sign = leading < 0 ? -1 : 1;
    numbers[0] = signed(mx) ? sign * mx : Math.abs(mx);
    numbers[1] = signed(my) ? sign * my : Math.abs(my);
    numbers[2] = signed(mz) ? sign * mz : Math.abs(mz);
    return this;
  }

  private boolean signed(int number) {
    return number != 0 && Math.abs(number) != nyquist;
  }

  double squaredRadius() {
    double x = numbers[0];
    double y = numbers[1];
    double z = numbers[2];
    return x * x + y * y + z * z;
  }

  /** What turns the state's power at this mode into the filtered variable's. */
  double gain() {
    return curled ? unit * unit * squaredRadius() : 1;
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
