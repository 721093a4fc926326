package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.dyngal.equation.internal.LostModes;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.Dealiasing;

/** Evaluates the terms on a finer grid too, and says what the run's own grid gets wrong. */
final class ResolutionCheck {
  /** The share of a slope that is worth a notice if it comes of aliasing. */
  private static final double WORTH_TELLING = 1e-3;

  /** Terms that cancel leave this much round-off, on fields of about 1. */
  private static final double ROUND_OFF = 1e-11;

  /** A value at which nothing special happens. */
  private static final double ORDINARY = 0.4142;

  private final Discretisation sizes;
  private final Nonlinearity terms;
  private final Transform products;
  private final List<FieldStages> fields;
  private final Modes modes;
  private boolean hasTold;

  ResolutionCheck(Discretisation sizes, List<FieldStages> fields, Transform products) {
    this.sizes = sizes;
    this.fields = fields;
    this.products = products;
    terms = sizes.nonlinearity();
    modes = fields.get(0).state().modes();
  }

  /** It costs some steps, so it looks after 0, 1, 4, 16, … of them and at the end. */
  void review(double time, long steps, boolean isLast) {
    boolean isPowerOfFour = Long.bitCount(steps) == 1 && Long.numberOfTrailingZeros(steps) % 2 == 0;
    if (hasTold || !(steps == 0 || isPowerOfFour || isLast)) {
      return;
    }
    boolean newPlaceTerms = terms.dependsOnPlace() && (steps == 0 || terms.dependsOnTime());
    hasTold = steps == 0 && terms.tellOfMisfit(modes);
    hasTold = hasTold || (newPlaceTerms && tellOfLostModes(time));
    boolean mayAlias = newPlaceTerms || terms.canAlias(sizes.degree());
    hasTold =
        hasTold
            || (mayAlias
                && sizes.settings().dealiasing() != Dealiasing.NONE
                && tellOfAliasing(time));
  }

  /** On uniform fields a slope has the modes of the forces and coefficients alone. */
  private boolean tellOfLostModes(double time) {
    int[] finer = finerSizes();
    Box box =
        new Box(finer, modes.box().lengths(), IntStream.of(finer).map(size -> size / 2).toArray());
    if (!hasRoom(box, finer)) {
      return false;
    }
    Modes all = new Modes(box, false);
    Transform transform = Transform.of(all, terms.fields(), sizes.team());
    // A coefficient of a derivative shows only once the fields vary a little.
    for (double ripple :
        terms.canAlias(Algebra.NO_DEGREE) ? new double[] {0, 1e-3} : new double[] {0}) {
      Spectrum[] probes = new Spectrum[fields.size()];
      Arrays.setAll(probes, i -> probe(all, i, ripple));
      for (Spectrum slope : slopes(probes, transform, time)) {
        double share =
            LostModes.shareOf(
                slope, (mx, my, mz) -> modes.holds(mx, my, mz) && !modes.isNyquist(mx, my, mz));
        if (share * slope.meanSquare() > ROUND_OFF * ROUND_OFF
            && LostModes.tell("A function of place in the equation", share, modes)) {
          return true;
        }
      }
    }
    return false;
  }

  private Spectrum probe(Modes on, int field, double ripple) {
    Spectrum probe = new Spectrum(on, fields.get(field).state().components());
    for (int c = 0; c < probe.components(); c++) {
      double value = ORDINARY + 0.07 * field + 0.03 * c;
      probe.set(c, 0, 0, 0, value, 0);
      for (int axis = 0; axis < on.dimension(); axis++) {
        probe.set(c, axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, ripple * value, 0);
      }
    }
    return probe;
  }

  private boolean tellOfAliasing(double time) {
    int[] finer = finerSizes();
    if (!hasRoom(modes.box(), finer)) {
      return false;
    }
    Spectrum[] state = fields.stream().map(FieldStages::state).toArray(Spectrum[]::new);
    List<Spectrum> own = slopes(state, products, time);
    List<Spectrum> better =
        slopes(state, Transform.of(modes, finer, terms.fields(), sizes.team()), time);
    for (int i = 0; i < own.size(); i++) {
      double size = Math.sqrt(Math.max(own.get(i).meanSquare(), better.get(i).meanSquare()));
      own.get(i).setSum(own.get(i), -1, better.get(i));
      double error = Math.sqrt(own.get(i).meanSquare());
      if (error > WORTH_TELLING * size
          && error > ROUND_OFF * Math.max(1, Math.sqrt(state[i].meanSquare()))) {
        Notices.tell(
            "At t = "
                + Numbers.significant(time, 3)
                + ", aliasing changes the terms of dt("
                + sizes.fields().get(i).name()
                + ") by about "
                + Numbers.significant(100 * error / size, 1)
                + " %. The cutoff frees products of "
                + sizes.degree()
                + " fields of it, but not other functions of a field, nor functions of place. Use a finer grid, or a higher dealiasedForDegree.");
        return true;
      }
    }
    return false;
  }

  private List<Spectrum> slopes(Spectrum[] values, Transform transform, double time) {
    List<Spectrum> slopes =
        Stream.of(values).map(field -> new Spectrum(field.modes(), field.components())).toList();
    List<Transform.Sink> sinks =
        slopes.stream()
            .<Transform.Sink>map(slope -> (block, from, worker) -> slope.block(block).set(from))
            .toList();
    terms.start(values[0].modes(), transform, sizes.team(), sinks).evaluate(values, time, false);
    slopes.forEach(Spectrum::dropNyquistSines);
    return slopes;
  }

  private boolean hasRoom(Box box, int[] points) {
    long spectra =
        32 * box.places() * fields.stream().mapToInt(field -> field.state().components()).sum();
    long bytes =
        spectra
            + Transform.bytes(box, points, terms.fields(), sizes.team().size())
            + terms.bytes(box, Slab.of(points).mostPoints());
    return Ranks.all().every(Heap.fits(2 * bytes));
  }

  /**
   * Sizes with few factors in common with the products', so that hardly any mode aliases alike on
   * both.
   */
  private int[] finerSizes() {
    return IntStream.of(sizes.productSizes())
        .map(
            size -> {
              int least = modes.dimension() == 1 ? 4 * size : size + size / 4;
              return IntStream.rangeClosed(least, least + least / 3 + 2)
                  .filter(Transform::isFast)
                  .boxed()
                  .min(Comparator.comparingInt(finer -> ArithmeticUtils.gcd(finer, size)))
                  .orElseThrow();
            })
        .toArray();
  }
}
