package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.dyngal.projector.Cvs;
import org.dyngal.study.Accuracy;
import org.dyngal.study.Convergence;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import tech.tablesaw.api.Table;

/**
 * The paper's figure 6: the error of CVS on Burgers, against the {@link Reference} code.
 *
 * <p>Shannon without the zone is left to {@link CvsFrontTest}. Here its error is not a fixed
 * number: noise of 1e-16 in the sine changes it more than fourfold.
 */
@Tag("slow")
class CvsErrorTableTest {
  private static final List<String> CONVERGING =
      List.of("kingslets", "shannon", "meyer", "daubechies");

  /** The two codes sample an error that comes in bursts, and at different times. */
  private static final Percentage SAMPLING = withinPercentage(2);

  private static Table results;

  @BeforeAll
  static void runEveryCase() {
    // Kingslets converge unevenly, so their order takes a third grid, which is costly.
    results =
        Sweep.over("N", 8192, 4096, 2048)
            .and("filter", CONVERGING)
            .where(p -> p.integer("N") < 8192 || p.get("filter").equals("kingslets"))
            .run(CvsErrorTableTest::measure);
  }

  private static Map<String, Double> measure(Sweep.Parameters p) {
    Cvs filter = Filters.BY_NAME.get(p.<String>get("filter"));
    Accuracy accuracy = Sine.accuracy(Sine.inviscid(p.integer("N"), Sine.RATIO).projector(filter));
    return Map.of(
        "grid", accuracy.gridError(),
        "true", accuracy.trueError(),
        "best", accuracy.bestError(),
        "kept", Sine.last(accuracy.run(), "kept"),
        "residual", Sine.last(accuracy.run(), "residual"),
        "square", accuracy.run().field().meanSquare());
  }

  @ParameterizedTest
  @FieldSource("CONVERGING")
  void matchesTheReference(String filter) {
    assertThat(value(filter, 2048, "grid")).isCloseTo(expected(filter, "grid"), SAMPLING);
    assertThat(value(filter, 2048, "true")).isCloseTo(expected(filter, "true"), SAMPLING);
    assertThat(value(filter, 2048, "square")).isCloseTo(expected(filter, "square"), within(1e-5));
    assertThat(value(filter, 2048, "kept")).isCloseTo(expected(filter, "kept"), within(1e-3));
  }

  @ParameterizedTest
  @FieldSource("CONVERGING")
  void noOtherFilterWouldPassForThisOne(String filter) {
    for (String other : CONVERGING) {
      if (!other.equals(filter)) {
        assertThat(value(other, 2048, "grid"))
            .as(other)
            .isNotCloseTo(expected(filter, "grid"), SAMPLING);
      }
    }
  }

  @ParameterizedTest
  @FieldSource("CONVERGING")
  void convergesAtAboutFirstOrderAndDissipatesWhatTheShockShould(String filter) {
    int finest = (int) rows(filter).intColumn("N").max();
    double lost = 0.5 - value(filter, finest, "square");

    assertThat(-Convergence.of(rows(filter), "N", "grid").order()).isBetween(0.6, 1.4);
    assertThat(lost / (0.5 - Reference.value("entropy.0.3"))).isBetween(0.97, 1.03);
  }

  @Test
  void kingsletsBeatShannonByLessThanThePapersFactorOfTen() {
    double ratio = value("shannon", 4096, "grid") / value("kingslets", 4096, "grid");

    assertThat(ratio).isBetween(2.5 / 2, 2.5 * 2);
  }

  @Test
  void kingsletsKeepAboutNinePercent() {
    assertThat(rows("kingslets").doubleColumn("kept").asList())
        .allSatisfy(share -> assertThat(share).isBetween(0.07, 0.11));
  }

  @Test
  void noRunBeatsTheBestThatItsModesAllow() {
    assertThat(results.doubleColumn("true").divide(results.doubleColumn("best")).min())
        .isGreaterThan(1);
  }

  @Test
  void everyLedgerCloses() {
    assertThat(results.doubleColumn("residual").asList())
        .hasSize(9)
        .allSatisfy(residual -> assertThat(residual).isBetween(-1e-6, 1e-6));
  }

  private static double expected(String filter, String column) {
    return Reference.value("sine.2048." + filter + "." + column);
  }

  private static Table rows(String filter) {
    return results.where(results.stringColumn("filter").isEqualTo(filter));
  }

  private static double value(String filter, int n, String column) {
    Table rows = rows(filter);
    return rows.doubleColumn(column).getDouble(rows.intColumn("N").indexOf(n));
  }
}
