package org.dyngal.internal.algebra;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A linear operator with constant coefficients: a sum of monomials in the derivatives and in powers
 * of −Δ. Two that are equal as polynomials are equal as objects, so they share their work.
 *
 * @param terms each monomial's coefficient, never zero
 */
public record Operator(Map<Monomial, Double> terms) {
  public static final Operator ZERO = new Operator(Map.of());
  public static final Operator IDENTITY = of(Monomial.ONE);
  public static final Operator LAPLACIAN = minusLaplacianTo(1).times(-1);
  public static final Operator INVERSE_LAPLACIAN = minusLaplacianTo(-1).times(-1);

  /** Keeps the mean alone. */
  public static final Operator MEAN = IDENTITY.plus(LAPLACIAN.times(INVERSE_LAPLACIAN).times(-1));

  /** No coefficient is divided by one that is smaller than this share of it. */
  static final double LEAST_DIVISOR = 1e-40;

  private static final int MOST_TERMS = 200;
  private static final int HIGHEST_ORDER = 64;

  private static final Comparator<Monomial> ORDER =
      Comparator.comparingInt(Monomial::x)
          .thenComparingInt(Monomial::y)
          .thenComparingInt(Monomial::z)
          .thenComparingDouble(Monomial::power);

  /** A factor on each Fourier mode that is known only by its values. */
  public interface Multiplier {
    /** The real and the imaginary part. */
    double[] at(double kx, double ky, double kz);
  }

  /**
   * The product of derivatives of these orders, a power of −Δ, and other multipliers.
   *
   * @param dropsMean whether it sends the mean to zero, as Δ times its inverse does
   */
  public record Monomial(
      int x, int y, int z, double power, boolean dropsMean, List<Multiplier> others) {
    static final Monomial ONE = new Monomial(0, 0, 0, 0, false, List.of());

    Monomial times(Monomial b) {
      if (x + y + z + b.x + b.y + b.z + 2 * Math.abs(power + b.power) > HIGHEST_ORDER) {
        throw new ExpressionTooLargeException(
            "it has derivatives of an order above " + HIGHEST_ORDER);
      }
      return new Monomial(
          x + b.x,
          y + b.y,
          z + b.z,
          power + b.power,
          dropsMean || b.dropsMean,
          Stream.concat(others.stream(), b.others.stream()).toList());
    }

    /** Adds {@code factor} times its real and imaginary part to {@code sum}. */
    void addTo(double[] sum, double factor, double kx, double ky, double kz) {
      double square = kx * kx + ky * ky + kz * kz;
      if (square == 0 && dropsMean) {
        return;
      }
      double size = factor * raise(kx, x) * raise(ky, y) * raise(kz, z) * raise(square, power);
      // Each derivative brings a factor i.
      int turns = (x + y + z) % 4;
      double re = turns == 0 ? size : turns == 2 ? -size : 0;
      double im = turns == 1 ? size : turns == 3 ? -size : 0;
      for (Multiplier other : others) {
        double[] value = other.at(kx, ky, kz);
        double product = re * value[0] - im * value[1];
        im = re * value[1] + im * value[0];
        re = product;
      }
      sum[0] += re;
      sum[1] += im;
    }

    private static double raise(double base, double exponent) {
      if (exponent != (int) exponent) {
        return StrictMath.pow(base, exponent);
      }
      double result = 1;
      for (int i = 0; i < Math.abs(exponent); i++) {
        result *= base;
      }
      return exponent < 0 ? 1 / result : result;
    }
  }

  private static Operator of(Monomial monomial) {
    return new Operator(Map.of(monomial, 1.0));
  }

  /** The derivative along an axis. */
  public static Operator derivative(int axis) {
    return of(
        new Monomial(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, 0, true, List.of()));
  }

  /** So many derivatives along x and y. */
  static Operator derivatives(int x, int y) {
    return of(new Monomial(x, y, 0, 0, x + y > 0, List.of()));
  }

  /** (−Δ)^s; for s other than 0 it sends the mean to zero. */
  public static Operator minusLaplacianTo(double s) {
    return s == 0
        ? of(Monomial.ONE)
        : of(Monomial.ONE.times(new Monomial(0, 0, 0, s, true, List.of())));
  }

