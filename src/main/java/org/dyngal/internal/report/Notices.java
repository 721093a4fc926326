package org.dyngal.internal.report;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One-line remarks to the user about something that is not an error. */
public final class Notices {
  private static final Set<String> TOLD = ConcurrentHashMap.newKeySet();

  private Notices() {}

  /** Shows the text. */
  public static void tell(String text) {
    Screens.current().tell(text);
  }

  /** Shows the text unless this JVM has shown it before. */
  public static void once(String text) {
    if (TOLD.add(text)) {
      tell(text);
    }
  }
}
