package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rough leaves of a tree, each with a block of means over its subcells. Only leaves of the
 * finest level are rough. Among the coefficients such a leaf has its mean alone.
 */
public final class Blocks {
  /** The subcells along each axis of a cell, or 0 in a run that has none. */
  public final int perAxis;

  /** The subcells that lie side by side across an axis. */
  public final int width;

  /** The subcells of a cell. */
  public final int size;

  public final int fields;

  public int count;

  /** By block, in rising order. */
  public int[] leaves = {};

  /** By block, field, x and y. */
  public double[] means = {};

  /** By block and field, the mean square of the distance from the block's mean. */
  private double[] variances = {};

  public Blocks(int perAxis, int dimension, int fields) {
    this.perAxis = perAxis;
    this.fields = fields;
    width = dimension == 1 ? 1 : perAxis;
    size = perAxis * width;
  }

  private Blocks(Blocks like, int[] leaves, double[] means) {
    this(like.perAxis, like.width == 1 ? 1 : 2, like.fields);
    this.leaves = leaves;
    this.means = means;
    count = leaves.length;
    variances = new double[count * fields];
    for (int block = 0; block < count; block++) {
      for (int field = 0; field < fields; field++) {
        measure(block, field);
      }
    }
  }

  /** Blocks of the same shape, which take over these arrays. */
  public Blocks holding(int[] roughLeaves, double[] theirMeans) {
    return new Blocks(this, roughLeaves, theirMeans);
  }

  public Blocks copy() {
    return holding(leaves(), means());
  }

  /** The block of a leaf, or a negative number if it has none. */
  public int blockOf(int leaf) {
    return Arrays.binarySearch(leaves, 0, count, leaf);
  }

  /** A copy. */
  public int[] leaves() {
    return Arrays.copyOf(leaves, count);
  }

  /** A copy, by block, field, x and y. */
  public double[] means() {
    return Arrays.copyOf(means, at(count, 0));
  }

  /** Where the means of a field begin. */
  public int at(int block, int field) {
    return (block * fields + field) * size;
  }

  /** The distance between the means of two neighbours along an axis. */
  public int stride(int axis) {
    return axis == 0 ? width : 1;
  }

  /** Sets the number of blocks. What they hold is then unknown. */
  public void resize(int blocks) {
    count = blocks;
    if (leaves.length < blocks) {
      leaves = new int[blocks + blocks / 4];
      means = new double[at(leaves.length, 0)];
      variances = new double[leaves.length * fields];
    }
  }

  /** The mean of a field over a block. */
  public double mean(int block, int field) {
    int at = at(block, field);
    // Differences keep a constant exactly, and four sums do not wait for each other.
    double base = means[at];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = at; i < at + size; i += 4) {
      a += means[i] - base;
      b += means[i + 1] - base;
      c += means[i + 2] - base;
      d += means[i + 3] - base;
    }
    return base + (a + b + c + d) / size;
  }

  /** Finds the variance of a field whose means have changed, and returns its mean. */
  public double measure(int block, int field) {
    double mean = mean(block, field);
    variances[block * fields + field] = spread(block, field, mean);
    return mean;
  }

  public double variance(int block, int field) {
    return variances[block * fields + field];
  }

  /** Takes over one of another's blocks. */
  public void take(int block, Blocks from, int itsBlock) {
    leaves[block] = from.leaves[itsBlock];
    System.arraycopy(from.means, at(itsBlock, 0), means, at(block, 0), fields * size);
    System.arraycopy(from.variances, itsBlock * fields, variances, block * fields, fields);
  }

  private double spread(int block, int field, double value) {
    int at = at(block, field);
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = at; i < at + size; i += 4) {
      a += (means[i] - value) * (means[i] - value);
      b += (means[i + 1] - value) * (means[i + 1] - value);
      c += (means[i + 2] - value) * (means[i + 2] - value);
      d += (means[i + 3] - value) * (means[i + 3] - value);
    }
    return (a + b + c + d) / size;
  }

  /** Whether these hold the same means in the same leaves. */
  public boolean isSameAs(Blocks other) {
    return Arrays.equals(leaves(), other.leaves()) && Arrays.equals(means(), other.means());
  }

  /** A field's mean in every subcell. */
  public DoubleStream meansOf(int field) {
    return IntStream.range(0, count * size).mapToDouble(i -> means[at(i / size, field) + i % size]);
  }
}
