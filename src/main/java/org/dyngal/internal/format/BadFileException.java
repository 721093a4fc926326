package org.dyngal.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** What is wrong with a file's content. {@link #naming} adds which file it is. */
public final class BadFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final int LONGEST_QUOTE = 60;

  /** Work that reads one file. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Does the work. */
    T read() throws IOException;
  }

  /** The message goes on from "Cannot read FILE: ". */
  public BadFileException(String message) {
    super(message);
  }

  /** The same, keeping a library's own complaint. */
  public BadFileException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Text from a file, short enough for a message. */
  public static String brief(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return shown.replaceAll("\\p{Cntrl}", " ");
  }

  /** Reads a file; any failure names it, after the given opening words. */
  public static <T> T naming(String opening, Path file, Reading<T> reading) {
    String start = opening + " " + file + ": ";
    try {
      if (Files.isDirectory(file)) {
        throw new BadFileException("it is a folder, not a file.");
      }
      if (!Files.exists(file)) {
        throw new BadFileException("there is no such file. Looked at " + file.toAbsolutePath());
      }
      if (Files.size(file) == 0) {
        throw new BadFileException("it is empty.");
      }
      return reading.read();
    } catch (BadFileException e) {
      stopIfInterrupted(start);
      throw new IllegalArgumentException(start + e.getMessage(), e.getCause());
    } catch (IOException e) {
      stopIfInterrupted(start);
      throw new UncheckedIOException(start + "the system refused (" + e + ").", e);
    } catch (OutOfMemoryError e) {
      // A heap can have enough room in all, and yet no gap for one large array.
      throw new IllegalArgumentException(
          "Not enough memory for reading "
              + file
              + ". Let go of earlier results, or restart with a larger -Xmx.",
          e);
    }
  }

  // The stop button closes the channel, which must not pass for a damaged file.
  private static void stopIfInterrupted(String start) {
    if (Thread.interrupted()) {
      throw new CancellationException(start + "stopped before the end.");
    }
  }
}
