package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.LegendreBasis;

/** The maps between a polynomial and its means over a cell's subcells. One thread may use it. */
public final class SubcellBasis {
  private final LegendreBasis basis;
  private final int modes;
  private final int size;

  /** By degree and subcell of a line, the mean of a Legendre polynomial. */
  final double[][] lineMeans;

  /** By mode and subcell, the mean. */
  private final double[][] means;

  /** By mode and subcell, the weight in the least-squares fit. */
  private double[][] fit = {};

  private double[] mean = {};
  private double[] state = {};

  public SubcellBasis(LegendreBasis basis, int perAxis) {
    this.basis = basis;
    modes = basis.modes();
    int width = basis.dimension() == 1 ? 1 : perAxis;
    size = perAxis * width;
    LegendreBasis line = LegendreBasis.of(1, basis.degree());
    GaussRule rule = new GaussRule(basis.degree() + 1);
    lineMeans = new double[line.modes()][perAxis];
    Arrays.fill(lineMeans[0], 1);
    for (int degree = 1; degree < line.modes(); degree++) {
      for (int i = 0; i < perAxis; i++) {
        for (int q = 0; q < rule.size(); q++) {
          double[] place = {(2 * i + 1 + rule.point(q)) / perAxis - 1};
          lineMeans[degree][i] += rule.weight(q) * line.value(degree, place);
        }
      }
    }
    means = new double[modes][size];
    for (int mode = 0; mode < modes; mode++) {
      double[] alongX = lineMeans[basis.power(mode, 0)];
      double[] alongY = lineMeans[basis.power(mode, 1)];
      Arrays.setAll(means[mode], i -> alongX[i / width] * alongY[i % width]);
    }
  }

  private static double[][] leastSquares(double[][] functions) {
    return new QRDecomposition(new Array2DRowRealMatrix(functions).transpose())
        .getSolver()
        .getInverse()
        .getData();
  }

  /** By point of a rule and subcell of a line, the weight in the value of the fit there. */
  double[][] fitAlongLine(GaussRule rule) {
    LegendreBasis line = LegendreBasis.of(1, basis.degree());
    double[][] values = new double[rule.size()][line.modes()];
    for (int q = 0; q < rule.size(); q++) {
      double[] place = {rule.point(q)};
      Arrays.setAll(values[q], degree -> line.value(degree, place));
    }
    return new Array2DRowRealMatrix(values)
        .multiply(new Array2DRowRealMatrix(leastSquares(lineMeans)))
        .getData();
  }

  /** Writes a polynomial's means. */
  void toMeans(double[] polynomial, int from, double[] into, int at) {
    Arrays.fill(into, at, at + size, polynomial[from]);
    for (int mode = 1; mode < modes; mode++) {
      double coefficient = polynomial[from + mode];
      double[] ofMode = means[mode];
      for (int i = 0; i < size; i++) {
        into[at + i] += coefficient * ofMode[i];
      }
    }
  }

  /** Writes the polynomial whose means are nearest to these, given their own mean. */
  void toPolynomial(double[] subcells, int from, double mean, double[] into, int at) {
    fit = fit.length == 0 ? leastSquares(means) : fit;
    into[at] = mean;
    for (int mode = 1; mode < modes; mode++) {
      double[] weights = fit[mode];
      double even = 0;
      double odd = 0;
      for (int i = 0; i < size; i += 2) {
        even += weights[i] * (subcells[from + i] - mean);
        odd += weights[i + 1] * (subcells[from + i + 1] - mean);
      }
      into[at + mode] = even + odd;
    }
  }

  /** Writes the means of each field's polynomial, all moved toward its mean until they are safe. */
  public void toSafeMeans(
      double[] polynomials, AdmissibleStates admissible, double[] into, int at) {
    int fields = polynomials.length / modes;
    for (int field = 0; field < fields; field++) {
      toMeans(polynomials, field * modes, into, at + field * size);
    }
    double share = safeShare(polynomials, admissible, into, at);
    for (int i = 0; share < 1 && i < fields * size && !admissible.isBed(i / size); i++) {
      double centre = polynomials[i / size * modes];
      into[at + i] = centre + share * (into[at + i] - centre);
    }
  }

  /** The share of their distance from the mean with which the polynomials' means are all safe. */
  double safeShare(double[] polynomials, AdmissibleStates admissible, double[] subcells, int at) {
    int fields = polynomials.length / modes;
    if (mean.length != fields) {
      mean = new double[fields];
      state = new double[fields];
    }
    double share = 1;
    for (int i = 0; i < size; i++) {
      boolean isMean = true;
      for (int field = 0; field < fields; field++) {
        mean[field] = polynomials[field * modes];
        state[field] = subcells[at + field * size + i];
        isMean &= state[field] == mean[field];
      }
      share = isMean ? share : Math.min(share, admissible.shrink(mean, state));
    }
    return share;
  }
}
