package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.LANES;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Heap;

/**
 * The retained Fourier modes of a real periodic field, and where each is stored.
 *
 * <p>A mode is named by integers (mx, my, mz), zero on axes that the grid lacks, each at most its
 * axis' cutoff K in size. Along the last axis only 0 to K are stored; the rest are their
 * conjugates. Storage is cut into equal <em>blocks</em>, each what one tile transform along x
 * consumes:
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
 * <p>On several ranks, each has the blocks that {@link BlockOwners} gives it, numbered from 0.
 *
 * <p>When K is n/2, the grid's Nyquist mode stands for √2 cos(nx/2), half of it stored at each of
 * ±n/2. The mean square of the function is then that of its grid values.
 */
public final class Modes {
  private final int dimension;
  private final Box box;
  private final boolean spherical;

  // By axis, with a cutoff of 0 and a unit of 0 on those that the grid lacks.
  private final int[] cutoffs;
  private final double[] units;

  /** What a mode number counts in waves along the longest side. */
  private final double[] waves;

  /** What it counts on an axis with the cutoff of the first. */
  private final double[] stretches;

  private final BlockOwners owners;

  /** This rank's rows of blocks. */
  private final int[] rowsY;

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

  /** Something added up over the stored modes. */
  @FunctionalInterface
  public interface Summand {
    /**
     * Adds to any of the sums what mode (mx, my, mz) gives, which is at {@code index} of {@code
     * block}.
     */
    void addTo(double[] sums, int block, int index, int mx, int my, int mz);
  }

