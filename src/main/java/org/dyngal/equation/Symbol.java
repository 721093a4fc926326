package org.dyngal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.dyngal.equation.internal.Parity;
import org.dyngal.equation.internal.SymbolFactor;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * A linear operator with constant coefficients, given by the factor σ(k) that it puts on the mode
 * exp(ik·x). Wavenumbers are in radians per unit length.
 *
 * <pre>{@code
 * Symbol.dx().pow(3).times(-1)                                 // −∂³/∂x³
 * Symbol.dy().times(Symbol.fractionalLaplacian(-0.5))          // a Riesz transform
 * Symbol.imaginary(k -> k * Math.abs(k))                       // Benjamin–Ono dispersion
 * }</pre>
 *
 * <p>Fields are real, so σ(−k) is always the conjugate of σ(k): the real part is even in k, and the
 * imaginary part odd.
 */
public final class Symbol {
  static {
    Setting.register(Symbol.class, symbol -> symbol.setting);
  }

  private final String text;
  private final Setting setting;
  private final IntPredicate dimensions;
  private final Function<double[], Complex> formula;

  private Symbol(
      String text, Setting setting, IntPredicate dimensions, Function<double[], Complex> formula) {
    this.text = text;
    this.setting = setting;
    this.dimensions = dimensions;
    this.formula = formula;
  }

  /** Multiplication by a number; {@code constant(1)} leaves a field as it is. */
  public static Symbol constant(double value) {
    Complex factor = new Complex(checked(value, "A constant symbol"));
    return new Symbol(
        "Symbol.constant(" + value + ")",
        start(Setting.of("constant").with("value", value)),
        d -> true,
        k -> factor);
  }

  /** ∂/∂x, that is i k<sub>x</sub>. */
  public static Symbol dx() {
    return new Symbol("Symbol.dx()", start(Setting.of("dx")), d -> true, k -> new Complex(0, k[0]));
  }

  /** ∂/∂y, that is i k<sub>y</sub>. */
  public static Symbol dy() {
    return new Symbol(
        "Symbol.dy()", start(Setting.of("dy")), d -> d > 1, k -> new Complex(0, k[1]));
  }

  /** Δ, that is −|k|². */
  public static Symbol laplacian() {
    return new Symbol(
        "Symbol.laplacian()",
        start(Setting.of("Laplacian")),
        d -> true,
        k -> new Complex(-square(k)));
  }

  /** (−Δ)<sup>s</sup>, that is |k|<sup>2s</sup>. A negative power sends the mean to zero. */
  public static Symbol fractionalLaplacian(double s) {
    return new Symbol(
        "Symbol.fractionalLaplacian(" + checked(s, "The power of a fractional Laplacian") + ")",
        start(Setting.of("fractional Laplacian").with("s", s)),
        d -> true,
        k -> new Complex(s < 0 && square(k) == 0 ? 0 : StrictMath.pow(square(k), s)));
  }

  /** A real symbol on a line, which makes modes grow or decay. It must be even in k. */
  public static Symbol real(DoubleUnaryOperator formula) {
    return own(Parity.EVEN, 1, (kx, ky) -> formula.applyAsDouble(kx));
  }

  /** A real symbol on a square. It must stay the same when (kx, ky) changes sign. */
  public static Symbol real(DoubleBinaryOperator formula) {
    return own(Parity.EVEN, 2, formula);
  }

  /** The symbol i · formula(k) on a line, which makes modes travel. It must be odd in k. */
  public static Symbol imaginary(DoubleUnaryOperator formula) {
    return own(Parity.ODD, 1, (kx, ky) -> formula.applyAsDouble(kx));
  }

  /** The symbol i · formula(kx, ky) on a square. It must change sign when (kx, ky) does. */
  public static Symbol imaginary(DoubleBinaryOperator formula) {
    return own(Parity.ODD, 2, formula);
  }

  private static Setting start(Setting first) {
    return Setting.of("symbol").with("start", first).with("operations", List.of());
  }

  private static Symbol own(Parity parity, int dimension, DoubleBinaryOperator formula) {
    parity.probe(formula, dimension);
    boolean real = parity == Parity.EVEN;
    return new Symbol(
        "Symbol." + (real ? "real" : "imaginary") + "(<your formula>)",
        start(Setting.OWN_CODE),
        d -> d == dimension,
        k -> {
          double value = parity.valueOf(formula, k[0], dimension > 1 ? k[1] : 0);
          return real ? new Complex(value) : new Complex(0, value);
        });
  }

