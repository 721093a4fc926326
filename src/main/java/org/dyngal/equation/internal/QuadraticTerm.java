package org.dyngal.equation.internal;

import java.util.List;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Transform;

/**
 * The advection of a built-in flow, written by hand for speed. The velocity goes to the grid, its
 * products come back, and derivatives of those make the slope. {@link BurgersFlux} is the shortest
 * example.
 */
public interface QuadraticTerm extends Nonlinearity {
  /** The number of products that come back. */
  int outputs();

  /** The term on given modes, for one thread. */
  Phases on(Modes modes);

  /** The three phases of an evaluation. None may allocate. */
  interface Phases {
    /** Derives a block of the velocity from that of the state. */
    default void prepare(int block, Block state, Block velocity) {
      velocity.set(state);
    }

    /** Replaces a piece of the velocity's values by those of the outputs. */
    void multiply(double[][] values, int from, int to);

    /** Makes a block of the slope from that of the outputs, which it may spoil. */
    void combine(int block, Block outputs, Block slope);
  }

  @Override
  default int degree() {
    return 2;
  }

  @Override
  default int fields() {
    return outputs();
  }

  @Override
  default SpeedBound speedBound() {
    return SpeedBound.COMPLETE;
  }

  @Override
  default Tendency start(Modes modes, Transform transform, Team team, List<Transform.Sink> sinks) {
    return new QuadraticTendency(this, modes, transform, team, sinks.get(0));
  }
}
