package org.dyngal.simulation.internal;

import java.util.Locale;
import org.dyngal.field.Field;
import org.dyngal.simulation.Snapshot;

/**
 * A snapshot that owns its field.
 *
 * @param time the time
 * @param step the number of steps taken
 * @param energy the energy
 * @param enstrophyOrNaN the enstrophy of a flow, otherwise NaN
 * @param field the field
 */
public record KeptSnapshot(
    double time, long step, double energy, double enstrophyOrNaN, Field field) implements Snapshot {

  static double requireEnstrophy(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalStateException(
          "Only 2D and 3D flows have an enstrophy. For ½‖∂u/∂x‖² use"
              + " field().derivative(0).meanSquare() / 2.");
    }
    return value;
  }

  @Override
  public double enstrophy() {
    return requireEnstrophy(enstrophyOrNaN);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s at t = %.6g, energy %.9g", field, time, energy);
  }
}
