package org.dyngal.internal.pointwise;

import java.util.Collection;
import java.util.Map;
import java.util.function.IntFunction;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;

/** Evaluates the atoms that depend on the place alone. */
public final class PlaceTables {
  private final PointwiseCode code = new PointwiseCode(a -> a.form() instanceof Atom.Coordinate);
  private final int[] results;
  private final double[][] registers;

  public PlaceTables(Collection<Atom> atoms) {
    results = atoms.stream().mapToInt(a -> code.compile(Sum.of(a, Operator.IDENTITY))).toArray();
    registers = new double[code.size()][PointwiseCode.STRETCH];
  }

  /** Each atom's values at some points, given their coordinates along each axis. */
  public double[][] at(IntFunction<double[]> coordinates) {
    double[][] values = new double[results.length][];
    double[][] byAxis = new double[3][];
    int length = 0;
    for (Atom atom : code.loadedAtoms().keySet()) {
      byAxis[axis(atom)] = coordinates.apply(axis(atom));
      length = byAxis[axis(atom)].length;
    }
    for (int r = 0; r < values.length; r++) {
      values[r] = new double[length];
    }
    for (int start = 0; start < length; start += PointwiseCode.STRETCH) {
      int count = Math.min(PointwiseCode.STRETCH, length - start);
      for (Map.Entry<Atom, Integer> load : code.loadedAtoms().entrySet()) {
        System.arraycopy(byAxis[axis(load.getKey())], start, registers[load.getValue()], 0, count);
      }
      code.run(code.size(), registers, count, 0);
      for (int r = 0; r < values.length; r++) {
        System.arraycopy(registers[results[r]], 0, values[r], start, count);
      }
    }
    return values;
  }

  private static int axis(Atom coordinate) {
    return ((Atom.Coordinate) coordinate.form()).axis();
  }
}
