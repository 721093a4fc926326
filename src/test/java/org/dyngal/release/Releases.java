package org.dyngal.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What each release left behind, in a folder named by its commit. */
final class Releases {
  private static final Path HOME = Path.of("src/test/resources/org/dyngal/release");

  private Releases() {}

  /** The files or folders of all releases that match a glob, such as {@code runs/*.h5}. */
  static List<Path> find(String glob) throws IOException {
    var matcher = HOME.getFileSystem().getPathMatcher("glob:*/" + glob);
    try (Stream<Path> files = Files.walk(HOME)) {
      return files.filter(file -> matcher.matches(HOME.relativize(file))).sorted().toList();
    }
  }
}
