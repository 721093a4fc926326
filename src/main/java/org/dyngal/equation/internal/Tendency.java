package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.Objects;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.jspecify.annotations.Nullable;

/** Evaluates the dealiased nonlinear term of an equation, and hands it over block by block. */
public final class Tendency {
  private static final Transform.Sink IGNORE = (block, from, worker) -> {};

  private final Nonlinearity nonlinearity;
  private final Transform transform;
  private final Nonlinearity.Terms[] terms;
  private final Block[] slopes;
  private final double[] speeds;
  private final double @Nullable [][] slowdown;
  private final Transform.Source prepare = this::prepare;
  private final Transform.Pointwise multiply = this::multiply;
  private final Transform.Sink combine = this::combine;

  private @Nullable Spectrum state;
  private Transform.Sink sink = IGNORE;
  private boolean withSpeed;

  /** Prepares for an equation, whose products are formed by {@code transform}. */
  public Tendency(Pde pde, Modes modes, Transform transform, Team team) {
    this.transform = transform;
    nonlinearity = pde.nonlinearity();
    terms = new Nonlinearity.Terms[team.size()];
    Arrays.setAll(terms, worker -> pde.nonlinearity().on(modes));
    slopes = new Block[team.size()];
    Arrays.setAll(slopes, worker -> new Block(modes, pde.variable().components()));
    speeds = new double[team.size()];
    slowdown = pde.alpha() > 0 ? modes.table(pde::slowdown) : null;
  }

  /**
   * Sends N(u) to {@code into}, which may overwrite u. Returns the largest advecting speed if asked
   * for it, and otherwise 0.
   */
  public double evaluate(Spectrum u, Transform.Sink into, boolean measureSpeed) {
    state = u;
    sink = into;
    withSpeed = measureSpeed;
    Arrays.fill(speeds, 0);
    transform.multiply(prepare, nonlinearity.inputs(), multiply, nonlinearity.outputs(), combine);
    double largest = 0;
    for (double speed : speeds) {
      largest = Math.max(largest, speed);
    }
    return largest;
  }

  /** The largest advecting speed of u. */
  public double speed(Spectrum u) {
    return evaluate(u, IGNORE, true);
  }

  private void prepare(int block, Block inputs, int worker) {
    terms[worker].prepare(block, Objects.requireNonNull(state).block(block), inputs);
  }

  private void multiply(double[][] values, int from, int to, int piece, int worker) {
    if (withSpeed) {
      speeds[worker] = Math.max(speeds[worker], terms[worker].speed(values, from, to));
    }
    terms[worker].multiply(values, from, to);
  }

  private void combine(int block, Block outputs, int worker) {
    Block slope = slopes[worker];
    terms[worker].combine(block, outputs, slope);
    if (slowdown != null) {
      slope.setProduct(slope, slowdown[block]);
    }
    sink.accept(block, slope, worker);
  }
}
