package org.dyngal.field;

import java.util.Arrays;
import java.util.Comparator;

/** Lets assertions compare fields to the last bit. */
final class FieldOrder {
  static final Comparator<Field> BY_CONTENT =
      Comparator.comparing(Field::toString).thenComparing(Field::values, Arrays::compare);

  private FieldOrder() {}
}
