package org.dyngal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/** Runs the Java examples of one Markdown page in jshell, and exits with 1 at the first error. */
final class PageExamples {
  /** A block fenced as "java no-run" does not match. */
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java *$(.*?)^ *```");

  private static final List<String> PACKAGES =
      List.of(
          "java.io",
          "java.util",
          "java.util.concurrent",
          "java.nio.file",
          "tech.tablesaw.api",
          "org.dyngal.field",
          "org.dyngal.wavelet",
          "org.dyngal.equation",
          "org.dyngal.projector",
          "org.dyngal.simulation",
          "org.dyngal.study",
          "org.dyngal.plot",
          "org.dyngal.notebook");

  private PageExamples() {}

  static List<String> of(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).results().map(block -> block.group(1)).toList();
  }

  public static void main(String[] args) throws IOException {
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      PACKAGES.forEach(name -> shell.eval("import " + name + ".*;"));
      for (String block : of(Path.of(args[0]))) {
        run(shell, block);
      }
    }
  }

  private static void run(JShell shell, String block) {
    CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(block);
    while (next.completeness().isComplete()) {
      shell.eval(next.source()).stream()
          .filter(event -> event.causeSnippet() == null)
          .forEach(event -> check(shell, event));
      next = shell.sourceCodeAnalysis().analyzeCompletion(next.remaining());
    }
    if (next.completeness() != Completeness.EMPTY) {
      fail(next.remaining(), Stream.of("The statement is incomplete."));
    }
  }

  private static void check(JShell shell, SnippetEvent event) {
    String source = event.snippet().source();
    if (event.exception() instanceof EvalException thrown) {
      fail(source, Stream.of(thrown.getExceptionClassName() + ": " + thrown.getMessage()));
    }
    if (event.exception() != null || event.status() != Snippet.Status.VALID) {
      fail(
          source,
          Stream.concat(
              Stream.of(event.status().toString()),
              shell.diagnostics(event.snippet()).map(d -> d.getMessage(Locale.ROOT))));
    }
  }

  private static void fail(String source, Stream<String> reasons) {
    System.out.println(source.strip());
    reasons.forEach(System.out::println);
    System.exit(1);
  }
}
