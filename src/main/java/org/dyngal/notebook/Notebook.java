package org.dyngal.notebook;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dyngal.field.Csv;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Screens;
import org.dyngal.plot.Figure;
import org.dyngal.simulation.Snapshot;
import org.dyngal.study.Claims;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Sets up a notebook, chooses its size and keeps its results. The launcher's kernel is set up
 * already. A first cell that also serves a stock IJava kernel is
 *
 * <pre>{@code
 * %jars ../target/dyngal-all.jar
 * org.dyngal.notebook.Notebook.start("my-experiment");
 * }</pre>
 *
 * <p>Files go to the project's {@code results} folder; outside the project, to {@code results} in
 * the working folder; or to the folder named by the environment variable {@code DYNGAL_RESULTS}. A
 * quick result that would replace one of the paper profile goes to {@code quick} in that folder.
 * Without a kernel, as in jshell, the same methods write the same files and print text.
 */
public final class Notebook {
  private static final String IMPORTS =
      """
      import java.nio.file.*;
      import tech.tablesaw.api.*;
      import org.dyngal.field.*;
      import org.dyngal.wavelet.*;
      import org.dyngal.equation.*;
      import org.dyngal.projector.*;
      import org.dyngal.simulation.*;
      import org.dyngal.study.*;
      import org.dyngal.plot.*;
      import org.dyngal.notebook.*;
      import static org.dyngal.notebook.Notebook.help;
      """;

  private static volatile @Nullable Results results;
  private static volatile @Nullable Kernel kernel;

  private Notebook() {}

  /**
   * Imports dyngal's packages, Tablesaw and {@code java.nio.file}, and teaches the kernel to show
   * figures, tables, arrays, fields, runs and progress, and the {@link #help()} on Shift-Tab.
   * Variables then keep their values when cells run again. The profile is that of the environment
   * variable {@code DYNGAL_PROFILE}, which the launcher sets, or else quick.
   *
   * @param name the name under which this notebook's files are kept
   */
  public static void start(String name) {
    start(name, SizeProfile.named(System.getenv("DYNGAL_PROFILE")).toString());
  }

  /**
   * Does the same as {@link #start(String)} in a chosen profile.
   *
   * @param name the name under which this notebook's files are kept
   * @param profile "quick" or "paper"
   */
  public static synchronized void start(String name, String profile) {
    results = Results.inEnvironment(name, SizeProfile.named(profile));
    if (kernel == null && hasKernel()) {
      setUp(null);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    Notices.tell(
        "%s profile, Java %d, %d %s"
            .formatted(
                results().profile(),
                Runtime.version().feature(),
                cores,
                cores == 1 ? "core" : "cores"));
  }

  /** {@link KernelMain} calls this by name, with its connection. */
  private static synchronized void setUp(@Nullable Object connection) {
    // Tablesaw is lost until a restart if the stop button interrupts its slow first use.
    new Thread(Table::create, "dyngal-tablesaw").start();
    Kernel running = new Kernel();
    running.evaluate(IMPORTS);
    Views.registerWith(running);
    running.takeOver(connection, CursorHelp::at);
    Screens.use(new CellScreen(running));
    kernel = running;
    WarmUp.inBackground();
  }

  /** Lists dyngal's types, and the ways to ask for more. */
  public static void help() {
    System.out.print(Help.overview());
  }

  /**
   * Prints the reference for a value, a type or a name: {@code help(run)}, {@code
   * help(Simulation.class)}, {@code help("Simulation.timeStep")}. A word that names nothing is
   * searched for.
   */
  public static void help(@Nullable Object topic) {
    System.out.print(Help.about(topic));
  }

  /**
   * Prints the reference for one method of a value or a type: {@code help(simulation, "timeStep")}.
   */
  public static void help(Object owner, String method) {
    System.out.print(Help.about(owner, method));
  }

  /** Tells whether the notebook runs at the paper's sizes. */
  public static boolean isPaper() {
    return results().profile() == SizeProfile.PAPER;
  }

  /** Returns the first integer in the quick profile and the second in the paper profile. */
  public static int quickOrPaper(int quick, int paper) {
    return isPaper() ? paper : quick;
  }

  /** Returns the first number in the quick profile and the second in the paper profile. */
  public static double quickOrPaper(double quick, double paper) {
    return isPaper() ? paper : quick;
  }

  /** Returns the first value in the quick profile and the second in the paper profile. */
  public static <T> T quickOrPaper(T quick, T paper) {
    return isPaper() ? paper : quick;
  }

  /** Shows a figure, table, field, run or any other value from the middle of a cell. */
  public static void show(Object value) {
    Kernel running = kernel;
    if (running == null) {
      System.out.println(
          value != null && value.getClass().isArray() ? ArrayView.text(value) : value);
    } else {
      running.show(value);
    }
  }

  /**
   * Returns an observer that redraws a figure in place while a run lasts, as in {@code
   * simulation.observe(Notebook.live(now -> Plot.field(now.field())))}. It skips steps so as to
   * take at most a fifth of the time, and like the progress bar it vanishes when the run ends.
   * Without a kernel, and inside a sweep, it does nothing.
   */
  public static Consumer<Snapshot> live(Function<Snapshot, Figure> picture) {
    Kernel running = kernel;
    return running == null ? snapshot -> {} : new LivePlot(running, picture);
  }

  /**
   * Writes a figure of the paper to {@code results/figures}, as {@code figure-05.pdf} and {@code
   * .png} with its numbers in {@code .csv}.
   *
   * @return the figure, so that a cell which ends with this call shows it
   */
  public static Figure saveFigure(int number, Figure figure) {
    return saveFigure(number, "", figure);
  }

  /** Does the same as {@link #saveFigure(int, Figure)} for one panel, as {@code figure-03a}. */
  public static Figure saveFigure(int number, String panel, Figure figure) {
    return save(figure, results().paperFigure(number, panel));
  }

  /** Does the same as {@link #saveFigure(int, Figure)} for any figure, as {@code NOTEBOOK-name}. */
  public static Figure saveFigure(String name, Figure figure) {
    return save(figure, results().figure(name));
  }

  /**
   * Writes {@code results/tables/NOTEBOOK-name.csv}, with exact doubles.
   *
   * @return the table, so that a cell which ends with this call shows it
   */
  public static Table saveTable(String name, Table table) {
    save(table, results().table(name));
    return table;
  }

  /**
   * Names a checkpoint, a sweep's folder or any other file under {@code
   * results/work/NOTEBOOK/PROFILE}. The folder that holds it exists afterwards.
   */
  public static Path path(String name) {
    return results().work(name);
  }

  /**
   * Shows the claims and writes them to {@code results/claims/NOTEBOOK.csv}.
   *
   * @throws IllegalStateException after both, if a required claim fails
   */
  public static void report(Claims claims) {
    save(claims.table(), results().claims());
    show(claims);
    claims.verify();
  }

  private static Figure save(Figure figure, Path stem) {
    figure.save(Path.of(stem + ".pdf")).save(Path.of(stem + ".png"));
    results().label(stem, figure.toString());
    return figure;
  }

  private static void save(Table table, Path stem) {
    Csv.write(table, Path.of(stem + ".csv"));
    results().label(stem, "Table of " + table.rowCount() + " rows");
  }

  private static Results results() {
    Results started = results;
    return started != null
        ? started
        : Results.inEnvironment("notebook", SizeProfile.named(System.getenv("DYNGAL_PROFILE")));
  }

  private static boolean hasKernel() {
    try {
      return Kernel.isRunning();
    } catch (NoClassDefFoundError withoutIjava) {
      return false;
    }
  }
}
