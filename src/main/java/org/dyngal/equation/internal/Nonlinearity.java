package org.dyngal.equation.internal;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/**
 * The term N(u) in pseudo-spectral form: some fields derived from the state go to the grid, their
 * products come back, and derivatives of those make the slope. {@link BurgersFlux} is the shortest
 * example.
 */
public interface Nonlinearity {
  /** What the state is. */
  Variable variable();

  /** Whether it makes sense in this many dimensions. */
  boolean livesIn(int dimension);

  /** The number of fields that go to the grid. */
  int inputs();

  /** The number of products that come back. */
  int outputs();

  /** The most factors in any product, which settles the dealiasing. */
  default int degree() {
    return 2;
  }

  /** Whether {@link Terms#speed} is known, so that a CFL number can set the step. */
  default boolean hasSpeed() {
    return true;
  }

  /** The term on given modes, for one thread. */
  Terms on(Modes modes);

  /** The three phases of an evaluation. None may allocate. */
  interface Terms {
    /** Derives a block of the inputs from that of the state. */
    default void prepare(int block, Block state, Block inputs) {
      inputs.set(state);
    }

    /** The largest |u| + |v| + |w| of the advecting velocity, from a piece of the inputs. */
    double speed(double[][] values, int from, int to);

    /** Replaces a piece of the inputs' values by those of the outputs. */
    void multiply(double[][] values, int from, int to);

    /** Makes a block of the slope from that of the outputs, which it may spoil. */
    void combine(int block, Block outputs, Block slope);
  }
}
