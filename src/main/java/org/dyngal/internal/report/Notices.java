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

  /**
   * Shows the text once for each topic and place in the user's code. A loop or a sweep hears it
   * once, and the same slip in another cell is still pointed out.
   */
  public static void onceForCaller(String topic, String text) {
    if (TOLD.add(topic + " at " + caller())) {
      tell(text);
    }
  }

  private static String caller() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames -> frames.filter(frame -> isUsers(frame.getDeclaringClass())).findFirst())
        .map(
            frame ->
                frame.getClassName() + "." + frame.getMethodName() + ":" + frame.getByteCodeIndex())
        .orElse("");
  }

  /** The JDK's classes have no loader, and the library's share its jar. */
  private static boolean isUsers(Class<?> type) {
    return type.getClassLoader() != null
        && !type.getProtectionDomain().equals(Notices.class.getProtectionDomain());
  }
}
