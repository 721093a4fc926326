package org.dyngal.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The numbers of the NumPy code in src/test/python/reference, whose cases.py names them. */
public final class Reference {
  private static final Properties NUMBERS = load();

  private Reference() {}

  /** The number with this name, such as {@code front.meyer.square}. */
  public static double value(String name) {
    return Double.parseDouble(Objects.requireNonNull(NUMBERS.getProperty(name), name));
  }

  private static Properties load() {
    try (InputStream file =
        Reference.class.getResourceAsStream("/org/dyngal/reference.properties")) {
      Properties numbers = new Properties();
      numbers.load(file);
      return numbers;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
