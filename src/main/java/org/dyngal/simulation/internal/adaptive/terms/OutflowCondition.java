package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Waves;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/**
 * A wave that leaves keeps its value on the boundary. One that enters gets its mean over the cell,
 * since a polynomial that feeds on its own extrapolation grows without bound.
 */
final class OutflowCondition implements BoundaryCondition {
  private final Physics physics;
  private final int side;
  private final Waves waves;
  private final double[] state;
  private final double[] difference;
  private final double[] outside;

  OutflowCondition(Physics physics, int side) {
    this.physics = physics;
    this.side = side;
    int fields = physics.conserved().size();
    waves = new Waves(fields);
    state = new double[fields];
    difference = new double[fields];
    outside = new double[fields];
  }

  @Override
  public void cross(double[] point, double[] mean) {
    System.arraycopy(point, 0, state, 0, state.length);
    for (int field = 0; field < state.length; field++) {
      outside[field] = state[field];
      difference[field] = mean[field] - state[field];
    }
    physics.waves(side / 2, point, waves);
    for (int wave = 0; wave < state.length; wave++) {
      if (waves.speeds[wave] * ReferenceCell.outward(side) <= 0) {
        double strength = waves.strength(wave, difference);
        for (int field = 0; field < state.length; field++) {
          outside[field] += strength * waves.shapes[wave][field];
        }
      }
    }
    double share = state.length == 1 ? 1 : physics.admissible().shrink(state, outside);
    for (int field = 0; field < state.length; field++) {
      point[field] += share * (outside[field] - state[field]);
    }
  }

  /** How many waves are known to enter at a point. */
  int entering(double[] point) {
    physics.waves(side / 2, point, waves);
    int count = 0;
    for (double speed : waves.speeds) {
      count += speed * ReferenceCell.outward(side) < 0 ? 1 : 0;
    }
    return count;
  }

  @Override
  public int imageOf(int ghost) {
    return 0;
  }

  @Override
  public boolean blocksFlux() {
    return false;
  }
}
