package org.dyngal.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Tables;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.adaptive.files.TreeReader;
import org.dyngal.simulation.internal.fourier.files.FourierReader;
import org.dyngal.simulation.internal.saved.RunReader;
import org.dyngal.simulation.internal.saved.RunWriter;
import org.dyngal.simulation.internal.saved.SeriesWriter;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A simulation carried to some time: the solution there, the snapshots on the way, and the history
 * of every step. A run never changes; going on from it gives a new one.
 */
public final class Run implements Snapshot {
  private static final int TIMES_LISTED = 12;

  private static volatile @Nullable Run lastStopped;

  private final RunRecord record;
  private final Snapshot end;

  Run(RunRecord record) {
    this.record = record;
    end = record.endSnapshot();
  }

  /**
   * The latest run that was cut short by the stop button, a blow-up or an error in your own code,
   * up to its last good step. It can be inspected and continued like any other.
   */
  public static Run lastStopped() {
    Run run = lastStopped;
    if (run == null) {
      throw new IllegalStateException(
          "No run has been cut short since this kernel started. A finished run is what"
              + " runUntil returns.");
    }
    return run;
  }

  /**
   * Reads a saved run or a checkpoint, with its history and snapshots. For parts of one that is too
   * large, see {@link SavedRun}.
   *
   * @throws IllegalArgumentException if the file is truncated, corrupt, foreign or too new
   */
  public static Run read(Path file) {
    return new Run(
        RunReader.read(
            file,
            "Cannot resume from",
            saved ->
                FourierReader.canRead(saved) ? new FourierReader(saved) : new TreeReader(saved)));
  }

  /** {@link #read(Path)}, with the path as text, whole or in parts. */
  public static Run read(String file, String... more) {
    return read(Path.of(file, more));
  }

  static void rememberStopped(Run run) {
    lastStopped = run;
  }

  @Override
  public double time() {
    return end.time();
  }

  @Override
  public long step() {
    return end.step();
  }

  @Override
  public double energy() {
    return end.energy();
  }

  @Override
  public double enstrophy() {
    return end.enstrophy();
  }

  @Override
  public Map<String, Field> fields() {
    return end.fields();
  }

  /**
   * A new table with a row for the start and for each step, or for those that {@link
   * Simulation#historyEvery} keeps.
   *
   * <p>After {@code step}, {@code t}, {@code dt} and {@code energy} comes the ledger, summed from
   * the start: the {@code work} of the equation, the projector's losses {@code discarded}, {@code
   * truncation} and {@code frame}, and the {@code residual} that time stepping and round-off leave.
   * Then come the projector's {@code threshold}, and the shares of coefficients that were {@code
   * significant} and {@code kept}.
   *
   * <p>For 2D and 3D flows the ledger accounts for {@code enstrophy}, in 3D with {@code divergence}
   * as one more loss, and energy has {@code energy work}, {@code energy filtered} and {@code energy
   * residual}.
   *
   * <p>Each field of a system has these columns under its name, as in {@code c energy}. Those
   * without a name are the flow's if the others are its passive scalars, and otherwise the sums.
   *
   * <p>An {@link Adaptive} run has the losses {@code discarded}, {@code limited}, {@code flux} and
   * {@code boundary}; each field's {@code mean} and the {@code outflow} that has lowered it; with
   * sources and diffusion also {@code source}, the mean's {@code gain} and {@code diffusion}; and
   * the number of {@code cells} and their finest {@code level}.
   *
   * <p>A law with an entropy has its mean, {@code entropy}, on either solver. That gains {@code
   * entropy source}, and loses {@code entropy projection} and in the same way {@code flux}, {@code
   * limited}, {@code subcells}, {@code diffusion} and {@code boundary}. The time steps leave {@code
   * entropy residual}.
   */
  public Table history() {
    return record.history().toTable();
  }

  /** One column of the {@link #history()}, as in {@code history("energy").max()}. */
  public DoubleColumn history(String column) {
    return Tables.numbers(history(), column);
  }

  /** The last value in a column of the {@link #history()}, as in {@code last("residual")}. */
  public double last(String column) {
    return Tables.last(history(), column);
  }

  /**
   * The value in a column of the {@link #history()} at time {@code t}, linear between the rows
   * around it.
   */
  public double historyAt(String column, double t) {
    return Tables.atTime(history(), column, t);
  }

  /**
   * The mean over time of a column of the {@link #history()}, from time {@code from} to the end.
   * The column's own mean would count each step alike, however short.
   */
  public double timeMean(String column, double from) {
    return Tables.timeMean(history(), column, from);
  }

  /** The {@link #timeMean(String, double)} over the whole run. */
  public double timeMean(String column) {
    return timeMean(column, 0);
  }

