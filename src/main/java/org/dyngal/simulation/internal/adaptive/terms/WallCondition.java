package org.dyngal.simulation.internal.adaptive.terms;

/**
 * The mirror image.
 *
 * @param mirrored the field that changes its sign there, or −1 if the wall just stops the flux
 */
record WallCondition(int mirrored) implements BoundaryCondition {
  @Override
  public void cross(double[] point, double[] mean) {
    if (mirrored >= 0) {
      point[mirrored] = -point[mirrored];
    }
  }

  @Override
  public void setValues(double[] point) {
    if (mirrored >= 0) {
      point[mirrored] = 0;
    }
  }

  @Override
  public boolean setsValue(int field) {
    return field == mirrored;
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
