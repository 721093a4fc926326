package org.dyngal.simulation.internal;

import java.util.Locale;
import java.util.Map;
import org.dyngal.field.Field;
import org.dyngal.simulation.Snapshot;

/**
 * A snapshot that owns its fields.
 *
 * @param time the time
 * @param step the number of steps taken
 * @param energy the energy
 * @param enstrophyOrNaN the enstrophy of a flow, otherwise NaN
 * @param solution the fields
 */
public record KeptSnapshot(
    double time, long step, double energy, double enstrophyOrNaN, Solution solution)
    implements Snapshot, Solution.Holder {
  static double requireEnstrophy(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalStateException(
          "Only 2D and 3D flows have an enstrophy. For ½‖∂u/∂x‖² use"
              + " field().derivative(0).meanSquare() / 2, and for a typed flow"
              + " Diagnostics.of(field).enstrophy().");
    }
    return value;
  }

  @Override
  public double enstrophy() {
    return requireEnstrophy(enstrophyOrNaN);
  }

  @Override
  public Map<String, Field> fields() {
    return solution.fields();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s on %s at t = %.6g, energy %.9g",
        String.join(", ", solution.names()),
        solution.describeMesh(),
        time,
        energy);
  }
}