  /** The modes up to the box's cutoffs: on each axis, or inside the ellipsoid that they span. */
  public Modes(Box box, boolean spherical) {
    this.box = box;
    dimension = box.dimension();
    this.spherical = spherical && dimension > 1;
    cutoffs = Arrays.copyOf(box.cutoffs(), 3);
    units = new double[3];
    waves = new double[3];
    stretches = new double[3];
    double longest = Arrays.stream(box.lengths()).max().orElseThrow();
    for (int axis = 0; axis < dimension; axis++) {
      units[axis] = 2 * Math.PI / box.lengths()[axis];
      waves[axis] = longest / box.lengths()[axis];
      stretches[axis] = (double) Math.max(1, cutoffs[0]) / Math.max(1, cutoffs[axis]);
    }
    groups = Tile.groups(cutoffs[dimension - 1] + 1);
    owners =
        new BlockOwners(
            Ranks.sharing(dimension), dimension == 3 ? rows(1) : 1, dimension == 1 ? 1 : groups);
    rowsY = owners.rowsOf(ranks().rank());
    zeros = new double[LANES * (dimension == 1 ? groups : rows(0))];
    alongX = zeros.clone();
    Arrays.setAll(alongX, i -> units[0] * mx(i));
    byRow = new double[dimension == 3 ? rowsY.length : 0][zeros.length];
    for (int row = 0; row < byRow.length; row++) {
      Arrays.fill(byRow[row], units[1] * signed(1, rowsY[row]));
    }
    byGroup = new double[dimension == 1 ? 0 : groups][zeros.length];
    for (int group = 0; group < byGroup.length; group++) {
      int first = group * LANES;
      Arrays.setAll(byGroup[group], i -> units[dimension - 1] * (first + i % LANES));
    }
    weights = new double[blocks()][];
    for (int block = 0; block < weights.length; block++) {
      boolean asBefore = dimension == 3 && !spherical && block % rowsY.length > 0;
      weights[block] = asBefore ? weights[block - 1] : weigh(block);
    }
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

  /** The sizes, lengths and cutoffs. */
  public Box box() {
    return box;
  }

  /** The grid's number of points along an axis, or 1 if it lacks that axis. */
  public int size(int axis) {
    return axis < dimension ? box.sizes()[axis] : 1;
  }

  /** The largest mode number kept along an axis, or 0 if the grid lacks it. */
  public int cutoff(int axis) {
    return cutoffs[axis];
  }

  /** The cutoff for people: one number if the axes share it. */
  public String describeCutoff() {
    boolean alike = Arrays.stream(box.cutoffs()).allMatch(cutoff -> cutoff == cutoffs[0]);
    return alike ? Integer.toString(cutoffs[0]) : Arrays.toString(box.cutoffs());
  }

  /** Whether the cutoffs bound an ellipsoid, not each axis. */
  public boolean spherical() {
    return spherical;
  }

  /** Whether the grid's Nyquist modes along an axis are kept. */
  public boolean reachesNyquist(int axis) {
    return 2 * cutoffs[axis] == size(axis);
  }

  /** Whether a mode is a Nyquist mode along any axis. */
  public boolean isNyquist(int mx, int my, int mz) {
    return 2 * Math.abs(mx) == size(0)
        || 2 * Math.abs(my) == size(1)
        || 2 * Math.abs(mz) == size(2);
  }

  /** The wavenumber of mode 1 along an axis. */
  public double unit(int axis) {
    return units[axis];
  }

  /** The square of a mode's wavenumber. */
  public double squaredWavenumber(int mx, int my, int mz) {
    return squaredNorm(units, mx, my, mz);
  }

  /** A mode's wavenumber in waves along the longest side, by which spectra and forcing count. */
  public double radius(int mx, int my, int mz) {
    return Math.sqrt(squaredNorm(waves, mx, my, mz));
  }

  /** How far out a wavevector lies, where 1 is the cutoff along each axis. */
  public double shareOfCutoff(double kx, double ky, double kz) {
    double x = kx / (units[0] * Math.max(1, cutoffs[0]));
    double y = dimension > 1 ? ky / (units[1] * Math.max(1, cutoffs[1])) : 0;
    double z = dimension > 2 ? kz / (units[2] * Math.max(1, cutoffs[2])) : 0;
    return Math.sqrt(x * x + y * y + z * z);
  }

  private static double squaredNorm(double[] scales, int mx, int my, int mz) {
    double x = scales[0] * mx;
    double y = scales[1] * my;
    double z = scales[2] * mz;
    return x * x + y * y + z * z;
  }

  /** Which rank has which block. */
  public BlockOwners owners() {
    return owners;
  }

  /** The ranks that share the modes. */
  public Ranks ranks() {
    return owners.ranks();
  }

  /** Whether this rank has the kept modes with this my. */
  public boolean owns(int my) {
    return dimension < 3 || owners.ownRow(row(1, my)) >= 0;
  }

  /** Whether a block starts with the mean. */
  public boolean holdsMean(int block) {
    return block == 0 && owns(0);
  }

  /** The number of this rank's blocks. */
  public int blocks() {
    return owners.blocks(ranks().rank());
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
    return dimension == 1 ? zeros : dimension == 2 ? byGroup[block] : byRow[block % rowsY.length];
  }

  /** The z wavenumber at each place of a block. */
  public double[] kz(int block) {
    return dimension == 3 ? byGroup[group(block)] : zeros;
  }

  /** The wavenumber along an axis at each place of a block. */
  public double[] k(int axis, int block) {
    return axis == 0 ? kx() : axis == 1 ? ky(block) : kz(block);
  }

  /** How many modes each place stands for: 2 with its conjugate, 1 without, 0 if not kept. */
  public double[] weight(int block) {
    return weights[block];
  }

  /** Whether this mode is kept, stored or as a conjugate. */
  public boolean holds(int mx, int my, int mz) {
    // A mode on the ellipsoid is inside it, whatever the round-off of the stretches.
    return Math.abs(mx) <= cutoffs[0]
        && Math.abs(my) <= cutoffs[1]
        && Math.abs(mz) <= cutoffs[2]
        && (!spherical
            || squaredNorm(stretches, mx, my, mz) <= (1 + 1e-14) * cutoffs[0] * cutoffs[0]);
  }

  /** The mode's number along the last axis; it is stored if that is not negative. */
  public int last(int mx, int my, int mz) {
    return dimension == 1 ? mx : dimension == 2 ? my : mz;
  }

  /** The block of a stored mode that this rank {@link #owns}. */
  public int block(int my, int mz) {
    return dimension == 3
        ? mz / LANES * rowsY.length + Objects.checkIndex(owners.ownRow(row(1, my)), rowsY.length)
        : my / LANES;
  }

  /** The place of a stored mode in its block. */
  public int index(int mx, int my, int mz) {
    return dimension == 1 ? mx : row(0, mx) * LANES + last(mx, my, mz) % LANES;
  }

  /** Visits every stored mode of this rank, in storage order. */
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

  /** So many sums over the stored modes of all ranks, the same for any number of them. */
  public double[] sums(int count, Summand summand) {
    Heap.require(
        24L * count * (dimension == 3 ? rows(1) : 1),
        count + " sums over the modes",
        "Use a smaller grid or a less slender domain");
    double[][] subtotals = new double[rowsY.length][count];
    forEach(
        (block, i, mx, my, mz) ->
            summand.addTo(subtotals[block % rowsY.length], block, i, mx, my, mz));
    return owners.sum(subtotals, count);
  }

  /** A formula's value for each block and place; zero where no mode is kept. */
  public double[][] table(Formula formula) {
    double[][] table = new double[blocks()][blockSize()];
    forEach(
        (block, i, mx, my, mz) ->
            table[block][i] = formula.at(units[0] * mx, units[1] * my, units[2] * mz));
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

  /** The number of modes along an axis, of either sign. */
  public int rows(int axis) {
    return 2 * cutoffs[axis] + 1;
  }

  int groups() {
    return groups;
  }

  /** Which eight modes of the last axis a block has, in 2D or 3D. */
  int group(int block) {
    return block / rowsY.length;
  }

  /** The x mode number at a place of any block. */
  public int mx(int index) {
    return dimension == 1 ? index : signed(0, index / LANES);
  }

  /** The y mode number at a place of a block. */
  public int my(int block, int index) {
    return dimension == 3
        ? signed(1, rowsY[block % rowsY.length])
        : dimension == 2 ? block * LANES + index % LANES : 0;
  }

  /** The z mode number at a place of a block. */
  public int mz(int block, int index) {
    return dimension == 3 ? group(block) * LANES + index % LANES : 0;
  }

  /** The mode number in a row of an axis. */
  public int signed(int axis, int row) {
    return row <= cutoffs[axis] ? row : row - rows(axis);
  }

  private int row(int axis, int mode) {
    return mode >= 0 ? mode : mode + rows(axis);
  }
}
