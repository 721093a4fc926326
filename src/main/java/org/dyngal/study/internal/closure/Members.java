package org.dyngal.study.internal.closure;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that hold an object's state, or a notebook's variables. */
final class Members {
  private Members() {}

  /** The instance fields, inherited ones too, in an order that is the same in every JVM. */
  static List<Field> of(Class<?> type) {
    return Stream.<Class<?>>iterate(type, c -> c != null && c != Enum.class, Class::getSuperclass)
        .flatMap(Members::declared)
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  /** The static fields, less the compiler's own, which follow from the code. */
  static Stream<Field> statics(Class<?> type) {
    return declared(type).filter(f -> Modifier.isStatic(f.getModifiers()) && !f.isSynthetic());
  }

  // By length first, so that a lambda's arg$10 comes after arg$9.
  private static Stream<Field> declared(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .sorted(
            Comparator.comparingInt((Field field) -> field.getName().length())
                .thenComparing(Field::getName));
  }

  static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(Objects::nonNull);
  }
}
