package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dyngal.field.internal.Tables;
import org.dyngal.plot.internal.layer.Band;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Points;
import tech.tablesaw.api.Table;

/** Panels of the histories of runs. */
public final class RunPanels {
  /** A column of the ledger, with the sign that makes it a loss. Lightness alternates. */
  private record Term(String column, int sign, Look look) {}

  private static final List<Term> TERMS =
      List.of(
          new Term("work", -1, Look.GREEN),
          new Term("source", -1, Look.solid(0xe69f00)),
          new Term("diffusion", 1, Look.solid(0x555555)),
          new Term("discarded", 1, Look.SKY),
          new Term("projection", 1, Look.SKY),
          new Term("truncation", 1, Look.RED),
          new Term("frame", 1, Look.solid(0xf0e442)),
          new Term("divergence", 1, Look.BLUE),
          new Term("limited", 1, Look.RED),
          new Term("flux", 1, Look.solid(0xf0e442)),
          new Term("subcells", 1, Look.GREEN),
          new Term("boundary", 1, Look.BLUE),
          new Term("residual", -1, Look.PURPLE));

  /** On a grid these names are free for a user's means. */
  private static final Set<String> ONLY_OF_TREE = Set.of("source", "diffusion");

  /** Among the energy's columns these are a user's on either solver. */
  private static final Set<String> ONLY_OF_ENTROPY = Set.of("projection", "subcells");

  /** Gains under this share of the losses are thinner than a line, and get no room. */
  private static final double INVISIBLE = 2e-3;

  /** Terms that stay under this share of the quantity are left out. */
  private static final double ROUND_OFF = 1e-14;

  private RunPanels() {}

  /** One column of several histories. */
  public static Panel compared(List<Table> histories, String column) {
    List<Curve> curves =
        FieldPanels.some(histories).stream()
            .map(h -> Curve.line("", TablePanels.numbers(h, "t"), TablePanels.numbers(h, column)))
            .toList();
    List<String> labels =
        histories.stream().map(h -> TablePanels.label(h, column)).distinct().toList();
    return Panel.of(curves, "$t$", String.join(" or ", labels));
  }

  static boolean isLedgerTerm(String column) {
    return !ONLY_OF_TREE.contains(column)
        && !ONLY_OF_ENTROPY.contains(column)
        && TERMS.stream().anyMatch(term -> term.column().equals(column));
  }

  /** What a run's plots show unless told: a system's entropy if it has one, or else the energy. */
  public static String usualQuantity(Table history) {
    return hasEntropy(history) && TablePanels.isOfSystem(history) ? "entropy" : "energy";
  }

  private static boolean hasEntropy(Table history) {
    return history.containsColumn("entropy projection");
  }

  /** The ledger of the entropy or the energy. */
  public static Panel ledgerOf(Table history, String quantity) {
    if (quantity.equals("energy")) {
      return stack(
          history,
          TablePanels.isOfFlow(history) ? "enstrophy" : "energy",
          term ->
              !ONLY_OF_ENTROPY.contains(term)
                  && (history.containsColumn("limited") || !ONLY_OF_TREE.contains(term)));
    }
    Tables.column(history, "entropy projection");
    // A run that was saved without an entropy has none in its first rows.
    Table own = renamed(history, "entropy ").addColumns(history.column("entropy"));
    return stack(own.where(own.numberColumn("residual").isNotMissing()), "entropy", term -> true);
  }

  /** The ledger of one field, whose columns bear its name unless it is a flow or alone. */
  public static Panel ledger(Table history, String field) {
    return history.containsColumn(field + " energy")
        ? ledgerOf(renamed(history, field + " "), "energy")
            .withY(y -> y.labelled(TablePanels.halfSquare(field) + " lost"))
        : ledgerOf(history, "energy");
  }

  /** The time, and the columns that have a prefix, without it. */
  private static Table renamed(Table history, String prefix) {
    Table own = Table.create(history.column("t"));
    history.columnNames().stream()
        .filter(name -> name.startsWith(prefix))
        .forEach(
            name ->
                own.addColumns(
                    history.column(name).copy().setName(name.substring(prefix.length()))));
    return own;
  }

  /** Losses stacked upward and gains downward, under the line of their measured total. */
  private static Panel stack(Table history, String quantity, Predicate<String> isTerm) {
    double[] t = TablePanels.numbers(history, "t");
    double[] losses = new double[t.length];
    double[] gains = new double[t.length];
    double[] left = TablePanels.numbers(history, quantity);
    // The first row follows the first projection, whose losses are already in the ledger.
    double initial = left[0];
    double largest = Arrays.stream(left).map(Math::abs).max().orElse(0);
    List<Layer> layers = new ArrayList<>();
    for (Term term : TERMS) {
      if (!history.containsColumn(term.column()) || !isTerm.test(term.column())) {
        continue;
      }
      double[] loss =
          Arrays.stream(TablePanels.numbers(history, term.column()))
              .map(v -> term.sign() * v)
              .toArray();
      initial += loss[0];
      if (Arrays.stream(loss).anyMatch(v -> Math.abs(v) > ROUND_OFF * largest)) {
        layers.add(stacked(term, t, loss, losses, gains));
      }
    }
    double start = initial;
    double[] total = Arrays.stream(left).map(v -> start - v).toArray();
    layers.add(Curve.line("total", t, total).styled("total", Look.BLACK));
    double deepest = Arrays.stream(gains).min().orElse(0);
    boolean onlyLosses = -deepest < INVISIBLE * Arrays.stream(losses).max().orElse(0);
    return Panel.of(layers, "$t$", TablePanels.label(history, quantity) + " lost")
        .withY(y -> onlyLosses ? y.limited(0, Double.NaN) : y);
  }

  private static Band stacked(
      Term term, double[] t, double[] loss, double[] losses, double[] gains) {
    String label = term.sign() < 0 ? "−" + term.column() : term.column();
    Band band =
        new Band(
            label, new Points(t, loss), new Points(t, losses), new Points(t, gains), term.look());
    for (int i = 0; i < t.length; i++) {
      (loss[i] > 0 ? losses : gains)[i] += loss[i];
    }
    return band;
  }
}
