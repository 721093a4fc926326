package org.dyngal.notebook;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.hash.Builds;
import org.dyngal.internal.report.Notices;

/**
 * Where one notebook's files go. Each result has a label beside it, which says what made it. A
 * quick result never replaces one of the paper profile, but goes to the folder "quick". The
 * launcher reads the same layout.
 */
record Results(Path root, String notebook, SizeProfile profile) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._=+-]*");

  private static final String LABEL = ".label.txt";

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

  /** Results are named without an extension, because each goes into several files. */
  Path paperFigure(int number, String panel) {
    if (number < 1) {
      throw new IllegalArgumentException("Figures are numbered from 1, not " + number + ".");
    }
    String name = String.format(Locale.ROOT, "figure-%02d%s", number, panel);
    return result("figures", checked(name));
  }

  Path figure(String name) {
    return result("figures", notebook + "-" + checked(name));
  }

  Path table(String name) {
    return result("tables", notebook + "-" + checked(name));
  }

  Path claims() {
    return result("claims", notebook);
  }

  Path work(String name) {
    return file("work/" + notebook + "/" + profile, checked(name));
  }

  /** Writes a result's label. */
  void label(Path result, String content) {
    AtomicFile.replace(
        Path.of(result + LABEL),
        """
        notebook: %s
        profile: %s
        content: %s
        written: %s
        build: %s
        """
            .formatted(
                notebook,
                profile,
                content.replaceAll("\\R", " "),
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                Builds.ofDyngal()));
  }

  private Path result(String folder, String name) {
    Path usual = file(folder, name);
    if (profile == SizeProfile.PAPER || !isOfPaperProfile(usual)) {
      return usual;
    }
    Notices.once(
        "The paper profile's results are kept. These quick ones go to "
            + root.resolve("quick")
            + ".");
    return file("quick/" + folder, name);
  }

  /** Earlier releases wrote no labels, but kept the profile in the executed notebook. */
  private boolean isOfPaperProfile(Path result) {
    Path label = Path.of(result + LABEL);
    if (!Files.exists(Path.of(result + ".csv")) && !Files.exists(Path.of(result + ".pdf"))) {
      return false;
    }
    return Files.exists(label)
        ? hasLine(label, "profile: paper")
        : hasLine(root.resolve("notebooks/" + notebook + ".ipynb"), "\"profile\": \"paper\",");
  }

  private static boolean hasLine(Path file, String wanted) {
    try {
      return Files.exists(file)
          && Files.readString(file).lines().anyMatch(line -> line.strip().equals(wanted));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ", which says what made a result.", e);
    }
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
