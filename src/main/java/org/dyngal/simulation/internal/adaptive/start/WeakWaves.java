package org.dyngal.simulation.internal.adaptive.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/**
 * Finds a wave in the start that is too weak for the threshold, and says which threshold keeps it.
 *
 * <p>The data are sampled evenly, and their range is taken over the cells of each level. Around a
 * wave or a pulse the range stops growing with the neighbourhood; along a slope or a tail it does
 * not.
 */
final class WeakWaves {
  /** By dimension, the level at which a unit domain is sampled. */
  private static final int[] SAMPLED_LEVEL = {0, 13, 8};

  /** The range over five cells is that over three, within this share. */
  private static final double SATURATED = 0.8;

  /** The middle cell holds at least this share of it. */
  private static final double OWN_SHARE = 0.2;

  /** A range that grows by this factor at once has met another feature. */
  private static final double SUDDEN = 16;

  /** A range under this share of a field's size is round-off. */
  private static final double ROUND_OFF = 1e-11;

  /** A wave is carried well if its range is so many times the detail allowed on its own level. */
  private static final double SAFE_FACTOR = 16;

  @SuppressWarnings("ArrayRecordComponent")
  private record Wave(int field, double range, double[] place, double threshold) {}

  /** The least and the largest sample in each cell of a level, x slowest. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Extremes(int level, double[] low, double[] high) {}

  private final AdaptiveSettings settings;
  private final Domain domain;
  private final Physics physics;
  private final int sampledLevel;

  private WeakWaves(AdaptiveSettings settings) {
    this.settings = settings;
    domain = settings.domain();
    physics = settings.law().in(domain.dimension());
    int roots = Math.max(domain.roots(0), domain.roots(domain.dimension() - 1));
    int fewer = (31 - Integer.numberOfLeadingZeros(roots)) / domain.dimension();
    sampledLevel = Math.min(settings.finestLevel() + 1, SAMPLED_LEVEL[domain.dimension()] - fewer);
  }

  /** Gives a notice if the tree, with each field's scale, cannot carry a wave of the data. */
  static void tellIfLost(InitialData data, AdaptiveSettings settings, double[] scales) {
    if (!settings.isUniform()) {
      WeakWaves waves = new WeakWaves(settings);
      double[][] samples = waves.sample(data.withBed(settings));
      IntStream.range(0, waves.physics.given().size())
          .boxed()
          .flatMap(field -> waves.lostIn(field, samples[field], scales[field]).stream())
          .min(Comparator.comparingDouble(Wave::threshold))
          .ifPresent(waves::tell);
    }
  }

  private int cells(int axis, int level) {
    return axis < domain.dimension() ? domain.roots(axis) << level : 1;
  }

  private double[] centre(int cell, int level) {
    int rows = cells(1, level);
    return IntStream.range(0, domain.dimension())
        .mapToDouble(
            axis ->
                domain.from(axis)
                    + ((axis == 0 ? cell / rows : cell % rows) + 0.5)
                        / cells(axis, level)
                        * domain.length(axis))
        .toArray();
  }

  /** By conserved field, the values at the centres of the cells, x slowest. */
  private double[][] sample(List<DoubleBinaryOperator> functions) {
    double[][] samples =
        new double[functions.size()][cells(0, sampledLevel) * cells(1, sampledLevel)];
    double[] state = new double[functions.size()];
    for (int cell = 0; cell < samples[0].length; cell++) {
      double[] place = centre(cell, sampledLevel);
      Arrays.setAll(
          state, field -> functions.get(field).applyAsDouble(place[0], place[place.length - 1]));
      physics.conserve(state);
      for (int field = 0; field < state.length; field++) {
        samples[field][cell] = state[field];
      }
    }
    return samples;
  }

