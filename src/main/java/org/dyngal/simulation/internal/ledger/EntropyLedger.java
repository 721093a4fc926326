package org.dyngal.simulation.internal.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;

/**
 * The account of a law's entropy, for either solver. It is a view of some totals. Each term is
 * measured where it arises, and the residual is what the time steps leave.
 */
public final class EntropyLedger {
  /** The meaning of each total. Saved files hold them in this order. */
  public static final List<String> TOTALS =
      List.of(
          "entropy",
          "source",
          "projection",
          "flux",
          "limited",
          "subcells",
          "diffusion",
          "boundary",
          "initial");

  public static final int SIZE = 9;
  public static final int ENTROPY = 0;

  /** This is a gain, and the terms after it are losses. */
  public static final int SOURCE = 1;

  public static final int PROJECTION = 2;
  public static final int FLUX = 3;
  public static final int LIMITED = 4;
  public static final int SUBCELLS = 5;
  public static final int DIFFUSION = 6;
  public static final int BOUNDARY = 7;
  private static final int INITIAL = 8;

  /** The history has the residual in place of the initial entropy. */
  public static final List<String> COLUMNS =
      IntStream.range(0, SIZE)
          .mapToObj(
              i ->
                  i == ENTROPY
                      ? "entropy"
                      : "entropy " + (i == INITIAL ? "residual" : TOTALS.get(i)))
          .toList();

  private final double[] totals;
  private final int first;

  /** The totals are the last of this array. */
  public EntropyLedger(double[] totals) {
    this.totals = totals;
    first = totals.length - SIZE;
  }

  public double get(int total) {
    return totals[first + total];
  }

  public void add(int term, double amount) {
    totals[first + term] += amount;
  }

  /** Takes the entropy after a step whose terms have been added. */
  public void setEntropy(double now) {
    totals[first + ENTROPY] = now;
  }

  /** Takes the entropy after a jump, which is all due to one term. */
  public void jumpTo(double now, int term) {
    add(term, (term == SOURCE ? -1 : 1) * (get(ENTROPY) - now));
    setEntropy(now);
  }

  /** Takes the entropy at the start, or after its formula has changed. No term is charged. */
  public void openAt(double now) {
    if (!isFinite()) {
      Arrays.fill(totals, first, totals.length, 0);
    }
    add(INITIAL, now - get(ENTROPY));
    setEntropy(now);
  }

  public void set(EntropyLedger other) {
    System.arraycopy(other.totals, other.first, totals, first, SIZE);
  }

  private double residual() {
    double lost = -get(SOURCE);
    for (int term = PROJECTION; term <= BOUNDARY; term++) {
      lost += get(term);
    }
    return get(ENTROPY) - get(INITIAL) + lost;
  }

  public boolean isFinite() {
    return Double.isFinite(residual());
  }

  /** Says why it no longer {@link #isFinite}. */
  public static void tellOfGap(double time) {
    Notices.tell(
        "By t = "
            + Numbers.significant(time, 3)
            + " the solution has met a state where the entropy or its slope has no value, such as a density or a pressure of zero or less."
            + " Its ledger is NaN from there on. If your own entropy must take 0, write log(max(u, 1e-300)).");
  }

  void writeColumns(double[] row, int at) {
    System.arraycopy(totals, first, row, at, INITIAL);
    row[at + INITIAL] = residual();
  }
}
