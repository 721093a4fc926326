package org.dyngal.field.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.format.FieldFiles;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.spectral.Box;

/** Passes between a field and the plain arrays that the file formats know. */
public final class FieldSamples {
  private FieldSamples() {}

  /** The field in a file, on the usual domain unless the file or the hints give another. */
  public static Field read(Path file, Hints hints) {
    Samples samples = FieldFiles.read(file, hints);
    Grid grid =
        samples.lengths().length > 0
            ? FieldAccess.gridOf(samples.sizes(), completed(samples.lengths(), file))
            : usualGrid(samples.sizes(), file);
    return FieldAccess.wrap(grid, samples.components().toArray(double[][]::new));
  }

  /** Writes the values, and the lengths if the format holds them. */
  public static void write(Field field, Path file) {
    FieldFiles.write(of(field), file);
  }

  public static Samples of(Field field) {
    Box box = FieldAccess.boxOf(field.grid());
    return new Samples(box.sizes(), box.lengths(), List.of(FieldAccess.storage(field).values()));
  }

  /** Coordinates may be there for some axes only. */
  private static double[] completed(double[] lengths, Path file) {
    double[] all = Arrays.stream(lengths).map(side -> side > 0 ? side : 2 * Math.PI).toArray();
    if (!Arrays.equals(all, lengths)) {
      Notices.tell(
          file
              + " gives the length of some sides only, so they are taken as "
              + Arrays.toString(all)
              + ". State them with FileLayout's withLengths(…).");
    }
    return all;
  }

  private static Grid usualGrid(int[] sizes, Path file) {
    Grid grid = FieldAccess.gridOf(sizes);
    if (Arrays.stream(sizes).distinct().count() > 1) {
      // Unequal sizes often mean unequal sides, and then every derivative would be wrong.
      Notices.onceForCaller(
          "lengths of " + file,
          file
              + " gives no lengths, so it is read on "
              + grid
              + " with every side 2π and unequal spacings. State the sides with Field.read(file,"
              + " FileLayout.detect().withLengths(…)).");
    }
    return grid;
  }
}
