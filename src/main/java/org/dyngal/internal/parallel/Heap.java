package org.dyngal.internal.parallel;

import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Refuses work that cannot fit in the heap, before anything is allocated. */
public final class Heap {
  private static final double GIGABYTE = 1L << 30;

  /** The collector needs some room of its own. */
  private static final double USABLE_SHARE = 0.97;

  private static final ThreadLocal<LongConsumer> WATCHER =
      ThreadLocal.withInitial(() -> bytes -> {});

  private Heap() {}

  /** Does {@code work}, telling {@code watcher} of each {@link #require} before it is checked. */
  public static <T> T watched(LongConsumer watcher, Supplier<T> work) {
    return ThreadLocals.with(WATCHER, watcher, work);
  }

  /** Throws, saying how to grant more, unless {@code bytes} more bytes fit. */
  public static void require(long bytes, String what) {
    require(bytes, what, "Use a smaller grid");
  }

  /** The same, for what a smaller grid would not shrink; {@code remedy} says what would. */
  public static void require(long bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw refusal(bytes, what, remedy);
    }
  }

  /** What {@link #require} throws. */
  public static IllegalArgumentException refusal(long bytes, String what, String remedy) {
    long limit = Runtime.getRuntime().maxMemory();
    long free = free();
    long grant = (long) Math.ceil(1.1 * ((double) bytes + limit - free) / GIGABYTE);
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "Not enough memory for %s: it needs %s, and %s of this JVM's %s heap is free. %s, let"
                + " go of earlier results, or restart with -Xmx%dg (for a notebook, set"
                + " JDK_JAVA_OPTIONS=-Xmx%dg before starting Jupyter).",
            what,
            describe(bytes),
            describe(Math.max(0, free)),
            describe(limit),
            remedy,
            grant,
            grant));
  }

  /** Whether {@code bytes} more bytes fit. */
  public static boolean fits(long bytes) {
    WATCHER.get().accept(bytes);
    if (bytes > free() && bytes <= Runtime.getRuntime().maxMemory()) {
      // What looks taken may be garbage.
      System.gc();
    }
    return bytes <= free();
  }

  /** A size as people read it, such as "1.5 GB". */
  public static String describe(long bytes) {
    return bytes >= GIGABYTE
        ? String.format(Locale.ROOT, "%.1f GB", bytes / GIGABYTE)
        : String.format(Locale.ROOT, "%.0f MB", Math.ceil(bytes / (GIGABYTE / 1024)));
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return (long) (USABLE_SHARE * runtime.maxMemory()) - used;
  }
}
