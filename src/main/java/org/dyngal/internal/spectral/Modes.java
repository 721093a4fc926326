package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.LANES;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.dyngal.internal.fft.Tile;

/**
 * The retained Fourier modes of a real periodic field, and where each is stored.
 *
 * <p>A mode is named by integers (mx, my, mz), zero on axes that the grid lacks, each at most the
 * cutoff K in size. Along the last axis only 0 to K are stored; the rest are their conjugates.
 * Storage is cut into equal <em>blocks</em>, each what one tile transform along x consumes:
 *
 * <pre>
 * 1D  one block                            index mx
 * 2D  a block for each 8 values of my      index 8 · row(mx) + my % 8
 * 3D  one for each my and 8 values of mz   index 8 · row(mx) + mz % 8
 * </pre>
 *
 * <p>Rows run 0, 1, …, K, −K, …, −1. Places beyond the cutoff have weight 0 and hold zeros. The
 * arrays handed out are shared and must not be written.
 *
 * <p>When K is n/2, the grid's Nyquist mode stands for √2 cos(nx/2), half of it stored at each of
 * ±n/2. The mean square of the function is then that of its grid values.
 */
public final class Modes {
  private final int dimension;
  private final int size;
  private final double length;
  private final int cutoff;
  private final boolean spherical;
  private final int rows;
  private final int groups;
  private final double[] zeros;
  private final double[] alongX;
  private final double[][] byRow;
  private final double[][] byGroup;
  private final double[][] weights;

  /** Shared while a run uses it, but not kept alive by the run's results. */
  private WeakReference<double[][]> inverseSquares = new WeakReference<>(null);

  /** A function of the wavevector. */
  @FunctionalInterface
  public interface Formula {
    /** The value at (kx, ky, kz), in radians per unit length. */
    double at(double kx, double ky, double kz);
  }

  /** Something done for a stored mode. */
  @FunctionalInterface
  public interface Visitor {
    /** Visits mode (mx, my, mz), which is at {@code index} of {@code block}. */
    void visit(int block, int index, int mx, int my, int mz);
  }

  /** The modes up to {@code cutoff}, on each axis or in modulus, of a grid of side {@code size}. */
  public Modes(int dimension, int size, double length, int cutoff, boolean spherical) {
    this.dimension = dimension;
    this.size = size;
    this.length = length;
    this.cutoff = cutoff;
    this.spherical = spherical && dimension > 1;
    rows = 2 * cutoff + 1;
    groups = Tile.groups(cutoff + 1);
    zeros = new double[LANES * (dimension == 1 ? groups : rows)];
    alongX = zeros.clone();
    Arrays.setAll(alongX, i -> unit() * mx(i));
    byRow = new double[dimension == 3 ? rows : 0][zeros.length];
    for (int row = 0; row < byRow.length; row++) {
      Arrays.fill(byRow[row], unit() * signed(row));
    }
    byGroup = new double[dimension == 1 ? 0 : groups][zeros.length];
    for (int group = 0; group < byGroup.length; group++) {
      int first = group * LANES;
      Arrays.setAll(byGroup[group], i -> unit() * (first + i % LANES));
    }
    weights = new double[blocks()][];
    for (int block = 0; block < weights.length; block++) {
      boolean asBefore = dimension == 3 && !spherical && block % rows > 0;
      weights[block] = asBefore ? weights[block - 1] : weigh(block);
    }
  }

  /** How many doubles hold the real parts of one component with this cutoff. */
  public static long places(int dimension, int cutoff) {
    long rows = (long) Math.pow(2.0 * cutoff + 1, dimension - 1.0);
    return rows * Tile.groups(cutoff + 1) * LANES;
  }

  private double[] weigh(int block) {
    double[] weight = zeros.clone();
    for (int i = 0; i < weight.length; i++) {
      if (holds(mx(i), my(block, i), mz(block, i))) {
        weight[i] = last(mx(i), my(block, i), mz(block, i)) == 0 ? 1 : 2;
      }
    }
    return weight;
  }

  /** 1, 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** The grid's number of points along an axis. */
  public int size() {
    return size;
  }

