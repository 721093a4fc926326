package org.dyngal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Statements, each with the number that was measured for it and the number that was expected.
 *
 * <p>A claim is either <em>required</em>, so that its failure is a fault, or <em>compared</em> with
 * a published figure or an aim, which may not come out. A measured NaN never holds. Each method
 * returns a longer list and leaves this one as it is.
 *
 * <pre>{@code
 * new Claims()
 *     .require("Energy is conserved", drift).atMost(1e-12)
 *     .compare("Kingslets beat Shannon tenfold", ratio).withinFactor(10, 2)
 * }</pre>
 */
public final class Claims {
  private enum Kind {
    REQUIRED,
    COMPARED,
    TOO_COARSE
  }

  private record Row(
      String claim, double measured, String expected, String tolerance, Kind kind, boolean holds) {
    boolean required() {
      return kind == Kind.REQUIRED;
    }

    String verdict() {
      return switch (kind) {
        case REQUIRED -> holds ? "holds" : "FAILS";
        case COMPARED -> holds ? "comes out" : "does not come out";
        case TOO_COARSE -> "too coarse to decide";
      };
    }

    @Override
    public String toString() {
      return "%s: %s (measured %s, expected %s, %s)"
          .formatted(verdict(), claim, Numbers.brief(measured), expected, tolerance);
    }
  }

  private final List<Row> rows;

  /** Creates an empty list of claims. */
  public Claims() {
    this(List.of());
  }

  private Claims(List<Row> rows) {
    this.rows = rows;
  }

  /**
   * Starts a claim that must hold.
   *
   * @param claim the statement, in plain text
   * @param measured the number that decides it
   * @return the claim, to be completed with what is expected
   */
  public Measurement require(String claim, double measured) {
    return new Measurement(rows, claim, measured, Kind.REQUIRED);
  }

  /**
   * Starts a comparison with a published figure or an aim. If it does not come out, the table says
   * so and nothing fails.
   *
   * @param claim the statement, in plain text
   * @param measured the number that decides it
   * @return the claim, to be completed with what is expected
   */
  public Measurement compare(String claim, double measured) {
    return new Measurement(rows, claim, measured, Kind.COMPARED);
  }

  /**
   * Checks the required claims.
   *
   * @throws IllegalStateException listing those that fail, if there are any
   */
  public void verify() {
    List<Row> failed = rows.stream().filter(row -> row.required() && !row.holds).toList();
    if (!failed.isEmpty()) {
      throw new IllegalStateException("A required claim fails.\n" + new Claims(failed));
    }
  }

  /**
   * Tabulates the claims.
   *
   * @return columns claim, measured, expected, tolerance, verdict, required and holds
   */
  public Table table() {
    return Table.create(
        "Claims",
        StringColumn.create("claim", rows.stream().map(Row::claim)),
        DoubleColumn.create("measured", rows.stream().mapToDouble(Row::measured)),
        StringColumn.create("expected", rows.stream().map(Row::expected)),
        StringColumn.create("tolerance", rows.stream().map(Row::tolerance)),
        StringColumn.create("verdict", rows.stream().map(Row::verdict)),
        BooleanColumn.create("required", rows.stream().map(Row::required).toList()),
        BooleanColumn.create("holds", rows.stream().map(Row::holds).toList()));
  }

  @Override
  public String toString() {
    return rows.stream().map(Row::toString).collect(Collectors.joining("\n"));
  }

  /** A claim with its measured number, waiting for what is expected of it. */
  public static final class Measurement {
    private final List<Row> earlier;
    private final String claim;
    private final double measured;
    private final Kind kind;

    private Measurement(List<Row> earlier, String claim, double measured, Kind kind) {
      this.earlier = earlier;
      this.claim = claim;
      this.measured = measured;
      this.kind = kind;
    }

