package org.dyngal.internal.report;

/** Where progress and notices appear: a terminal, or a notebook's cell. */
public interface Screen {
  /** Starts a bar, which stays in one place until it is erased. */
  Bar openBar();

  /** Shows one line that stays. */
  void tell(String text);

  /** One progress bar on a screen. */
  interface Bar {
    /** Draws the bar, replacing what it showed before. */
    void draw(String label, double fraction, String timeLeft);

    /** Removes the bar without a trace. */
    void erase();

    /** Removes the bar of work that was stopped. A terminal gets the note from the exception. */
    default void stopped(String note) {
      erase();
    }
  }
}
