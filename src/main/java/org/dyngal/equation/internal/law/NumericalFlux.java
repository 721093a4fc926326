package org.dyngal.equation.internal.law;

/** What passes through a face, given the states on its two sides. */
public interface NumericalFlux {
  /** Fills in the fluxes and speeds between the first {@code count} pairs of states. */
  void solve(int axis, FaceStates faces, int count);

  /** This flux, with whatever another one fills in afterwards. */
  default NumericalFlux andThen(NumericalFlux other) {
    return (axis, faces, count) -> {
      solve(axis, faces, count);
      other.solve(axis, faces, count);
    };
  }
}
