package org.dyngal.equation.internal.law;

import org.dyngal.equation.ConservationLaw;
import org.dyngal.internal.setting.Setting;

/** A conservation law as the solver knows it. Its {@code toString()} is the call that made it. */
public interface Law extends ConservationLaw, Setting.Described {
  static Law of(ConservationLaw law) {
    if (!(law instanceof Law own)) {
      throw new IllegalArgumentException(
          law
              + " is not a law built by dyngal. Use ConservationLaw.scalar or system, which take your own flux as a lambda.");
    }
    return own;
  }

  /** Its arithmetic in one or two dimensions, or a refusal if it has none there. */
  Physics in(int dimension, Bounds bounds);

  /** The same where only names and conversions are needed. */
  default Physics in(int dimension) {
    return in(dimension, new Bounds(0, 0, false));
  }

  @Override
  default ConservationLaw keepingPositive(String... fields) {
    throw new IllegalStateException(
        "keepingPositive is for ConservationLaw.system. "
            + this
            + " keeps its own bounds: leave it out.");
  }

  @Override
  default ConservationLaw reflecting(String... fieldByAxis) {
    throw new IllegalStateException(
        "reflecting is for ConservationLaw.system. " + this + " knows its walls: leave it out.");
  }
}
