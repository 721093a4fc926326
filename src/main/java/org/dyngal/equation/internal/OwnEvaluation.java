package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.Symbol;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Spectrum;

/**
 * One thread's evaluation of a user's terms. Outputs take the place of inputs that later terms
 * still need, so each short stretch of grid values is summed aside first.
 */
final class OwnEvaluation implements Nonlinearity.Terms {
  private static final int STRETCH = 256;

  /** The step of the central difference that gives a flux's slope, near the cube root of an ulp. */
  private static final double NUDGE = 1e-5;

  private final OwnTerm[] terms;
  private final int[][] inputsOf;
  private final int[] outputOf;
  private final Tables tables;
  private final double[] piece = new double[STRETCH];
  private final double[][] sums;

  /**
   * The symbols' values on every mode.
   *
   * @param factors a component for each input
   * @param outers a component for each output
   */
  record Tables(Spectrum factors, Spectrum outers) {}

  OwnEvaluation(List<OwnTerm> terms, List<Symbol> factors, List<Symbol> outers, Tables tables) {
    this.terms = terms.toArray(OwnTerm[]::new);
    this.tables = tables;
    inputsOf =
        terms.stream()
            .map(term -> term.factors().stream().mapToInt(factors::indexOf).toArray())
            .toArray(int[][]::new);
    outputOf = terms.stream().mapToInt(term -> outers.indexOf(term.outer())).toArray();
    sums = new double[outers.size()][STRETCH];
  }

  @Override
  public void prepare(int block, Block state, Block inputs) {
    Block factors = tables.factors().block(block);
    for (int c = 0; c < factors.components(); c++) {
      inputs.setProduct(c, state, 0, factors.re(c), factors.im(c));
    }
  }

  @Override
  public double speed(double[][] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double speed = 0;
      for (int t = 0; t < terms.length; t++) {
        double first = values[inputsOf[t][0]][i];
        DoubleUnaryOperator flux = terms[t].function();
        speed += Math.abs(flux == null ? first : slope(flux, first));
      }
      // Passes over NaN, which a flux such as √u gives on the zeros that pad a piece.
      largest = speed > largest ? speed : largest;
    }
    return largest;
  }

  @Override
  public void multiply(double[][] values, int from, int to) {
    for (int start = from; start < to; start += STRETCH) {
      int count = Math.min(STRETCH, to - start);
      for (double[] sum : sums) {
        Arrays.fill(sum, 0);
      }
      for (int t = 0; t < terms.length; t++) {
        evaluate(t, values, start, count);
        double[] sum = sums[outputOf[t]];
        for (int i = 0; i < count; i++) {
          sum[i] += piece[i];
        }
      }
      for (int c = 0; c < sums.length; c++) {
        System.arraycopy(sums[c], 0, values[c], start, count);
      }
    }
  }

  @Override
  public void combine(int block, Block outputs, Block slope) {
    Block outers = tables.outers().block(block);
    slope.setProduct(0, outputs, 0, outers.re(0), outers.im(0));
    for (int c = 1; c < outers.components(); c++) {
      outputs.setProduct(0, outputs, c, outers.re(c), outers.im(c));
      slope.setSum(slope, 1, outputs);
    }
  }

  private void evaluate(int term, double[][] values, int start, int count) {
    int[] inputs = inputsOf[term];
    System.arraycopy(values[inputs[0]], start, piece, 0, count);
    DoubleUnaryOperator function = terms[term].function();
    for (int i = 0; function != null && i < count; i++) {
      piece[i] = function.applyAsDouble(piece[i]);
    }
    for (int f = 1; f < inputs.length; f++) {
      double[] factor = values[inputs[f]];
      for (int i = 0; i < count; i++) {
        piece[i] *= factor[start + i];
      }
    }
  }

  private static double slope(DoubleUnaryOperator flux, double u) {
    double h = NUDGE * (Math.abs(u) + NUDGE);
    return (flux.applyAsDouble(u + h) - flux.applyAsDouble(u - h)) / (2 * h);
  }
}
