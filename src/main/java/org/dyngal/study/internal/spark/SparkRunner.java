package org.dyngal.study.internal.spark;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.dyngal.internal.report.Notices;
import org.dyngal.study.internal.closure.PackedExperiment;
import org.dyngal.study.internal.sweep.Folder;
import org.dyngal.study.internal.sweep.Job;
import org.dyngal.study.internal.sweep.Outcome;
import org.dyngal.study.internal.sweep.Runner;
import org.dyngal.study.internal.sweep.Task;

/**
 * Runs cases on Spark through a driver in a process of its own. The notebook's JVM thus needs none
 * of Spark's flags, meets none of its libraries or log lines, and keeps none of its threads.
 */
public final class SparkRunner implements Runner {
  private static final String SUBMIT = "org.apache.spark.deploy.SparkSubmit";
  private static final List<String> OPENED =
      List.of("java.lang", "java.lang.invoke", "java.net", "java.nio", "java.util", "sun.nio.ch");

  private final String master;
  private final Map<String, String> settings;
  private final Class<?> experiment;

  /** Sends the given class of experiment to a master. */
  public SparkRunner(String master, Map<String, String> settings, Class<?> experiment) {
    this.master = master;
    this.settings = settings;
    this.experiment = experiment;
  }

  @Override
  public void run(Job job, List<Task> tasks, BiConsumer<Task, Outcome> finished, Runnable waiting)
      throws InterruptedException {
    List<String> spark = sparkHomeJars();
    PackedExperiment parcel =
        new PackedExperiment(List.of(job, tasks.stream().map(Task::values).toList()), experiment);
    try {
      Path desk = Files.createTempDirectory("dyngal-spark");
      Process driver = start(desk, spark, parcel, tasks);
      try {
        collect(driver, desk, tasks, finished, waiting);
      } catch (InterruptedException stop) {
        end(driver);
        delete(desk);
        throw stop;
      } finally {
        end(driver);
      }
      delete(desk);
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw (InterruptedException) new InterruptedException().initCause(e);
      }
      throw new UncheckedIOException("Could not run Spark's driver: " + e.getMessage(), e);
    }
  }

  /** Spark's jars as a class path entry, or nothing if they are on the class path already. */
  private List<String> sparkHomeJars() {
    String home = settings.getOrDefault("spark.home", System.getenv("SPARK_HOME"));
    if (home != null && Files.isDirectory(Path.of(home, "jars"))) {
      return List.of(Path.of(home, "jars").toAbsolutePath() + File.separator + "*");
    }
    String submit = SUBMIT.replace('.', '/') + ".class";
    if (!settings.containsKey("spark.home") && experiment.getResource("/" + submit) != null) {
      return List.of();
    }
    throw new IllegalStateException(
        "Spark was not found"
            + (home == null ? "" : ": " + home + " has no folder called jars")
            + ". It is not part of dyngal. Unpack the release that the cluster runs, and either set"
            + " SPARK_HOME to that folder before starting Jupyter, or run"
            + " %jars /path/to/spark/jars/*.jar in a cell.");
  }

  private Process start(Path desk, List<String> spark, PackedExperiment parcel, List<Task> tasks)
      throws IOException {
    List<String> jars =
        Jars.packed(Jars.classPath(experiment), desk).stream().map(Path::toString).toList();
    List<String> keys = tasks.stream().map(Task::key).toList();
    try (ObjectOutputStream out =
        new ObjectOutputStream(new FileOutputStream(desk.resolve(Order.FILE).toFile()))) {
      out.writeObject(new Order(settings, jars, keys, parcel.bytes()));
    }
    List<String> classPath = new ArrayList<>(spark);
    classPath.addAll(jars.subList(1, jars.size()));
    classPath.add(jars.get(0)); // last, so that Spark finds its own libraries before dyngal's
    String cells = Jars.write(desk.resolve("cells.jar"), parcel.classFiles()).toString();
    classPath.add(cells); // a local master must load them with dyngal, to rebuild their lambdas
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.add("--add-modules=jdk.incubator.vector");
    if (!master.startsWith("local")) {
      command.add("-XX:TieredStopAtLevel=1"); // it only hands out cases: start fast
    }
    command.addAll(List.of(SUBMIT, "--master", master, "--deploy-mode", "client", "--class"));
    command.add(SparkRunner.class.getPackageName() + ".SparkDriver");
    command.add(cells);
    command.add(desk.toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath));
    if (settings.containsKey("spark.home")) {
      builder.environment().put("SPARK_HOME", settings.get("spark.home"));
    }
    return builder.redirectOutput(desk.resolve("driver.log").toFile()).start();
  }

  private void collect(
      Process driver,
      Path desk,
      List<Task> tasks,
      BiConsumer<Task, Outcome> finished,
      Runnable waiting)
      throws InterruptedException, IOException {
    Folder folder = new Folder(desk.resolve(Order.FINISHED));
    Map<String, Task> pending = new HashMap<>();
    tasks.forEach(task -> pending.put(task.key(), task));
    while (!pending.isEmpty()) {
      boolean ended = driver.waitFor(200, TimeUnit.MILLISECONDS);
      for (Task task : List.copyOf(pending.values())) {
        folder.read(task.key()).ifPresent(o -> finished.accept(pending.remove(task.key()), o));
      }
      waiting.run();
      if (Files.deleteIfExists(desk.resolve(Order.NO_EXECUTORS))) {
        Notices.tell(
            "Still waiting for an executor from "
                + master
                + ". Check that it has workers with free cores and spark.executor.memory to spare.");
      }
      if (ended && !pending.isEmpty()) {
        throw new IllegalStateException(
            "Spark at "
                + master
                + " gave up: "
                + reason(desk)
                + "\nCheck the address, and that the cluster runs the same release of Spark."
                + " Finished cases are kept. The full log is "
                + desk.resolve("driver.log"));
      }
    }
  }

  private static String reason(Path desk) throws IOException {
    if (Files.exists(desk.resolve(Order.FAILED))) {
      return Files.readString(desk.resolve(Order.FAILED));
    }
    return new String(Files.readAllBytes(desk.resolve("driver.log")), StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.matches("(Exception|Error|\\S+ \\S+ ERROR).*"))
        .findFirst()
        .orElse("its driver ended");
  }

  // The driver leaves the cluster when its input closes, which also happens if this JVM dies.
  private static void end(Process driver) throws IOException, InterruptedException {
    try {
      driver.getOutputStream().close();
      driver.waitFor(10, TimeUnit.SECONDS);
    } finally {
      driver.destroyForcibly();
    }
  }

  private static void delete(Path desk) throws IOException {
    try (Stream<Path> walk = Files.walk(desk)) {
      walk.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
