package org.dyngal.projector.internal;

import java.util.Arrays;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;
import org.dyngal.wavelet.internal.Pyramid;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a pyramid's coefficients into strong and weak, at a limit that may move many times.
 *
 * <p>For each block it keeps the sum and the largest of the weak squared moduli. When the limit
 * falls, only the blocks whose largest is now above it are read again. The weak are most of a
 * turbulent field and lie together, so a whole threshold iteration costs little more than one pass,
 * and no array of moduli is stored. What the counts say depends on the limit alone, not on the way
 * there or on the number of threads or ranks.
 */
public final class ThresholdCounts {
  private static final int BLOCKS_A_TASK = 512;

  private final Pyramid pyramid;
  private final Team team;
  private final BlockKernels[] kernels;
  private final BlockKernels[] plainKernels;
  private final Ranks ranks;
  private final int blocksATask;
  private final int lastWholeStart;
  private final CoefficientSet strong;
  private final double[] blockSum;
  private final double[] blockMax;
  private final double[] taskSum;
  private final int[] taskCount;
  private final Team.Task findStrong = this::findStrong;
  private final Team.Task zeroDiscarded = this::zeroDiscarded;

  private @Nullable EarlyCounts early;
  private double limit;
  private boolean fresh;
  private boolean rising;
  private boolean passesOverEmpty;
  private CoefficientSet kept;
  private double weakSum;
  private long strongCount;

  /** Makes room for counting in the given pyramid, whatever it comes to hold. */
  public ThresholdCounts(Pyramid pyramid, Team team) {
    this.pyramid = pyramid;
    this.team = team;
    kernels = new BlockKernels[team.size()];
    Arrays.setAll(kernels, worker -> BlockKernels.best());
    plainKernels = new BlockKernels[team.size()];
    Arrays.setAll(plainKernels, worker -> new BlockKernels());
    lastWholeStart = pyramid.layout().points() - BlockKernels.BLOCK;
    strong = new CoefficientSet(pyramid.layout());
    kept = strong;
    int blocks = strong.words.length;
    blockSum = new double[blocks];
    blockMax = new double[blocks];
    Slab slab = pyramid.layout().slab();
    ranks = slab.ranks();
    // Planes are the subtotals that do not depend on how a box is split.
    boolean byPlane = slab.allPlanes() > 1 && slab.planeLength() % BlockKernels.BLOCK == 0;
    if (!byPlane) {
      ranks.requireAlone("A wavelet filter on 4³ points", "Use a finer grid");
    }
    blocksATask = byPlane ? slab.planeLength() / BlockKernels.BLOCK : BLOCKS_A_TASK;
    taskSum = new double[(blocks + blocksATask - 1) / blocksATask];
    taskCount = new int[taskSum.length];
  }

  /** The memory of the counts and of two more sets of coefficients. */
  public static long bytes(long slots) {
    return 5L * Long.BYTES * (slots / BlockKernels.BLOCK + 1);
  }

  /** The coefficients that are being counted. */
  public Pyramid pyramid() {
    return pyramid;
  }

  /** The same with every coefficient in it. Counts must then be taken anew. */
  public Pyramid wholePyramid() {
    if (early != null) {
      early.reach(-1);
    }
    return pyramid;
  }

  /** From now on, each {@link #take} follows an analysis by these wavelets, which helps with it. */
  void shareWith(WaveletSpace wavelets, boolean keepsOnlyStrong) {
    early = new EarlyCounts(this, wavelets::analyseAgain, keepsOnlyStrong);
    wavelets.sieveWith(early);
  }

  /**
   * Counts a whole block, whose parts may be anywhere, at an infinite limit. Returns its largest
   * square.
   */
  double countAsWeak(int block, double[][] parts, int at, int worker) {
    strong.words[block] = kernels[worker].findStrong(parts, at, Double.POSITIVE_INFINITY);
    blockSum[block] = kernels[worker].weakSum;
    blockMax[block] = kernels[worker].weakMax;
    return blockMax[block];
  }

