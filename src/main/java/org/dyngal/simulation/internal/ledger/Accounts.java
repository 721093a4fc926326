package org.dyngal.simulation.internal.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ledgers of all the fields, as one row of the history.
 *
 * <p>Columns without a field's name are those of the only field, or of the flow that carries the
 * others. Any other system has the sums over its fields there.
 */
public final class Accounts {
  private static final List<String> SUMMED =
      List.of(
          "energy",
          "work",
          "source",
          "discarded",
          "truncation",
          "frame",
          "divergence",
          "limited",
          "flux",
          "diffusion",
          "boundary",
          "residual",
          "to subcells",
          "to polynomials");

  private final List<? extends FieldLedger> ledgers;
  private final boolean summed;
  private final List<String> columns = new ArrayList<>(List.of("t", "dt"));

  /** For each field and each of its entries, the column of the sum, or −1. */
  private final int[][] sumColumns;

  private final int firstOwnColumn;
  private final double[] row;
  private final @Nullable EntropyLedger entropy;

  /**
   * Takes each field's name and ledger, and the names of further columns.
   *
   * @param leadsWithFlow whether the other fields are the first one's passive scalars
   * @param entropy its columns come last, if there is one
   */
  public Accounts(
      List<String> fields,
      List<? extends FieldLedger> ledgers,
      boolean leadsWithFlow,
      List<String> further,
      @Nullable EntropyLedger entropy) {
    this.entropy = entropy;
    this.ledgers = ledgers;
    summed = fields.size() > 1 && !leadsWithFlow;
    if (summed) {
      SUMMED.stream()
          .filter(name -> ledgers.stream().anyMatch(l -> l.columns().contains(name)))
          .forEach(columns::add);
    }
    firstOwnColumn = columns.size();
    sumColumns =
        ledgers.stream()
            .map(ledger -> ledger.columns().stream().mapToInt(columns::indexOf).toArray())
            .toArray(int[][]::new);
    for (int i = 0; i < fields.size(); i++) {
      String prefix = i == 0 && !summed ? "" : fields.get(i) + " ";
      ledgers.get(i).columns().forEach(name -> columns.add(prefix + name));
    }
    columns.addAll(further);
    columns.addAll(entropy == null ? List.of() : EntropyLedger.COLUMNS);
    // Tablesaw does not tell columns apart by case.
    Set<String> seen = new HashSet<>(Set.of("step"));
    for (String column : columns) {
      if (!seen.add(column.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "The history would have two columns called \""
                + column
                + "\", whatever the case of the letters. Choose another name.");
      }
    }
    row = new double[columns.size()];
  }

  /** Refuses what cannot be the name of a column, in a table or in a file. */
  public static void requireName(String name) {
    if (!name.matches("[^/.\\s\\p{Cc}]([^/\\p{Cc}]{0,78}[^/\\s\\p{Cc}])?")) {
      throw new IllegalArgumentException(
          "A column's name is one line of 1 to 80 characters without a slash, such as \"helicity\".");
    }
  }

  public List<String> columns() {
    return List.copyOf(columns);
  }

  public double energy() {
    double energy = 0;
    for (int i = 0; i < (summed ? ledgers.size() : 1); i++) {
      energy += ledgers.get(i).energy();
    }
    return energy;
  }

  /** The enstrophy, or NaN if there is none. */
  public double enstrophy() {
    return ledgers.get(0).enstrophy();
  }

  /** The history's row for now, in an array that the next call overwrites. */
  public double[] row(double time, double dt, double[] further) {
    Arrays.fill(row, 0);
    row[0] = time;
    row[1] = dt;
    int column = firstOwnColumn;
    for (int i = 0; i < ledgers.size(); i++) {
      double[] entries = ledgers.get(i).entries();
      for (int entry = 0; entry < entries.length; entry++) {
        row[column++] = entries[entry];
        if (sumColumns[i][entry] >= 0) {
          row[sumColumns[i][entry]] += entries[entry];
        }
      }
    }
    System.arraycopy(further, 0, row, column, further.length);
    if (entropy != null) {
      entropy.writeColumns(row, row.length - EntropyLedger.SIZE);
    }
    return row;
  }
}
