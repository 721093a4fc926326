package org.dyngal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.field.internal.Checks;

/**
 * The dynamical Galerkin scheme for a small system u′ = f(u) in ℝⁿ:
 *
 * <p>u(t) = u(0) + ∫ P f(u) dτ + ∫ dP u,
 *
 * <p>where the orthogonal projector P(t) moves smoothly, jumps, or follows the solution. Steps are
 * classical Runge–Kutta, and every state is kept. For fields on a grid use a simulation instead.
 */
public final class DynamicalGalerkin {
  private static final double[] NODES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  private static final Subspace EVERYTHING = u -> u;

  /** The projector during a step, given the step's number and the state at its start. */
  private interface Rule {
    DoubleFunction<Subspace> during(int step, double[] u);
  }

  private enum Motion {
    JUMPS,
    SMOOTH,
    UNCORRECTED
  }

  private final UnaryOperator<double[]> f;
  private final double[] initial;
  private final double end;
  private final int steps;

  private DynamicalGalerkin(UnaryOperator<double[]> f, double[] initial, double end, int steps) {
    this.f = f;
    this.initial = initial;
    this.end = end;
    this.steps = steps;
  }

  /** The problem u′ = f(u), from an initial state at t = 0 to an end time, in equal steps. */
  public static DynamicalGalerkin of(
      UnaryOperator<double[]> f, double[] initial, double end, int steps) {
    if (!(end > 0 && Double.isFinite(end) && steps > 0)) {
      throw new IllegalArgumentException(
          "The end time and the number of steps must be positive, not "
              + end
              + " and "
              + steps
              + "."
              + Checks.hintIfZero(end));
    }
    if (!Arrays.stream(initial).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("The initial state must hold finite numbers only.");
    }
    return new DynamicalGalerkin(f, initial.clone(), end, steps);
  }

  /** Solves u′ = f(u) in the whole space. */
  public Trajectory unprojected() {
    return withJumps(t -> EVERYTHING);
  }

  /**
   * Solves u′ = P f(u) + P′u, which conserves energy where f does. P′ comes from differences of
   * fourth order, which reach half a step beyond both ends. A state that starts outside the
   * subspace is projected onto it.
   */
  public Trajectory smooth(DoubleFunction<Subspace> subspaceAt) {
    return solve(Motion.SMOOTH, (step, u) -> subspaceAt);
  }

  /** Solves u′ = P f(u), to show what goes wrong without P′u: the state leaves the subspace. */
  public Trajectory smoothWithoutCorrection(DoubleFunction<Subspace> subspaceAt) {
    return solve(Motion.UNCORRECTED, (step, u) -> subspaceAt);
  }

  /**
   * Solves the integral form for a projector that is constant between jumps. Each step uses the
   * subspace at its middle, so a jump takes effect at the nearest end of a step.
   */
  public Trajectory withJumps(DoubleFunction<Subspace> subspaceAt) {
    return solve(Motion.JUMPS, (step, u) -> held(subspaceAt.apply(time(step + 0.5))));
  }

  /** Solves with P = Φ(u), chosen anew at the start of each step. */
  public Trajectory adaptive(Function<double[], Subspace> phi) {
    return solve(Motion.JUMPS, (step, u) -> held(phi.apply(u.clone())));
  }

  /**
   * One round of P ← Φ(u): solves with the projectors that Φ chooses along an earlier trajectory.
   * Each round agrees with {@link #adaptive} for at least one step more than the last.
   */
  public Trajectory iterate(Function<double[], Subspace> phi, Trajectory previous) {
    previous.requireSameSteps(steps, end);
    return solve(Motion.JUMPS, (step, u) -> held(phi.apply(previous.state(step))));
  }

  private static DoubleFunction<Subspace> held(Subspace subspace) {
    return t -> subspace;
  }

  private double time(double step) {
    return end * (step / steps);
  }

  private Trajectory solve(Motion motion, Rule rule) {
    List<Trajectory.Point> points = new ArrayList<>();
    points.add(new Trajectory.Point(0, initial, 0, 0, 0));
    double dt = time(1);
    double[] u = initial;
    double work = 0;
    double discarded = 0;
    for (int step = 0; step < steps; step++) {
      if (Thread.interrupted()) {
        throw new CancellationException("Stopped at t = " + time(step) + ".");
      }
      DoubleFunction<Subspace> p = rule.during(step, u);
      if (step == 0 || motion == Motion.JUMPS) {
        double[] inside = project(p.apply(time(step)), u);
        discarded += Math.pow(distance(u, inside), 2) / 2;
        u = inside;
      }
      double[] start = u;
      double[] slope = new double[u.length];
      for (int stage = 0; stage < NODES.length; stage++) {
        double t = time(step + NODES[stage]);
        double[] v = plus(start, NODES[stage] * dt, slope);
        double[] force = checked(f.apply(v.clone()), "f");
        slope = project(p.apply(t), force);
        if (motion == Motion.SMOOTH) {
          slope = plus(slope, 1, turning(p, t, dt / 4, v));
        }
        u = plus(u, WEIGHTS[stage] * dt, slope);
        work += WEIGHTS[stage] * dt * dot(v, force);
      }
      double t = time(step + 1.0);
      if (!Double.isFinite(dot(u, u))) {
        throw new ArithmeticException(
            "The state stopped being finite at t = " + t + ". Take more steps, or check f.");
      }
      points.add(new Trajectory.Point(t, u, work, discarded, distance(u, project(p.apply(t), u))));
    }
    return new Trajectory(points);
  }

  /** P′(t) u. */
  private double[] turning(DoubleFunction<Subspace> p, double t, double h, double[] u) {
    double[] near = plus(project(p.apply(t + h), u), -1, project(p.apply(t - h), u));
    double[] far = plus(project(p.apply(t + 2 * h), u), -1, project(p.apply(t - 2 * h), u));
    return Arrays.stream(plus(far, -8, near)).map(sum -> -sum / (12 * h)).toArray();
  }

  private double[] project(Subspace subspace, double[] u) {
    return checked(subspace.project(u.clone()), "The projector");
  }

  private double[] checked(double[] result, String source) {
    if (result.length != initial.length) {
      throw new IllegalArgumentException(
          source
              + " returned "
              + result.length
              + " numbers for a state of "
              + initial.length
              + ".");
    }
    return result.clone();
  }

  private static double[] plus(double[] u, double factor, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] + factor * v[i]).toArray();
  }

  private static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
  }

  private static double distance(double[] u, double[] v) {
    double[] difference = plus(u, -1, v);
    return Math.sqrt(dot(difference, difference));
  }
}
