package org.dyngal.internal.report;

/** Holds the screen in use, which is the terminal until a notebook offers its own. */
public final class Screens {
  private static volatile Screen current = Terminal.standardError();

  private Screens() {}

  /** Returns the screen in use. */
  public static Screen current() {
    return current;
  }

  /** Sends all later progress and notices to the given screen. */
  public static void use(Screen screen) {
    current = screen;
  }
}
