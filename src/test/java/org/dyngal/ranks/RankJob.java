package org.dyngal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dyngal.Mpirun;
import org.dyngal.UserClassPath;

/** One of the tests' programs, running on some ranks. */
final class RankJob implements AutoCloseable {
  /** Only ends a job that hangs: no machine comes near it. */
  private static final int HANG_MINUTES = 10;

  private final Process process;
  private final BufferedReader output;

  /** What a job left. */
  record Result(int status, List<String> lines) {}

  RankJob(
      Mpirun mpi, int ranks, Map<String, String> environment, Class<?> main, Object... arguments)
      throws IOException {
    assumeTrue(mpi.isInstalled() || "true".equals(System.getenv("CI")), "needs " + mpi);
    // Without the vector engine, which would spend longer compiling than these runs take.
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx300m",
                "-Ddyngal.internal.message=500",
                "-Dfile.encoding=UTF-8",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                UserClassPath.text(),
                main.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(java::add);
    ProcessBuilder builder = new ProcessBuilder(mpi.command(ranks, java)).redirectErrorStream(true);
    builder.environment().putAll(environment);
    process = builder.start();
    output = process.inputReader(StandardCharsets.UTF_8);
    CompletableFuture.delayedExecutor(HANG_MINUTES, TimeUnit.MINUTES).execute(this::close);
  }

  static Result run(Mpirun mpi, int ranks, Class<?> main, Object... arguments) throws IOException {
    try (RankJob job = new RankJob(mpi, ranks, Map.of(), main, arguments)) {
      return job.finish();
    }
  }

  /** Reads the output up to a line. */
  void await(String line) {
    assertThat(output.lines().anyMatch(line::equals)).as("the job printed " + line).isTrue();
  }

  List<ProcessHandle> ranks() {
    return process
        .descendants()
        .filter(child -> child.info().command().orElse("").endsWith("/java"))
        .toList();
  }

  /** The rest of the output, and the status. */
  Result finish() {
    List<String> lines = output.lines().toList();
    return new Result(process.onExit().join().exitValue(), lines);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
