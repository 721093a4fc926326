package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.FieldLedger;

/**
 * The account of one field's energy and mean. Every entry is measured on its own but the residual.
 */
public final class TreeLedger implements FieldLedger {
  /** The meaning of each of a field's totals. Saved files hold them under these names. */
  public static final List<String> TOTALS =
      List.of(
          "energy",
          "work",
          "discarded",
          "limited",
          "flux",
          "boundary",
          "mean",
          "outflow",
          "initial energy",
          "to subcells",
          "to polynomials");

  static final int ENERGY = 0;
  public static final int WORK = 1;
  public static final int DISCARDED = 2;
  public static final int LIMITED = 3;
  public static final int FLUX = 4;
  public static final int BOUNDARY = 5;
  static final int MEAN = 6;
  public static final int OUTFLOW = 7;
  public static final int INITIAL = 8;

  /** These two are parts of {@link #LIMITED}, and only a run with subcells has them. */
  public static final int TO_SUBCELLS = 9;

  public static final int TO_POLYNOMIALS = 10;

  /** The distance between two fields' totals in one array. */
  public static final int SIZE = 11;

  private final double[] totals;
  private final int first;

  /** A scalar law does no work: its ½‖u‖² changes only at faces. */
  private final boolean hasWork;

  private final boolean hasSubcells;
  private final double[] entries;

  private TreeLedger(double[] totals, int field, boolean hasSubcells) {
    this.hasSubcells = hasSubcells;
    this.totals = totals;
    first = field * SIZE;
    hasWork = totals.length > SIZE;
    entries = new double[columns().size()];
  }

  /**
   * Whether the fields have grown severalfold by the error of the time steps, or more than their
   * units could explain.
   */
  public static boolean looksUnstable(double[] totals) {
    double energy = 0;
    double initial = 0;
    double residual = 0;
    for (int first = 0; first < totals.length; first += SIZE) {
      energy += totals[first + ENERGY];
      initial += totals[first + INITIAL];
      // In subcells an unstable step shows as a flux that gives energy.
      residual += residual(totals, first) - Math.min(0, totals[first + FLUX]);
    }
    return energy > (Math.abs(residual) > energy / 2 ? 4 : 1e16) * initial;
  }

  private static double residual(double[] totals, int first) {
    double lost = 0;
    for (int loss = DISCARDED; loss <= BOUNDARY; loss++) {
      lost += totals[first + loss];
    }
    return totals[first + ENERGY] - totals[first + INITIAL] - totals[first + WORK] + lost;
  }

  /** The history's view of the totals of all the fields, as they change. */
  public static Accounts accounts(List<String> fields, double[] totals, boolean hasSubcells) {
    return new Accounts(
        fields,
        IntStream.range(0, fields.size())
            .mapToObj(field -> new TreeLedger(totals, field, hasSubcells))
            .toList(),
        false,
        List.of("cells", "level", "rough").subList(0, hasSubcells ? 3 : 2));
  }

  @Override
  public List<String> columns() {
    return Stream.of(
            "energy",
            "work",
            "discarded",
            "limited",
            "flux",
            "boundary",
            "residual",
            "mean",
            "outflow",
            "to subcells",
            "to polynomials")
        .filter(name -> hasWork || !name.equals("work"))
        .filter(name -> hasSubcells || !name.startsWith("to "))
        .toList();
  }

  @Override
  public double energy() {
    return totals[first + ENERGY];
  }

  @Override
  public double[] entries() {
    int column = 0;
    entries[column++] = energy();
    if (hasWork) {
      entries[column++] = totals[first + WORK];
    }
    for (int loss = DISCARDED; loss <= BOUNDARY; loss++) {
      entries[column++] = totals[first + loss];
    }
    entries[column++] = residual(totals, first);
    entries[column++] = totals[first + MEAN];
    entries[column++] = totals[first + OUTFLOW];
    System.arraycopy(totals, first + TO_SUBCELLS, entries, column, entries.length - column);
    return entries;
  }
}