  /** Multiplication of each mode by a given factor. */
  public static Operator of(Multiplier multiplier) {
    return of(new Monomial(0, 0, 0, 0, false, List.of(multiplier)));
  }

  public Operator plus(Operator other) {
    Map<Monomial, Double> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((monomial, factor) -> sum.merge(monomial, factor, Double::sum));
    return tidied(sum);
  }

  public Operator times(double factor) {
    Map<Monomial, Double> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((monomial, own) -> own * factor);
    return tidied(scaled);
  }

  /** Exact where a coefficient equals the divisor, which its reciprocal would not be. */
  public Operator over(double divisor) {
    Map<Monomial, Double> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((monomial, own) -> own / divisor);
    return tidied(scaled);
  }

  public Operator times(Operator other) {
    Map<Monomial, Double> product = new LinkedHashMap<>();
    terms.forEach(
        (a, p) -> other.terms.forEach((b, q) -> product.merge(a.times(b), p * q, Double::sum)));
    return tidied(product);
  }

  /** The monomials that have the same coefficient in both. */
  public Operator sharedWith(Operator other) {
    Map<Monomial, Double> shared = new LinkedHashMap<>(terms);
    shared.entrySet().retainAll(other.terms.entrySet());
    return tidied(shared);
  }

  private static Operator tidied(Map<Monomial, Double> terms) {
    terms.values().removeIf(factor -> factor == 0);
    if (terms.size() > MOST_TERMS) {
      throw new ExpressionTooLargeException("an operator in it has over " + MOST_TERMS + " terms");
    }
    return new Operator(Collections.unmodifiableMap(terms));
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  /** Whether it only multiplies by a number, which is then its {@link #leading} coefficient. */
  public boolean isNumber() {
    return terms.size() == 1 && terms.containsKey(Monomial.ONE);
  }

  /** Whether it is a multiple of {@link #MEAN}. */
  public boolean isMean() {
    return terms.keySet().equals(MEAN.terms.keySet());
  }

  /** The highest order of its derivatives; an inverse counts as negative. */
  public double order() {
    return terms.keySet().stream()
        .mapToDouble(m -> m.x() + m.y() + m.z() + 2 * m.power())
        .max()
        .orElse(0);
  }

  boolean isFinite() {
    return terms.values().stream().allMatch(Double::isFinite);
  }

  /** One coefficient, of the same monomial in every multiple of this operator. */
  public double leading() {
    double least = LEAST_DIVISOR * terms.values().stream().mapToDouble(Math::abs).max().orElse(0);
    return terms.entrySet().stream()
        .filter(term -> !(Math.abs(term.getValue()) < least))
        .min(Map.Entry.comparingByKey(ORDER))
        .orElseThrow()
        .getValue();
  }

  /** The real and the imaginary part of its factor on the mode with this wavevector. */
  public double[] at(double kx, double ky, double kz) {
    double[] sum = new double[2];
    for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
      term.getKey().addTo(sum, term.getValue(), kx, ky, kz);
    }
    return sum;
  }

  /**
   * Whether its terms cancel in this dimension, as ∂x² + ∂y² − Δ does on a plane. A polynomial that
   * vanishes at the mean and at two unrelated wavevectors is taken to vanish everywhere.
   */
  boolean cancels(int dimension) {
    for (double[] k :
        new double[][] {{0, 0, 0}, {0.7389, -1.3183, 0.5772}, {-2.6854, 0.9159, 1.2021}}) {
      double ky = dimension > 1 ? k[1] : 0;
      double kz = dimension > 2 ? k[2] : 0;
      double sizes = 0;
      for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
        if (!term.getKey().others().isEmpty()) {
          return false;
        }
        double[] value = new double[2];
        term.getKey().addTo(value, term.getValue(), k[0], ky, kz);
        sizes += Math.hypot(value[0], value[1]);
      }
      double[] sum = at(k[0], ky, kz);
      if (!(Math.hypot(sum[0], sum[1]) <= 1e-14 * sizes)) {
        return false;
      }
    }
    return true;
  }
}