  /** The side of the domain. */
  public double length() {
    return length;
  }

  /** The largest mode number kept. */
  public int cutoff() {
    return cutoff;
  }

  /** Whether the cutoff bounds the modulus, not each axis. */
  public boolean spherical() {
    return spherical;
  }

  /** Whether the grid's Nyquist modes are kept. */
  public boolean reachesNyquist() {
    return 2 * cutoff == size;
  }

  /** The wavenumber of mode 1. */
  public double unit() {
    return 2 * Math.PI / length;
  }

  /** The number of blocks. */
  public int blocks() {
    return dimension == 1 ? 1 : dimension == 2 ? groups : groups * rows;
  }

  /** The number of places in a block, a multiple of eight. */
  public int blockSize() {
    return zeros.length;
  }

  /** The x wavenumber at each place of any block. */
  public double[] kx() {
    return alongX;
  }

  /** The y wavenumber at each place of a block. */
  public double[] ky(int block) {
    return dimension == 1 ? zeros : dimension == 2 ? byGroup[block] : byRow[block % rows];
  }

  /** The z wavenumber at each place of a block. */
  public double[] kz(int block) {
    return dimension == 3 ? byGroup[block / rows] : zeros;
  }

  /** How many modes each place stands for: 2 with its conjugate, 1 without, 0 if not kept. */
  public double[] weight(int block) {
    return weights[block];
  }

  /** Whether this mode is kept, stored or as a conjugate. */
  public boolean holds(int mx, int my, int mz) {
    if ((dimension < 2 && my != 0) || (dimension < 3 && mz != 0)) {
      return false;
    }
    return spherical
        ? (double) mx * mx + (double) my * my + (double) mz * mz <= (double) cutoff * cutoff
        : Math.abs(mx) <= cutoff && Math.abs(my) <= cutoff && Math.abs(mz) <= cutoff;
  }

  /** The mode's number along the last axis; it is stored if that is not negative. */
  public int last(int mx, int my, int mz) {
    return dimension == 1 ? mx : dimension == 2 ? my : mz;
  }

  /** The block of a stored mode. */
  public int block(int my, int mz) {
    return dimension == 3 ? mz / LANES * rows + row(my) : my / LANES;
  }

  /** The place of a stored mode in its block. */
  public int index(int mx, int my, int mz) {
    return dimension == 1 ? mx : row(mx) * LANES + last(mx, my, mz) % LANES;
  }

  /** Visits every stored mode, in storage order. */
  public void forEach(Visitor visitor) {
    for (int block = 0; block < blocks(); block++) {
      double[] weight = weights[block];
      for (int i = 0; i < weight.length; i++) {
        if (weight[i] > 0) {
          visitor.visit(block, i, mx(i), my(block, i), mz(block, i));
        }
      }
    }
  }

  /** A formula's value for each block and place; zero where no mode is kept. */
  public double[][] table(Formula formula) {
    double[][] table = new double[blocks()][blockSize()];
    forEach(
        (block, i, mx, my, mz) ->
            table[block][i] = formula.at(unit() * mx, unit() * my, unit() * mz));
    return table;
  }

  /** The {@link #table} of 1/k², with zero for the mean. */
  public synchronized double[][] inverseSquares() {
    double[][] table = inverseSquares.get();
    if (table == null) {
      table =
          table(
              (kx, ky, kz) -> {
                double square = kx * kx + ky * ky + kz * kz;
                return square > 0 ? 1 / square : 0;
              });
      inverseSquares = new WeakReference<>(table);
    }
    return table;
  }

  int rows() {
    return rows;
  }

  int groups() {
    return groups;
  }

  private int mx(int index) {
    return dimension == 1 ? index : signed(index / LANES);
  }

  private int my(int block, int index) {
    return dimension == 3
        ? signed(block % rows)
        : dimension == 2 ? block * LANES + index % LANES : 0;
  }

  private int mz(int block, int index) {
    return dimension == 3 ? block / rows * LANES + index % LANES : 0;
  }

  private int signed(int row) {
    return row <= cutoff ? row : row - rows;
  }

  private int row(int mode) {
    return mode >= 0 ? mode : mode + rows;
  }
}
