package org.dyngal.study.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The entropy solution by the Lax–Oleinik formula. In the frame y that moves with the mean, the
 * velocity at y is v(a) for the foot a that minimises the action tΨ(a) + (y − a)²/2: a Legendre
 * transform. The map a ↦ a + t v(a) rises on a few branches, each of which offers one candidate;
 * the lower envelope of their actions picks the winner, and it changes at the shocks.
 */
public final class EntropyProfile implements ExactProfile {
  private static final double ROUND_OFF = 8 * Math.ulp(1.0);

  /** The feet from first to last, which land between left and right. */
  private record Branch(double first, double last, double left, double right) {}

  private final InitialVelocity initial;
  private final double time;
  private final double drift;
  private final List<Branch> winners = new ArrayList<>();

  /** Winner i holds from edges[i] to edges[i + 1]; every edge but the two outer ones is a shock. */
  private final double[] edges;

  /** How far round-off may have moved each edge. */
  private final double[] uncertainties;

  /** Solves up to the given time. */
  public EntropyProfile(InitialVelocity initial, double time) {
    this.initial = initial;
    this.time = time;
    drift = initial.mean() * time;
    edges = lowerEnvelope(branches());
    uncertainties = IntStream.range(0, winners.size()).mapToDouble(this::uncertainty).toArray();
  }

  private double position(double a) {
    return a + time * initial.velocity(a);
  }

  private double stretch(double a) {
    return 1 + time * initial.slope(a);
  }

  private List<Branch> branches() {
    double end = initial.origin() + 1;
    double[] knots = DoubleStream.concat(initial.knots(), DoubleStream.of(end)).toArray();
    List<Branch> branches = new ArrayList<>();
    double first = knots[0];
    boolean rising = true;
    for (int i = 1; i < knots.length; i++) {
      if (rising != (i == knots.length - 1 || stretch(knots[i]) >= 0)) {
        double fold =
            Roots.between(
                knots[rising ? i : i - 1],
                knots[rising ? i - 1 : i],
                this::stretch,
                a -> time * initial.curvature(a));
        if (rising) {
          branches.add(new Branch(first, fold, position(first), position(fold)));
        }
        first = fold;
        rising = !rising;
      }
    }
    branches.add(new Branch(first, end, position(first), position(end)));
    return branches;
  }

  // A later branch gains on an earlier one as y grows, so two actions cross once and a stack does.
  private double[] lowerEnvelope(List<Branch> branches) {
    double end = initial.origin() + 1;
    double[] starts = new double[branches.size() + 1];
    starts[0] = initial.origin();
    winners.add(branches.get(0));
    for (Branch next : branches.subList(1, branches.size())) {
      int top = winners.size() - 1;
      while (top > 0 && advantage(next, winners.get(top), starts[top]) >= 0) {
        winners.remove(top--);
      }
      Branch rival = winners.get(top);
      if (advantage(next, rival, end) > 0) {
        starts[top + 1] =
            Roots.between(
                starts[top],
                end,
                y -> advantage(next, rival, y),
                y -> foot(next, y) - foot(rival, y));
        winners.add(next);
      }
    }
    starts[winners.size()] = end;
    return Arrays.copyOf(starts, winners.size() + 1);
  }

  private double advantage(Branch later, Branch earlier, double y) {
    return action(foot(earlier, y), y) - action(foot(later, y), y);
  }

  /** The action of the path from a to y. */
  double action(double a, double y) {
    return time * initial.potential(a) + (y - a) * (y - a) / 2;
  }

  private double foot(Branch branch, double y) {
    if (y <= branch.left()) {
      return branch.first();
    }
    if (y >= branch.right()) {
      return branch.last();
    }
    return Roots.between(branch.first(), branch.last(), a -> position(a) - y, this::stretch);
  }

  private double uncertainty(int edge) {
    if (edge == 0) {
      return -1;
    }
    double gap = foot(winners.get(edge), edges[edge]) - foot(winners.get(edge - 1), edges[edge]);
    double actionScale = time * Math.abs(initial.potential(initial.origin()));
    return ROUND_OFF * (1 + Math.abs(drift) + actionScale / gap);
  }

  /** The point x in the moving frame, within the period that starts at the origin. */
  double comoving(double x) {
    double y = x - drift;
    return y - Math.floor(y - initial.origin());
  }

  private int winnerAt(double y) {
    int found = Arrays.binarySearch(edges, y);
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, winners.size() - 1));
  }

  /** The least action of any path to y. */
  double leastAction(double y) {
    return action(foot(winners.get(winnerAt(y)), y), y);
  }

  private double velocity(int winner, double y) {
    double a = foot(winners.get(winner), y);
    // Two forms of one number: take the one that is less sensitive to the round-off in a.
    return initial.mean() + (stretch(a) > 2 ? (y - a) / time : initial.velocity(a));
  }

  @Override
  public double value(double x) {
    double y = comoving(x);
    int winner = winnerAt(y);
    for (int edge = winner; edge <= winner + 1 && edge < winners.size(); edge++) {
      if (Math.abs(y - edges[edge]) <= uncertainties[edge]) {
        return (velocity(edge - 1, y) + velocity(edge, y)) / 2;
      }
    }
    return velocity(winner, y);
  }

  @Override
  public double[] sample(int n) {
    return IntStream.range(0, n).mapToDouble(i -> value((double) i / n)).toArray();
  }

  @Override
  public Panels panels() {
    Panels panels = new Panels(initial);
    double shift = drift - Math.floor(drift);
    for (int i = 0; i < winners.size(); i++) {
      int winner = i;
      panels.cover(
          edges[i] + shift,
          edges[i + 1] + shift,
          1.0 / initial.highestMode(),
          x -> velocity(winner, x - shift));
    }
    return panels;
  }

  @Override
  public double[] shocks() {
    return Arrays.stream(edges, 1, winners.size())
        .map(y -> y + drift - Math.floor(y + drift))
        .map(x -> x < 1 ? x : 0)
        .sorted()
        .toArray();
  }
}
