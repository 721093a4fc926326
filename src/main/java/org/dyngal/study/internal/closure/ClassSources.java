package org.dyngal.study.internal.closure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.dyngal.internal.hash.Builds;
import org.objectweb.asm.Opcodes;

/** Where classes come from: the JDK, dyngal, another library, or the user. */
final class ClassSources {
  private static final int MAJOR_VERSION_AT = 7;

  private ClassSources() {}

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static boolean isDyngal(Class<?> type) {
    return type.getName().startsWith("org.dyngal.")
        && Builds.location(type).equals(Builds.location(ClassSources.class));
  }

  static boolean comesWithDyngal(Class<?> type) {
    return isDyngal(type) || type.getName().startsWith("tech.tablesaw.");
  }

  /** Whether a class is in a cell, in a folder of classes, or in the same jar as the experiment. */
  static boolean isUsers(Class<?> type, Class<?> experiment) {
    if (isJdk(type) || comesWithDyngal(type)) {
      return false;
    }
    Optional<Path> jar = Builds.location(type).filter(ClassSources::isJar);
    return jar.isEmpty() || jar.equals(Builds.location(experiment));
  }

  private static boolean isJar(Path path) {
    return path.toString().endsWith(".jar");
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
  static byte[] readableBytes(Class<?> type) {
    byte[] bytes = bytes(type);
    bytes[MAJOR_VERSION_AT] = (byte) Opcodes.V17;
    return bytes;
  }

  static void initialise(Class<?> type) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
    } catch (ClassNotFoundException generated) {
      // A class made at run time has no initialiser of the user's.
    }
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
