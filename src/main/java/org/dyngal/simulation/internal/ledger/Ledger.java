package org.dyngal.simulation.internal.ledger;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.Variable;
import org.dyngal.projector.internal.Losses;

/**
 * The account of a run's energy, and of a flow's enstrophy.
 *
 * <p>The <em>ledgered</em> quantity is the one that the projector's losses are exact for: energy
 * for a scalar, enstrophy for a flow. Every entry is measured on its own except the residuals.
 */
public final class Ledger {
  /** The meaning of each of the totals. Saved files hold them in this order. */
  public static final List<String> TOTALS =
      List.of(
          "energy",
          "enstrophy",
          "initial energy",
          "initial enstrophy",
          "energy work",
          "enstrophy work",
          "discarded",
          "truncation",
          "frame",
          "divergence",
          "energy filtered",
          "supplied");

  private static final int ENERGY = 0;
  private static final int ENSTROPHY = 1;
  private static final int INITIAL = 2;
  private static final int WORK = 4;
  private static final int DISCARDED = 6;
  private static final int TRUNCATION = 7;
  private static final int FRAME = 8;
  private static final int DIVERGENCE = 9;
  private static final int FILTERED = 10;
  private static final int SUPPLIED = 11;

  private final Variable variable;
  private final double[] totals;
  private final double[] row;

  public Ledger(Variable variable, double[] totals) {
    this.variable = variable;
    this.totals = totals.clone();
    row = new double[columns(variable).size()];
  }

  /** The totals of a run that starts with these norms. */
  public static double[] opening(Norms norms) {
    double[] totals = new double[TOTALS.size()];
    totals[ENERGY] = norms.energy;
    totals[ENSTROPHY] = norms.enstrophy;
    totals[INITIAL + ENERGY] = norms.energy;
    totals[INITIAL + ENSTROPHY] = norms.enstrophy;
    totals[SUPPLIED] = norms.ofState();
    return totals;
  }

  /** The names of the numbers in a {@link #row}. */
  public static List<String> columns(Variable variable) {
    List<String> names = new ArrayList<>(List.of("t", "dt", "energy"));
    if (variable.isFlow()) {
      names.add("enstrophy");
    }
    names.addAll(List.of("work", "discarded", "truncation", "frame"));
    if (variable == Variable.VELOCITY) {
      names.add("divergence");
    }
    names.add("residual");
    if (variable.isFlow()) {
      names.addAll(List.of("energy work", "energy filtered", "energy residual"));
    }
    names.addAll(List.of("threshold", "significant", "kept"));
    return List.copyOf(names);
  }

  public double energy() {
    return totals[ENERGY];
  }

  /** The enstrophy, or NaN if there is none. */
  public double enstrophy() {
    return variable.isFlow() ? totals[ENSTROPHY] : Double.NaN;
  }

  public double[] totals() {
    return totals.clone();
  }

  /**
   * Whether half the mean square of the state is within twice all that was ever supplied to it. No
   * stable run gets near that, and an unstable one passes it well before it overflows.
   */
  public boolean canAccountFor(Norms norms, double work) {
    double supplied = totals[SUPPLIED] + Math.max(0, work);
    return norms.isFinite() && Double.isFinite(work) && norms.ofState() <= 2 * supplied;
  }

  /** Books the work of a step. */
  public void addWork(Norms work) {
    totals[WORK + ENERGY] += work.energy;
    totals[WORK + ENSTROPHY] += work.enstrophy;
    totals[SUPPLIED] += Math.max(0, work.ofState());
  }

  /** Books energy that the projector took from a flow between its jumps. */
  public void addDrained(double energy) {
    totals[FILTERED] += energy;
  }

  /** Books a jump of the projector, between two measurements. */
  public void addJump(Norms before, Losses losses, Norms after) {
    totals[DISCARDED] += losses.discarded;
    totals[TRUNCATION] += losses.truncation;
    totals[FRAME] += losses.frame;
    totals[DIVERGENCE] += losses.divergence;
    totals[FILTERED] += before.energy - after.energy;
    totals[SUPPLIED] += Math.max(0, after.ofState() - before.ofState());
    totals[ENERGY] = after.energy;
    totals[ENSTROPHY] = after.enstrophy;
  }

  /** The history's row for now, in an array that the next call overwrites. */
  public double[] row(double time, double dt, Losses last) {
    int ledgered = variable.isFlow() ? ENSTROPHY : ENERGY;
    double lost = totals[DISCARDED] + totals[TRUNCATION] + totals[FRAME] + totals[DIVERGENCE];
    int c = 0;
    row[c++] = time;
    row[c++] = dt;
    row[c++] = totals[ENERGY];
    if (variable.isFlow()) {
      row[c++] = totals[ENSTROPHY];
    }
    row[c++] = totals[WORK + ledgered];
    row[c++] = totals[DISCARDED];
    row[c++] = totals[TRUNCATION];
    row[c++] = totals[FRAME];
    if (variable == Variable.VELOCITY) {
      row[c++] = totals[DIVERGENCE];
    }
    row[c++] = residual(ledgered, lost);
    if (variable.isFlow()) {
      row[c++] = totals[WORK + ENERGY];
      row[c++] = totals[FILTERED];
      row[c++] = residual(ENERGY, totals[FILTERED]);
    }
    row[c++] = last.threshold;
    row[c++] = last.significant;
    row[c] = last.kept;
    return row;
  }

  private double residual(int quantity, double lost) {
    return totals[quantity] - totals[INITIAL + quantity] - totals[WORK + quantity] + lost;
  }
}
