package org.dyngal.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Finds the speed that sets a CFL step, by linearising a system about a short wave along each axis.
 * A component that acts on itself through one derivative is advected, and two that act on each
 * other through two derivatives in all carry a wave. So a flow gets |u|, shallow water |u| + √(gh),
 * and magnetohydrodynamics |u| + |b|.
 */
public final class WaveSpeed {
  /** Linearising multiplies the atoms, so a very large system goes without. */
  private static final int MOST_ATOMS = 300;

  private static final double ROUND_OFF = 1e-6;

  /** A response of about coefficient · k^order to a wave in one component. */
  private record Response(double order, Sum coefficient) {}

  private final Algebra algebra;
  private final List<Sum> components;
  private final int axis;
  private final Map<Atom, Map<Integer, Response>> known = new HashMap<>();

  private WaveSpeed(Algebra algebra, List<Sum> components, int axis) {
    this.algebra = algebra;
    this.components = components;
    this.axis = axis;
  }

  /**
   * The sum over the axes of weight times speed; empty if nothing travels, or if a term is stiffer
   * than advection, so that no speed bounds the step.
   */
  public static Optional<Sum> of(
      Algebra algebra, List<Sum> components, List<Sum> slopes, double[] weights) {
    if (algebra.size() > MOST_ATOMS) {
      return Optional.empty();
    }
    try {
      Sum total = Sum.ZERO;
      for (int axis = 0; axis < weights.length; axis++) {
        Optional<Sum> speed = new WaveSpeed(algebra, components, axis).along(slopes);
        if (speed.isEmpty()) {
          return speed;
        }
        total = total.plus(speed.get().times(weights[axis]));
      }
      return Optional.of(total).filter(speed -> !speed.isZero());
    } catch (ExpressionTooLargeException tooLarge) {
      return Optional.empty();
    }
  }

  private Optional<Sum> along(List<Sum> slopes) {
    List<Map<Integer, Response>> matrix = slopes.stream().map(this::responses).toList();
    List<Sum> advections = new ArrayList<>();
    List<Sum> squaredWaveSpeeds = new ArrayList<>();
    for (int row = 0; row < matrix.size(); row++) {
      for (int column = row; column < matrix.size(); column++) {
        Response there = matrix.get(row).get(column);
        Response back = matrix.get(column).get(row);
        if (there == null || back == null || there.order() + back.order() < 2 - ROUND_OFF) {
          continue;
        }
        if (!(there.order() + back.order() < 2 + ROUND_OFF)) {
          return Optional.empty();
        }
        if (row == column) {
          advections.add(there.coefficient());
        } else {
          squaredWaveSpeeds.add(algebra.times(there.coefficient(), back.coefficient()));
        }
      }
    }
    return Optional.of(
        largest(advections).plus(algebra.call(PointFunction.SQRT, largest(squaredWaveSpeeds))));
  }

  private Sum largest(List<Sum> sums) {
    return sums.stream()
        .distinct()
        .reduce((a, b) -> algebra.call(PointFunction.MAX, a, b))
        .orElse(Sum.ZERO);
  }

  /** The leading response of a sum to each component. */
  private Map<Integer, Response> responses(Sum sum) {
    Map<Integer, Response> all = new TreeMap<>();
    sum.terms()
        .forEach(
            (atom, operator) -> {
              // Two wavenumbers so large that only the highest derivative counts.
              double high = size(operator, 0x1p25);
              double order =
                  Math.rint(100 * Math.log(high / size(operator, 0x1p24)) / Math.log(2)) / 100;
              if (high > 0) {
                add(all, responses(atom), order, algebra.number(high / Math.pow(0x1p25, order)));
              }
            });
    return all;
  }

  private Map<Integer, Response> responses(Atom atom) {
    Map<Integer, Response> all = known.get(atom);
    if (all != null) {
      return all;
    }
    all = new TreeMap<>();
    int component = components.indexOf(Sum.of(atom, Operator.IDENTITY));
    if (component >= 0) {
      all.put(component, new Response(0, algebra.number(1)));
    }
    List<Sum> arguments = atom.form().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).degree() > 0) {
        Sum slope =
            atom.form() instanceof Atom.Call call
                ? algebra.call(call.function().slope(i), arguments.get(0), arguments.get(1))
                : arguments.get(1 - i);
        add(all, responses(arguments.get(i)), 0, algebra.call(PointFunction.ABS, slope));
      }
    }
    known.put(atom, all);
    return all;
  }

  private void add(
      Map<Integer, Response> all, Map<Integer, Response> more, double order, Sum size) {
    more.forEach(
        (component, inner) ->
            all.merge(
                component,
                new Response(inner.order() + order, algebra.times(size, inner.coefficient())),
                (a, b) ->
                    Math.abs(a.order() - b.order()) < ROUND_OFF
                        ? new Response(a.order(), a.coefficient().plus(b.coefficient()))
                        : a.order() > b.order() ? a : b));
  }

  private double size(Operator operator, double k) {
    double[] value = operator.at(axis == 0 ? k : 0, axis == 1 ? k : 0, axis == 2 ? k : 0);
    return Math.hypot(value[0], value[1]);
  }
}
