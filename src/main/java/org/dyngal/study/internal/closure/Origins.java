package org.dyngal.study.internal.closure;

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
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Where classes come from: the JDK, dyngal, another library, or the user. */
public final class Origins {
  private static final Map<Path, String> CONTENTS = new ConcurrentHashMap<>();
  private static final int MAJOR_VERSION_AT = 7;

  private Origins() {}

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

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static boolean isDyngal(Class<?> type) {
    return type.getName().startsWith("org.dyngal.")
        && location(type).equals(location(Origins.class));
  }

  /** Whether a class is in a cell, in a folder of classes, or in the same jar as the experiment. */
  static boolean isUsers(Class<?> type, Class<?> experiment) {
    if (isJdk(type) || isDyngal(type) || type.getName().startsWith("tech.tablesaw.")) {
      return false;
    }
    Optional<Path> jar = location(type).filter(Origins::isJar);
    return jar.isEmpty() || jar.equals(location(experiment));
  }

  private static boolean isJar(Path path) {
    return path.toString().endsWith(".jar");
  }

  /** A hash of the build of the library that a class belongs to. */
  static String build(Class<?> type) {
    if (isJdk(type)) {
      return "";
    }
    return location(type)
        .map(path -> CONTENTS.computeIfAbsent(path, Origins::contents))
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

  /** The class file of a class. JShell's loader serves those of notebook cells too. */
  static byte[] bytes(Class<?> type) {
    String name = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, "no class file for " + type.getName()).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name, e);
    }
  }

  /** ASM refuses class files from a JDK newer than itself, though the instructions are the same. */
  static ClassReader reader(Class<?> type) {
    byte[] bytes = bytes(type);
    bytes[MAJOR_VERSION_AT] = (byte) Opcodes.V17;
    return new ClassReader(bytes);
  }

  /** The class that a class file mentions by its internal name, not initialised. */
  static Optional<Class<?>> find(String internalName, Class<?> from) {
    try {
      return Optional.of(
          Class.forName(internalName.replace('/', '.'), false, from.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }
}
