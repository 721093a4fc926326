package org.dyngal.equation.internal;

import org.dyngal.equation.Forcing;
import org.dyngal.internal.setting.Setting;

/** What every forcing offers the time loop. */
public interface ForcingTerm extends Forcing, Setting.Described {
  /** Whether it acts on modes of this modulus, in waves across the domain. */
  boolean covers(double k);

  /** Changes the band after step number {@code step}, which left the flow with {@code energy}. */
  void apply(ForcedModes band, long step, double dt, double energy);

  /** Whether it adds noise, and so can act on a band that holds nothing. */
  boolean isRandom();

  /** The speed that it will bring about even from rest, to bound a CFL step; or 0. */
  default double speed(double length) {
    return 0;
  }
}
