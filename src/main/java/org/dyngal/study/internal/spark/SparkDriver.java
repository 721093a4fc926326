package org.dyngal.study.internal.spark;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.study.internal.sweep.Folder;
import org.dyngal.study.internal.sweep.Outcome;
import org.dyngal.study.internal.sweep.SweepText;

/**
 * The Spark application of one sweep. Each case is a job of its own, so one that keeps crashing its
 * executor fails alone.
 */
public final class SparkDriver {
  private static final int MOST_JOBS_AT_ONCE = 4096;

  private final JavaSparkContext spark;
  private final Order order;
  private final Path desk;

  private SparkDriver(JavaSparkContext spark, Order order, Path desk) {
    this.spark = spark;
    this.order = order;
    this.desk = desk;
  }

  /** Takes the folder that holds the order, and leaves the outcomes in it. */
  public static void main(String[] arguments) throws Exception {
    Thread watch = new Thread(SparkDriver::exitWhenInputCloses, "dyngal-watch");
    watch.setDaemon(true);
    watch.start();
    Path desk = Path.of(arguments[0]);
    Order order;
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(desk.resolve(Order.FILE)))) {
      order = (Order) in.readObject();
    }
    SparkConf settings = new SparkConf().setAppName("dyngal sweep");
    settings.setIfMissing("spark.ui.enabled", "false");
    order.settings().forEach(settings::set);
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      new SparkDriver(spark, order, desk).run();
    }
  }

  private static void exitWhenInputCloses() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException ignored) {
      // A broken pipe means the same.
    }
    Runtime.getRuntime().exit(0);
  }

  private void run() throws InterruptedException {
    try {
      sendJars();
      Broadcast<byte[]> parcel = spark.broadcast(order.parcel());
      // A parcel that cannot be opened is one error, not one for each case.
      submit(index -> SparkCase.check(parcel.value()), 0).get();
      runCases(parcel);
    } catch (ExecutionException e) {
      AtomicFile.replace(desk.resolve(Order.FAILED), reason(e));
    }
  }

  /** Sends only what an executor lacks, which leaves out Spark's own two hundred megabytes. */
  private void sendJars() throws InterruptedException, ExecutionException {
    spark.addJar(Path.of(order.jars().get(0)).toUri().toString());
    Future<List<String>> answer = submit(index -> System.getProperty("java.class.path"), 0);
    try {
      answer.get(30, TimeUnit.SECONDS);
    } catch (TimeoutException slow) {
      AtomicFile.replace(desk.resolve(Order.NO_EXECUTORS), "");
    }
    List<String> present =
        List.of(answer.get().get(0).split(File.pathSeparator, -1)).stream()
            .map(entry -> new File(entry).getName())
            .toList();
    for (String jar : order.jars().subList(1, order.jars().size())) {
      if (!present.contains(new File(jar).getName())) {
        spark.addJar(Path.of(jar).toUri().toString());
      }
    }
  }

  private Future<List<String>> submit(Function<Integer, String> work, int index) {
    return spark.parallelize(List.of(index), 1).map(work).collectAsync();
  }

  private void runCases(Broadcast<byte[]> parcel) throws InterruptedException, ExecutionException {
    Folder finished = new Folder(desk.resolve(Order.FINISHED));
    Map<String, Future<List<String>>> running = new HashMap<>();
    int next = 0;
    while (next < order.keys().size() || !running.isEmpty()) {
      for (; next < order.keys().size() && running.size() < MOST_JOBS_AT_ONCE; next++) {
        running.put(order.keys().get(next), submit(i -> SparkCase.run(parcel.value(), i), next));
      }
      for (Map.Entry<String, Future<List<String>>> job : Map.copyOf(running).entrySet()) {
        if (job.getValue().isDone()) {
          finished.write(job.getKey(), outcome(running.remove(job.getKey())));
        }
      }
      Thread.sleep(50);
    }
  }

  private Outcome outcome(Future<List<String>> job)
      throws InterruptedException, ExecutionException {
    try {
      return SweepText.read(job.get().get(0)).values().iterator().next();
    } catch (ExecutionException e) {
      if (spark.sc().isStopped()) {
        throw e;
      }
      return Outcome.failure("Spark gave up on this case. " + reason(e));
    }
  }

  private static String reason(Throwable failure) {
    return failure.getCause() != null
        ? reason(failure.getCause())
        : Outcome.reason(failure).lines().findFirst().orElseThrow();
  }
}