  /** The waves of one field that the threshold does not keep, each with one that would. */
  private List<Wave> lostIn(int field, double[] samples, double scale) {
    double noise =
        ROUND_OFF * Math.max(scale, Arrays.stream(samples).map(Math::abs).max().orElseThrow());
    List<Wave> lost = new ArrayList<>();
    Extremes[] byLevel = new Extremes[sampledLevel + 1];
    byLevel[sampledLevel] = new Extremes(sampledLevel, samples, samples);
    for (int level = sampledLevel - 1; level >= 0; level--) {
      byLevel[level] =
          new Extremes(
              level,
              coarsened(byLevel[level + 1].low(), level, Math::min),
              coarsened(byLevel[level + 1].high(), level, Math::max));
    }
    // Beyond twice the threshold a feature is no weak one, however sharp.
    double strong = 2 * settings.threshold() * scale;
    for (int level = 0; level < sampledLevel; level++) {
      double needed = Math.min(strong, SAFE_FACTOR * settings.threshold(level) * scale);
      for (int cell = 0; cell < byLevel[level].low().length; cell++) {
        double own = byLevel[level].high()[cell] - byLevel[level].low()[cell];
        double range = own > noise && own < needed ? range(byLevel[level], cell, 1) : 0;
        if (range > 0
            && range < needed
            && own > OWN_SHARE * range
            && range > SATURATED * range(byLevel[level], cell, 2)
            && !isTail(byLevel, level, cell, strong)) {
          lost.add(
              new Wave(
                  field, range, centre(cell, level), settings.threshold() * range / needed / 4));
        }
      }
    }
    return lost;
  }

  /** Whether the range around a cell grows by degrees, as it does toward the middle of a packet. */
  private boolean isTail(Extremes[] byLevel, int level, int cell, double strong) {
    double own = range(byLevel[level], cell, 1);
    int rows = cells(1, level);
    for (int up = 1; up <= level; up++) {
      double wider =
          range(
              byLevel[level - up],
              ((cell / rows) >> up) * cells(1, level - up) + ((cell % rows) >> up),
              1);
      if (wider > 2 * own && wider < Math.max(strong, SUDDEN * own)) {
        return true;
      }
    }
    return false;
  }

  private double[] coarsened(double[] finer, int level, DoubleBinaryOperator extreme) {
    int rows = cells(1, level);
    int finerRows = cells(1, level + 1);
    int up = domain.dimension() - 1;
    double[] coarse = new double[cells(0, level) * rows];
    Arrays.setAll(
        coarse,
        cell -> {
          int at = 2 * (cell / rows) * finerRows + 2 * (cell % rows);
          return extreme.applyAsDouble(
              extreme.applyAsDouble(finer[at], finer[at + up]),
              extreme.applyAsDouble(finer[at + finerRows], finer[at + finerRows + up]));
        });
    return coarse;
  }

  /** The range over the cells within a distance of one, as far as the domain goes. */
  private double range(Extremes extremes, int cell, int distance) {
    int level = extremes.level();
    int rows = cells(1, level);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, cell / rows - distance);
        i <= Math.min(cells(0, level) - 1, cell / rows + distance);
        i++) {
      for (int j = Math.max(0, cell % rows - distance);
          j <= Math.min(rows - 1, cell % rows + distance);
          j++) {
        least = Math.min(least, extremes.low()[i * rows + j]);
        most = Math.max(most, extremes.high()[i * rows + j]);
      }
    }
    return most - least;
  }

  private void tell(Wave wave) {
    Notices.tell(
        "Near x = "
            + Numbers.significant(wave.place()[0], 3)
            + (domain.dimension() == 1 ? "" : ", y = " + Numbers.significant(wave.place()[1], 3))
            + " the start has a wave in "
            + physics.conserved().get(wave.field())
            + " of height "
            + Numbers.significant(wave.range(), 2)
            + ". The threshold follows the largest variation anywhere, so the tree can smear or drop this one. To keep it, use threshold("
            + Numbers.significant(wave.threshold(), 1)
            + ").");
  }
}
