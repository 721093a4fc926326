package org.dyngal.field.internal;

import java.util.Arrays;
import org.dyngal.field.Field;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The grid values of a field as one sample, with the components of a vector pooled. */
public final class Distribution {
  private static final int MOST_BINS = 1_000_000;

  private final double[][] values;
  private final double count;
  private final double least;
  private final double greatest;
  private final double mean;

  /** Looks at the field's values without copying them. */
  public Distribution(Field field) {
    values = FieldAccess.arrays(field);
    count = (double) values.length * values[0].length;
    least = Arrays.stream(values).flatMapToDouble(Arrays::stream).min().orElseThrow();
    greatest = Arrays.stream(values).flatMapToDouble(Arrays::stream).max().orElseThrow();
    mean = least == greatest ? least : Arrays.stream(values).mapToDouble(Sums::of).sum() / count;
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
    double[] density = new double[bins];
    for (double[] component : values) {
      for (double value : component) {
        density[Math.min(bins - 1, (int) ((value - least) / width))]++;
      }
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
    return Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .map(value -> power((value - mean) / unit, order))
            .sum()
        / count;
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
