package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
          new Term("truncation", 1, Look.RED),
          new Term("frame", 1, Look.solid(0xf0e442)),
          new Term("divergence", 1, Look.BLUE),
          new Term("limited", 1, Look.RED),
          new Term("flux", 1, Look.solid(0xf0e442)),
          new Term("boundary", 1, Look.BLUE),
          new Term("residual", -1, Look.PURPLE));

  /** On a grid these names are free for a user's means. */
  private static final Set<String> ONLY_OF_TREE = Set.of("source", "diffusion");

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
        && TERMS.stream().anyMatch(term -> term.column().equals(column));
  }

  /** The ledger of one field, whose columns bear its name unless it is a flow or alone. */
  public static Panel ledger(Table history, String field) {
    String prefix = field + " ";
    if (!history.containsColumn(prefix + "energy")) {
      return ledger(history);
    }
    Table own = Table.create(history.column("t"));
    history.columnNames().stream()
        .filter(name -> name.startsWith(prefix))
        .forEach(
            name ->
                own.addColumns(
                    history.column(name).copy().setName(name.substring(prefix.length()))));
    return ledger(own).withY(y -> y.labelled("energy of " + TablePanels.symbol(field) + " lost"));
  }

  /** Losses stacked upward and gains downward, under the line of their measured total. */
  public static Panel ledger(Table history) {
    String quantity = TablePanels.isOfFlow(history) ? "enstrophy" : "energy";
    double[] t = TablePanels.numbers(history, "t");
    double[] losses = new double[t.length];
    double[] gains = new double[t.length];
    double[] left = TablePanels.numbers(history, quantity);
    // The first row follows the first projection, whose losses are already in the ledger.
    double initial = left[0];
    double largest = Arrays.stream(left).max().orElse(0);
    boolean isOfTree = history.containsColumn("limited");
    List<Layer> layers = new ArrayList<>();
    for (Term term : TERMS) {
      if (!history.containsColumn(term.column())
          || (!isOfTree && ONLY_OF_TREE.contains(term.column()))) {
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
    return Panel.of(layers, "$t$", quantity + " lost")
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
