package org.dyngal.simulation;

import org.dyngal.field.Field;

/** The solution at one time. Only dyngal implements this interface. */
public interface Snapshot {
  /** The time. */
  double time();

  /** The number of steps taken to get here. */
  long step();

  /** ½‖u‖², half the mean square of the velocity, or of the field itself if it is no flow. */
  double energy();

  /** ½‖ω‖², half the mean square of the vorticity of a 2D or 3D flow. */
  double enstrophy();

  /** The field that the equation evolves: u on a line, vorticity in 2D, velocity in 3D. */
  Field field();
}
