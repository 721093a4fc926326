package org.dyngal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/** Runs the Java examples of Markdown pages, each page in a new jshell up to its first error. */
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

  /** Takes a folder and the pages, and leaves there a file for each: empty, or with its error. */
  public static void main(String[] args) throws IOException {
    Set<Path> foreign = Set.copyOf(workingFiles());
    for (Path page : Stream.of(args).skip(1).map(Path::of).toList()) {
      Files.writeString(Path.of(args[0]).resolve(page.getFileName()), firstError(page));
      // A page must not depend on the files of another.
      for (Path file : workingFiles()) {
        if (!foreign.contains(file)) {
          Files.delete(file);
        }
      }
    }
  }

  /** Each folder comes after what it holds. */
  private static List<Path> workingFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("."))) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private static String firstError(Path page) throws IOException {
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      PACKAGES.forEach(name -> shell.eval("import " + name + ".*;"));
      for (String block : of(page)) {
        run(shell, block);
      }
      return "";
    } catch (AssertionError error) {
      return error.getMessage();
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
    throw new AssertionError(source.strip() + "\n" + String.join("\n", reasons.toList()));
  }
}
