package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.spectral.Box;

/**
 * Recognises the advection of a built-in flow in a typed equation, however it is spelled. Two
 * quadratic terms are the same if they do the same to any two waves, and a few pairs of waves
 * decide that.
 */
final class KnownAdvection {
  private static final double ROUND_OFF = 1e-13;

  private final Tensor field;
  private final List<Sum> cheapest;
  private final Box box;

  /** A wavevector, and the amplitude of each component. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Wave(double[] k, double[] amplitudes) {}

  /** For a scalar in 1D or 2D, or a vector without divergence in 3D. */
  KnownAdvection(Scope scope, String name, Tensor field, Box box) {
    this.field = field;
    this.box = box;
    cheapest = scope.evaluate(BuiltInFlow.advection(box.dimension(), name)).entries();
  }

  /** The slope with that advection in the form of the fewest transforms, if it has it. */
  Optional<Tensor> rewrite(Tensor slope) {
    List<Sum> rewritten = new ArrayList<>();
    for (int c = 0; c < slope.size(); c++) {
      Sum own = slope.get(c).only((atom, operator) -> isProductOfField(atom));
      if (!actAlike(own, cheapest.get(c))) {
        return Optional.empty();
      }
      rewritten.add(slope.get(c).minus(own).plus(cheapest.get(c)));
    }
    return Optional.of(Tensor.of(rewritten));
  }

  /** That form. */
  List<Sum> entries() {
    return cheapest;
  }

  private boolean isProductOfField(Atom atom) {
    return atom.form() instanceof Atom.Product
        && atom.form().arguments().stream()
            .flatMap(factor -> factor.terms().keySet().stream())
            .allMatch(part -> field.entries().contains(Sum.of(part, Operator.IDENTITY)));
  }

  private boolean actAlike(Sum one, Sum other) {
    Random random = new Random(0);
    double longest = 2 * Math.PI / box.lengths()[0];
    for (double scale : new double[] {longest, longest * box.sizes()[0]}) {
      Wave wave = wave(random, random.doubles(3, scale / 2, scale).toArray());
      // A mean acts only on the uniform wave, or on the product of two opposite ones.
      for (double[] k :
          List.of(
              random.doubles(3, -scale / 3, scale).toArray(),
              new double[3],
              DoubleStream.of(wave.k).map(x -> -x).toArray())) {
        Wave second = wave(random, k);
        List<Complex> terms =
            Stream.concat(terms(one, wave, second), terms(other, wave, second).map(Complex::negate))
                .toList();
        if (!(terms.stream().reduce(Complex.ZERO, Complex::add).abs()
            <= ROUND_OFF * terms.stream().mapToDouble(Complex::abs).sum())) {
          return false;
        }
      }
    }
    return true;
  }

  private Wave wave(Random random, double[] k) {
    Arrays.fill(k, box.dimension(), k.length, 0);
    double[] any = random.doubles(3, 1, 2).toArray();
    return new Wave(
        k,
        field.size() == 1 || k[0] == 0
            ? any
            : new Vector3D(k).crossProduct(new Vector3D(any)).toArray());
  }

  /** What each product gives at the sum of two wavevectors. */
  private Stream<Complex> terms(Sum sum, Wave one, Wave other) {
    double[] k = IntStream.range(0, 3).mapToDouble(axis -> one.k[axis] + other.k[axis]).toArray();
    return sum.terms().entrySet().stream()
        .flatMap(
            term -> {
              List<Sum> factors = term.getKey().form().arguments();
              return IntStream.of(0, 1)
                  .mapToObj(
                      i ->
                          at(term.getValue(), k)
                              .multiply(value(factors.get(i), one))
                              .multiply(value(factors.get(1 - i), other)));
            });
  }

  private Complex value(Sum factor, Wave wave) {
    return IntStream.range(0, field.size())
        .mapToObj(c -> at(factor.operatorOn(field.get(c)), wave.k).multiply(wave.amplitudes[c]))
        .reduce(Complex.ZERO, Complex::add);
  }

  private static Complex at(Operator operator, double[] k) {
    double[] value = operator.at(k[0], k[1], k[2]);
    return new Complex(value[0], value[1]);
  }
}
