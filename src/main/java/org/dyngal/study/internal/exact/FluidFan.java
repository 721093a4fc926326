package org.dyngal.study.internal.exact;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The fan of a gas or of shallow water: a shock or a rarefaction on each side of a middle state,
 * which may be a vacuum. Shallow water is a gas with γ = 2 and the pressure gh²/2, but for its
 * shocks.
 */
final class FluidFan implements RiemannFan {
  /** A state as seen from its own side, so that its wave runs to the left. */
  private record Side(double density, double velocity, double pressure, double sound) {}

  private final double gamma;

  /** That of shallow water, or 0 for a gas. */
  private final double gravity;

  private final Side left;
  private final Side right;
  private final double pressure;

  private FluidFan(double gamma, double gravity, double[] left, double[] right) {
    this.gamma = gamma;
    this.gravity = gravity;
    this.left = side(left, 1);
    this.right = side(right, -1);
    pressure = middlePressure();
  }

  static RiemannFan gas(double gamma, double[] left, double[] right) {
    return new FluidFan(gamma, 0, left, right);
  }

  static RiemannFan shallowWater(double gravity, double[] left, double[] right) {
    FluidFan fan = new FluidFan(2, gravity, left, right);
    return speed -> Arrays.copyOf(fan.at(speed), 2);
  }

  private Side side(double[] state, int direction) {
    double p = gravity > 0 ? gravity * state[0] * state[0] / 2 : state[2];
    return new Side(
        state[0], direction * state[1], p, state[0] > 0 ? Math.sqrt(gamma * p / state[0]) : 0);
  }

  /** The density behind a side's wave, where the pressure is p. */
  private double density(Side side, double p) {
    double ratio = p / side.pressure();
    if (ratio <= 1 || gravity > 0) {
      return side.density() * Math.pow(ratio, 1 / gamma);
    }
    double mu = (gamma - 1) / (gamma + 1);
    return side.density() * (ratio + mu) / (mu * ratio + 1);
  }

  /** The velocity there. */
  private double velocity(Side side, double p) {
    return side.velocity()
        - (p > side.pressure()
            ? Math.sqrt((p - side.pressure()) * (1 / side.density() - 1 / density(side, p)))
            : 2
                * side.sound()
                / (gamma - 1)
                * (Math.pow(p / side.pressure(), (gamma - 1) / (2 * gamma)) - 1));
  }

  /** The pressure at which both sides have one velocity, or 0 if they part. */
  private double middlePressure() {
    DoublePredicate closing = p -> velocity(left, p) + velocity(right, p) > 0;
    if (left.density() == 0 || right.density() == 0 || !closing.test(0)) {
      return 0;
    }
    // Positive doubles are in the order of their bits, so this halving spans every magnitude.
    long low = 0;
    long high = Double.doubleToLongBits(Double.MAX_VALUE);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (closing.test(Double.longBitsToDouble(middle))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(high);
  }

  @Override
  public double[] at(double speed) {
    if (left.density() > 0 && speed <= velocity(left, pressure)) {
      return beforeMiddle(left, speed);
    }
    if (pressure == 0 && (right.density() == 0 || -speed > velocity(right, 0))) {
      return new double[3];
    }
    double[] mirrored = beforeMiddle(right, -speed);
    mirrored[1] = -mirrored[1];
    return mirrored;
  }

  private double[] beforeMiddle(Side side, double speed) {
    double[] ahead = {side.density(), side.velocity(), side.pressure()};
    double[] behind = {density(side, pressure), velocity(side, pressure), pressure};
    if (behind[0] > ahead[0] * (1 + 1e-9)) {
      return speed < (behind[0] * behind[1] - ahead[0] * ahead[1]) / (behind[0] - ahead[0])
          ? ahead
          : behind;
    }
    double sound = (2 * side.sound() + (gamma - 1) * (side.velocity() - speed)) / (gamma + 1);
    if (sound >= side.sound() || speed + sound >= behind[1]) {
      return sound >= side.sound() ? ahead : behind;
    }
    double ratio = Math.pow(sound / side.sound(), 2 / (gamma - 1));
    return new double[] {
      ratio * side.density(), speed + sound, Math.pow(ratio, gamma) * side.pressure()
    };
  }
}
