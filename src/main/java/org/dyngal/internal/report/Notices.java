package org.dyngal.internal.report;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One-line remarks to the user about something that is not an error. */
public final class Notices {
  private static final Set<String> TOLD = ConcurrentHashMap.newKeySet();

  private static final ThreadLocal<@Nullable Repeats> REPEATS = new ThreadLocal<>();

  private Notices() {}

  /** Shows the text. */
  public static void tell(String text) {
    Repeats repeats = REPEATS.get();
    if (repeats == null || repeats.isNew(text)) {
      Screens.current().tell(text);
    }
  }

  /**
   * Counts the notices of some work that differ from an earlier one only in their numbers, in place
   * of showing them.
   */
  public static final class Repeats implements AutoCloseable {
    private final Set<String> kinds = ConcurrentHashMap.newKeySet();
    private final AtomicInteger count = new AtomicInteger();

    /** Any thread may do a part of that work. */
    public <T> T within(Supplier<T> work) {
      REPEATS.set(this);
      try {
        return work.get();
      } finally {
        REPEATS.remove();
      }
    }

    private boolean isNew(String text) {
      boolean isNew = kinds.add(text.replaceAll("-?\\d[\\d.]*(e[-+]?\\d+)?", ""));
      count.addAndGet(isNew ? 0 : 1);
      return isNew;
    }

    @Override
    public void close() {
      if (count.get() > 0) {
        tell("Further notices like those above, but for their numbers: " + count + ".");
      }
    }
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
