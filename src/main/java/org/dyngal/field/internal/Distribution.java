package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.dyngal.field.Field;
import org.dyngal.internal.mpi.Slab;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The grid values of a field as one sample, with the components of a vector pooled. */
public final class Distribution {
  private static final int MOST_BINS = 1_000_000;

  private final Slab slab;
  private final double[][] values;
  private final double count;
  private final double least;
  private final double greatest;
  private final double mean;

  /** Looks at the field's values without copying them. */
  public Distribution(Field field) {
    slab = FieldAccess.storage(field).slab();
    values = FieldAccess.storage(field).values();
    count = (double) values.length * slab.gridPoints();
    DoubleSummaryStatistics own =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).summaryStatistics();
    least = slab.ranks().min(own.getMin());
    greatest = slab.ranks().max(own.getMax());
    mean =
        least == greatest
            ? least
            : Arrays.stream(values).mapToDouble(part -> Sums.of(slab, part)).sum() / count;
  }

  /** The root mean square about the mean. */
  public double deviation() {
    return Math.sqrt(moment(2, 1));
  }

  /** The mean of ((value − mean)/deviation) to a power. */
  public double standardMoment(int order) {
    requireSpread();
    return moment(order, deviation());
  }

  /** The density in equal bins from the least value to the greatest, beside the normal one. */
  public Table density(int bins) {
    if (bins < 1 || bins > MOST_BINS) {
      throw new IllegalArgumentException(
          "A PDF takes from 1 to " + MOST_BINS + " bins, not " + bins + ". About 60 is usual.");
    }
    requireSpread();
    double width = (greatest - least) / bins;
    double[] own = new double[bins];
    for (double[] component : values) {
      for (double value : component) {
        own[Math.min(bins - 1, (int) ((value - least) / width))]++;
      }
    }
    double[] byRank = slab.ranks().gather(own);
    double[] density = new double[bins];
    for (int i = 0; i < byRank.length; i++) {
      density[i % bins] += byRank[i];
    }
    Arrays.setAll(density, bin -> density[bin] / (count * width));
    double[] centres = new double[bins];
    Arrays.setAll(centres, bin -> least + (bin + 0.5) * width);
    double sigma = deviation();
    double[] gaussian =
        Arrays.stream(centres)
            .map(centre -> (centre - mean) / sigma)
            .map(z -> Math.exp(-z * z / 2) / (sigma * Math.sqrt(2 * Math.PI)))
            .toArray();
    return Table.create(
        "pdf",
        DoubleColumn.create("value", centres),
        DoubleColumn.create("density", density),
        DoubleColumn.create("gaussian", gaussian));
  }

  private double moment(int order, double unit) {
    double sum = 0;
    for (double[] part : values) {
      sum +=
          Sums.of(
              slab.byPlane(
                  (from, to) ->
                      Arrays.stream(part, from, to)
                          .map(value -> power((value - mean) / unit, order))
                          .sum()));
    }
    return sum / count;
  }

  private static double power(double base, int exponent) {
    return exponent == 1 ? base : base * power(base, exponent - 1);
  }

  private void requireSpread() {
    if (least == greatest) {
      throw new IllegalArgumentException(
          "This field is " + least + " everywhere, so it has no PDF, skewness or flatness.");
    }
  }
}
