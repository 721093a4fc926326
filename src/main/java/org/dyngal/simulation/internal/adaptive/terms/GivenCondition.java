package org.dyngal.simulation.internal.adaptive.terms;

import java.util.function.IntPredicate;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.written.Prescription;
import org.dyngal.internal.report.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Values that a user gave. The state beyond is the one inside with those put in, and the flux
 * between the two takes from it the waves that enter. So what is not named follows those that
 * leave.
 */
final class GivenCondition implements BoundaryCondition {
  private final DomainSides.Part part;
  private final Prescription given;
  private final Physics physics;
  private final OutflowCondition open;
  private final boolean[] setsValue;
  private final boolean[] setsSlope;
  private final double[] state;

  /**
   * If nothing flows across the side and all else that is given diffuses, the waves meet a wall.
   */
  private final @Nullable WallCondition wall;

  GivenCondition(DomainSides.Part part, Physics physics, IntPredicate diffuses) {
    this.part = part;
    this.physics = physics;
    given = part.prescription();
    open = new OutflowCondition(physics, part.text().side());
    state = new double[physics.conserved().size()];
    setsValue = new boolean[state.length];
    setsSlope = new boolean[state.length];
    int across = physics.mirrored(part.text().side() / 2);
    boolean isWall =
        across >= 0 && given.givesZero(across) && given.values() < physics.given().size();
    for (int field = 0; field < state.length; field++) {
      setsValue[field] = given.givesValue(field);
      setsSlope[field] = given.givesSlope(field);
      isWall &= field == across || !setsValue[field] || diffuses.test(field);
    }
    wall = isWall ? new WallCondition(across) : null;
  }

  @Override
  public void cross(double[] point, double[] mean) {
    if (wall != null) {
      wall.cross(point, mean);
      return;
    }
    int conditions = part.conditions();
    if (conditions < physics.given().size() && open.entering(point) > conditions) {
      open.cross(point, mean);
    }
    // A stage that has gone wrong inside is taken again, and is no fault of the boundary's.
    boolean wasSound = isSound(point, false);
    if (!(given.impose(point) && isSound(point, given.values() == physics.given().size()))
        && wasSound) {
      throw refusal(point);
    }
  }

  private boolean isSound(double[] point, boolean asData) {
    double sum = 0;
    for (int field = 0; field < state.length; field++) {
      state[field] = point[field];
      sum += point[field];
    }
    AdmissibleStates admissible = physics.admissible();
    return Double.isFinite(sum)
        && (asData ? admissible.admitsAsData(state) : admissible.admits(state));
  }

  private IllegalArgumentException refusal(double[] point) {
    String needs = physics.admissible().describe();
    return new IllegalArgumentException(
        "At t = "
            + Numbers.significant(point[state.length + 2], 3)
            + ", no state on "
            + part.text()
            + " has "
            + part.text().conditions()
            + ". It must be finite"
            + (needs.isEmpty() ? "" : ", with " + needs)
            + "."
            + (given.values() < physics.given().size()
                ? " Where a flow enters an empty place, give all of "
                    + String.join(", ", physics.given())
                    + "."
                : ""));
  }

  @Override
  public int imageOf(int ghost) {
    return wall == null ? 0 : ghost;
  }

  @Override
  public boolean blocksFlux() {
    return false;
  }

  @Override
  public void setValues(double[] point) {
    given.impose(point);
  }

  @Override
  public boolean setsValue(int field) {
    return setsValue[field];
  }

  @Override
  public void setSlopes(double[] point) {
    given.imposeSlopes(point, part.text().side() / 2);
  }

  @Override
  public boolean setsSlope(int field) {
    return setsSlope[field];
  }
}
