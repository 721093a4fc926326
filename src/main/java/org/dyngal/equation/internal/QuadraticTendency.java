package org.dyngal.equation.internal;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/** Takes a {@link QuadraticTerm} through its phases, and measures the flow's speed on the way. */
final class QuadraticTendency implements Nonlinearity.Tendency {
  private final Transform transform;
  private final Transform.Sink sink;
  private final int outputs;
  private final QuadraticTerm.Phases[] phases;
  private final Block[] slopes;
  private final double[] weights;
  private final boolean evenlySpaced;
  private final double[] speeds;
  private final Transform.Source prepare = this::prepare;
  private final Transform.Pointwise multiply = this::multiply;
  private final Transform.Pointwise measureAndMultiply = this::measureAndMultiply;
  private final Transform.Sink combine = this::combine;

  /** The state at hand, which the transform's callbacks read. */
  private Spectrum[] state = {};

  QuadraticTendency(
      QuadraticTerm term, Modes modes, Transform transform, Team team, Transform.Sink sink) {
    this.transform = transform;
    this.sink = sink;
    outputs = term.outputs();
    phases = new QuadraticTerm.Phases[team.size()];
    Arrays.setAll(phases, worker -> term.on(modes));
    slopes = new Block[team.size()];
    Arrays.setAll(slopes, worker -> new Block(modes, modes.dimension() == 3 ? 3 : 1));
    weights = modes.box().relativeResolutions();
    evenlySpaced = Arrays.stream(weights).allMatch(weight -> weight == 1);
    speeds = new double[team.size()];
  }

  @Override
  public double evaluate(Spectrum[] u, double t, boolean measureSpeed) {
    state = u;
    Arrays.fill(speeds, 0);
    transform.multiply(
        prepare, weights.length, measureSpeed ? measureAndMultiply : multiply, outputs, combine);
    double largest = 0;
    for (double speed : speeds) {
      largest = Math.max(largest, speed);
    }
    return largest;
  }

  private void prepare(int block, Block velocity, int worker) {
    phases[worker].prepare(block, state[0].block(block), velocity);
  }

  private void multiply(double[][] values, int from, int to, int piece, int worker) {
    phases[worker].multiply(values, from, to);
  }

  private void measureAndMultiply(double[][] values, int from, int to, int piece, int worker) {
    double speed =
        evenlySpaced
            ? Kernels.FASTEST.largestSum(values, weights.length, from, to)
            : largestWeightedSum(values, from, to);
    speeds[worker] = Math.max(speeds[worker], speed);
    phases[worker].multiply(values, from, to);
  }

  private double largestWeightedSum(double[][] velocity, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int axis = 0; axis < weights.length; axis++) {
        sum += weights[axis] * Math.abs(velocity[axis][i]);
      }
      largest = sum > largest ? sum : largest;
    }
    return largest;
  }

  private void combine(int block, Block products, int worker) {
    phases[worker].combine(block, products, slopes[worker]);
    sink.accept(block, slopes[worker], worker);
  }
}
