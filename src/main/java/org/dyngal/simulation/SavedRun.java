package org.dyngal.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.fourier.files.RunParts;
import tech.tablesaw.api.Table;

/**
 * A saved run or checkpoint that stays on disk, for one that {@link Run#read} could not hold. It
 * gives the history, a slice or a coarser field, and memory holds no more than that.
 *
 * <pre>{@code
 * var saved = SavedRun.open("turbulence.h5");
 * Plot.field(saved.slice(2, 0).magnitude());
 * Diagnostics.of(saved.atTime(5).resample(128)).vorticity();
 * }</pre>
 *
 * <p>Each slice or resample reads through the modes of one field at one time, and checks them.
 */
public final class SavedRun {
  private final RunParts parts;
  private final int moment;
  private final int field;

  private SavedRun(RunParts parts, int moment, int field) {
    this.parts = parts;
    this.moment = moment;
    this.field = field;
  }

  /**
   * Opens a run on a grid, at its end and at its first or only field.
   *
   * @throws IllegalArgumentException if the file is truncated, corrupt, foreign or too new
   */
  public static SavedRun open(Path file) {
    RunParts parts = RunParts.open(file);
    return new SavedRun(parts, parts.times().length - 1, 0);
  }

  /** {@link #open(Path)}, with the path as text, whole or in parts. */
  public static SavedRun open(String file, String... more) {
    return open(Path.of(file, more));
  }

  /** The run's grid. */
  public Grid grid() {
    return parts.grid();
  }

  /** The table of {@link Run#history()}, up to the end. */
  public Table history() {
    return parts.history().toTable();
  }

  /** The times of the snapshots and of the end. */
  public double[] times() {
    return Arrays.stream(parts.times()).distinct().toArray();
  }

  /** The time of the fields that this gives. */
  public double time() {
    return parts.times()[moment];
  }

  /** The same file at another of its {@link #times}. */
  public SavedRun atTime(double t) {
    double[] times = parts.times();
    int found =
        IntStream.range(0, times.length)
            .filter(i -> Run.sameTime(times[i], t))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "This run has no field at t = "
                            + t
                            + ". Take one of its "
                            + times().length
                            + " times(), from "
                            + times[0]
                            + " to "
                            + times[times.length - 1]
                            + "."));
    return new SavedRun(parts, found, field);
  }

  /** The same file at another field of a system. */
  public SavedRun withField(String name) {
    return new SavedRun(parts, moment, Checks.fieldIndex(parts.names(), name));
  }

  /** What {@link Field#slice} gives, to round-off. */
  public Field slice(int axis, int index) {
    Checks.slice(grid(), axis, index);
    return parts.slice(moment, field, axis, index);
  }

  /**
   * What {@link Field#resample(int...)} gives: one number of points for all axes, or one for each.
   */
  public Field resample(int... points) {
    return parts.resample(
        moment, field, points.length == 1 ? grid().withSize(points[0]) : grid().withSizes(points));
  }

  @Override
  public String toString() {
    return "saved "
        + parts.names().get(field)
        + " on "
        + grid()
        + " at t = "
        + Numbers.brief(time());
  }
}
