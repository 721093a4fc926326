package org.dyngal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks README.md and docs/. The system property dyngal.page picks pages by a part of their name.
 */
class DocumentationTest {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?![a-z]+:|#)([^)#\\s]+)[^)]*\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .filter(page -> page.toString().contains(System.getProperty("dyngal.page", "")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");

    assertThat(LOCAL_LINK.matcher(prose).results().map(link -> page.resolveSibling(link.group(1))))
        .filteredOn(Files::notExists)
        .isEmpty();
  }

  /** Each page gets a JVM of its own, because only a new process can have a new working folder. */
  @ParameterizedTest
  @MethodSource("pages")
  void examplesRunAsWritten(Path page, @TempDir Path scratch)
      throws IOException, InterruptedException {
    if (PageExamples.of(page).isEmpty()) {
      return;
    }
    Path log = scratch.resolve("examples.log");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("environment", "jvm.options").toAbsolutePath(),
                "-cp",
                absoluteClassPath(),
                PageExamples.class.getName(),
                page.toAbsolutePath().toString())
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).as("%s ends", page).isTrue();
      assertThat(jvm.exitValue()).as("%s%n%s", page, Files.readString(log)).isZero();
    } finally {
      jvm.destroyForcibly();
    }
  }

  private static String absoluteClassPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
