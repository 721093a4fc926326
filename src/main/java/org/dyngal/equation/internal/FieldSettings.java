package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Box;

/** A field that is part of an equation, as data. */
public final class FieldSettings {
  private FieldSettings() {}

  static Setting of(String kind, Field field) {
    Box box = FieldAccess.boxOf(field.grid());
    return Setting.of(kind)
        .with("sizes", IntStream.of(box.sizes()).asDoubleStream().toArray())
        .with("lengths", box.lengths())
        .with("values", field.values());
  }

  public static Field field(Setting data) {
    int[] sizes =
        DoubleStream.of(data.get("sizes", double[].class)).mapToInt(size -> (int) size).toArray();
    double[] values = data.get("values", double[].class);
    Grid grid = FieldAccess.gridOf(sizes, data.get("lengths", double[].class));
    if (values.length != grid.points()
        && values.length != (long) grid.points() * grid.dimension()) {
      throw new IllegalArgumentException("the values of a field do not fill its grid");
    }
    double[][] components = new double[values.length / grid.points()][];
    Arrays.setAll(
        components, c -> Arrays.copyOfRange(values, c * grid.points(), (c + 1) * grid.points()));
    return FieldAccess.wrap(grid, components);
  }
}
