package org.dyngal.internal.hash;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Tells one build of a library from another, by the contents of its jar or folder. */
public final class Builds {
  private static final Map<Path, String> CONTENTS = new ConcurrentHashMap<>();

  private Builds() {}

  /** A hash of this build of dyngal. */
  public static String ofDyngal() {
    return of(Builds.class);
  }

  /** The jar or folder that holds a class; none for the JDK and for notebook cells. */
  public static Optional<Path> location(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null || source.getLocation() == null
        ? Optional.empty()
        : file(source.getLocation());
  }

  /** The local file that a class path entry names, if any. */
  public static Optional<Path> file(URL url) {
    if (!url.getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(url.toURI()));
    } catch (URISyntaxException unescaped) {
      return Optional.of(new File(url.getPath()).toPath());
    }
  }

  /** A hash of the build of the library that a class belongs to. */
  public static String of(Class<?> type) {
    return location(type)
        .map(path -> CONTENTS.computeIfAbsent(path, Builds::contents))
        .orElseGet(() -> String.valueOf(type.getPackage().getImplementationVersion()));
  }

  // Dates and manifests are left out, so that building the same sources again changes nothing.
  private static String contents(Path location) {
    Map<String, Object> files = new TreeMap<>();
    try {
      if (Files.isDirectory(location)) {
        try (Stream<Path> walk = Files.walk(location.resolve("org/dyngal"))) {
          for (Path file : walk.filter(Files::isRegularFile).toList()) {
            try (InputStream in = new FileInputStream(file.toFile())) {
              String hash = new Digest().addBytes(in.readAllBytes()).hex();
              files.put(location.relativize(file).toString(), hash);
            }
          }
        }
      } else {
        try (ZipFile jar = new ZipFile(location.toFile())) {
          jar.stream()
              .filter(entry -> !entry.getName().startsWith("META-INF/"))
              .forEach(entry -> files.put(entry.getName(), entry.getCrc()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + location, e);
    }
    return new Digest().add(files).hex();
  }
}
