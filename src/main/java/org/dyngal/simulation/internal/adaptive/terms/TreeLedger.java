package org.dyngal.simulation.internal.adaptive.terms;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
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
          "to polynomials",
          "source",
          "gain",
          "diffusion");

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

  /** What sources have added to the energy, and to the mean. */
  public static final int SOURCE = 11;

  public static final int GAIN = 12;

  /** What diffusion has taken from the energy inside the domain. */
  public static final int DIFFUSION = 13;

  /** All columns in their order. */
  public static final List<String> COLUMNS =
      List.of(
          "energy",
          "work",
          "source",
          "discarded",
          "limited",
          "flux",
          "diffusion",
          "boundary",
          "residual",
          "mean",
          "outflow",
          "gain",
          "to subcells",
          "to polynomials");

  /** A history has each of these columns from the time on when its run first needs it. */
  public static final Set<String> OPTIONAL =
      Set.of("work", "source", "gain", "diffusion", "to subcells", "to polynomials");

  /** Among the optional columns, it stands for those of the entropy. */
  public static final String WITH_ENTROPY = "entropy";

  /** The distance between two fields' totals in one array. */
  public static final int SIZE = 14;

  private final double[] totals;
  private final int first;

  private final List<String> columns;

  /** By column, its total; −1 for the residual. */
  private final int[] shown;

  private final double[] entries;

  private TreeLedger(double[] totals, int field, Set<String> optional) {
    this.totals = totals;
    first = field * SIZE;
    columns =
        COLUMNS.stream()
            .filter(name -> !OPTIONAL.contains(name) || optional.contains(name))
            .toList();
    shown = columns.stream().mapToInt(TOTALS::indexOf).toArray();
    entries = new double[shown.length];
  }

  /** Where the totals of the {@link EntropyLedger} begin, after those of so many fields. */
  public static int entropyAt(int fields) {
    return fields * SIZE;
  }

  /** The number of all the totals. */
  public static int length(int fields) {
    return entropyAt(fields) + EntropyLedger.SIZE;
  }

  /** The optional columns that a run needs. */
  public static Set<String> neededBy(LawOnMesh law, boolean hasSubcells) {
    Physics physics = law.physics();
    AddedTerms terms = law.terms();
    Set<String> needed = new TreeSet<>(law.entropy().exists ? List.of(WITH_ENTROPY) : List.of());
    needed.addAll(physics.hasPotential() ? List.of() : List.of("work"));
    needed.addAll(
        terms.source() == null && terms.bed() == null ? List.of() : List.of("source", "gain"));
    needed.addAll(terms.diffusion() == null ? List.of() : List.of("diffusion"));
    needed.addAll(hasSubcells ? List.of("to subcells", "to polynomials") : List.of());
    return needed;
  }

  /**
   * Whether the fields have grown severalfold by the error of the time steps, or more than their
   * units could explain.
   */
  public static boolean looksUnstable(double[] totals) {
    double energy = 0;
    double initial = 0;
    double residual = 0;
    for (int first = 0; first < totals.length - EntropyLedger.SIZE; first += SIZE) {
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
    return totals[first + ENERGY]
        - totals[first + INITIAL]
        - totals[first + WORK]
        + lost
        - (totals[first + SOURCE] - totals[first + DIFFUSION]);
  }

  /**
   * The history's view of the totals of all the fields, as they change, with any recorded means.
   */
  public static Accounts accounts(
      List<String> fields, double[] totals, Set<String> optional, Collection<String> means) {
    List<String> counts =
        List.of("cells", "level", "rough").subList(0, optional.contains("to subcells") ? 3 : 2);
    return new Accounts(
        fields,
        IntStream.range(0, fields.size())
            .mapToObj(field -> new TreeLedger(totals, field, optional))
            .toList(),
        false,
        Stream.concat(counts.stream(), means.stream()).toList(),
        optional.contains(WITH_ENTROPY) ? new EntropyLedger(totals) : null);
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public double energy() {
    return totals[first + ENERGY];
  }

  @Override
  public double[] entries() {
    for (int column = 0; column < shown.length; column++) {
      entries[column] = shown[column] < 0 ? residual(totals, first) : totals[first + shown[column]];
    }
    return entries;
  }
}
