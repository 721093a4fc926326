package org.dyngal.study.internal.closure;

import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dyngal.internal.hash.Digest;

/** The files, folders, environment variables and system properties that an experiment names. */
final class NamedInputs {
  private static final int MOST_FILES = 10_000;

  /** Where javac leaves a gap in a string, as in {@code "u" + n + ".h5"}. */
  private static final char GAP = 1;

  private static final Pattern UNFORESEEABLE =
      Pattern.compile(
          "java/lang/(reflect/(Method|Field|Constructor)|invoke/(MethodHandles.Lookup|VarHandle))\\..*"
              + "|java/lang/Class(Loader)?\\.(forName|newInstance|loadClass|get(System)?Resource.*)"
              + "|java/util/(ServiceLoader|ResourceBundle)\\..*|java/io/ObjectInputStream\\..*"
              + "|org/dyngal/.*\\.(isPaper|quickOrPaper|lastStopped)");
  private static final Pattern FILE_ACCESS =
      Pattern.compile(
          "java/(io|nio|net|util/Scanner|util/zip|lang/Process).*|.*\\.(read|load|resume|gather).*");
  private static final Pattern NOT_READING =
      Pattern.compile("(?i).*(write|print|output|create|exception|/Paths?\\.).*");

  private final Set<String> names = new TreeSet<>();
  private final Consumer<String> doubt;
  private boolean readsFiles;
  private int files;

  NamedInputs(Consumer<String> doubt) {
    this.doubt = doubt;
  }

  boolean readsFiles() {
    return readsFiles;
  }

  void assumeFilesAreRead() {
    readsFiles = true;
  }

  void addPath(File path) {
    names.add(path.getPath().isEmpty() ? "." : path.getPath());
  }

  void addText(String text) {
    // Punctuation such as "/" is a separator far more often than a folder.
    if (text.chars().anyMatch(Character::isLetterOrDigit)) {
      names.add(text);
    }
  }

  /** Takes a method that the user's code calls, as {@code java/io/File.list}. */
  void addCall(String call) {
    readsFiles |= FILE_ACCESS.matcher(call).matches() && !NOT_READING.matcher(call).matches();
    if (UNFORESEEABLE.matcher(call).matches()) {
      doubt.accept(
          "the experiment can reach "
              + call.substring(call.lastIndexOf('/') + 1)
              + ", whose result cannot be known beforehand. Call it before the sweep, and keep the"
              + " result in a variable.");
    }
  }

  void addTo(Digest digest) {
    for (String name : names) {
      Stream.of(System.getenv().get(name), System.getProperty(name))
          .filter(Objects::nonNull)
          .forEach(value -> addFile(new File(value), digest.add(name, value)));
      int gap = name.indexOf(GAP);
      if (gap < 0) {
        addFile(new File(name.replaceFirst("^file:", "")), digest);
      } else if (gap > 0) {
        File any = new File(name.substring(0, gap) + "*");
        File folder = Objects.requireNonNullElse(any.getParentFile(), new File("."));
        addFolder(folder, any.getName().replace("*", ""), digest);
      }
    }
  }

  private void addFile(File file, Digest digest) {
    if (file.isFile()) {
      digest.add(file, file.length(), file.lastModified());
    } else if (!file.getName().matches("[0-9a-f]{32}")) { // those hold a sweep's own cases
      addFolder(file, "", digest);
    }
  }

  // Shards that only write to a folder must agree, whatever the others have put there so far.
  private void addFolder(File folder, String prefix, Digest digest) {
    File[] inside = readsFiles ? folder.listFiles((in, name) -> name.startsWith(prefix)) : null;
    if (inside == null || files > MOST_FILES) {
      return;
    }
    files += inside.length;
    if (files > MOST_FILES) {
      doubt.accept(
          "the experiment names too large a folder to watch, with "
              + folder
              + " in it. Name only the files that it reads.");
    }
    Arrays.stream(inside).sorted().forEach(file -> addFile(file, digest));
  }
}
