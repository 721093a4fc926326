package org.dyngal.internal.report;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Supplier;

/** Draws on one line of a terminal. A log file gets the notices but no bar. */
final class Terminal implements Screen, Screen.Bar {
  private static final int BAR_WIDTH = 20;

  /** A longer line would wrap on an 80-column terminal, and a wrapped line cannot be redrawn. */
  private static final int LABEL_WIDTH = 30;

  private final Supplier<PrintStream> stream;
  private final boolean interactive;
  private int drawnWidth;

  Terminal(Supplier<PrintStream> stream, boolean interactive) {
    this.stream = stream;
    this.interactive = interactive;
  }

  static Terminal standardError() {
    return new Terminal(() -> System.err, isInteractive());
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test; later ones are asked below.
  static boolean isInteractive() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  @Override
  public Bar openBar() {
    return this;
  }

  @Override
  public synchronized void tell(String text) {
    erase();
    stream.get().println(text);
  }

  @Override
  public synchronized void draw(String label, double fraction, String timeLeft) {
    int filled = (int) (fraction * BAR_WIDTH);
    String line =
        String.format(
            Locale.ROOT,
            "%s [%s%s] %3d%% %s",
            label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH - 3) + "..." : label,
            "#".repeat(filled),
            "-".repeat(BAR_WIDTH - filled),
            (int) (100 * fraction),
            timeLeft);
    print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
    drawnWidth = line.length();
  }

  @Override
  public synchronized void erase() {
    if (drawnWidth > 0) {
      print("\r" + " ".repeat(drawnWidth) + "\r");
      drawnWidth = 0;
    }
  }

  private void print(String text) {
    if (interactive) {
      stream.get().print(text);
      stream.get().flush();
    }
  }
}
