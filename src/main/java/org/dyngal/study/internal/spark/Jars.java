package org.dyngal.study.internal.spark;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dyngal.internal.hash.Builds;

/** The code that this JVM runs on, as jars that Spark can hand to its executors. */
final class Jars {
  private Jars() {}

  /**
   * The class path, dyngal first. What a notebook added with %jars comes before the kernel's own
   * jar, which holds older copies of libraries that Spark needs.
   */
  static List<Path> classPath(Class<?> experiment) {
    Set<Path> entries = new LinkedHashSet<>();
    Builds.location(Jars.class).ifPresent(entries::add);
    for (ClassLoader loader = experiment.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        for (URL url : urls.getURLs()) {
          Builds.file(url).ifPresent(entries::add);
        }
      }
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      entries.add(Path.of(entry));
    }
    Path here = Path.of("").toAbsolutePath();
    return entries.stream()
        .map(entry -> entry.toAbsolutePath().normalize())
        // The working folder is on many class paths by default, and is full of the user's data.
        .filter(entry -> Files.exists(entry) && !here.startsWith(entry))
        .distinct()
        .toList();
  }

  /** The same entries, with folders made into jars in the given place. */
  static List<Path> packed(List<Path> entries, Path place) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Path entry : entries) {
      if (!Files.isDirectory(entry)) {
        jars.add(entry);
        continue;
      }
      Map<String, byte[]> files = new TreeMap<>();
      try (Stream<Path> walk = Files.walk(entry)) {
        for (Path file : walk.filter(Files::isRegularFile).toList()) {
          String name = entry.relativize(file).toString().replace(File.separatorChar, '/');
          files.put(name, Files.readAllBytes(file));
        }
      }
      jars.add(write(place.resolve("classes-" + jars.size() + ".jar"), files));
    }
    return jars;
  }

  static Path write(Path jar, Map<String, byte[]> files) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(new FileOutputStream(jar.toFile()))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }
}
