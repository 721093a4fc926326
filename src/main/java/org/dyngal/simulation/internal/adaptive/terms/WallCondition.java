package org.dyngal.simulation.internal.adaptive.terms;

/**
 * The mirror image.
 *
 * @param mirrored the field that changes its sign there, or −1 if the wall just stops the flux
 */
record WallCondition(int mirrored) implements BoundaryCondition {
  @Override
  public void cross(double[] state, double[] mean) {
    if (mirrored >= 0) {
      state[mirrored] = -state[mirrored];
    }
  }

  @Override
  public int imageOf(int ghost) {
    return ghost;
  }

  @Override
  public boolean blocksFlux() {
    return mirrored < 0;
  }
}
