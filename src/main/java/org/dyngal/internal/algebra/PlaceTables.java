package org.dyngal.internal.algebra;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntFunction;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Box;

/** Evaluates the atoms that depend on the place alone. */
final class PlaceTables {
  private static final int SAMPLES = 33;

  /** A mismatch across the domain under this share of the largest value is of no consequence. */
  private static final double WORTH_TELLING = 1e-3;

  private final PointwiseCode code = new PointwiseCode(a -> a.form instanceof Atom.Coordinate);
  private final int[] results;
  private final double[][] registers;

  PlaceTables(Collection<Atom> atoms) {
    results = atoms.stream().mapToInt(a -> code.compile(Sum.of(a, Operator.IDENTITY))).toArray();
    registers = new double[code.size()][PointwiseCode.STRETCH];
  }

  /** Each atom's values at some points, given their coordinates along each axis. */
  double[][] at(IntFunction<double[]> coordinates) {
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

  /** Gives a notice if an atom differs on opposite sides of the domain. */
  void tellIfNotPeriodic(Box box) {
    for (int axis = 0; axis < box.dimension(); axis++) {
      int along = axis;
      double[][] lines = at(other -> line(box, other, other == along));
      if (Arrays.stream(lines).anyMatch(PlaceTables::endsDiffer)) {
        Notices.onceForCaller(
            "term not periodic",
            "A term of the equation is not periodic: it jumps where "
                + "xyz".charAt(axis)
                + " = "
                + Numbers.brief(box.lengths()[axis])
                + " meets 0. Unless you mean that, change the term or the grid's length.");
        return;
      }
    }
  }

  /** Samples from one side of the domain to the other, or one place that is on no special line. */
  private static double[] line(Box box, int axis, boolean across) {
    double[] line = new double[SAMPLES];
    Arrays.setAll(line, i -> box.lengths()[axis] * (across ? spread(i) : 0.4142 + 0.07 * axis));
    return line;
  }

  // Uneven, so that the samples do not all fall on the zeros of a wave.
  private static double spread(int sample) {
    return Math.pow(sample / (SAMPLES - 1.0), 1.1);
  }

  private static boolean endsDiffer(double[] line) {
    double largest = Arrays.stream(line).map(Math::abs).max().orElse(0);
    return Math.abs(line[0] - line[SAMPLES - 1]) > WORTH_TELLING * largest;
  }

  private static int axis(Atom coordinate) {
    return ((Atom.Coordinate) coordinate.form).axis();
  }
}
