package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.setting.Setting;

/**
 * A field that a text knows by name, as a function of the place. At its own points it has its own
 * values. Between them it is a polynomial through six points along each axis, cut to the values
 * around wherever the field is not smooth. So a mask stays between 0 and 1.
 *
 * @param setting its name, grid and values
 * @param axes where it begins, and whether it repeats
 */
public record FieldParameter(Setting setting, Grid grid, List<Meaning.Axis> axes) {
  private static final int STENCIL = 6;

  /** A place this near to a point, in spacings, is that point. */
  private static final double ROUND_OFF = 1e-9;

  static FieldParameter of(String name, Field field) {
    Grid grid = field.grid();
    double[] values = field.values();
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The parameter " + name + " must be finite at every point.");
    }
    if (field.components() > 1 && field.components() != grid.dimension()) {
      throw new IllegalArgumentException(
          "The parameter "
              + name
              + " is a "
              + field
              + ". Give a scalar, or a vector with a component for each axis.");
    }
    return new FieldParameter(
        FieldSettings.of("field parameter", field).with("name", name),
        grid,
        Collections.nCopies(grid.dimension(), new Meaning.Axis(0, true)));
  }

  String name() {
    return setting.get("name", String.class);
  }

  /** Refuses a domain with other sides. */
  public void requireSides(double[] sides) {
    if (sides.length != grid.dimension()
        || IntStream.range(0, sides.length)
            .anyMatch(axis -> Math.abs(sides[axis] / grid.length(axis) - 1) > 1e-12)) {
      throw misfit("has the sides " + Arrays.toString(sides));
    }
  }

  private IllegalArgumentException misfit(String run) {
    return new IllegalArgumentException(
        "The parameter "
            + name()
            + " is on "
            + grid
            + ", and the run "
            + run
            + ". Give both one domain; their points may differ.");
  }

  Tensor in(Algebra algebra) {
    if (algebra.dimension() != grid.dimension()) {
      throw misfit("is in " + algebra.dimension() + "D");
    }
    double[] values = setting.get("values", double[].class);
    return Tensor.of(
        IntStream.range(0, values.length / grid.points())
            .mapToObj(c -> algebra.givenInSpace((x, y, z, t) -> at(values, c, x, y, z)))
            .toList());
  }

  private double at(double[] values, int component, double... place) {
    Stencil[] stencils = new Stencil[grid.dimension()];
    Arrays.setAll(
        stencils,
        axis ->
            Stencil.at(
                (place[axis] - axes.get(axis).origin()) / grid.spacing(axis),
                grid.size(axis),
                axes.get(axis).periodic()));
    return along(0, component, stencils, values);
  }

  /** Interpolates along an axis and those after it, at the index that the earlier ones make up. */
  private double along(int axis, int index, Stencil[] stencils, double[] values) {
    if (axis == stencils.length) {
      return values[index];
    }
    Stencil stencil = stencils[axis];
    int n = grid.size(axis);
    double[] near = new double[stencil.weights.length];
    for (int k = 0; k < near.length; k++) {
      near[k] = along(axis + 1, index * n + Math.floorMod(stencil.first + k, n), stencils, values);
    }
    return near.length == 1 ? near[0] : stencil.apply(near);
  }

  /** The points along one axis that a place depends on, and the one of them that lies before it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stencil(long first, int before, double[] weights) {
    static Stencil at(double place, int points, boolean periodic) {
      double position = periodic ? place : Math.max(0, Math.min(points, place));
      long nearest = Math.round(position);
      if (Math.abs(position - nearest) < ROUND_OFF && (periodic || nearest < points)) {
        return new Stencil(nearest, 0, new double[] {1});
      }
      double[] weights = new double[Math.min(STENCIL, points)];
      long floor = (long) Math.floor(position);
      long centred = floor + 1 - weights.length / 2;
      long first = periodic ? centred : Math.max(0, Math.min(points - weights.length, centred));
      for (int k = 0; k < weights.length; k++) {
        double above = 1;
        double below = 1;
        for (int j = 0; j < weights.length; j++) {
          above *= j == k ? 1 : position - first - j;
          below *= j == k ? 1 : k - j;
        }
        weights[k] = above / below;
      }
      return new Stencil(first, (int) Math.min(weights.length - 1, floor - first), weights);
    }

    double apply(double[] near) {
      int last = near.length - 1;
      double value = 0;
      // Only where the field bends one way throughout may it peak between two points.
      double dip = Double.POSITIVE_INFINITY;
      double peak = Double.POSITIVE_INFINITY;
      for (int k = 0; k <= last; k++) {
        value += weights[k] * near[k];
        if (k > 0 && k < last) {
          double bend = near[k - 1] - 2 * near[k] + near[k + 1];
          dip = Math.min(dip, Math.max(0, bend));
          peak = Math.min(peak, Math.max(0, -bend));
        }
      }
      double a = near[before];
      // A side that is not periodic lies one spacing beyond the last point.
      double rise = a - near[last - 1];
      double earlier = near[last - 1] - near[last - 2];
      double b =
          before < last
              ? near[before + 1]
              : a
                  + (rise * earlier > 0
                      ? 2 * Math.copySign(Math.min(Math.abs(rise), Math.abs(earlier)), rise)
                      : 0);
      double lowest = Math.min(a, b) - (before < last ? dip / 2 : 2 * (dip + peak));
      double highest = Math.max(a, b) + (before < last ? peak / 2 : 2 * (dip + peak));
      return Math.max(lowest, Math.min(highest, value));
    }
  }

  @Override
  public String toString() {
    return "<field " + setting.digest().substring(0, 8) + " on " + grid + ">";
  }
}
