package org.dyngal.equation.internal.law;

/**
 * Points on faces across one axis: the states on both sides, and what passes. Arrays are by field.
 */
public final class FaceStates {
  public final double[][] lower;
  public final double[][] upper;
  public final double[][] flux;

  /** The flux that would dissipate nothing. */
  public final double[][] central;

  /** The speed of the fastest wave. */
  public final double[] speed;

  /** Over a bed: how much more momentum the upper side gets than the {@link #flux}. */
  public final double[] push;

  /** The states have room for x, y and t after the fields. */
  public FaceStates(int fields, int points) {
    push = new double[points];
    lower = new double[fields + StateRows.PLACES][points];
    upper = new double[fields + StateRows.PLACES][points];
    flux = new double[fields][points];
    central = new double[fields][points];
    speed = new double[points];
  }
}
