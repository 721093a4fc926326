package org.dyngal.simulation;

import java.util.Map;
import org.dyngal.field.Field;

/** The solution at one time. Only dyngal implements this interface. */
public interface Snapshot {
  /** The time. */
  double time();

  /** The number of steps taken to get here. */
  long step();

  /** ½‖u‖² of the velocity of a built-in flow; for any other equation, summed over its fields. */
  double energy();

  /** ½‖ω‖², half the mean square of the vorticity of a 2D or 3D flow. */
  double enstrophy();

  /** Every field by its name, in the equation's order. */
  Map<String, Field> fields();

  /**
   * The first or only field: for the built-in flows u on a line, vorticity in 2D, velocity in 3D.
   */
  default Field field() {
    return fields().values().iterator().next();
  }

  /** One field of a system. */
  default Field field(String name) {
    Field field = fields().get(name);
    if (field == null) {
      throw new IllegalArgumentException(
          "There is no field " + name + ", only " + String.join(", ", fields().keySet()) + ".");
    }
    return field;
  }
}
