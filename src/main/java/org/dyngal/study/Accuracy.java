package org.dyngal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Progress;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.study.internal.exact.Comparison;
import org.dyngal.study.internal.exact.ExactProfile;
import org.dyngal.study.internal.exact.LeafComparison;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A Burgers run with its errors integrated over time: ∫ ‖u − u<sub>exact</sub>‖² /
 * ‖u<sub>exact</sub>‖² dt, measured in the three ways of {@link BurgersSolution}.
 *
 * <pre>{@code
 * var exact = BurgersSolution.entropy(u0);
 * Accuracy.of(simulation, exact, exact.shockTime(), 0.3).gridError();
 * }</pre>
 */
public final class Accuracy {
  private static final int DEFAULT_SAMPLES = 200;

  private record Sample(double time, double grid, double everywhere, double best) {}

  private final Run run;
  private final List<Sample> samples;

  private Accuracy(Run run, List<Sample> samples) {
    this.run = run;
    this.samples = samples;
  }

  /** Runs a simulation up to {@code to}, and measures it some 200 times from {@code from} on. */
  public static Accuracy of(Simulation simulation, BurgersSolution exact, double from, double to) {
    return of(simulation, exact, from, to, DEFAULT_SAMPLES);
  }

  /** The same with another number of measurements; there is at most one a step. */
  public static Accuracy of(
      Simulation simulation, BurgersSolution exact, double from, double to, int samples) {
    exact.requireSameDomain(simulation.grid());
    int cutoff = simulation.cutoff();
    return measure(
        observer -> simulation.snapshotsAt(from).observe(observer).runUntil(to),
        snapshot -> {
          double[] values = snapshot.field().values();
          ExactProfile profile = exact.profile(snapshot.time());
          Comparison comparison = new Comparison(profile, values.length / 2);
          return new Sample(
              snapshot.time(),
              Comparison.onGrid(profile, values),
              comparison.everywhere(values),
              comparison.beyond(cutoff));
        },
        from,
        to,
        samples);
  }

  /**
   * The same for an adaptive run, with or without a number of measurements. Its grid error is on
   * the grid of the exact solution's start.
   */
  public static Accuracy of(
      Adaptive adaptive, BurgersSolution exact, double from, double to, int... samples) {
    return measure(
        observer -> adaptive.snapshotsAt(from).observe(observer).runUntil(to),
        snapshot -> {
          TreeSolution leaves = TreeSolution.of(snapshot, "Accuracy.of");
          ExactProfile profile = exact.profile(snapshot.time());
          LeafComparison comparison = exact.compare(leaves, profile);
          return new Sample(
              snapshot.time(),
              exact.gridError(leaves, profile),
              comparison.everywhere(),
              comparison.best());
        },
        from,
        to,
        Checks.isGiven(samples.length, "number of measurements") ? samples[0] : DEFAULT_SAMPLES);
  }

  private static Accuracy measure(
      Function<Consumer<Snapshot>, Run> running,
      Function<Snapshot, Sample> errors,
      double from,
      double to,
      int samples) {
    if (!(0 <= from && from < to && Double.isFinite(to))) {
      throw new IllegalArgumentException(
          "Errors are integrated from one time to a later one, not from "
              + from
              + " to "
              + to
              + "."
              + Checks.hintIfZero(to));
    }
    if (samples < 2) {
      throw new IllegalArgumentException(
          "An integral needs 2 samples or more, not " + samples + ".");
    }
    Sampler sampler = new Sampler(errors, from, to, samples - 1);
    try (Progress progress = Progress.open("Measuring errors")) {
      sampler.progress = progress;
      Run run = running.apply(sampler::see);
      List<Sample> taken = List.copyOf(sampler.taken);
      if (taken.isEmpty() || taken.get(0).time() > from + 1e-12 * to) {
        throw new IllegalArgumentException(
            "The simulation was already past t = "
                + from
                + ", so its errors from then on cannot be measured. Start it earlier, and without a"
                + " checkpoint; a sweep's keepIn keeps the errors themselves.");
      }
      return new Accuracy(run, taken);
    } finally {
      sampler.progress = null;
    }
  }

  /** Stays with the run as an observer, and so falls silent once the measurement is over. */
  private static final class Sampler {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Function<Snapshot, Sample> errors;
    private final double from;
    private final double to;
    private final int intervals;
    private final List<Sample> taken = new ArrayList<>();
    private int next;
    private @Nullable Progress progress;

    Sampler(Function<Snapshot, Sample> errors, double from, double to, int intervals) {
      this.errors = errors;
      this.from = from;
      this.to = to;
      this.intervals = intervals;
    }

    // Uneven, since even samples could fall in step with a shock that crosses cell after cell.
    private double due(int sample) {
      double jitter = sample == 0 || sample >= intervals ? 0 : sample * GOLDEN % 1 - 0.5;
      return from + (to - from) * (sample + jitter) / intervals - 1e-12 * to;
    }

    void see(Snapshot snapshot) {
      if (progress == null) {
        return;
      }
      double t = snapshot.time();
      progress.update(t / to);
      if (t >= due(next)) {
        taken.add(errors.apply(snapshot));
        next = Math.max(next + 1, (int) ((t - from) / (to - from) * intervals) - 1);
        while (next < intervals && t >= due(next)) {
          next++;
        }
      }
    }
  }

  /** The paper's ℰ, from the errors on the grid points. */
  public double gridError() {
    return integral(Sample::grid);
  }

  /** The same integral of the true L² error, which also sees inside a shock's cell. */
  public double trueError() {
    return integral(Sample::everywhere);
  }

  /**
   * The least true error that any solution made of the run's Fourier modes, or on its cells, could
   * have.
   */
  public double bestError() {
    return integral(Sample::best);
  }

  /** The integrands, in columns {@code t}, {@code grid}, {@code true} and {@code best}. */
  public Table history() {
    return Table.create(
        "errors",
        column("t", Sample::time),
        column("grid", Sample::grid),
        column("true", Sample::everywhere),
        column("best", Sample::best));
  }

  /** The run that was measured. */
  public Run run() {
    return run;
  }

  private DoubleColumn column(String name, ToDoubleFunction<Sample> value) {
    return DoubleColumn.create(name, samples.stream().mapToDouble(value).toArray());
  }

  private double integral(ToDoubleFunction<Sample> error) {
    double sum = 0;
    for (int i = 1; i < samples.size(); i++) {
      Sample left = samples.get(i - 1);
      Sample right = samples.get(i);
      sum +=
          (right.time() - left.time()) * (error.applyAsDouble(left) + error.applyAsDouble(right));
    }
    return sum / 2;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Error on the grid %.2e, true %.2e, best possible %.2e",
        gridError(),
        trueError(),
        bestError());
  }
}
