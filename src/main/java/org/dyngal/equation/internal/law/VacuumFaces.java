package org.dyngal.equation.internal.law;

import java.util.Arrays;

/**
 * Lets nothing leave a volume of a user's system that is as good as empty. Otherwise a film would
 * thin out ahead of a front until its velocity is round-off, or is cut off by the user's flux.
 */
final class VacuumFaces {
  /** A volume is empty if every field and every flux is under this share of its scale. */
  private static final double EMPTY = 1e-7;

  private final SystemPhysics physics;
  private final Strip strip;
  private final boolean[] empty;
  private final double[] speeds;

  VacuumFaces(SystemPhysics physics, Strip strip) {
    this.physics = physics;
    this.strip = strip;
    empty = new boolean[strip.sloped.length];
    speeds = new double[empty.length];
  }

  /** Keeps of Rusanov's flux only what the other volume sends. The strip has each volume's flux. */
  void apply(int axis, double ratio, FaceStates faces, int count) {
    int first = strip.start() - strip.width;
    int end = strip.end + strip.width;
    boolean any = false;
    for (int i = first; i < end; i++) {
      empty[i] = isEmpty(i, ratio);
      any |= empty[i];
    }
    if (!any) {
      return;
    }
    Arrays.fill(speeds, 0, end, 0);
    physics.raiseSpeeds(axis, strip.states, speeds, end);
    for (int face = 0; face < count; face++) {
      int below = first + face;
      int above = below + strip.width;
      if (empty[below] || empty[above]) {
        int sender = empty[below] ? above : below;
        double share = empty[sender] ? 0 : 0.5;
        double velocity = empty[sender] ? 0 : sender == below ? speeds[sender] : -speeds[sender];
        faces.speed[face] = Math.abs(velocity);
        for (int field = 0; field < strip.states.length; field++) {
          faces.flux[field][face] =
              share * (strip.flux[field][sender] + velocity * strip.states[field][sender]);
        }
      }
    }
  }

  private boolean isEmpty(int volume, double ratio) {
    for (int field = 0; field < strip.states.length; field++) {
      double size =
          Math.abs(strip.states[field][volume]) + ratio * Math.abs(strip.flux[field][volume]);
      if (!(size <= EMPTY * strip.scales[field])) {
        return false;
      }
    }
    return true;
  }
}
