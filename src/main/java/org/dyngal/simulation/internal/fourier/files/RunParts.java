package org.dyngal.simulation.internal.fourier.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Calculus;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;

/** Reads parts of a saved run on a grid. Memory holds only the part, however large the run. */
public final class RunParts {
  private static final String REFUSAL = "Cannot read";
  private static final String END = "state";
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final Path path;
  private final String identity;
  private final FourierReader.Layout layout;
  private final History history;

  /** The time of each snapshot, and then that of the end. */
  private final double[] times;

  private RunParts(RunFile file) throws IOException {
    if (!FourierReader.canRead(file)) {
      throw new BadFileException(
          "it holds a run of Adaptive, which has no grid to take parts of. Use Run.read.");
    }
    FourierReader reader = new FourierReader(file);
    path = file.path();
    identity = identity(file);
    layout = reader.layout();
    history = RunReader.history(file, reader.columns(), file.whole(END, "step"));
    times =
        DoubleStream.concat(
                IntStream.range(0, file.count("snapshots", "count", 0))
                    .mapToDouble(i -> file.real("snapshots/" + i, "time")),
                DoubleStream.of(file.real(END, "time")))
            .toArray();
  }

  public static RunParts open(Path path) {
    return RunFile.read(path, REFUSAL, RunParts::new);
  }

  public Grid grid() {
    return FieldAccess.gridOf(layout.box().sizes(), layout.box().lengths());
  }

  public List<String> names() {
    return layout.fields().stream().map(StateField::name).toList();
  }

  public History history() {
    return history;
  }

  /** The time of each snapshot, and then that of the end. A <i>moment</i> is a place among them. */
  public double[] times() {
    return times.clone();
  }

  /** A field on another grid of its domain, less the modes that this lacks. */
  public Field resample(int moment, int field, Grid on) {
    Box stored = layout.box();
    Box kept = stored.withCutoffs(axis -> Math.min(stored.cutoffs()[axis], on.size(axis) / 2));
    int components = layout.fields().get(field).components();
    Heap.require(32L * components * kept.places(), "a field on " + on);
    Spectrum modes =
        again(
            file ->
                StoredModes.read(
                    file.hdf5(),
                    modesPath(moment, field),
                    stored,
                    new Modes(kept, false),
                    components));
    return FieldAccess.wrap(Calculus.resampled(modes, FieldAccess.boxOf(on)));
  }

  /**
   * A field where the index along an axis is {@code index}: its series along that axis is summed as
   * the modes go by.
   */
  public Field slice(int moment, int field, int axis, int index) {
    Box stored = layout.box();
    int[] others = IntStream.range(0, stored.dimension()).filter(a -> a != axis).toArray();
    Box plane =
        new Box(
            IntStream.of(others).map(a -> stored.sizes()[a]).toArray(),
            IntStream.of(others).mapToDouble(a -> stored.lengths()[a]).toArray(),
            IntStream.of(others).map(a -> stored.cutoffs()[a]).toArray());
    int components = layout.fields().get(field).components();
    Spectrum slice = new Spectrum(new Modes(plane, false), components);
    int reach = stored.cutoffs()[axis];
    double[] cosines = waves(axis, index, Math::cos);
    double[] sines = waves(axis, index, Math::sin);
    StoredModes.Receiver sum =
        (component, mx, my, mz, re, im) -> {
          int along = reach + (axis == 0 ? mx : axis == 1 ? my : mz);
          double turnedRe = re * cosines[along] - im * sines[along];
          double turnedIm = re * sines[along] + im * cosines[along];
          int first = axis == 0 ? my : mx;
          int second = axis == 2 ? my : mz;
          slice.add(component, first, second, turnedRe, turnedIm);
          if ((stored.dimension() == 3 ? mz : my) > 0) {
            slice.add(component, -first, -second, turnedRe, -turnedIm);
          }
        };
    return again(
        file -> {
          StoredModes.forEach(
              file.hdf5(), modesPath(moment, field), stored, components, stored.cutoffs(), sum);
          return FieldAccess.wrap(slice);
        });
  }

  /** The cosine or sine at a point of each mode along an axis, from the most negative. */
  private double[] waves(int axis, int index, DoubleUnaryOperator function) {
    int n = layout.box().sizes()[axis];
    int reach = layout.box().cutoffs()[axis];
    return IntStream.rangeClosed(-reach, reach)
        // Nyquist modes are stored √2 times larger than the series has them.
        .mapToDouble(
            m ->
                (2 * Math.abs(m) == n ? ROOT_HALF : 1)
                    * function.applyAsDouble(2 * Math.PI * Math.floorMod((long) m * index, n) / n))
        .toArray();
  }

  private String modesPath(int moment, int field) {
    return layout.place(moment == times.length - 1 ? END : "snapshots/" + moment, field) + "/modes";
  }

  /** A running job replaces its checkpoint, and a later field would not go with this history. */
  private <T> T again(RunFile.Reading<T> reading) {
    return RunFile.read(
        path,
        REFUSAL,
        file -> {
          if (!identity(file).equals(identity)) {
            throw new BadFileException("it has been replaced since it was opened. Open it again.");
          }
          return reading.from(file);
        });
  }

  private static String identity(RunFile file) {
    return file.hdf5().text("/", "lineage")
        + " "
        + file.whole(END, "step")
        + " "
        + file.real(END, "time");
  }
}
