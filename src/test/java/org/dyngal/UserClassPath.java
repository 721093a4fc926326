package org.dyngal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The class path for a JVM that a test starts: dyngal, its libraries and the test classes. With
 * Spark's hundred jars on it, every search for a class takes longer.
 */
public final class UserClassPath {
  private UserClassPath() {}

  /** Absolute, so that it serves in any working folder. Maven lists the libraries. */
  public static String text() throws IOException {
    Path target = Path.of("target").toAbsolutePath();
    return String.join(
        File.pathSeparator,
        target.resolve("classes").toString(),
        target.resolve("test-classes").toString(),
        Files.readString(target.resolve("runtime.classpath")));
  }
}
