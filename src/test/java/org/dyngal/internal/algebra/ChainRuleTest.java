package org.dyngal.internal.algebra;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.dyngal.internal.language.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The symbols that the tree's terms are made of, against differences and eigenvalues. */
class ChainRuleTest {
  private final Scope scope = new Scope(1);
  private final Algebra algebra = scope.algebra();
  private final ChainRule rule = new ChainRule(algebra);

  private double at(Sum sum, double x) {
    return rule.substituted(sum, variable -> algebra.number(x)).leading();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(x)*cos(2*x)/tan(x)",
        "asin(x) + 2*acos(x^2) + atan(3*x) + atan2(x, 1 - x^2)",
        "sinh(x) + cosh(x)^3 + tanh(2*x) - sech(x)",
        "exp(-x^2)*log(1 + x) + sqrt(x) + x^x + x^-2.5",
        "abs(x - 0.5) + max(x, 1 - x)*min(x^2, 0.3) + where(x < 0.6, x^3, x) + sign(x)"
      })
  void derivativesAgreeWithDifferences(String text) {
    Sum sum = scope.evaluate(text).get(0);
    Sum slope = rule.partial(sum, PointVariable.of(algebra.coordinate(0)));

    for (double x : new double[] {0.13, 0.42, 0.77}) {
      double expected = (at(sum, x + 1e-6) - at(sum, x - 1e-6)) / 2e-6;
      assertThat(at(slope, x)).isCloseTo(expected, within(1e-7 * (1 + abs(expected))));
      assertThat(at(PowerSum.of(algebra, slope).asSum(), x))
          .isCloseTo(at(slope, x), within(1e-12 * (1 + abs(expected))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x < 0.5 | 0",
        "x <= 0.5 | 1",
        "x >= 0.5 | 1",
        "x > 1 - 0.6 | 1",
        "x == 0.5 | 1",
        "x != 0.5 | 0",
        "0 < x < 0.4 | 0",
        "2*(0 < x < 1) | 2",
        "where(x > 1, sqrt(x - 1), 7) | 7",
        "where(x, 3, 4) | 3"
      })
  void comparisonsGiveOneOrZero(String text, double expected) {
    assertThat(at(scope.evaluate(text).get(0), 0.5)).isEqualTo(expected);
  }

  @Test
  void parameterMayStillBeCalledWhere() {
    scope.define("where", 5);

    assertThat(at(scope.evaluate("where(x < 1, where, 0)").get(0), 0.5)).isEqualTo(5);
  }

  @Test
  void boundsHoldAllRealEigenvalues() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      int size = 1 + trial % 5;
      double[] eigenvalues = random.doubles(size, -3, 3).toArray();
      RealMatrix shapes =
          new Array2DRowRealMatrix(
              Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                  .limit(size)
                  .toArray(double[][]::new));
      double[][] matrix =
          shapes
              .multiply(MatrixUtils.createRealDiagonalMatrix(eigenvalues))
              .multiply(MatrixUtils.inverse(shapes))
              .getData();
      Eigenvalues.Block block =
          Eigenvalues.of(
                  algebra,
                  Stream.of(matrix)
                      .map(row -> DoubleStream.of(row).mapToObj(algebra::number).toList())
                      .toList())
              .get(0);
      double spread = sqrt((size - 1) * block.variance().leading());
      double farthest =
          DoubleStream.of(eigenvalues)
              .map(value -> abs(value - block.mean().leading()))
              .max()
              .orElseThrow();

      assertThat(farthest).isBetween((size <= 2 ? spread : spread / 2) - 1e-6, spread + 1e-6);
    }
  }
}