  /** Reads the pyramid afresh. The weak are those whose squared modulus is at most the limit. */
  public void take(double squaredLimit) {
    fresh = true;
    moveTo(squaredLimit);
  }

  /** Moves the limit. The pyramid must not have changed since {@link #take}. */
  public void moveTo(double squaredLimit) {
    fresh |= early != null && early.reach(squaredLimit);
    rising = squaredLimit > limit;
    limit = squaredLimit;
    team.run(taskSum.length, findStrong);
    fresh = false;
    weakSum = total();
    strongCount = 0;
    for (int count : taskCount) {
      strongCount += count;
    }
    strongCount = ranks.sum(strongCount);
  }

  /** The sum of the weak coefficients' squared moduli. */
  public double weakSum() {
    return weakSum;
  }

  /** The largest of the weak coefficients' squared moduli, or 0. */
  public double weakMax() {
    double largest = 0;
    for (double max : blockMax) {
      largest = Math.max(largest, max);
    }
    return ranks.max(largest);
  }

  /** The number of weak coefficients. */
  public long weakCount() {
    return pyramid.layout().count() - strongCount;
  }

  /** The coefficients above the limit. The set is live: the next count changes it. */
  public CoefficientSet strong() {
    return strong;
  }

  /**
   * Zeroes every coefficient outside a set. This changes the pyramid, and so ends the counts.
   *
   * @return the sum of the squared moduli removed
   */
  public double keepOnly(CoefficientSet set) {
    return remove(set, false);
  }

  /**
   * The same for a set that holds the strong, but it leaves the blocks that lose all their
   * coefficients as they are. Their sums are known, and a synthesis can be told to pass over them.
   */
  double keepOnlyInOccupiedBlocks(CoefficientSet set) {
    if (early != null) {
      early.finish();
    }
    return remove(set, true);
  }

  private double remove(CoefficientSet set, boolean occupiedOnly) {
    passesOverEmpty = occupiedOnly;
    kept = set;
    team.run(taskSum.length, zeroDiscarded);
    return total();
  }

  private void findStrong(int task, int worker) {
    long[] words = strong.words;
    int end = Math.min(words.length, (task + 1) * blocksATask);
    double sum = 0;
    int count = 0;
    for (int b = task * blocksATask; b < end; b++) {
      if (fresh
          ? early == null || !early.hasCounted(b) || blockMax[b] > limit
          : rising ? words[b] != 0 : blockMax[b] > limit) {
        BlockKernels kernel = kernelOf(b, worker);
        words[b] = kernel.findStrong(partsOf(b), startOf(b), limit);
        blockSum[b] = kernel.weakSum;
        blockMax[b] = kernel.weakMax;
      }
      sum += blockSum[b];
      count += Long.bitCount(words[b]);
    }
    taskSum[task] = sum;
    taskCount[task] = count;
  }

  private void zeroDiscarded(int task, int worker) {
    long[] words = kept.words;
    int end = Math.min(words.length, (task + 1) * blocksATask);
    double removed = 0;
    for (int b = task * blocksATask; b < end; b++) {
      if (passesOverEmpty && words[b] == 0) {
        removed += blockSum[b];
      } else if (words[b] != -1) {
        removed += kernelOf(b, worker).zeroDiscarded(partsOf(b), startOf(b), words[b]);
      }
    }
    taskSum[task] = removed;
  }

  private BlockKernels kernelOf(int block, int worker) {
    return startOf(block) <= lastWholeStart ? kernels[worker] : plainKernels[worker];
  }

  private double[][] partsOf(int block) {
    return pyramid.sheet(block < strong.wordsASheet ? 0 : 1);
  }

  private int startOf(int block) {
    return (block < strong.wordsASheet ? block : block - strong.wordsASheet) * BlockKernels.BLOCK;
  }

  private double total() {
    double total = 0;
    for (double part : ranks.gather(taskSum)) {
      total += part;
    }
    return total;
  }
}
