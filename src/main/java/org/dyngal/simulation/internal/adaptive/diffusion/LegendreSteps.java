package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.Arrays;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;

/**
 * Takes u′ = diffusion(u) + a constant forcing through an interval, by the Runge–Kutta–Legendre
 * scheme of second order (Meyer, Balsara and Aslam 2014). With s stages it is stable for s²/4 times
 * the step of Euler's, so its cost grows as the root of the stiffness.
 */
public final class LegendreSteps {
  /** With more, round-off would grow past 10⁻¹⁰, and the stop button would wait too long. */
  private static final int MOST_STAGES = 1000;

  /**
   * A diffusivity may grow by this factor within an interval, or between the points that were
   * measured.
   */
  private static final double SAFETY = 1.15;

  private final Mesh mesh;
  private final DiffusionTerm term;
  private final Team.Task combining = this::combine;

  /**
   * The weights of a stage: on the last two changes, on the last and the first rate, and on the
   * forcing.
   */
  private final double[] weights = new double[5];

  /** What a stage works on: the polynomials, and the ledger, which goes through the same stages. */
  private final Registers modes = new Registers();

  private final Registers ledger = new Registers();
  private double[] start = {};
  private double[] forcing = {};
  private double[] result = {};

  private static final class Registers {
    double[] change = {};
    double[] earlier = {};
    double[] rate = {};
    double[] firstRate = {};

    void clear(int length, int room) {
      if (change.length < length) {
        change = new double[room];
        earlier = new double[change.length];
        rate = new double[change.length];
        firstRate = new double[change.length];
      }
      Arrays.fill(change, 0, length, 0);
      Arrays.fill(earlier, 0, length, 0);
      Arrays.fill(rate, 0, length, 0);
    }

    /** Puts the next change in place of the earlier one. */
    void combine(double[] weights, int from, int to) {
      Chunks.addWeighted(earlier, weights[1], change, weights[0], from, to);
      Chunks.addWeighted(earlier, 1, rate, weights[2], from, to);
      Chunks.addWeighted(earlier, 1, firstRate, weights[3], from, to);
    }

    void swap() {
      double[] next = earlier;
      earlier = change;
      change = next;
    }
  }

  public LegendreSteps(Mesh mesh, DiffusionTerm term) {
    this.mesh = mesh;
    this.term = term;
  }

  /** How many stages an interval takes, by the diffusivities that were last measured. */
  public double stagesFor(double dt) {
    double stages =
        Math.ceil((Math.sqrt(9 + 8 * SAFETY * dt * term.diffusivities.fastestRate()) - 1) / 2);
    // More than two are stable only near the real axis.
    return stages <= 2 ? 2 : term.diffusivities.isComplex() ? Double.POSITIVE_INFINITY : stages;
  }

  /**
   * Advances a state from the mesh's time, while the forcing adds this much in all. Returns false
   * if the interval is too long.
   */
  public boolean advance(
      double[] from, double[] added, double share, double dt, double[] into, double[] totals) {
    double needed = stagesFor(dt);
    if (!(needed <= MOST_STAGES)) {
      return false;
    }
    int stages = (int) needed;
    start = from;
    forcing = added;
    result = into;
    modes.clear(mesh.chunks() * Chunks.WIDTH * mesh.cell.rows(), from.length);
    ledger.clear(totals.length, totals.length);
    double time = mesh.time;
    double unit = 4.0 / (stages * stages + stages - 2);
    for (int j = 1; j <= stages; j++) {
      mesh.time = time + dt * unit * (j == 1 ? 0 : j == 2 ? 1.0 / 3 : (j * (j - 1) - 2) / 4.0);
      term.find(
          j == 1 ? from : into,
          j == 1 ? modes.firstRate : modes.rate,
          j == 1 ? ledger.firstRate : ledger.rate);
      setWeights(j, unit);
      weights[4] = share * (weights[2] + weights[3]);
      weights[2] *= dt;
      weights[3] *= dt;
      mesh.team().run(mesh.chunks(), combining);
      ledger.combine(weights, 0, totals.length);
      modes.swap();
      ledger.swap();
    }
    Chunks.addWeighted(totals, 1, ledger.change, 1, 0, totals.length);
    return true;
  }

  /** What the last interval added to the state, with its forcing. */
  public double[] change() {
    return modes.change;
  }

  private void setWeights(int j, double unit) {
    weights[0] = j == 1 ? 0 : (2.0 * j - 1) / j * b(j) / b(j - 1);
    weights[1] = j == 1 ? 0 : (1.0 - j) / j * b(j) / b(j - 2);
    weights[2] = weights[0] * unit;
    weights[3] = j == 1 ? b(1) * unit : (b(j - 1) - 1) * weights[2];
  }

  private static double b(int j) {
    return j < 2 ? 1.0 / 3 : (j * j + j - 2.0) / (2 * j * (j + 1));
  }

  private void combine(int chunk, int worker) {
    int from = chunk * Chunks.WIDTH * mesh.cell.rows();
    int to = from + Chunks.WIDTH * mesh.cell.rows();
    modes.combine(weights, from, to);
    Chunks.addWeighted(modes.earlier, 1, forcing, weights[4], from, to);
    System.arraycopy(start, from, result, from, to - from);
    Chunks.addWeighted(result, 1, modes.earlier, 1, from, to);
  }
}
