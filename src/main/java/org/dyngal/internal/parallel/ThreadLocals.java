package org.dyngal.internal.parallel;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Settings that hold on one thread for one piece of work. */
public final class ThreadLocals {
  private ThreadLocals() {}

  /** Does the work with a variable set to this value, and then sets it back. */
  public static <V, T extends @Nullable Object> T with(
      ThreadLocal<V> variable, V value, Supplier<T> work) {
    V before = variable.get();
    variable.set(value);
    try {
      return work.get();
    } finally {
      variable.set(before);
    }
  }
}
