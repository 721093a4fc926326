package org.dyngal.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs a script that checks our files with their real readers; skips the test without them. */
public final class Python {
  private Python() {}

  /** Runs a script that lies beside a test's class. */
  public static String run(Class<?> test, String name, Path folder)
      throws IOException, InterruptedException {
    try (InputStream in = test.getResourceAsStream(name)) {
      return run(new String(in.readAllBytes(), StandardCharsets.UTF_8), folder);
    }
  }

  /** Returns what the script printed. */
  public static String run(String script, Path folder) throws IOException, InterruptedException {
    for (String python : List.of("/usr/bin/python3", "python3")) {
      Process process;
      try {
        process =
            new ProcessBuilder(python, "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
      } catch (IOException notInstalled) {
        continue;
      }
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (!output.contains("ModuleNotFoundError")) {
        assertThat(process.waitFor()).as(output).isZero();
        return output;
      }
    }
    String lacking = "needs Python and the other tools that .ci/run installs";
    assertThat(System.getenv("CI")).as(lacking).isNotEqualTo("true");
    return abort(lacking);
  }
}
