package org.dyngal.internal.spectral;

import java.util.function.IntFunction;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.parallel.Team;

/**
 * The pruned transform between {@link Modes} and a grid, for a few fields at once.
 *
 * <p>Spectra enter and leave a block at a time through callbacks, so that derivatives and the time
 * step's own arithmetic are done while the block is in cache. Callbacks run on the team's threads.
 * All of the source is read before the sink is first called, so both may use the same storage.
 * Nothing is allocated after construction, and one thread at a time may use a transform. On several
 * ranks all make and use it together, each with its own blocks and its {@link Slab} of the grid.
 */
public abstract class Transform {
  private static final Source NO_SOURCE = (block, into, worker) -> {};
  private static final Sink NO_SINK = (block, from, worker) -> {};
  private static final Pointwise NO_PRODUCT = (values, from, to, piece, worker) -> {};
  private static final double[][] NO_VALUES = {};

  final Modes modes;

  /** The points along each axis, which may be more than the modes' own grid has. */
  final int[] sizes;

  // The job at hand: inputs go to the grid, outputs come from it, and if there are both, the
  // product stands between them. Otherwise the grid's side is the values.
  Source source = NO_SOURCE;
  int inputs;
  Pointwise product = NO_PRODUCT;
  double[][] values = NO_VALUES;
  int outputs;
  Sink sink = NO_SINK;

  /** Supplies spectra. */
  @FunctionalInterface
  public interface Source {
    /** Writes one block of each input to the first components of {@code into}. */
    void fill(int block, Block into, int worker);
  }

  /** Receives spectra. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one block of each output from the first components of scratch {@code from}. */
    void accept(int block, Block from, int worker);
  }

  /** Works on grid values, which come in pieces and in no useful order. */
  @FunctionalInterface
  public interface Pointwise {
    /** Replaces the inputs by the outputs, at each index from {@code from} up to {@code to}. */
    void apply(double[][] values, int from, int to, int piece, int worker);
  }

  Transform(Modes modes, int[] sizes) {
    this.modes = modes;
    this.sizes = sizes;
  }

  /** A transform of up to {@code fields} fields on the modes' own grid. */
  public static Transform of(Modes modes, int fields, Team team) {
    return of(modes, modes.box().sizes(), fields, team);
  }

  /** The same on a grid of these sizes, each at least twice its cutoff. */
  public static Transform of(Modes modes, int[] sizes, int fields, Team team) {
    return of(modes, sizes, fields, team, FourierEngine::fastest);
  }

  /** The same, given the engine for each size. */
  public static Transform of(
      Modes modes, int[] sizes, int fields, Team team, IntFunction<FourierEngine> engines) {
    return switch (modes.dimension()) {
      case 1 -> new LineTransform(modes, sizes, fields, engines.apply(sizes[0]));
      case 2 -> new SquareTransform(modes, sizes, fields, team, engines);
      default -> new CubeTransform(modes, sizes, fields, team, engines);
    };
  }

  /** About how many bytes such a transform holds. */
  public static long bytes(Box box, int[] sizes, int fields, int threads) {
    if (box.dimension() == 1) {
      return 8L * sizes[0] * (fields + 6);
    }
    long pencils = box.places() / (2L * box.cutoffs()[0] + 1) * sizes[0];
    long scratch = box.dimension() == 3 ? (box.cutoffs()[2] + 8L) * sizes[1] : 16L * sizes[1];
    return 16L * fields * (pencils + threads * scratch);
  }

  /** The number of pieces in which a {@link Pointwise} sees this rank's part of the grid. */
  public abstract int pieces();

  /** The position along an axis of each value of a piece, in a new array indexed as they are. */
  public abstract double[] coordinates(int piece, int axis);

  final double coordinate(int axis, int point) {
    return point * modes.box().lengths()[axis] / sizes[axis];
  }

  /** Fills each of {@code values}, row-major with x slowest, from a component of the source. */
  public final void toGrid(Source from, double[][] into) {
    run(from, into.length, NO_PRODUCT, into, 0, NO_SINK);
  }

  /** Sends the kept modes of the values to the sink, and returns the mean square of the others. */
  public final double fromGrid(double[][] from, Sink into) {
    return run(NO_SOURCE, 0, NO_PRODUCT, from, from.length, into);
  }

  /** Goes to the grid, applies a product and comes back, without ever storing the whole grid. */
  public final void multiply(Source from, int count, Pointwise rule, int results, Sink into) {
    run(from, count, rule, NO_VALUES, results, into);
  }

  private double run(
      Source from, int count, Pointwise rule, double[][] grid, int results, Sink into) {
    source = from;
    inputs = count;
    product = rule;
    values = grid;
    outputs = results;
    sink = into;
    return execute();
  }

  /** Does the job at hand; if it has no inputs, returns the mean square of the dropped modes. */
  abstract double execute();

  static double sum(double[] parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part;
    }
    return sum;
  }

  /** Whether a size is even and has no prime factor above 5. */
  public static boolean isFast(int size) {
    int rest = size;
    for (int factor : new int[] {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest == 1 && size % 2 == 0;
  }
}
