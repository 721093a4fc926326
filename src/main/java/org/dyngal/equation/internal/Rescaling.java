package org.dyngal.equation.internal;

import org.dyngal.field.internal.Checks;
import org.dyngal.internal.setting.Setting;

/**
 * Forcing that multiplies the largest scales by one factor.
 *
 * @param aim what that factor holds constant
 * @param value the value that it is held at
 * @param below the modulus where the band ends
 */
public record Rescaling(Aim aim, double value, double below) implements ForcingTerm {
  /** What can be held constant. */
  public enum Aim {
    ENERGY,
    POWER
  }

  /** Refuses numbers that are not positive. */
  public Rescaling {
    Checks.positive(value, aim == Aim.ENERGY ? "The energy to hold" : "The power");
    Checks.positive(below, "The end of the forced band");
  }

  @Override
  public boolean covers(double k) {
    return k < below;
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public void apply(ForcedModes band, long step, double dt, double energy) {
    double held = band.energy();
    double wanted = held + (aim == Aim.ENERGY ? value - energy : value * dt);
    double factor = held > 0 && wanted > 0 ? Math.sqrt(wanted / held) : 1;
    for (int i = 0; i < band.values.length; i++) {
      double[] parts = band.values[i];
      // The cascade never drains a divergent part, so round-off there would grow exponentially.
      band.removeDivergence(i);
      for (int p = 0; p < parts.length; p++) {
        parts[p] *= factor;
      }
    }
  }

  @Override
  public Setting setting() {
    String held = aim == Aim.ENERGY ? "energy" : "power";
    return Setting.of("constant " + held).with(held, value).with("below", below);
  }

  @Override
  public String toString() {
    return "Forcing.constant"
        + (aim == Aim.ENERGY ? "Energy(" : "Power(")
        + value
        + ", "
        + below
        + ")";
  }
}
