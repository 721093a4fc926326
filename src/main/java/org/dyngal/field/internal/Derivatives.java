package org.dyngal.field.internal;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.internal.spectral.Modes;

/** A field's derivatives: spectral along a periodic axis, and by differences along any other. */
public final class Derivatives {
  private Derivatives() {}

  public static Field first(Field field, int axis) {
    return FieldAccess.meaning(field).axis(axis).periodic()
        ? FieldAccess.wrap(Calculus.derivative(FieldAccess.storage(field).spectrum(), axis))
        : byDifferences(field, axis, 1);
  }

  public static Field laplacian(Field field) {
    if (FieldAccess.meaning(field).isPeriodic()) {
      return filtered(field, (kx, ky, kz) -> -(kx * kx + ky * ky + kz * kz));
    }
    return IntStream.range(0, field.grid().dimension())
        .mapToObj(axis -> second(field, axis))
        .reduce(Field::plus)
        .orElseThrow();
  }

  private static Field second(Field field, int axis) {
    return FieldAccess.meaning(field).axis(axis).periodic()
        ? filtered(field, (kx, ky, kz) -> axis == 0 ? -kx * kx : -ky * ky)
        : byDifferences(field, axis, 2);
  }

  private static Field filtered(Field field, Modes.Formula factor) {
    return FieldAccess.wrap(Calculus.filtered(FieldAccess.storage(field).spectrum(), factor));
  }

  private static Field byDifferences(Field field, int axis, int order) {
    return FieldAccess.wrap(
        field.grid(),
        Stream.of(FieldAccess.arrays(field))
            .map(values -> LocalPolynomials.derivative(field.grid(), values, axis, order))
            .toArray(double[][]::new));
  }
}