    /**
     * Leaves a comparison open if the run cannot settle it. Its number is still shown, its verdict
     * is "too coarse to decide" on either side of the tolerance, and it does not count as holding.
     *
     * @param tooCoarse whether this run's grids are too coarse, as in {@code n < 8192}
     * @return the claim, to be completed with what is expected
     */
    public Measurement tooCoarseIf(boolean tooCoarse) {
      refuseUnless(
          kind != Kind.REQUIRED, "what is required cannot be left open; start it with compare(…)");
      return tooCoarse ? new Measurement(earlier, claim, measured, Kind.TOO_COARSE) : this;
    }

    /**
     * Expects |measured − expected| ≤ tolerance.
     *
     * @param expected the expected value
     * @param tolerance the largest absolute difference
     * @return the claims so far
     */
    public Claims near(double expected, double tolerance) {
      refuseUnless(tolerance >= 0, "the tolerance must be 0 or more, not " + tolerance);
      return add(
          Numbers.precise(expected),
          "± " + Numbers.brief(tolerance),
          Math.abs(measured - expected) <= tolerance);
    }

    /**
     * Expects a relative difference of at most the given percentage.
     *
     * @param expected the expected value
     * @param percent the largest difference, in percent of the expected value
     * @return the claims so far
     */
    public Claims withinPercent(double expected, double percent) {
      refuseUnless(percent >= 0, "the percentage must be 0 or more, not " + percent);
      Checks.usuallyNonzero(expected, "The value that a claim expects to within a percentage");
      return add(
          Numbers.precise(expected),
          "± " + Numbers.brief(percent) + " %",
          Math.abs(measured - expected) <= Math.abs(expected) * percent / 100);
    }

    /**
     * Expects 1/factor ≤ measured/expected ≤ factor.
     *
     * @param expected the expected value, not zero
     * @param factor 1 or more
     * @return the claims so far
     */
    public Claims withinFactor(double expected, double factor) {
      refuseUnless(factor >= 1, "the factor must be 1 or more, not " + factor);
      refuseUnless(
          expected != 0, "nothing is within a factor of 0; use near(0, tolerance)", expected);
      double ratio = measured / expected;
      return add(
          Numbers.precise(expected),
          "factor " + Numbers.brief(factor),
          ratio >= 1 / factor && ratio <= factor);
    }

    /**
     * Expects measured ≤ bound.
     *
     * @param bound the largest value that holds
     * @return the claims so far
     */
    public Claims atMost(double bound) {
      return add("≤ " + Numbers.brief(bound), "upper bound", measured <= bound);
    }

    /**
     * Expects measured ≥ bound.
     *
     * @param bound the smallest value that holds
     * @return the claims so far
     */
    public Claims atLeast(double bound) {
      return add("≥ " + Numbers.brief(bound), "lower bound", measured >= bound);
    }

    /**
     * Expects low ≤ measured ≤ high.
     *
     * @param low the smallest value that holds
     * @param high the largest value that holds
     * @return the claims so far
     */
    public Claims between(double low, double high) {
      refuseUnless(
          low <= high, "give the lower bound first, not " + low + " and then " + high, high);
      return add(
          "from " + Numbers.brief(low) + " to " + Numbers.brief(high),
          "range",
          measured >= low && measured <= high);
    }

    private void refuseUnless(boolean condition, String reason, double... suspects) {
      if (!condition) {
        throw new IllegalArgumentException(
            "In the claim \"" + claim + "\", " + reason + "." + Checks.hintIfZero(suspects));
      }
    }

    private Claims add(String expected, String tolerance, boolean holds) {
      List<Row> rows = new ArrayList<>(earlier);
      rows.add(
          new Row(claim, measured, expected, tolerance, kind, holds && kind != Kind.TOO_COARSE));
      return new Claims(rows);
    }

    @Override
    public String toString() {
      return "The claim \"" + claim + "\" is unfinished: add near(…), atMost(…) or the like.";
    }
  }
}
