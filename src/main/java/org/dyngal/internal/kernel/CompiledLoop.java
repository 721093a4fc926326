package org.dyngal.internal.kernel;

/** A part of a kernel, as bytecode. */
interface CompiledLoop {
  /**
   * Works on the points from {@code from} up to {@code to}, which are one tile at most.
   *
   * @param spare holds the lanes of each maximum, and then a tile for each value that goes from one
   *     loop to a later one
   */
  void run(
      double[][] inputs,
      double[][] outputs,
      double[] parameters,
      double[] constants,
      double[] spare,
      int stride,
      int from,
      int to);
}
