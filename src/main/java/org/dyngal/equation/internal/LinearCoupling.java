package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Linearisation;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.WaveSpeed;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * What a {@link Nonlinearity} holds that is linear with constant coefficients, as a matrix on the
 * components of the state, and the rest of it.
 *
 * @param rows for each component's equation, the operators on all the components
 */
public record LinearCoupling(List<Sum> components, List<Sum> rows, Nonlinearity rest) {
  /** A field is near its mean if that is so many times its deviation. */
  private static final double NEAR_MEAN = 5;

  /**
   * Takes products about these uniform values of the components.
   *
   * @param withoutWaves whether the speed of the rest leaves out the waves that the matrix carries
   */
  public static LinearCoupling of(
      Model.OnGrid system, Grid grid, double[] about, boolean withoutWaves) {
    List<Sum> components = system.components();
    if (!(system.nonlinearity() instanceof ExpressionTerms terms)) {
      return new LinearCoupling(
          components, Collections.nCopies(components.size(), Sum.ZERO), system.nonlinearity());
    }
    Algebra algebra = system.scope().algebra();
    List<Sum> rows =
        terms.entries().stream().map(new Linearisation(algebra, components, about)::of).toList();
    List<Sum> plain =
        terms.entries().stream()
            .map(new Linearisation(algebra, components, new double[about.length])::of)
            .toList();
    Nonlinearity rest = terms.minus(rows);
    if (withoutWaves
        && terms.speedBound() != Nonlinearity.SpeedBound.COMPLETE
        && !system.fields().get(0).kind().isFlow()
        && !plain.stream().allMatch(Sum::isZero)) {
      Optional<Sum> speed =
          WaveSpeed.of(
              algebra,
              components,
              terms.minus(plain).entries(),
              FieldAccess.boxOf(grid).relativeResolutions());
      rest = terms.minus(rows).withSpeed(speed);
    }
    return new LinearCoupling(components, rows, rest);
  }

  /**
   * The uniform state to take products about: the mean of each component that keeps it and is near
   * it, as the depth of a sea is, and else 0.
   */
  public static double[] uniformState(Model.OnGrid system, List<Spectrum> state) {
    List<Sum> entries = system.nonlinearity().entries();
    double[] about = new double[system.components().size()];
    for (int field = 0, next = 0; field < state.size() && !entries.isEmpty(); field++) {
      Spectrum own = state.get(field);
      Modes modes = own.modes();
      double[] means = new double[own.components()];
      Arrays.setAll(means, c -> modes.holdsMean(0) ? own.block(0).re(c)[0] : 0);
      means = modes.ranks().gather(means);
      double square = DoubleStream.of(means).limit(own.components()).map(mean -> mean * mean).sum();
      boolean isNear =
          square > NEAR_MEAN * NEAR_MEAN * (own.meanSquare() - square)
              && system.fields().get(field).linear().stream()
                  .allMatch(term -> term.at(modes, 0, 0, 0)[0] == 0);
      for (int c = 0; c < own.components(); c++, next++) {
        boolean keepsMean =
            entries.get(next).terms().values().stream()
                .allMatch(operator -> operator.at(0, 0, 0)[0] == 0);
        about[next] = isNear && keepsMean ? means[c] : 0;
      }
    }
    return about;
  }

  public Operator entry(int row, int column) {
    return rows.get(row).operatorOn(components.get(column));
  }

  /** The components in groups, none of which acts on another. */
  public List<List<Integer>> groups() {
    int[] first = IntStream.range(0, rows.size()).toArray();
    for (int row = 0; row < first.length; row++) {
      for (int column = 0; column < first.length; column++) {
        int kept = Math.min(first[row], first[column]);
        int joined = Math.max(first[row], first[column]);
        if (!entry(row, column).isZero()) {
          Arrays.setAll(first, c -> first[c] == joined ? kept : first[c]);
        }
      }
    }
    return List.copyOf(
        IntStream.range(0, first.length)
            .boxed()
            .collect(Collectors.groupingBy(c -> first[c], TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * The largest rate at which two components act on each other, or one on itself, at a wavevector.
   */
  public double fastestRate(double kx, double ky, double kz) {
    double fastest = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = row; column < rows.size(); column++) {
        double[] there = entry(row, column).at(kx, ky, kz);
        double[] back = entry(column, row).at(kx, ky, kz);
        fastest =
            Math.max(
                fastest, Math.sqrt(Math.hypot(there[0], there[1]) * Math.hypot(back[0], back[1])));
      }
    }
    return fastest;
  }
}
