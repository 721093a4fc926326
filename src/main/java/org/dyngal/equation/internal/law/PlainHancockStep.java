package org.dyngal.equation.internal.law;

import org.jspecify.annotations.Nullable;

/** The step in the conserved fields, which needs of a law only its flux and a Riemann flux. */
final class PlainHancockStep implements HancockStep {
  /** The speed of a user's system may be an estimate, and this step has no slack of its own. */
  private static final double MARGIN = 1.35;

  /**
   * Unless the flux is known to be convex, a slope can hold up a shock that should split. So there
   * is none between two jumps whose speeds differ by this share of the fastest wave's.
   */
  private static final double PARTING = 0.3;

  /** Godunov's flux smears less, so a scalar also has none if it rises by its range over this. */
  private static final int RISES = 32;

  private final Physics physics;
  private final NumericalFlux riemann;
  private final Strip strip;
  private final boolean convex;

  private final double largestRise;
  private final @Nullable VacuumFaces vacuum;
  private final int fields;

  /** From the inner ghosts on: the values at each volume's two faces, and the fluxes of those. */
  private final FaceStates own;

  /** From the lowest face that has a flux on. */
  private final FaceStates faces;

  private final double[] mean;
  private final double[] state;

  PlainHancockStep(Physics physics, Strip strip) {
    this.physics = physics;
    this.strip = strip;
    riemann = physics.sharpFlux();
    fields = strip.states.length;
    convex = physics.isConvex();
    largestRise =
        physics instanceof ScalarPhysics scalar
            ? scalar.bounds.width() / RISES
            : Double.POSITIVE_INFINITY;
    vacuum =
        physics instanceof OwnSystem system && !system.vanishingFields().isEmpty()
            ? new VacuumFaces(system, strip)
            : null;
    own = new FaceStates(fields, strip.sloped.length);
    faces = new FaceStates(fields, strip.sloped.length);
    mean = new double[fields];
    state = new double[fields];
  }

  @Override
  public double advance(int axis, double ratio) {
    int width = strip.width;
    int volumes = strip.end;
    if (!convex) {
      findSpeeds(axis, volumes);
    }
    reconstruct(volumes);
    keepSafe(volumes);
    physics.flux(axis, own.lower, own.flux, volumes);
    physics.flux(axis, own.upper, own.central, volumes);
    for (int field = 0; field < fields; field++) {
      for (int i = 0; i < volumes; i++) {
        double change = ratio / 2 * (own.flux[field][i] - own.central[field][i]);
        own.lower[field][i] += change;
        own.upper[field][i] += change;
      }
    }
    keepSafe(volumes);

    int count = volumes - width;
    for (int field = 0; field < fields; field++) {
      System.arraycopy(own.upper[field], 0, faces.lower[field], 0, count);
      System.arraycopy(own.lower[field], width, faces.upper[field], 0, count);
    }
    riemann.solve(axis, faces, count);
    if (vacuum != null) {
      vacuum.apply(axis, ratio, faces, count);
    }
    for (int field = 0; field < fields; field++) {
      double[] flux = strip.flux[field];
      System.arraycopy(faces.flux[field], 0, flux, strip.start(), count);
      for (int i = strip.start(); i < strip.end; i++) {
        strip.advanced[field][i] = strip.states[field][i] - ratio * (flux[i + width] - flux[i]);
      }
    }
    double fastest = 0;
    for (int i = 0; i < count; i++) {
      fastest = faces.speed[i] > fastest ? faces.speed[i] : fastest;
    }
    return fields > 1 ? MARGIN * fastest : fastest;
  }

  /** Puts each volume's own flux into the strip, and the speed at each face among the faces. */
  private void findSpeeds(int axis, int volumes) {
    int width = strip.width;
    physics.flux(axis, strip.states, strip.flux, volumes + 2 * width);
    for (int field = 0; field < fields; field++) {
      System.arraycopy(strip.states[field], 0, faces.lower[field], 0, volumes);
      System.arraycopy(strip.states[field], 2 * width, faces.upper[field], 0, volumes);
    }
    riemann.solve(axis, faces, volumes);
  }

  private void reconstruct(int volumes) {
    int width = strip.width;
    for (int field = 0; field < fields; field++) {
      double[] u = strip.states[field];
      for (int i = 0; i < volumes; i++) {
        double centre = u[i + width];
        double below = centre - u[i];
        double above = u[i + 2 * width] - centre;
        double lesser = (convex ? 2 : 1) * (Math.abs(below) < Math.abs(above) ? below : above);
        double central = (below + above) / 2;
        double slope = Math.abs(lesser) < Math.abs(central) ? lesser : central;
        boolean sloped = below * above > 0 && (convex || keepTogether(field, i, below, above));
        double half = sloped ? strip.sloped[i + width] * slope / 2 : 0;
        own.lower[field][i] = centre - half;
        own.upper[field][i] = centre + half;
      }
    }
  }

  /** Whether the jumps to a volume's two neighbours are small and move at about one speed. */
  private boolean keepTogether(int field, int i, double below, double above) {
    double[] flux = strip.flux[field];
    double centre = flux[i + strip.width];
    return Math.abs((centre - flux[i]) / below - (flux[i + 2 * strip.width] - centre) / above)
            <= PARTING * faces.speed[i]
        && Math.abs(below + above) < largestRise;
  }

  /** Moves both values of a volume toward its mean, as far as either needs. */
  private void keepSafe(int volumes) {
    for (int i = 0; fields > 1 && i < volumes; i++) {
      for (int field = 0; field < fields; field++) {
        mean[field] = strip.states[field][i + strip.width];
      }
      double share = Math.min(safeShare(own.lower, i), safeShare(own.upper, i));
      for (int field = 0; share < 1 && field < fields; field++) {
        own.lower[field][i] = mean[field] + share * (own.lower[field][i] - mean[field]);
        own.upper[field][i] = mean[field] + share * (own.upper[field][i] - mean[field]);
      }
    }
  }

  private double safeShare(double[][] values, int i) {
    for (int field = 0; field < fields; field++) {
      state[field] = values[field][i];
    }
    return physics.admissible().shrink(mean, state);
  }

  @Override
  public boolean isInDoubt() {
    return fields > 1;
  }
}
