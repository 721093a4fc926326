package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/** What lies beyond a side of the domain that is not periodic. Each thread needs its own. */
public interface BoundaryCondition {
  /** The condition on each side. A periodic side has no faces, and never uses its own. */
  static List<BoundaryCondition> onSides(Domain domain, Physics physics) {
    return IntStream.range(0, domain.sides().size())
        .<BoundaryCondition>mapToObj(
            side ->
                domain.sides().get(side) == Boundary.WALL
                    ? new WallCondition(physics.mirrored(side / 2))
                    : new OutflowCondition(physics, side))
        .toList();
  }

  /** Turns a state just inside into the one just beyond, given the mean across the last cell. */
  void cross(double[] state, double[] mean);

  /** The subcell whose state a ghost starts from. Both are counted from the side. */
  int imageOf(int ghost);

  /** Whether nothing passes, whatever the states. */
  boolean blocksFlux();
}
