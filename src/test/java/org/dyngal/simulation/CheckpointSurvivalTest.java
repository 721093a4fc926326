package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dyngal.simulation.SavedRuns.assertSameToTheBit;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dyngal.UserClassPath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A second JVM writes a checkpoint after every step, so it is nearly always in the middle of one.
 */
@Tag("slow")
class CheckpointSurvivalTest {
  private static final String STEPPING = "stepping";

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Starts fast, but on the plain engine, so its results are compared only with its own. */
  private static final List<String> QUICK_JAVA = List.of(JAVA, "-XX:TieredStopAtLevel=1");

  @TempDir Path folder;

  /** The second JVM. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      int[] steps = {0};
      SavedRuns.square()
          .observe(
              snapshot -> {
                if (++steps[0] == 3) {
                  System.out.println(STEPPING);
                }
              })
          .checkpointEvery(1, Path.of(arguments[0]))
          .runUntil(Double.parseDouble(arguments[1]));
    }
  }

  private static Process start(List<String> java, Path file, double until) throws IOException {
    List<String> command = new ArrayList<>(java);
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", UserClassPath.text(), Child.class.getName()));
    command.addAll(List.of(file.toString(), Double.toString(until)));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  @Test
  void killsAtRandomMoments() throws Exception {
    Path file = folder.resolve("run.h5");
    Random random = new Random(6);
    long step = 0;
    for (int kill = 0; kill < 8; kill++) {
      Process child = start(QUICK_JAVA, file, 1e4);
      try (BufferedReader output = child.inputReader()) {
        assertThat(output.lines().anyMatch(STEPPING::equals)).isTrue();
        Thread.sleep(random.nextInt(40));
        child.destroyForcibly().waitFor();
      } finally {
        child.destroyForcibly();
      }
      long reached = Run.read(file).step();
      assertThat(reached).isGreaterThan(step);
      step = reached;
    }
    double end = Run.read(file).time() + 0.1;
    Path unharmed = folder.resolve("unharmed.h5");
    outputOf(start(QUICK_JAVA, file, end));
    outputOf(start(QUICK_JAVA, unharmed, end));
    assertSameToTheBit(Run.read(file), Run.read(unharmed));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.h5", "unharmed.h5");
  }

  private static String outputOf(Process child) throws IOException, InterruptedException {
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  /**
   * A limit on the size of files fails a write half way, as a full disk does, and needs no root.
   */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void fullDiskCostsNeitherTheRunNorTheLastCheckpoint() throws Exception {
    Path file = folder.resolve("run.h5");
    SavedRuns.square().checkpoint(file).runUntil(0);
    long blocks = file.toFile().length() / 512 + 10;
    String limit = "ulimit -f " + blocks + "; exec \"$@\"";
    List<String> java = new ArrayList<>(List.of("sh", "-c", limit, "sh", JAVA));
    // The same engine as here, so that this also tests resuming in another JVM.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("--add-modules=.*|-XX:[^=]*(AVX|Vector|FMA|Tiered).*"))
        .forEach(java::add);

    assertThat(outputOf(start(java, file, 3))).contains("No checkpoint at t = 3", "unchanged");
    assertThat(Run.read(file).time()).isStrictlyBetween(0.0, 3.0);
    assertSameToTheBit(Simulation.resume(file).runUntil(3), SavedRuns.square().runUntil(3));
    assertThat(folder.toFile().list()).containsExactly("run.h5");
  }
}
