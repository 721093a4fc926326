package org.dyngal.internal.spectral;

import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.parallel.Team;

/**
 * The pruned transform between {@link Modes} and a grid, for a few fields at once.
 *
 * <p>Spectra enter and leave a block at a time through callbacks, so that derivatives and the time
 * step's own arithmetic are done while the block is in cache. Callbacks run on the team's threads.
 * All of the source is read before the sink is first called, so both may use the same storage.
 * Nothing is allocated after construction, and one thread at a time may use a transform.
 */
public abstract class Transform {
  private static final Source NO_SOURCE = (block, into, worker) -> {};
  private static final Sink NO_SINK = (block, from, worker) -> {};
  private static final Pointwise NO_PRODUCT = (values, from, to, worker) -> {};
  private static final double[][] NO_VALUES = {};

  final Modes modes;
  final int n;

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
    void apply(double[][] values, int from, int to, int worker);
  }

  Transform(Modes modes, int n) {
    this.modes = modes;
    this.n = n;
  }

  /** A transform of up to {@code fields} fields on a grid of side {@code n}, at least 2K. */
  public static Transform of(Modes modes, int n, int fields, Team team) {
    return of(modes, n, fields, team, FourierEngine.fastest(n));
  }

  /** The same on a given engine. */
  public static Transform of(Modes modes, int n, int fields, Team team, FourierEngine engine) {
    return switch (modes.dimension()) {
      case 1 -> new LineTransform(modes, n, fields, engine);
      case 2 -> new SquareTransform(modes, n, fields, team, engine);
      default -> new CubeTransform(modes, n, fields, team, engine);
    };
  }

  /** About how many bytes such a transform holds. */
  public static long bytes(int dimension, int cutoff, int n, int fields, int threads) {
    long pencils = Modes.places(dimension, cutoff) / (2L * cutoff + 1) * n;
    long scratch = dimension == 3 ? Modes.places(1, cutoff) * n : 16L * n;
    return dimension == 1 ? 8L * n * (fields + 6) : 16L * fields * (pencils + threads * scratch);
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
}
