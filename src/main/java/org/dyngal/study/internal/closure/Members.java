package org.dyngal.study.internal.closure;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that hold an object's state, or a notebook's variables. */
final class Members {
  private Members() {}

  /** The instance fields, inherited ones too, in an order that is the same in every JVM. */
  static List<Field> of(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Arrays.stream(level.getDeclaredFields())
          .filter(field -> !Modifier.isStatic(field.getModifiers()))
          // By length first, so that a lambda's arg$10 comes after arg$9.
          .sorted(
              Comparator.comparing(
                  Field::getName,
                  Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
          .forEach(fields::add);
    }
    return fields;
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

  /** The field of this name that a class declares or inherits. */
  static Optional<Field> named(Class<?> type, String name) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .or(() -> supertypes(type).flatMap(parent -> named(parent, name).stream()).findFirst());
  }
}
