package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.pointwise.PointwiseCode;
import org.dyngal.internal.spectral.LatticeValues;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.internal.ledger.PeakSearch;
import org.dyngal.simulation.internal.ledger.Recorded;

/**
 * An expression of the fields on a grid. At any point it is computed from the Fourier series of its
 * fields and derivatives, so a kink such as that of abs(u) costs no accuracy.
 */
final class GridExpression {
  /** A maximum is looked for around so many of the highest points that lie apart. */
  private static final int PEAKS = 3;

  private final PointwiseCode code =
      new PointwiseCode(atom -> atom.form() instanceof Atom.Coordinate);
  private final List<Sum> needs;
  private final int result;
  private final int[] inputs;
  private double[][] registers = {};
  private double[][] onGrid = {};

  GridExpression(Sum sum, Recorded.Kind kind) {
    result = code.compile(sum);
    inputs = code.suppliedSums().values().stream().mapToInt(register -> register).toArray();
    needs = kind == Recorded.Kind.MEAN ? List.of(sum) : List.copyOf(code.suppliedSums().keySet());
  }

  /** The sums whose modes it needs. */
  List<Sum> needs() {
    return needs;
  }

  /** Its values on a small lattice. Those modes are a spectrum's components from the first on. */
  double[] on(double[][] lattice, Spectrum spectrum, int first, double time) {
    double[][] values = new double[inputs.length + 1][PeakSearch.size(lattice)];
    for (int i = 0; i < inputs.length; i++) {
      values[i] = LatticeValues.of(spectrum, first + i, lattice);
    }
    return evaluate(values, lattice, time);
  }

  /** From the inputs on a lattice, into the array after them. */
  private double[] evaluate(double[][] values, double[][] lattice, double time) {
    registers = registers.length == 0 ? new double[code.size()][PointwiseCode.STRETCH] : registers;
    double[] into = values[inputs.length];
    for (int start = 0; start < into.length; start += PointwiseCode.STRETCH) {
      int count = Math.min(PointwiseCode.STRETCH, into.length - start);
      for (int i = 0; i < inputs.length; i++) {
        System.arraycopy(values[i], start, registers[inputs[i]], 0, count);
      }
      for (Map.Entry<Atom, Integer> place : code.loadedAtoms().entrySet()) {
        for (int i = 0; i < count; i++) {
          registers[place.getValue()][i] =
              PeakSearch.pointOf(lattice, start + i)[
                  ((Atom.Coordinate) place.getKey().form()).axis()];
        }
      }
      code.run(code.size(), registers, count, time);
      System.arraycopy(registers[result], 0, into, start, count);
    }
    return into;
  }

  /**
   * Its maximum, also between the points of a grid of these sizes; NaN if it has no value at one of
   * them.
   */
  double largest(Spectrum spectrum, int first, double time, Transform transform, int[] sizes) {
    Slab slab = Slab.of(sizes);
    Ranks ranks = slab.ranks();
    double[] lengths = spectrum.modes().box().lengths();
    double[] spacings =
        IntStream.range(0, sizes.length).mapToDouble(axis -> lengths[axis] / sizes[axis]).toArray();
    double[][] own = new double[sizes.length][];
    Arrays.setAll(
        own,
        axis ->
            (axis > 0 || sizes.length == 1
                    ? IntStream.range(0, sizes[axis])
                    : IntStream.range(slab.first(), slab.first() + slab.planes()))
                .mapToDouble(i -> i * spacings[axis])
                .toArray());
    onGrid = onGrid.length == 0 ? new double[inputs.length + 1][slab.length()] : onGrid;
    for (int i = 0; i < inputs.length; i++) {
      int component = first + i;
      transform.toGrid(
          (block, into, worker) -> into.set(0, spectrum.block(block), component),
          new double[][] {onGrid[i]});
    }
    double[] values = evaluate(onGrid, own, time);
    if (ranks.any(DoubleStream.of(values).anyMatch(Double::isNaN))) {
      return Double.NaN;
    }
    double best = Double.NEGATIVE_INFINITY;
    List<double[]> peaks = new ArrayList<>();
    for (int peak = 0; peak < PEAKS; peak++) {
      int at = highestApart(values, own, peaks, spacings, lengths);
      double height = ranks.max(at < 0 ? Double.NEGATIVE_INFINITY : values[at]);
      if (height == Double.NEGATIVE_INFINITY) {
        break;
      }
      // Of equal heights, the first point of the whole grid counts.
      double[] all =
          ranks.gather(
              at >= 0 && values[at] == height
                  ? PeakSearch.pointOf(own, at)
                  : DoubleStream.generate(() -> -1).limit(sizes.length).toArray());
      double[] place = DoubleStream.of(all).filter(x -> x >= 0).limit(sizes.length).toArray();
      peaks.add(place);
      best =
          Math.max(
              best,
              Math.max(
                  height,
                  PeakSearch.around(
                      place,
                      spacings,
                      lattice -> on(wrapped(lattice, lengths), spectrum, first, time))));
    }
    return best;
  }

  private static double[][] wrapped(double[][] lattice, double[] lengths) {
    return IntStream.range(0, lattice.length)
        .mapToObj(
            axis ->
                DoubleStream.of(lattice[axis])
                    .map(x -> x - lengths[axis] * Math.floor(x / lengths[axis]))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The highest point that is more than two spacings from each peak, or −1. */
  private static int highestApart(
      double[] values,
      double[][] lattice,
      List<double[]> peaks,
      double[] spacings,
      double[] lengths) {
    int highest = -1;
    for (int i = 0; i < values.length; i++) {
      if ((highest < 0 || values[i] > values[highest])
          && (peaks.isEmpty()
              || isApart(PeakSearch.pointOf(lattice, i), peaks, spacings, lengths))) {
        highest = i;
      }
    }
    return highest;
  }

  private static boolean isApart(
      double[] point, List<double[]> peaks, double[] spacings, double[] lengths) {
    for (double[] peak : peaks) {
      boolean isNear = true;
      for (int axis = 0; axis < point.length; axis++) {
        double distance = Math.abs(point[axis] - peak[axis]);
        isNear &= Math.min(distance, lengths[axis] - distance) < 2.5 * spacings[axis];
      }
      if (isNear) {
        return false;
      }
    }
    return true;
  }
}
