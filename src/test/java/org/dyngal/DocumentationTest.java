package org.dyngal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks README.md and docs/. The system property dyngal.page picks pages by a part of their name.
 */
@Tag("slow")
class DocumentationTest {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?![a-z]+:|#)([^)#\\s]+)[^)]*\\)");

  @TempDir static Path reports;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), docs.sorted())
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

  @ParameterizedTest
  @MethodSource("pages")
  void linksNameHeadingsThatExist(Path page) throws IOException {
    for (MatchResult link :
        Pattern.compile("]\\(([\\w./-]*)#([^)]+)\\)")
            .matcher(Files.readString(page))
            .results()
            .toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

      assertThat(Files.readAllLines(target))
          .filteredOn(line -> line.startsWith("#"))
          .map(
              heading ->
                  heading
                      .toLowerCase(Locale.ROOT)
                      .replaceAll("^#+ |[^\\p{L}\\d -]", "")
                      .replace(' ', '-'))
          .as(link.group())
          .contains(link.group(2));
    }
  }

  static List<Path> pagesWithExamples() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path page : pages()) {
      if (!PageExamples.of(page).isEmpty()) {
        found.add(page);
      }
    }
    return found;
  }

  /**
   * Only a new process can have a new working folder. One serves all pages, since warming up jshell
   * costs more than the examples do, and so would the optimising compiler.
   */
  @BeforeAll
  static void runTheExamples(@TempDir Path workingFolder) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-Djava.awt.headless=true", "-Dfile.encoding=UTF-8"));
    command.addAll(List.of("-cp", UserClassPath.text(), PageExamples.class.getName()));
    command.add(reports.toString());
    pagesWithExamples().forEach(page -> command.add(page.toAbsolutePath().toString()));
    Path log = reports.resolve("examples.log");
    Process jvm =
        new ProcessBuilder(command)
            .directory(workingFolder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int status = jvm.waitFor();
      assertThat(status).as(Files.readString(log)).isZero();
    } finally {
      jvm.destroyForcibly();
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("pagesWithExamples")
  void examplesRunAsWritten(Path page) throws IOException {
    assertThat(Files.readString(reports.resolve(page.getFileName()))).as("%s", page).isEmpty();
  }
}
