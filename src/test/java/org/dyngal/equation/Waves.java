package org.dyngal.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** A trigonometric polynomial, by its coefficients. All its arithmetic is done term by term. */
record Waves(Map<List<Integer>, Complex> terms) {
  static final Waves ZERO = new Waves(Map.of());

  static Waves number(double value) {
    return new Waves(Map.of(List.of(0, 0, 0), new Complex(value)));
  }

  /** The function cos(k·x + phase). */
  static Waves cosine(int kx, int ky, int kz, double phase) {
    Complex half = ComplexUtils.polar2Complex(0.5, phase);
    return new Waves(Map.of(List.of(kx, ky, kz), half))
        .plus(new Waves(Map.of(List.of(-kx, -ky, -kz), half.conjugate())));
  }

  Waves plus(Waves other) {
    Map<List<Integer>, Complex> sum = new HashMap<>(terms);
    other.terms.forEach((k, c) -> sum.merge(k, c, Complex::add));
    return new Waves(sum);
  }

  Waves times(double factor) {
    return filtered(k -> new Complex(factor));
  }

  Waves times(Waves other) {
    Map<List<Integer>, Complex> product = new HashMap<>();
    terms.forEach(
        (k, a) ->
            other.terms.forEach(
                (l, b) ->
                    product.merge(
                        List.of(k.get(0) + l.get(0), k.get(1) + l.get(1), k.get(2) + l.get(2)),
                        a.multiply(b),
                        Complex::add)));
    return new Waves(product);
  }

  Waves derivative(int axis) {
    return filtered(k -> new Complex(0, k.get(axis)));
  }

  /** The Laplacian to the power 1 or −1. */
  Waves laplacian(int power) {
    return filtered(
        k -> {
          int square = k.stream().mapToInt(m -> m * m).sum();
          return new Complex(square == 0 ? 0 : -Math.pow(square, power));
        });
  }

  Waves mean() {
    return filtered(k -> k.equals(List.of(0, 0, 0)) ? Complex.ONE : Complex.ZERO);
  }

  double at(double x, double y, double z) {
    double sum = 0;
    for (Map.Entry<List<Integer>, Complex> term : terms.entrySet()) {
      List<Integer> k = term.getKey();
      double angle = k.get(0) * x + k.get(1) * y + k.get(2) * z;
      sum +=
          term.getValue().getReal() * Math.cos(angle)
              - term.getValue().getImaginary() * Math.sin(angle);
    }
    return sum;
  }

  private Waves filtered(Function<List<Integer>, Complex> factor) {
    Map<List<Integer>, Complex> result = new HashMap<>(terms);
    result.replaceAll((k, c) -> c.multiply(factor.apply(k)));
    return new Waves(result);
  }
}