  /** The sum of two operators. */
  public Symbol plus(Symbol other) {
    return with("plus", other, Complex::add);
  }

  /** The difference of two operators. */
  public Symbol minus(Symbol other) {
    return with("minus", other, Complex::subtract);
  }

  /** One operator after the other. */
  public Symbol times(Symbol other) {
    return with("times", other, Complex::multiply);
  }

  /** A multiple of this operator. */
  public Symbol times(double factor) {
    checked(factor, "The factor on a symbol");
    return then(
        ".times(" + factor + ")",
        Setting.of("scaled").with("factor", factor),
        value -> value.multiply(factor));
  }

  /**
   * This operator applied so many times. A negative power inverts it, and sends to zero the modes
   * that cannot be inverted, such as the mean under Δ.
   */
  public Symbol pow(int power) {
    if (power == 0) {
      Checks.doubt(
          "The power of a symbol is 0. Is that meant? In Java 1/2 is 0: for a root of −Δ write"
              + " Symbol.fractionalLaplacian(1.0/2).");
    }
    return then(
        ".pow(" + power + ")",
        Setting.of("power").with("power", power),
        value -> raise(value, power));
  }

  /** This operator applied to each component of a field. */
  public Field applyTo(Field field) {
    Spectrum given = FieldAccess.spectrum(field);
    Modes modes = given.modes();
    SymbolFactor factor = new SymbolFactor(this, modes.dimension());
    Spectrum result = new Spectrum(modes, given.components());
    modes.forEach(
        (b, i, mx, my, mz) -> {
          double[] value = factor.at(modes.kx()[i], modes.ky(b)[i], modes.kz(b)[i]);
          for (int c = 0; c < given.components(); c++) {
            double re = given.block(b).re(c)[i];
            double im = given.block(b).im(c)[i];
            result.block(b).re(c)[i] = value[0] * re - value[1] * im;
            result.block(b).im(c)[i] = value[0] * im + value[1] * re;
          }
        });
    return FieldAccess.wrap(result);
  }

  /** Whether this symbol has a meaning in so many dimensions; ∂/∂y has none on a line. */
  public boolean livesIn(int dimension) {
    return dimension > 0 && dimensions.test(dimension);
  }

  /** The real part of σ, given one wavenumber an axis. In a linear term it is the growth rate. */
  public double re(double... k) {
    return at(k).getReal();
  }

  /** The imaginary part of σ. In a linear term it is minus the angular frequency. */
  public double im(double... k) {
    return at(k).getImaginary();
  }

  private Complex at(double[] k) {
    if (!livesIn(k.length)) {
      throw new IllegalArgumentException(
          text
              + " has no meaning in "
              + k.length
              + "D. Symbol.dy() needs a square; a formula of k needs a line, and one of (kx, ky) a"
              + " square.");
    }
    return formula.apply(k);
  }

  // The lambdas hold formulas and not symbols, or a chain would keep the text of each of its links.
  private Symbol with(String operation, Symbol other, BinaryOperator<Complex> combination) {
    Function<double[], Complex> left = formula;
    Function<double[], Complex> right = other.formula;
    return new Symbol(
        text + "." + operation + "(" + other + ")",
        setting.appending("operations", Setting.of(operation).with("symbol", other)),
        dimensions.and(other.dimensions),
        k -> combination.apply(left.apply(k), right.apply(k)));
  }

  private Symbol then(String call, Setting operation, UnaryOperator<Complex> change) {
    return new Symbol(
        text + call,
        setting.appending("operations", operation),
        dimensions,
        formula.andThen(change));
  }

  // By squaring: Complex.pow goes through a logarithm, which would give ∂³ a small real part.
  private static Complex raise(Complex base, int power) {
    if (power < 0 && base.abs() == 0) {
      return Complex.ZERO;
    }
    Complex result = Complex.ONE;
    Complex factor = power < 0 ? base.reciprocal() : base;
    for (int left = power; left != 0; left /= 2) {
      result = left % 2 == 0 ? result : result.multiply(factor);
      factor = factor.multiply(factor);
    }
    return result;
  }

  private static double square(double[] k) {
    return Arrays.stream(k).map(component -> component * component).sum();
  }

  private static double checked(double number, String what) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("A symbol takes finite numbers, not " + number + ".");
    }
    return Checks.usuallyNonzero(number, what);
  }

  /** Whether both were built by the same expression; one with a lambda equals only itself. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Symbol that && text.equals(that.text) && !setting.holdsCode());
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The Java expression that builds this symbol. */
  @Override
  public String toString() {
    return text;
  }
}
