package org.dyngal.field.internal;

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

  /** A scalar, or on a cube a vector, with modes up to {@code reach} but short of Nyquist's. */
  static Spectrum zero(Grid grid, double reach) {
    Box box =
        FieldAccess.boxOf(grid)
            .withCutoffs(axis -> (int) Math.min(Math.ceil(reach), grid.size(axis) / 2.0 - 1));
    int components = grid.dimension() == 3 ? 3 : 1;
    Heap.require(16 * box.places() * components, "a field on " + grid);
    return new Spectrum(new Modes(box, false), components);
  }

  /** The Taylor-Green vortex of unit speed. */
  public static Spectrum taylorGreen(Grid grid) {
    Spectrum flow = zero(grid, 1);
    for (int mx = -1; mx <= 1; mx += 2) {
      if (grid.dimension() == 2) {
        flow.set(0, mx, 1, 0, -mx * flow.modes().unit() / 2, 0);
      } else {
        for (int my = -1; my <= 1; my += 2) {
          flow.set(0, mx, my, 1, 0, -mx / 8.0);
          flow.set(1, mx, my, 1, 0, my / 8.0);
        }
      }
    }
    return flow;
  }

  /** The ABC flow. */
  public static Spectrum abc(Grid grid, double a, double b, double c) {
    Spectrum flow = zero(grid, 1);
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
    double unit = 2 * Math.PI / grid.length();
    double rate = Math.PI / 2 * unit * thickness;
    Spectrum flow = zero(grid, DECAY / rate);
    for (int my = 1; my <= flow.modes().cutoff(); my += 2) {
      // Each sheet transforms to 2s/sinh s; a half period apart, they cancel in the even modes.
      double s = rate * my;
      double sign = my % 4 == 1 ? 1 : -1;
      setVorticity(flow, 0, my, 0, sign * 4 * s / StrictMath.sinh(s) / grid.length());
    }
    setVorticity(flow, 1, 0, perturbation * unit / 2, 0);
    return flow;
  }

  /** Two Gaussian vortices, summed over their periodic images. */
  public static Spectrum vortexPair(
      Grid grid, double radius, double separation, double left, double right) {
    double unit = 2 * Math.PI / grid.length();
    double rate = unit * radius * unit * radius / 4;
    Spectrum flow = zero(grid, Math.sqrt(DECAY / rate));
    int cutoff = flow.modes().cutoff();
    for (int mx = -cutoff; mx <= cutoff; mx++) {
      double angle = mx * unit * separation / 2;
      double re = (left + right) * StrictMath.cos(angle);
      double im = (left - right) * StrictMath.sin(angle);
      for (int my = mx > 0 ? 0 : 1; my <= cutoff; my++) {
        double centring = (mx + my) % 2 == 0 ? 1 : -1;
        double shape = StrictMath.exp(-rate * ((double) mx * mx + (double) my * my));
        double size = centring * shape / (grid.length() * grid.length());
        setVorticity(flow, mx, my, size * re, size * im);
      }
    }
    return flow;
  }

  /** Sets one mode of a plane flow, which a cube holds as its velocity. */
  private static void setVorticity(Spectrum flow, int mx, int my, double re, double im) {
    if (flow.components() == 1) {
      flow.set(0, mx, my, 0, re, im);
    } else {
      double scale = 1 / (flow.modes().unit() * ((double) mx * mx + (double) my * my));
      flow.set(0, mx, my, 0, -my * scale * im, my * scale * re);
      flow.set(1, mx, my, 0, mx * scale * im, -mx * scale * re);
    }
  }
}
