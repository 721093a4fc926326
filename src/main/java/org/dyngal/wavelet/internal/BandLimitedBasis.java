package org.dyngal.wavelet.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.internal.parallel.Team;

/** Orthonormal wavelets whose low-pass filter is known by its real, even frequency response. */
public final class BandLimitedBasis extends Basis {
  private final DoubleUnaryOperator crossover;

  /**
   * Takes H(w) = √2 cos(π/2 · crossover(w/π)) up to w = π/2. Beyond, H(π − w) is the sine of that
   * angle, which makes the filter orthonormal whatever the crossover.
   */
  private BandLimitedBasis(DoubleUnaryOperator crossover) {
    this.crossover = crossover;
  }

  /** Meyer's smooth crossover between π/3 and 2π/3. */
  public static Basis meyer() {
    return new BandLimitedBasis(
        w -> {
          double x = Math.max(0, 3 * w - 1);
          return x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
        });
  }

  /** Shannon's sharp cut at π/2, where the two bands share the mode. */
  public static Basis shannon() {
    return new BandLimitedBasis(w -> w < 0.5 ? 0 : 0.5);
  }

  @Override
  Cascade plan(CoefficientLayout layout, Team team) {
    Map<Integer, Response> bySize = new HashMap<>();
    Response[][] levels = new Response[layout.dimension()][layout.scales()];
    for (int axis = 0; axis < levels.length; axis++) {
      for (int scale = 0; scale < layout.scales(); scale++) {
        levels[axis][scale] =
            bySize.computeIfAbsent(
                layout.positions(scale + 1, axis), m -> new Response(m, crossover));
      }
    }
    return levels.length == 1
        ? new FourierLine(levels[0])
        : new FourierCascade(layout, team, levels);
  }
}
