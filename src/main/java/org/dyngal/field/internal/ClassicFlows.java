package org.dyngal.field.internal;

import java.util.function.IntToDoubleFunction;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** The Fourier coefficients of textbook flows, in closed form and on no more modes than needed. */
public final class ClassicFlows {
  /** Coefficients that have decayed by exp(−42), about 10⁻¹⁸, are lost in round-off. */
  private static final double DECAY = 42;

  private ClassicFlows() {}

  /** A scalar, or in 3D a vector, with modes up to each axis' reach but short of Nyquist's. */
  static Spectrum zero(Grid grid, IntToDoubleFunction reach) {
    Box box =
        FieldAccess.boxOf(grid)
            .withCutoffs(
                axis ->
                    (int)
                        Math.min(Math.ceil(reach.applyAsDouble(axis)), grid.size(axis) / 2.0 - 1));
    int components = grid.dimension() == 3 ? 3 : 1;
    Heap.require(16 * box.places() * components, "a field on " + grid);
    return new Spectrum(new Modes(box, false), components);
  }

  /** The Taylor-Green vortex of unit speed. */
  public static Spectrum taylorGreen(Grid grid) {
    Spectrum flow = zero(grid, axis -> 1);
    // The divergence vanishes when each component is in proportion to its side.
    double longer = Math.max(grid.length(0), grid.length(1));
    double u = grid.length(0) / longer;
    double v = grid.length(1) / longer;
    double vorticity = v * flow.modes().unit(0) + u * flow.modes().unit(1);
    for (int mx = -1; mx <= 1; mx += 2) {
      if (grid.dimension() == 2) {
        flow.set(0, mx, 1, 0, -mx * vorticity / 4, 0);
      } else {
        for (int my = -1; my <= 1; my += 2) {
          flow.set(0, mx, my, 1, 0, -mx * u / 8);
          flow.set(1, mx, my, 1, 0, my * v / 8);
        }
      }
    }
    return flow;
  }

  /** The ABC flow. */
  public static Spectrum abc(Grid grid, double a, double b, double c) {
    Spectrum flow = zero(grid, axis -> 1);
    flow.set(0, 0, 0, 1, 0, -a / 2);
    flow.set(1, 0, 0, 1, a / 2, 0);
    flow.set(1, 1, 0, 0, 0, -b / 2);
    flow.set(2, 1, 0, 0, b / 2, 0);
    flow.set(2, 0, 1, 0, 0, -c / 2);
    flow.set(0, 0, 1, 0, c / 2, 0);
    return flow;
  }

  /** Two opposite sheets of vorticity sech²(y/δ)/δ, summed over their periodic images. */
  public static Spectrum shearLayer(Grid grid, double thickness, double perturbation) {
    double rate = Math.PI / 2 * unit(grid, 1) * thickness;
    Spectrum flow = zero(grid, axis -> DECAY / rate);
    for (int my = 1; my <= flow.modes().cutoff(1); my += 2) {
      // Each sheet transforms to 2s/sinh s; a half period apart, they cancel in the even modes.
      double s = rate * my;
      double sign = my % 4 == 1 ? 1 : -1;
      setVorticity(flow, 0, my, 0, sign * 4 * s / StrictMath.sinh(s) / grid.length(1));
    }
    setVorticity(flow, 1, 0, perturbation * unit(grid, 0) / 2, 0);
    return flow;
  }

  /** Two Gaussian vortices, summed over their periodic images. */
  public static Spectrum vortexPair(
      Grid grid, double radius, double separation, double left, double right) {
    IntToDoubleFunction rate = axis -> unit(grid, axis) * radius * unit(grid, axis) * radius / 4;
    Spectrum flow = zero(grid, axis -> Math.sqrt(DECAY / rate.applyAsDouble(axis)));
    Modes modes = flow.modes();
    for (int mx = -modes.cutoff(0); mx <= modes.cutoff(0); mx++) {
      double angle = mx * unit(grid, 0) * separation / 2;
      double re = (left + right) * StrictMath.cos(angle);
      double im = (left - right) * StrictMath.sin(angle);
      for (int my = mx > 0 ? 0 : 1; my <= modes.cutoff(1); my++) {
        double centring = (mx + my) % 2 == 0 ? 1 : -1;
        double y = my * aspect(modes);
        double shape = StrictMath.exp(-rate.applyAsDouble(0) * ((double) mx * mx + y * y));
        double size = centring * shape / (grid.length(0) * grid.length(1));
        setVorticity(flow, mx, my, size * re, size * im);
      }
    }
    return flow;
  }

  /** Sets one mode of a plane flow, which a box holds as its velocity. */
  private static void setVorticity(Spectrum flow, int mx, int my, double re, double im) {
    if (flow.components() == 1) {
      flow.set(0, mx, my, 0, re, im);
    } else {
      double y = my * aspect(flow.modes());
      double minusY = -my * aspect(flow.modes());
      double scale = 1 / (flow.modes().unit(0) * ((double) mx * mx + y * y));
      flow.set(0, mx, my, 0, minusY * scale * im, y * scale * re);
      flow.set(1, mx, my, 0, mx * scale * im, -mx * scale * re);
    }
  }

  private static double unit(Grid grid, int axis) {
    return 2 * Math.PI / grid.length(axis);
  }

  /** How many waves along x are as short as one along y. */
  private static double aspect(Modes modes) {
    return modes.unit(1) / modes.unit(0);
  }
}
