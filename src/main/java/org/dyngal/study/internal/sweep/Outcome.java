package org.dyngal.study.internal.sweep;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dyngal.simulation.BlowUpException;
import org.dyngal.study.internal.closure.Fingerprint;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * What a case gave.
 *
 * @param rows its results by name, each a Long, Double, Boolean or String
 * @param settled false for a failure that may not happen again, unlike a result or a blow-up
 */
public record Outcome(List<Map<String, Object>> rows, boolean settled) {
  /** The column that says why a case has no results. */
  public static final String FAILURE = "failure";

  /** Runs a case, and turns whatever goes wrong with it, except a full heap, into its outcome. */
  public static Outcome of(Job job, Map<String, Object> values) {
    try {
      List<Map<String, Object>> rows = new ArrayList<>();
      for (Map<?, ?> results : split(job.run(values))) {
        rows.add(row(results, values.keySet()));
      }
      return new Outcome(rows.isEmpty() ? List.of(Map.of()) : rows, true);
    } catch (BlowUpException e) {
      // Among many cases, the last stopped run need not be this one.
      String reason = reason(e).replaceFirst(" Run\\.lastStopped.*", "");
      return new Outcome(List.of(Map.of(FAILURE, reason)), true);
    } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
      return failure(reason(e));
    }
  }

  /** A case that is worth another try. */
  public static Outcome failure(String reason) {
    return new Outcome(List.of(Map.of(FAILURE, reason)), false);
  }

  /** The exception's short name and message. */
  public static String reason(Throwable e) {
    return e.getClass().getSimpleName() + (e.getMessage() == null ? "" : ": " + e.getMessage());
  }

  /** Why the case has no results; empty if it has. */
  String reason() {
    return String.valueOf(rows.get(0).getOrDefault(FAILURE, ""));
  }

  private static List<Map<?, ?>> split(@Nullable Object result)
      throws ReflectiveOperationException {
    if (result == null) {
      throw new IllegalArgumentException(
          "The experiment returned null. Return its results, as in Map.of(\"error\", e).");
    }
    if (result instanceof Map<?, ?> map) {
      return List.of(map);
    }
    if (result instanceof Table table) {
      return rowsOf(table);
    }
    if (!(result instanceof Record)) {
      return List.of(Map.of("value", result));
    }
    Map<String, Object> components = new LinkedHashMap<>();
    for (RecordComponent component : result.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      components.put(component.getName(), accessor.invoke(result));
    }
    return List.of(components);
  }

  private static List<Map<?, ?>> rowsOf(Table table) {
    List<Map<?, ?>> rows = new ArrayList<>();
    for (int i = 0; i < table.rowCount(); i++) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      for (Column<?> column : table.columns()) {
        Object missing = column.get(i) instanceof Double ? Double.NaN : null;
        row.put(column.name(), column.isMissing(i) ? missing : column.get(i));
      }
      rows.add(row);
    }
    return rows;
  }

  private static Map<String, Object> row(Map<?, ?> results, Set<String> parameters) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(parameters);
    taken.add(FAILURE);
    Map<String, Object> row = new LinkedHashMap<>();
    for (Object key : Fingerprint.inOrder(results.keySet())) {
      String name = String.valueOf(key).strip();
      Object value = results.get(key);
      if (!taken.add(name)) {
        throw new IllegalArgumentException(
            "The table already has a column \""
                + name
                + "\" (capitals do not count). Give that result another name.");
      }
      if (value != null && !Cells.isPlain(value)) {
        throw new IllegalArgumentException(
            "The result \""
                + name
                + "\" is a "
                + value.getClass().getSimpleName()
                + ", but a table holds numbers, text and true or false. Return what you measure on"
                + " it, or save it to a file inside the experiment.");
      }
      if (value != null) {
        row.put(name, Cells.of(value));
      }
    }
    return row;
  }
}
