package org.dyngal.wavelet.internal.tree;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre points on [−1, 1], with weights that add up to 1 and so give a mean. */
public final class GaussRule {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  private final double[] points;
  private final double[] weights;

  public GaussRule(int size) {
    GaussIntegrator rule = RULES.legendreHighPrecision(size);
    points = IntStream.range(0, size).mapToDouble(rule::getPoint).toArray();
    weights = IntStream.range(0, size).mapToDouble(i -> rule.getWeight(i) / 2).toArray();
  }

  public int size() {
    return points.length;
  }

  public double point(int i) {
    return points[i];
  }

  public double weight(int i) {
    return weights[i];
  }
}
