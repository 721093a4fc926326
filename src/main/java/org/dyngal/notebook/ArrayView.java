package org.dyngal.notebook;

import java.lang.reflect.Array;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Numbers;
import org.jspecify.annotations.Nullable;

/** Shows the values of an array, and of a long one only both ends. */
final class ArrayView {
  private static final int MOST = 40;
  private static final int ENDS = 5;

  private ArrayView() {}

  static String text(Object array) {
    int length = Array.getLength(array);
    return items(array, "") + (length > MOST ? "  (" + length + " in all)" : "");
  }

  private static String items(@Nullable Object value, String margin) {
    if (value == null || !value.getClass().isArray()) {
      return value instanceof Double || value instanceof Float
          ? Numbers.brief(((Number) value).doubleValue())
          : String.valueOf(value);
    }
    int length = Array.getLength(value);
    boolean nested = value.getClass().getComponentType().isArray();
    return IntStream.range(0, length)
        .filter(i -> length <= MOST || i <= ENDS || i >= length - ENDS)
        .mapToObj(i -> length > MOST && i == ENDS ? "…" : items(Array.get(value, i), margin + " "))
        .collect(Collectors.joining(nested ? ",\n " + margin : ", ", "[", "]"));
  }
}
