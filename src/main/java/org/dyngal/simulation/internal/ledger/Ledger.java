package org.dyngal.simulation.internal.ledger;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.projector.internal.Losses;

/**
 * The account of one field's energy, and of a flow's enstrophy.
 *
 * <p>The <em>ledgered</em> quantity is the one that the projector's losses are exact for: energy
 * for a scalar, enstrophy for a flow. Every entry is measured on its own except the residuals.
 */
public final class Ledger implements FieldLedger {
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

  private final FieldKind kind;
  private final double[] totals;
  private final double[] entries;

  // What the projector said of its last jump.
  private double threshold;
  private double significant = 1;
  private double kept = 1;

  public Ledger(FieldKind kind, double[] totals) {
    this.kind = kind;
    this.totals = totals.clone();
    entries = new double[columns().size()];
  }

  /** A ledger of zeros. */
  public Ledger(FieldKind kind) {
    this(kind, new double[TOTALS.size()]);
  }

  /** Takes over the totals of an earlier run. */
  public void restore(double[] earlier) {
    System.arraycopy(earlier, 0, totals, 0, totals.length);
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

  @Override
  public List<String> columns() {
    List<String> names = new ArrayList<>(List.of("energy"));
    if (kind.isFlow()) {
      names.add("enstrophy");
    }
    names.addAll(List.of("work", "discarded", "truncation", "frame"));
    if (kind.isSolenoidal()) {
      names.add("divergence");
    }
    names.add("residual");
    if (kind.isFlow()) {
      names.addAll(List.of("energy work", "energy filtered", "energy residual"));
    }
    names.addAll(List.of("threshold", "significant", "kept"));
    return List.copyOf(names);
  }

  @Override
  public double energy() {
    return totals[ENERGY];
  }

  @Override
  public double enstrophy() {
    return kind.isFlow() ? totals[ENSTROPHY] : Double.NaN;
  }

  public double[] totals() {
    return totals.clone();
  }

  /** Half the mean square of all that the start, the equation and the projector have supplied. */
  public double supplied() {
    return totals[SUPPLIED];
  }

  /** The energy that the projector has taken. */
  public double filtered() {
    return totals[FILTERED];
  }

  /** Records the work of a step. */
  public void addWork(Norms work) {
    totals[WORK + ENERGY] += work.energy;
    totals[WORK + ENSTROPHY] += work.enstrophy;
    totals[SUPPLIED] += Math.max(0, work.ofState());
  }

  /** Raises {@link #supplied} by what the net work of a step does not show. */
  public void addSupply(double amount) {
    totals[SUPPLIED] += amount;
  }

  /** Records energy that the projector took from a flow between its jumps. */
  public void addDrained(double energy) {
    totals[FILTERED] += energy;
  }

  /** Records a jump of the projector, between two measurements. */
  public void addJump(Norms before, Losses losses, Norms after) {
    totals[DISCARDED] += losses.discarded;
    totals[TRUNCATION] += losses.truncation;
    totals[FRAME] += losses.frame;
    totals[DIVERGENCE] += losses.divergence;
    totals[FILTERED] += before.energy - after.energy;
    totals[SUPPLIED] += Math.max(0, after.ofState() - before.ofState());
    threshold = losses.threshold;
    significant = losses.significant;
    kept = losses.kept;
    totals[ENERGY] = after.energy;
    totals[ENSTROPHY] = after.enstrophy;
  }

  @Override
  public double[] entries() {
    int ledgered = kind.isFlow() ? ENSTROPHY : ENERGY;
    double lost = totals[DISCARDED] + totals[TRUNCATION] + totals[FRAME] + totals[DIVERGENCE];
    int c = 0;
    entries[c++] = totals[ENERGY];
    if (kind.isFlow()) {
      entries[c++] = totals[ENSTROPHY];
    }
    entries[c++] = totals[WORK + ledgered];
    entries[c++] = totals[DISCARDED];
    entries[c++] = totals[TRUNCATION];
    entries[c++] = totals[FRAME];
    if (kind.isSolenoidal()) {
      entries[c++] = totals[DIVERGENCE];
    }
    entries[c++] = residual(ledgered, lost);
    if (kind.isFlow()) {
      entries[c++] = totals[WORK + ENERGY];
      entries[c++] = totals[FILTERED];
      entries[c++] = residual(ENERGY, totals[FILTERED]);
    }
    entries[c++] = threshold;
    entries[c++] = significant;
    entries[c] = kept;
    return entries;
  }

  private double residual(int quantity, double lost) {
    return totals[quantity] - totals[INITIAL + quantity] - totals[WORK + quantity] + lost;
  }
}
