package org.dyngal.study.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The four kinds of value that a sweep's table holds, and that table. */
public final class Cells {
  private Cells() {}

  static boolean isPlain(Object value) {
    return value instanceof Number
        || value instanceof Boolean
        || value instanceof CharSequence
        || value instanceof Character
        || value instanceof Enum;
  }

  /** A value as a Long, Double, Boolean or String. */
  public static Object of(Object value) {
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    if (value instanceof Long || value instanceof Boolean) {
      return value;
    }
    return value instanceof Number number ? (Object) number.doubleValue() : value.toString();
  }

  /** The parameters, the results in the order they first appear, and the failures. */
  static Table table(List<Task> tasks, Map<String, Outcome> outcomes) {
    List<String> names = new ArrayList<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Task task : tasks) {
      for (Map<String, Object> results : Objects.requireNonNull(outcomes.get(task.key())).rows()) {
        // Tablesaw ignores case in the names of columns.
        Map<String, Object> row = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Map<String, Object> part : List.of(task.labels(), results)) {
          row.putAll(part);
          for (String name : part.keySet()) {
            if (!name.equals(Outcome.FAILURE) && names.stream().noneMatch(name::equalsIgnoreCase)) {
              names.add(name);
            }
          }
        }
        rows.add(row);
      }
    }
    names.add(Outcome.FAILURE);
    Table table = Table.create("sweep");
    for (String name : names) {
      List<@Nullable Object> cells = new ArrayList<>();
      rows.forEach(row -> cells.add(row.get(name)));
      table.addColumns(column(name, cells));
    }
    return table;
  }

  private static Column<?> column(String name, List<@Nullable Object> cells) {
    Column<?> column = emptyColumn(name, cells.stream().filter(Objects::nonNull).toList());
    for (Object cell : cells) {
      if (cell == null) {
        column.appendMissing();
      } else if (column instanceof IntColumn integers) {
        integers.append(((Number) cell).intValue());
      } else if (column instanceof DoubleColumn doubles) {
        doubles.append(((Number) cell).doubleValue());
      } else {
        column.appendObj(column instanceof StringColumn ? cell.toString() : cell);
      }
    }
    return column;
  }

  private static Column<?> emptyColumn(String name, List<Object> cells) {
    if (cells.isEmpty()) {
      return StringColumn.create(name);
    }
    if (cells.stream().allMatch(Long.class::isInstance)) {
      boolean small =
          cells.stream()
              .allMatch(
                  cell -> (Long) cell > Integer.MIN_VALUE && (Long) cell <= Integer.MAX_VALUE);
      return small ? IntColumn.create(name) : LongColumn.create(name);
    }
    if (cells.stream().allMatch(Number.class::isInstance)) {
      return DoubleColumn.create(name);
    }
    return cells.stream().allMatch(Boolean.class::isInstance)
        ? BooleanColumn.create(name)
        : StringColumn.create(name);
  }
}
