package org.dyngal.notebook;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dyngal.internal.format.AtomicFile;

/** Where one notebook's files go. The launcher reads the same layout. */
record Results(Path root, String notebook, SizeProfile profile) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._=+-]*");

  Results {
    checked(notebook);
  }

  static Results inEnvironment(String notebook, SizeProfile profile) {
    String chosen = System.getenv("DYNGAL_RESULTS");
    if (chosen == null || chosen.isBlank()) {
      boolean inProject = Files.exists(Path.of("../environment/dyngal"));
      chosen = inProject ? "../results" : "results";
    }
    return new Results(Path.of(chosen), notebook, profile);
  }

  /** Figures are named without an extension, because each goes into several files. */
  Path paperFigure(int number, String panel) {
    if (number < 1) {
      throw new IllegalArgumentException("Figures are numbered from 1, not " + number + ".");
    }
    String name = String.format(Locale.ROOT, "figure-%02d%s", number, panel);
    return file("figures", checked(name));
  }

  Path figure(String name) {
    return file("figures", notebook + "-" + checked(name));
  }

  Path table(String name) {
    return file("tables", notebook + "-" + checked(name) + ".csv");
  }

  Path claims() {
    return file("claims", notebook + ".csv");
  }

  Path work(String name) {
    return file("work/" + notebook + "/" + profile, checked(name));
  }

  private Path file(String folder, String name) {
    Path parent = root.resolve(folder);
    try {
      AtomicFile.createFolders(parent);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot create the folder "
              + parent.toAbsolutePath().normalize()
              + ". Set the environment variable DYNGAL_RESULTS to a folder you can write to.",
          e);
    }
    return parent.resolve(name);
  }

  private static String checked(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\"" + name + "\" cannot name a file. Use letters, digits, spaces and . _ = + - only.");
    }
    return name;
  }
}
