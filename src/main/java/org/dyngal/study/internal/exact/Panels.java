package org.dyngal.study.internal.exact;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * One period of a profile as Chebyshev series on panels that are halved until each is exact to
 * round-off. Integrals over it see what happens inside a shock's cell, which grid values miss.
 */
public final class Panels {
  private static final int DEGREE = 16;
  private static final double[] COSINES =
      IntStream.range(0, 2 * DEGREE).mapToDouble(j -> Math.cos(Math.PI * j / DEGREE)).toArray();
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(32);

  /** How many periods of a wave that rule integrates against a panel's polynomial. */
  private static final double WAVES_PER_RULE = 7;

  private record Panel(double left, double width, DoubleUnaryOperator series) {}

  /** A point of a quadrature, with the profile's value there. */
  public interface Node {
    void accept(double x, double weight, double value);
  }

  private final NavigableMap<Double, Panel> panels = new TreeMap<>();
  private final double tolerance;

  Panels(InitialVelocity initial) {
    tolerance = 5e-16 * initial.speed();
  }

  /** Adds a stretch on which f is continuous and has no bump narrower than the feature size. */
  void cover(double from, double to, double featureSize, DoubleUnaryOperator f) {
    int count = 1 + (int) ((to - from) / (2 * featureSize));
    double width = (to - from) / count;
    for (int i = 0; i < count && width > 0; i++) {
      refine(from + i * width, width, f);
    }
  }

  private void refine(double left, double width, DoubleUnaryOperator f) {
    double[] c = new double[DEGREE + 1];
    for (int j = 0; j <= DEGREE; j++) {
      double value = f.applyAsDouble(left + width * (1 + COSINES[j]) / 2);
      for (int k = 0; k <= DEGREE; k++) {
        c[k] += endWeight(j) * endWeight(k) * value * COSINES[j * k % COSINES.length] * 2 / DEGREE;
      }
    }
    double error = Math.abs(c[DEGREE]) + Math.abs(c[DEGREE - 1]) + Math.abs(c[DEGREE - 2]);
    // Weighing by the width stops the halving where a steep front magnifies round-off.
    if (error * width > tolerance && width > 1e-14) {
      refine(left, width / 2, f);
      refine(left + width / 2, width / 2, f);
    } else {
      panels.put(left, new Panel(left, width, x -> clenshaw(c, 2 * (x - left) / width - 1)));
    }
  }

  private static double endWeight(int index) {
    return index % DEGREE == 0 ? 0.5 : 1;
  }

  private static double clenshaw(double[] c, double s) {
    double next = 0;
    double afterNext = 0;
    for (int k = DEGREE; k > 0; k--) {
      double current = c[k] - afterNext + 2 * s * next;
      afterNext = next;
      next = current;
    }
    return c[0] - afterNext + s * next;
  }

  /** The value at a point that the panels cover. */
  double value(double x) {
    Map.Entry<Double, Panel> entry = Objects.requireNonNull(panels.floorEntry(x));
    return entry.getValue().series().applyAsDouble(x);
  }

  private void integrate(int highestMode, Node node) {
    for (Panel panel : panels.values()) {
      int rules = 1 + (int) (panel.width() * highestMode / WAVES_PER_RULE);
      double half = panel.width() / rules / 2;
      for (int rule = 0; rule < rules; rule++) {
        for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
          double x = panel.left() + half * (2 * rule + 1 + GAUSS.getPoint(i));
          node.accept(x, half * GAUSS.getWeight(i), panel.series().applyAsDouble(x));
        }
      }
    }
  }

  /**
   * Gives each point of a rule that is exact for the profile times a polynomial on part of a
   * period.
   */
  public void integrate(double from, double to, Node node) {
    double start = panels.firstKey();
    double period = Math.floor(from - start);
    for (double shift = period; shift < to - start; shift++) {
      Double first = panels.floorKey(from - shift);
      for (Panel panel :
          panels.subMap(first == null ? start : first, Math.max(start, to - shift)).values()) {
        double left = Math.max(panel.left(), from - shift);
        double half = (Math.min(panel.left() + panel.width(), to - shift) - left) / 2;
        for (int i = 0; half > 0 && i < GAUSS.getNumberOfPoints(); i++) {
          double x = left + half * (1 + GAUSS.getPoint(i));
          node.accept(x + shift, half * GAUSS.getWeight(i), panel.series().applyAsDouble(x));
        }
      }
    }
  }

  /** The integral of the square. */
  public double meanSquare() {
    double[] sum = {0};
    integrate(0, (x, weight, value) -> sum[0] += weight * value * value);
    return sum[0];
  }

  /** The Fourier coefficients up to a mode, free of aliasing. */
  public Harmonics modes(int highestMode) {
    Gridding gridding = new Gridding(highestMode);
    integrate(highestMode, (x, weight, value) -> gridding.add(x, weight * value));
    return gridding.modes();
  }
}