  /**
   * Any number measured on each snapshot, such as {@code s -> s.field().max()}: a table with the
   * columns {@code t} and {@code name}.
   */
  public Table measure(String name, ToDoubleFunction<Snapshot> quantity) {
    if (name.equalsIgnoreCase("t") || record.snapshots().isEmpty()) {
      throw new IllegalArgumentException(
          name.equalsIgnoreCase("t")
              ? "The column t holds the times. Give the quantity another name."
              : "This run has no snapshots to measure. Add snapshotsEvery(interval) to the simulation and run it again.");
    }
    return Table.create(
        name,
        DoubleColumn.create("t", snapshots().stream().mapToDouble(Snapshot::time)),
        DoubleColumn.create(name, snapshots().stream().mapToDouble(quantity)));
  }

  /** The snapshots that the simulation asked for, in order of time. */
  public List<Snapshot> snapshots() {
    return List.copyOf(record.snapshots());
  }

  /**
   * The spectra of a flow as {@link Diagnostics#spectra} gives them, averaged over the snapshots
   * from time {@code from} on. For any other equation it is the first field's {@link
   * Field#spectrum}.
   */
  public Table meanSpectra(double from) {
    List<Field> fields =
        record.snapshots().stream()
            .filter(kept -> kept.time() >= from)
            .map(Snapshot::field)
            .toList();
    if (fields.isEmpty()) {
      throw new IllegalArgumentException(
          "This run has no snapshot from t = "
              + from
              + " on. Add snapshotsEvery(interval) to the simulation and run it again.");
    }
    return record.settings().leadsWithFlow()
        ? Diagnostics.meanSpectra(fields)
        : Field.meanSpectrum(fields);
  }

  /** The first or only field at the time of a snapshot, or at the end. */
  public Field fieldAt(double t) {
    return snapshotAt(t).field();
  }

  /** One field of a system at the time of a snapshot, or at the end. */
  public Field fieldAt(double t, String name) {
    return snapshotAt(t).field(name);
  }

  /** The snapshot at this time, or the end. */
  public Snapshot snapshotAt(double t) {
    List<? extends Snapshot> kept = record.snapshots();
    int low = 0;
    int high = kept.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      double time = kept.get(middle).time();
      if (sameTime(time, t)) {
        return kept.get(middle);
      } else if (time < t) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (sameTime(time(), t)) {
      return end;
    }
    String times =
        record.snapshots().stream()
            .limit(TIMES_LISTED)
            .map(snapshot -> snapshot.time() + ", ")
            .collect(Collectors.joining());
    throw new IllegalArgumentException(
        "This run has no field at t = "
            + t
            + ", only at "
            + times
            + (record.snapshots().size() > TIMES_LISTED ? "…, " : "")
            + time()
            + ". Add snapshotsAt("
            + t
            + ") to the simulation and run it again.");
  }

  /**
   * Writes one HDF5 file with the field, its modes, the snapshots, the history and the settings,
   * for {@link #read}, {@link Simulation#resume} or h5py. An older file is replaced all at once.
   */
  public void save(Path file) {
    RunWriter.save(record, file);
  }

  /** {@link #save(Path)}, with the path as text, whole or in parts. */
  public void save(String file, String... more) {
    save(Path.of(file, more));
  }

  /**
   * Writes the snapshots and the end for other programs. A name that ends in .nc gives NetCDF, with
   * coordinates and times; one that ends in .pvd gives a series for ParaView, with a folder beside
   * it.
   */
  public void writeSnapshots(Path file) {
    SeriesWriter.write(record, file);
  }

  /** {@link #writeSnapshots(Path)}, with the path as text, whole or in parts. */
  public void writeSnapshots(String file, String... more) {
    writeSnapshots(Path.of(file, more));
  }

  /** The simulation that goes on from here, with the same settings until you change them. */
  public Simulation simulation() {
    if (Solution.of(end).isAdaptive()) {
      throw new IllegalStateException(
          "This run is adaptive. Go on with its adaptive(), or from a file with Adaptive.resume.");
    }
    return new Simulation(record);
  }

  /** The same for a run of {@link Adaptive}. */
  public Adaptive adaptive() {
    if (!Solution.of(end).isAdaptive()) {
      throw new IllegalStateException(
          "This run is on a grid. Go on with its simulation(), or from a file with Simulation.resume.");
    }
    return new Adaptive(record);
  }

  /** Goes on to time {@code t}, bit for bit as if the run had never stopped. */
  public Run runUntil(double t) {
    return RunLauncher.runUntil(new StartingPoint.Continued(record), record.settings(), t);
  }

  @Override
  public String toString() {
    // The squares of a system's fields have different units, and their sum is no physical energy.
    boolean byEntropy =
        Solution.of(end).names().size() > 1
            && record.history().names().contains("entropy projection");
    return String.format(
        Locale.ROOT,
        "%s on %s at t = %.6g after %d steps, %s %.9g%s",
        record.settings().describeDynamics(),
        Solution.of(end).describeMesh(),
        time(),
        step(),
        byEntropy ? "entropy" : "energy",
        byEntropy ? record.history().last("entropy") : energy(),
        record.settings().describeSteps());
  }

  static boolean sameTime(double a, double b) {
    return Math.abs(a - b) <= 1e-12 * Math.abs(a);
  }
}
