package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Shell k holds the modes whose wavenumber, in waves along the longest side, rounds to k. */
public final class Shells {
  /** On a 3:2 box a mode lies halfway between two shells, and round-off must not choose. */
  private static final double TIE = 1 + 1e-14;

  /** A flow's sums and tables take about this much for each shell. */
  private static final long BYTES = 64;

  private Shells() {}

  /** The shell of a {@link Modes#radius}. */
  static int of(double radius) {
    return (int) Math.min(Integer.MAX_VALUE - 1, Math.round(TIE * radius));
  }

  /** The shell that a mode falls in. */
  static int of(Modes modes, int mx, int my, int mz) {
    return of(modes.radius(mx, my, mz));
  }

  /** How many waves along the longest side one wave along an axis counts for. */
  static double waves(Modes modes, int axis) {
    return modes.radius(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
  }

  /** The wavenumber of one wave along the longest side, which is the width of a shell. */
  public static double width(Modes modes) {
    return IntStream.range(0, modes.dimension()).mapToDouble(modes::unit).min().orElseThrow();
  }

  /** The number of shells that the modes reach, counting the mean's. */
  static int count(Modes modes) {
    double farthest =
        modes.spherical()
            ? IntStream.range(0, modes.dimension())
                .mapToDouble(axis -> modes.cutoff(axis) * waves(modes, axis))
                .max()
                .orElseThrow()
            : modes.radius(modes.cutoff(0), modes.cutoff(1), modes.cutoff(2));
    int count = of(farthest) + 1;
    Heap.require(
        BYTES * count,
        count + " shells, which count waves along the longest side",
        "Use a smaller grid or a less slender domain");
    return count;
  }

  /** Half the mean square in each shell, out to the last one that the modes reach. */
  public static double[] energies(Spectrum spectrum) {
    Modes modes = spectrum.modes();
    return modes.sums(
        count(modes),
        (sums, b, i, mx, my, mz) -> sums[of(modes, mx, my, mz)] += spectrum.power(b, i) / 2);
  }

  /** The modes in the shells up to k, or else those beyond. */
  public static Spectrum band(Spectrum spectrum, double k, boolean low) {
    if (!(k >= 0)) {
      throw new IllegalArgumentException("k counts waves, and cannot be " + k + ".");
    }
    double width = width(spectrum.modes());
    return Calculus.filtered(
        spectrum,
        (kx, ky, kz) -> (of(Math.sqrt(kx * kx + ky * ky + kz * kz) / width) <= k) == low ? 1 : 0);
  }

  /** A table of column {@code k} and one value for each shell. */
  public static Table table(String title, String column, double[] values) {
    double[] shells = IntStream.range(0, values.length).asDoubleStream().toArray();
    return Table.create(
        title, DoubleColumn.create("k", shells), DoubleColumn.create(column, values));
  }

  /** The mean of the fields' tables by shell. A shell that a table does not reach holds zero. */
  public static Table mean(List<Field> fields, Function<Field, Table> measure) {
    requireOneGrid(fields);
    Table first = measure.apply(fields.get(0));
    double[][] sums = new double[first.columnCount()][0];
    for (int i = 0; i < fields.size(); i++) {
      Table table = i == 0 ? first : measure.apply(fields.get(i));
      for (int c = 1; c < sums.length; c++) {
        sums[c] = Arrays.copyOf(sums[c], Math.max(sums[c].length, table.rowCount()));
        for (int k = 0; k < table.rowCount(); k++) {
          sums[c][k] += table.doubleColumn(c).getDouble(k) / fields.size();
        }
      }
    }
    Table mean = table("mean " + first.name(), first.column(1).name(), sums[1]);
    for (int c = 2; c < sums.length; c++) {
      mean.addColumns(DoubleColumn.create(first.column(c).name(), sums[c]));
    }
    return mean;
  }

  private static void requireOneGrid(List<Field> fields) {
    if (fields.isEmpty()) {
      throw new IllegalArgumentException(
          "A mean needs at least one field. For those of a run, add .snapshotsEvery(interval) to"
              + " the simulation.");
    }
    Field first = fields.get(0);
    for (Field field : fields) {
      if (!field.grid().equals(first.grid()) || field.components() != first.components()) {
        throw new IllegalArgumentException(
            "A "
                + first
                + " cannot be averaged with a "
                + field
                + ". All need the same grid, which resample can give, and the same components.");
      }
    }
  }
}
