package org.dyngal.field.internal;

import java.nio.file.Path;
import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.format.FieldFiles;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.spectral.Box;

/** Passes between a field and the plain arrays that the file formats know. */
public final class FieldSamples {
  private FieldSamples() {}

  /** The field in a file, on the usual domain unless the file or the hints give another. */
  public static Field read(Path file, Hints hints) {
    Samples samples = FieldFiles.read(file, hints);
    Grid grid =
        samples.lengths().length > 0
            ? FieldAccess.gridOf(samples.sizes(), samples.lengths())
            : FieldAccess.gridOf(samples.sizes());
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
}
