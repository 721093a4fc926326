package org.dyngal.notebook;

import java.lang.reflect.Field;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** A notebook's variable, and the static field in which JShell keeps its value for now. */
record Variable(VarSnippet snippet, Field field) {
  String name() {
    return snippet.name();
  }

  @Nullable Object value() {
    try {
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void set(@Nullable Object value) {
    try {
      field.set(null, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Frees the value of a variable that will not be used again. */
  void clear() {
    if (!field.getType().isPrimitive()) {
      set(null);
    }
  }

  /** Two versions of a notebook's class are different types, also as the elements of a list. */
  boolean hasTypeOf(Variable other) {
    return field.getGenericType().equals(other.field.getGenericType());
  }

  /** The type as source code that needs no imports, with the notebook's own classes by name. */
  String qualifiedType() {
    return field
        .getGenericType()
        .getTypeName()
        .replaceAll("REPL\\.\\$JShell\\$\\w+\\$", "")
        .replace('$', '.');
  }
}
