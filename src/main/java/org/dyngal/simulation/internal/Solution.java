package org.dyngal.simulation.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.LagrangeCells;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import tech.tablesaw.api.Table;

/** The solution at one time, on a grid or on the leaves of a tree. Nobody writes to it. */
public interface Solution {
  /** A snapshot that can give its solution. */
  interface Holder {
    Solution solution();
  }

  static Solution of(Snapshot snapshot) {
    return ((Holder) (snapshot instanceof Run run ? run.snapshotAt(run.time()) : snapshot))
        .solution();
  }

  /** The names of the fields, in the equation's order. */
  List<String> names();

  /** The place of a name among them, or a refusal. */
  default int indexOf(String name) {
    return Checks.fieldIndex(names(), name);
  }

  int dimension();

  /** Whether it is on the leaves of a tree, and not on a grid. */
  boolean isAdaptive();

  /** The lowest coordinate of its domain along an axis. */
  double origin(int axis);

  Field field(int index);

  /** The points along each axis of its {@link #field}. */
  int[] usualSizes();

  /** A field as a user gets it: with a notice if its coordinates are not those of its run. */
  static Field forUser(Field field) {
    FieldAccess.meaning(field).tellIfShifted();
    return field;
  }

  default Map<String, Field> fields() {
    Map<String, Field> byName = new LinkedHashMap<>();
    names().forEach(name -> byName.put(name, forUser(field(byName.size()))));
    return Collections.unmodifiableMap(byName);
  }

  /** A field on one number of points for all axes, or on one for each. */
  Field sample(int index, int[] sizes);

  double value(int index, double[] point);

  /** The mean over the domain of an expression of the fields, which belong to this time. */
  double mean(String expression, double time);

  int cells();

  Table leaves();

  /** Its cells with their polynomials, for ParaView; empty if grid values say all. */
  default Optional<LagrangeCells> polynomials() {
    return Optional.empty();
  }

  void write(Path file);

  /** Where it lives, for people. */
  String describeMesh();
}
