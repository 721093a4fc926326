package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * Finds how soon the linear part carries the fields past each other, or past a function of place:
 * the period of the fastest modes that hold more than a small share of a field.
 */
final class PassingTime {
  /** Frequencies are counted in so many octaves on either side of 1. */
  private static final int OCTAVES = 60;

  private final EvolvingField[] fields;
  private final boolean matters;
  private final @Nullable ExponentialStages coupled;

  /** The velocities of the observers. If all that matters moves with one of them, nothing meets. */
  private final List<double[]> frames = new ArrayList<>();

  PassingTime(EvolvingField[] fields, Nonlinearity terms, @Nullable ExponentialStages exponential) {
    coupled =
        exponential != null && exponential.linear.couples() && terms.multipliesFields()
            ? exponential
            : null;
    this.fields = fields;
    matters =
        terms.multipliesFields()
            && Stream.of(fields).anyMatch(field -> field.stages.linear().hasFrequencies());
    frames.add(new double[3]);
    if (matters && !terms.dependsOnPlace()) {
      frames.add(velocityOfLongestWave(fields[0].description, fields[0].stages.state().modes()));
    }
  }

  static double[] velocityOfLongestWave(StateField field, Modes modes) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> speedOfLongestWave(field, modes, axis))
        .toArray();
  }

  private static double speedOfLongestWave(StateField field, Modes modes, int axis) {
    if (axis >= modes.dimension()) {
      return 0;
    }
    double[] k = new double[3];
    k[axis] = modes.unit(axis);
    return -field.linear().stream().mapToDouble(term -> term.at(modes, k[0], k[1], k[2])[1]).sum()
        / k[axis];
  }

  /** The time for the state, but for this share of each field's variance; it may be infinite. */
  double of(double neglectedShare) {
    if (!matters && coupled == null) {
      return Double.POSITIVE_INFINITY;
    }
    double largest =
        Stream.of(fields)
            .mapToDouble(field -> field.stages.state().meanSquare())
            .max()
            .orElseThrow();
    // Round-off counts for nothing, whatever its speed.
    double roundOff = MeasuredErrors.ROUND_OFF * MeasuredErrors.ROUND_OFF * largest;
    double slowest = Double.POSITIVE_INFINITY;
    for (double[] frame : frames) {
      double fastest = 0;
      for (EvolvingField field : fields) {
        fastest = Math.max(fastest, frequency(field.stages, frame, neglectedShare, roundOff));
      }
      slowest = Math.min(slowest, fastest);
    }
    return 2
        * Math.PI
        / Math.max(
            slowest, coupled == null ? 0 : frequencyOfWaves(coupled, neglectedShare, roundOff));
  }

  /** The same for the waves that the fields carry together. */
  private double frequencyOfWaves(
      ExponentialStages stages, double neglectedShare, double neglectedSquare) {
    Modes modes = fields[0].stages.state().modes();
    int[] opened = {-1};
    List<Block[]> accelerations = new ArrayList<>();
    double[] byOctave =
        modes.sums(
            2 * OCTAVES * fields.length,
            (sums, block, i, mx, my, mz) -> {
              if (opened[0] != block) {
                opened[0] = block;
                accelerations.clear();
                accelerations.add(stages.acceleration(block));
              }
              double frequency = stages.linear.frequency(block, i);
              for (int f = 0; f < fields.length && (mx != 0 || my != 0 || mz != 0); f++) {
                double power = fields[f].stages.state().power(block, i);
                double inWaves =
                    frequency > 0
                        ? Math.min(
                            power,
                            modes.weight(block)[i]
                                * accelerations.get(0)[f].square(i)
                                / Math.pow(frequency, 4))
                        : 0;
                sums[2 * OCTAVES * f + octave(frequency)] += inWaves;
                sums[2 * OCTAVES * f] += power - inWaves;
              }
            });
    return IntStream.range(0, fields.length)
        .mapToDouble(
            f ->
                highest(
                    Arrays.copyOfRange(byOctave, 2 * OCTAVES * f, 2 * OCTAVES * (f + 1)),
                    neglectedShare,
                    neglectedSquare))
        .max()
        .orElseThrow();
  }

  private static int octave(double frequency) {
    return Math.max(0, Math.min(2 * OCTAVES - 1, OCTAVES + Math.getExponent(frequency)));
  }

  /** The power of two above the frequencies of a field's modes, less those that are neglected. */
  private static double frequency(
      FieldStages field, double[] frame, double neglectedShare, double neglectedSquare) {
    Spectrum state = field.state();
    Modes modes = state.modes();
    double[] byOctave =
        modes.sums(
            2 * OCTAVES,
            (sums, block, i, mx, my, mz) -> {
              if (mx != 0 || my != 0 || mz != 0) {
                double frequency =
                    field.linear().frequency(block, i)
                        + frame[0] * modes.kx()[i]
                        + frame[1] * modes.ky(block)[i]
                        + frame[2] * modes.kz(block)[i];
                sums[octave(frequency)] += state.power(block, i);
              }
            });
    return highest(byOctave, neglectedShare, neglectedSquare);
  }

  private static double highest(double[] byOctave, double neglectedShare, double neglectedSquare) {
    double neglected = neglectedShare * Arrays.stream(byOctave).sum() + neglectedSquare;
    for (int octave = byOctave.length - 1; octave > 0; octave--) {
      neglected -= byOctave[octave];
      if (neglected < 0) {
        return Math.scalb(2.0, octave - OCTAVES);
      }
    }
    return 0;
  }
}
