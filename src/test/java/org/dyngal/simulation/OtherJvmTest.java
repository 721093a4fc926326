package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dyngal.UserClassPath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on how the JVM was started, each in a JVM of its own. */
@Tag("slow")
class OtherJvmTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final String HINT = "--add-modules jdk.incubator.vector";

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=32", "-XX:MaxVectorSize=16"})
  void fewerLanesGiveTheSameResults(String lanes) throws Exception {
    List<String> output = probe(VECTORS, lanes);
    assertSameResults(output);
    assertThat(output).noneMatch(line -> line.contains(HINT));
  }

  @Test
  void withoutTheVectorModuleJTransformsAgreesAndSaysSoOnce() throws Exception {
    List<String> output = probe();
    assertSameResults(output);
    assertThat(output).filteredOn(line -> line.contains(HINT)).hasSize(1);
  }

  private static void assertSameResults(List<String> output) {
    String[] numbers = output.get(output.size() - 1).replaceAll("[\\[\\]]", "").split(", ");
    double[] here = Probe.results().stream().mapToDouble(Double::doubleValue).toArray();
    assertThat(Arrays.stream(numbers).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(here, within(1e-13));
  }

  private static List<String> probe(String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", UserClassPath.text(), Probe.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.lines().toList();
  }
}
