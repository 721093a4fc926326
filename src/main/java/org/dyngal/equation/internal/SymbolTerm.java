package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.Symbol;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * A user's symbol as a linear term.
 *
 * @param symbol the symbol
 * @param dimension how many of a mode's wavenumbers it is given; 0 until the grid is known
 */
record SymbolTerm(Symbol symbol, int dimension) implements LinearTerm {
  /** The values of some symbols on every mode, one a component. */
  static Spectrum tabulate(List<Symbol> symbols, Modes modes) {
    Spectrum table = new Spectrum(modes, symbols.size());
    double unit = modes.unit();
    for (int c = 0; c < symbols.size(); c++) {
      int component = c;
      SymbolTerm term = new SymbolTerm(symbols.get(c), modes.dimension());
      modes.forEach(
          (block, i, mx, my, mz) -> {
            table.block(block).re(component)[i] = term.re(unit * mx, unit * my, unit * mz, 0);
            table.block(block).im(component)[i] = term.im(unit * mx, unit * my, unit * mz);
          });
    }
    return table;
  }

  /** Any term, ready for a grid of this dimension. */
  static LinearTerm fitted(LinearTerm term, int dimension) {
    return term instanceof SymbolTerm own ? new SymbolTerm(own.symbol, dimension) : term;
  }

  @Override
  public double re(double kx, double ky, double kz, double cutoff) {
    double[] k = wavevector(kx, ky, kz);
    return finite(symbol.re(k), k);
  }

  @Override
  public double im(double kx, double ky, double kz) {
    double[] k = wavevector(kx, ky, kz);
    return finite(symbol.im(k), k);
  }

  private double[] wavevector(double... all) {
    return Arrays.copyOf(all, dimension);
  }

  private double finite(double value, double[] k) {
    if (!Double.isFinite(value)) {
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
