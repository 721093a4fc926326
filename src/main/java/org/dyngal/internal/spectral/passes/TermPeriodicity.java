package org.dyngal.internal.spectral.passes;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.dyngal.internal.pointwise.PlaceTables;
import org.dyngal.internal.pointwise.PointwiseCode;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Box;

/**
 * Recognises terms that differ on opposite sides of the domain even when the fields are uniform.
 */
final class TermPeriodicity {
  private static final int SAMPLES = 33;

  /** A mismatch under this share of a term's range is of no consequence. */
  private static final double WORTH_TELLING = 1e-3;

  private static final double ROUND_OFF = 1e-12;

  /** A time, a value and a share of a side at which nothing special happens. */
  private static final double ORDINARY = 0.4142;

  private TermPeriodicity() {}

  /** Gives a notice, and returns true, if one of these registers jumps where the domain closes. */
  static boolean tellOfJump(Pass pass, int[] registers, Box box, String subject) {
    for (int axis = 0; !pass.code.loadedAtoms().isEmpty() && axis < box.dimension(); axis++) {
      double[][] values = onLine(pass.code, box, axis);
      if (Arrays.stream(registers).anyMatch(register -> endsDiffer(values[register]))) {
        String notice =
            subject
                + " is not periodic: it jumps where "
                + "xyz".charAt(axis)
                + " = "
                + Numbers.brief(box.lengths()[axis])
                + " meets 0. Unless you mean that, change the term or the grid's length.";
        Notices.onceForCaller(notice, notice);
        return true;
      }
    }
    return false;
  }

  private static double[][] onLine(PointwiseCode code, Box box, int along) {
    double[][] registers = new double[code.size()][SAMPLES];
    code.suppliedSums().values().forEach(r -> Arrays.fill(registers[r], ORDINARY + 0.01 * r));
    double[][] places =
        new PlaceTables(code.loadedAtoms().keySet()).at(axis -> line(box, axis, axis == along));
    int atom = 0;
    for (int register : code.loadedAtoms().values()) {
      registers[register] = places[atom++];
    }
    // A user's lambda may know only the times and places that a run asks for.
    code.run(code.size(), registers, SAMPLES, code.callsFormula() ? 0 : ORDINARY);
    return registers;
  }

  /** Samples from one side of the domain to just short of the other, or one ordinary place. */
  private static double[] line(Box box, int axis, boolean across) {
    double[] line = new double[SAMPLES];
    Arrays.setAll(line, i -> box.lengths()[axis] * (across ? spread(i) : ORDINARY + 0.07 * axis));
    return line;
  }

  // Uneven, so that the samples do not all fall on the zeros of a wave.
  private static double spread(int sample) {
    return (1 - ROUND_OFF) * Math.pow(sample / (SAMPLES - 1.0), 1.1);
  }

  private static boolean endsDiffer(double[] line) {
    DoubleSummaryStatistics values = Arrays.stream(line).summaryStatistics();
    return Math.abs(line[0] - line[SAMPLES - 1])
        > WORTH_TELLING * (values.getMax() - values.getMin()) + ROUND_OFF * Math.abs(line[0]);
  }
}
