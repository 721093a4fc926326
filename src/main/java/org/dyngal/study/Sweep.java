package org.dyngal.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dyngal.field.internal.Tables;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Team;
import org.dyngal.study.internal.spark.SparkRunner;
import org.dyngal.study.internal.sweep.Cells;
import org.dyngal.study.internal.sweep.Execution;
import org.dyngal.study.internal.sweep.Job;
import org.dyngal.study.internal.sweep.LocalRunner;
import org.dyngal.study.internal.sweep.Plan;
import org.dyngal.study.internal.sweep.Runner;
import org.dyngal.study.internal.sweep.SweptParameter;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * An experiment run for every combination of some parameters, on all cores or on a cluster.
 *
 * <pre>{@code
 * Table table = Sweep.over("N", 256, 512, 1024)
 *     .and("wavelet", Wavelet.kingslets(), Wavelet.shannon())
 *     .run(p -> {
 *       var u0 = Field.of(Grid.line(p.integer("N")), x -> Math.sin(2 * Math.PI * x));
 *       var run = Simulation.of(Burgers.inviscid(), u0)
 *           .projector(Cvs.of(p.get("wavelet"))).runUntil(0.3);
 *       return Map.of("energy", run.energy());
 *     });
 * }</pre>
 *
 * <p>The table has a column for each parameter and result, and a last one, {@code failure}, that
 * says why a case has no results. Rows come in the order of nested loops, the last parameter
 * varying fastest, wherever and whenever the cases ran. A sweep is immutable: each setting gives a
 * new one.
 */
public final class Sweep {
  /** What to do for one case. Cases run side by side, so it should not change shared variables. */
  @FunctionalInterface
  public interface Experiment extends Serializable {
    /**
     * Gives the results of a case: a map from names to numbers, text or booleans; a record of such;
     * a single one, for a column called {@code value}; or a table, for several rows.
     */
    Object run(Parameters parameters) throws Exception;
  }

  /** The values of the parameters in one case. */
  public static final class Parameters {
    private final Map<String, Object> values;

    private Parameters(Map<String, Object> values) {
      this.values = values;
    }

    /** A parameter of any type, as in {@code Wavelet w = p.get("wavelet")}. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // spares users a cast
    public <T> T get(String name) {
      Object value = values.get(name);
      if (value == null) {
        throw new IllegalArgumentException(
            "There is no parameter \"" + name + "\". The sweep has " + values.keySet() + ".");
      }
      return (T) value;
    }

    /** A parameter that is a number. */
    public double number(String name) {
      Object value = get(name);
      if (value instanceof Number number) {
        return number.doubleValue();
      }
      throw new IllegalArgumentException(
          name + " is " + value + ", which is not a number. Read it with get(\"" + name + "\").");
    }

    /** A parameter that is a whole number. */
    public int integer(String name) {
      double value = number(name);
      if (value != (int) value) {
        throw new IllegalArgumentException(
            name
                + " is "
                + value
                + ", which is not an int. Read it with number(\""
                + name
                + "\").");
      }
      return (int) value;
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }

  private record Shard(int index, int count) {}

  private final List<SweptParameter> axes;
  private final Predicate<Parameters> wanted;
  private final Function<Experiment, Runner> runner;
  private final @Nullable Path folder;
  private final @Nullable Shard shard;

  private Sweep(
      List<SweptParameter> axes,
      Predicate<Parameters> wanted,
      Function<Experiment, Runner> runner,
      @Nullable Path folder,
      @Nullable Shard shard) {
    this.axes = axes;
    this.wanted = wanted;
    this.runner = runner;
    this.folder = folder;
    this.shard = shard;
  }

  /**
   * A sweep over one parameter. Give its values one by one, or as one array, collection or stream,
   * or as one map from the labels that the table should show to the values.
   */
  public static Sweep over(String name, Object... values) {
    return new Sweep(
        List.of(SweptParameter.of(name, values)),
        parameters -> true,
        experiment -> new LocalRunner(Team.common().size()),
        null,
        null);
  }

  /** Adds a parameter, given as for {@link #over}, which varies faster than those before it. */
  public Sweep and(String name, Object... values) {
    if (axes.stream().anyMatch(axis -> axis.name().equalsIgnoreCase(name.strip()))) {
      throw new IllegalArgumentException(
          "The sweep already has a parameter \""
              + name
              + "\" (capitals do not count). Give this one another name.");
    }
    List<SweptParameter> more = new ArrayList<>(axes);
    more.add(SweptParameter.of(name, values));
    return new Sweep(List.copyOf(more), wanted, runner, folder, shard);
  }

  /** Leaves out the combinations that fail a condition. */
  public Sweep where(Predicate<Parameters> condition) {
    return new Sweep(axes, wanted.and(condition), runner, folder, shard);
  }

