package org.dyngal.equation.internal;

import java.util.Arrays;
import org.dyngal.equation.Symbol;
import org.dyngal.internal.algebra.Operator;

/** A user's symbol, as a factor on the modes of a grid of this dimension. */
public record SymbolFactor(Symbol symbol, int dimension) implements Operator.Multiplier {
  private static final Symbol ONE = Symbol.constant(1);

  /** The symbol as an operator; one that changes nothing costs nothing. */
  static Operator operator(Symbol symbol, int dimension) {
    return symbol.equals(ONE)
        ? Operator.IDENTITY
        : Operator.of(new SymbolFactor(symbol, dimension));
  }

  @Override
  public double[] at(double kx, double ky, double kz) {
    double[] k = Arrays.copyOf(new double[] {kx, ky, kz}, dimension);
    double[] value = {symbol.re(k), symbol.im(k)};
    if (!Double.isFinite(value[0]) || !Double.isFinite(value[1])) {
      throw new IllegalArgumentException(
          symbol
              + " is not finite at k = "
              + Arrays.toString(k)
              + ". Give a formula its limit there, as in k -> k == 0 ? 1 : Math.tanh(k) / k, or"
              + " lower the power.");
    }
    return value;
  }
}
