package org.dyngal.internal.report;

/** Holds the screen in use, which is the terminal until a notebook offers its own. */
public final class Screens {
  private static volatile Screen current = Terminal.standardError();

  private Screens() {}

  /** Returns the screen in use. */
  public static Screen current() {
    return current;
  }

  /** Has progress written as lines, if there is no terminal to draw a bar on. */
  public static void logProgress() {
    if (!Terminal.isInteractive()) {
      use(new ProgressLog(line -> System.err.println(line), System::nanoTime));
    }
  }

  /** Sends all later progress and notices to the given screen. */
  public static void use(Screen screen) {
    current = screen;
  }
}
