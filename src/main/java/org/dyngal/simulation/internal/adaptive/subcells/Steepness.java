package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Strip;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;

/**
 * Finds which cells need subcells in the next step: those with a steep subcell in them, or within a
 * wave's reach of them. The same look at the solution measures the work that a system does.
 */
final class Steepness {
  /** The bit of a block itself among those of the nine cells around it. */
  static final int OWN = bit(0, 0);

  /**
   * The fourth difference of a steep subcell, times the subcells along a cell, over the jump that a
   * polynomial may have.
   */
  private static final double STEEP = 16;

  /** Under this share of that difference, a field that may vanish has done so. */
  private static final double FILM = 1e-9;

  private final Limiter limiter;
  private final Physics physics;
  private final Blocks shape;
  private final int fields;

  /** By axis and subcell in a sweep's order, the cells that are within reach of it. */
  private final int[][] reached;

  /** By block, a bit for each cell around it that needs subcells. */
  int[] wanted = {};

  /** Takes the number of subcells beyond a steep one that must be subcells too. */
  Steepness(Physics physics, Limiter limiter, Blocks shape, int reach) {
    this.physics = physics;
    this.shape = shape;
    fields = shape.fields;
    this.limiter = limiter;
    reached = new int[2][shape.size];
    int last = shape.perAxis - 1;
    for (int i = 0; i < shape.size; i++) {
      int row = i / shape.width;
      int column = i % shape.width;
      int across = shape.width == 1 ? 0 : reach;
      for (int a = row < reach ? -1 : 0; a <= (row > last - reach ? 1 : 0); a++) {
        for (int b = column < across ? -1 : 0; b <= (column > last - across ? 1 : 0); b++) {
          reached[0][i] |= bit(a, b);
          reached[1][i] |= bit(b, a);
        }
      }
    }
  }

  /** The bit of the cell that lies so many cells from a block along x and y. */
  static int bit(int x, int y) {
    return 1 << (3 * (x + 1) + y + 1);
  }

  /** Makes so many blocks want nothing. */
  void reset(int blocks) {
    wanted = wanted.length < blocks ? new int[blocks + blocks / 4] : wanted;
    Arrays.fill(wanted, 0, blocks, 0);
  }

  Inspector inspector(Strip strip) {
    return new Inspector(strip);
  }

  /** Looks at one thread's strip. */
  final class Inspector {
    private final Strip strip;
    private final FormulaKernel excess;

    private final double[][] excesses;

    private Inspector(Strip strip) {
      this.strip = strip;
      Formula[][] u = new Formula[5][];
      Arrays.setAll(u, i -> Formula.inputs(0, fields, i - 2));

      Formula largest = Formula.ZERO;

      for (int f = 0; f < fields; f++) {
        Formula fourth =
            u[0][f].plus(u[4][f]).minus(u[1][f].plus(u[3][f]).times(4)).plus(u[2][f].times(6));
        largest = largest.max(fourth.abs().minus(Formula.parameter(f)));
      }
      for (int f : physics.vanishingFields()) {
        // However thin, the edge of a film must not reach a polynomial.
        Formula thicker = u[1][f].max(u[3][f]);
        Formula thinner = u[1][f].min(u[3][f]).max(Formula.parameter(f).times(FILM));
        largest = largest.max(thicker.minus(thinner.times(2)));
      }
      excess = new FormulaKernel(List.of(largest));
      excesses = new double[1][strip.sloped.length];
    }

    /** Takes the strip's blocks from a place in an order. It overwrites the strip's fluxes. */
    void inspect(AxisSweep.Plan plan, int[] order, int first, double[] ledger) {
      for (int field = 0; field < fields; field++) {
        excess.set(field, STEEP / shape.perAxis * limiter.tolerance(field));
      }
      excess.run(strip.states, excesses, strip.width, strip.start(), strip.end);
      int[] cells = reached[plan.axis];
      double[] found = excesses[0];
      for (int at = strip.start(), i = first; at < strip.end; at += shape.size, i++) {
        int bits = 0;
        for (int subcell = 0; subcell < cells.length; subcell++) {
          // An excess is +0 or positive, and this way there is no branch to mispredict.
          bits |= cells[subcell] & (int) (-Double.doubleToRawLongBits(found[at + subcell]) >> 63);
        }
        wanted[order[i]] |= bits;
      }
      if (!physics.hasPotential()) {
        physics.flux(plan.axis, strip.statesAndPlaces, strip.flux, strip.end);
        for (int field = 0; field < fields; field++) {

          double done =
              plan.share
                  * plan.inspectedRatio
                  / shape.size
                  * work(strip.flux[field], strip.states[field]);
          ledger[field * TreeLedger.SIZE + TreeLedger.WORK] += done;
          ledger[field * TreeLedger.SIZE + TreeLedger.FLUX] += done;
        }
      }
    }

    /** ∫ f(u) ∂u/∂x, as in a polynomial cell. */
    private double work(double[] flux, double[] u) {
      int width = strip.width;
      double even = 0;
      double odd = 0;
      for (int i = strip.start(); i < strip.end; i += 2) {
        even += flux[i] * (u[i + width] - u[i - width]);
        odd += flux[i + 1] * (u[i + 1 + width] - u[i + 1 - width]);
      }
      return (even + odd) / 2;
    }
  }
}