  /** Runs on this machine with so many threads in all. The default is one for each core. */
  public Sweep threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("A sweep needs at least 1 thread, not " + count + ".");
    }
    return new Sweep(axes, wanted, experiment -> new LocalRunner(count), folder, shard);
  }

  /**
   * Runs on Apache Spark, which must be in {@code SPARK_HOME} or on the class path. The executors
   * get dyngal, the experiment, and the methods, classes and variables that it uses.
   *
   * @param master such as {@code spark://host:7077} or {@code local[4]}
   */
  public Sweep onSpark(String master) {
    return onSpark(master, Map.of());
  }

  /** Runs on Apache Spark with some of its settings, such as {@code spark.executor.memory}. */
  public Sweep onSpark(String master, Map<String, String> settings) {
    Map<String, String> copy = Map.copyOf(settings);
    return new Sweep(
        axes, wanted, code -> new SparkRunner(master, copy, code.getClass()), folder, shard);
  }

  /**
   * Keeps finished cases in a folder for good, so that running the sweep again, even with more
   * values, computes only what is new. A change to the experiment, or to a method or variable that
   * it uses, starts afresh. Without this, cases are kept only until the sweep is complete.
   */
  public Sweep keepIn(Path folder) {
    return new Sweep(axes, wanted, runner, folder, shard);
  }

  /** {@link #keepIn(Path)}, with the path as text, whole or in parts. */
  public Sweep keepIn(String folder, String... more) {
    return keepIn(Path.of(folder, more));
  }

  /**
   * Runs only every count-th case, starting at an index from 0 to count − 1. Give all shards the
   * same {@link #keepIn} folder, then {@link #gather} it.
   */
  public Sweep shard(int index, int count) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
          "There is no shard "
              + index
              + " of "
              + count
              + ". Shards are numbered from 0 to one less than their count.");
    }
    return new Sweep(axes, wanted, runner, folder, new Shard(index, count));
  }

  /**
   * Runs the cases that have not finished before. One that throws or blows up becomes a row with
   * its reason, and the others go on.
   *
   * @throws java.util.concurrent.CancellationException on the stop button; run it again to go on
   */
  public Table run(Experiment experiment) {
    Ranks.all()
        .requireAlone(
            "A sweep",
            "Loop over its cases, or give each process a shard(index, count) and start those with plain java");
    if (shard != null && folder == null) {
      throw new IllegalStateException(
          "A shard needs a folder that all shards share. Add .keepIn(Path.of(\"folder\")).");
    }
    Plan plan = Plan.of(axes, values -> wanted.test(new Parameters(values)), experiment);
    Job job = values -> experiment.run(new Parameters(values));
    Execution execution = new Execution(plan, folder);
    return shard == null
        ? execution.run(job, runner.apply(experiment))
        : execution.runShard(job, runner.apply(experiment), shard.index(), shard.count());
  }

  /**
   * The table of the sweep kept in a folder, without running anything. A case that has not finished
   * is a row that says so.
   */
  public static Table gather(Path folder) {
    return Execution.gather(folder);
  }

  /** {@link #gather(Path)}, with the path as text, whole or in parts. */
  public static Table gather(String folder, String... more) {
    return gather(Path.of(folder, more));
  }

  /**
   * The rows of a sweep's table, or any other, that have given values: {@code rows(table, "N", 256,
   * "filter", "Shannon")}.
   *
   * @param conditions the name of a column and its value, for as many columns as you like
   * @throws IllegalArgumentException if there is no such row
   */
  public static Table rows(Table table, Object... conditions) {
    Table rows = table;
    for (int i = 0; i < conditions.length; i += 2) {
      if (!(conditions[i] instanceof String name) || i + 1 == conditions.length) {
        throw new IllegalArgumentException(
            "Give each column's name and then its value, as in \"N\", 256, not "
                + Arrays.toString(conditions)
                + ".");
      }
      rows = Tables.where(rows, name, Cells.of(conditions[i + 1]));
    }
    return rows;
  }

  /**
   * One number of a table, from the only row that has the values given as for {@link #rows}: {@code
   * value(table, "error", "N", 256)}.
   */
  public static double value(Table table, String column, Object... conditions) {
    Table rows = rows(table, conditions);
    if (rows.rowCount() != 1) {
      throw new IllegalArgumentException(
          rows.rowCount()
              + " rows have "
              + Arrays.toString(conditions)
              + ". Give a value for more of the columns "
              + table.columnNames()
              + ".");
    }
    return Tables.last(rows, column);
  }

  @Override
  public String toString() {
    return axes.stream()
        .map(axis -> axis.name() + " in " + axis.labels())
        .collect(Collectors.joining(" × ", "Sweep over ", ""));
  }
}
