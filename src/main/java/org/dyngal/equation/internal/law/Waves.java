package org.dyngal.equation.internal.law;

/** The eigenvalues and eigenvectors of a flux's Jacobian at one state. */
public final class Waves {
  /** By wave; 0 where unknown. */
  public final double[] speeds;

  /** By wave and field: the change of state that a wave of unit strength brings. */
  public final double[][] shapes;

  /** The inverse: by wave and field, what a unit change of a field adds to its strength. */
  final double[][] strengths;

  public Waves(int fields) {
    speeds = new double[fields];
    shapes = new double[fields][fields];
    strengths = new double[fields][fields];
  }

  /** Makes each field a wave of its own. */
  void reset() {
    for (int wave = 0; wave < speeds.length; wave++) {
      speeds[wave] = 0;
      for (int field = 0; field < speeds.length; field++) {
        shapes[wave][field] = wave == field ? 1 : 0;
        strengths[wave][field] = wave == field ? 1 : 0;
      }
    }
  }

  /** How much of one wave is in a change of state. */
  public double strength(int wave, double[] change) {
    double sum = 0;
    for (int field = 0; field < change.length; field++) {
      sum += strengths[wave][field] * change[field];
    }
    return sum;
  }
}
