package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.dyngal.projector.Cvs;
import org.dyngal.study.Accuracy;
import org.dyngal.study.Convergence;
import org.dyngal.study.Sweep;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/**
 * The paper's figure 6: the error of CVS on Burgers. The expected values come from a separate NumPy
 * implementation. Round-off changes which coefficients are kept, so they hold to a factor of 2.
 */
class CvsErrorTableTest {
  private static Table results;

  @BeforeAll
  static void runEveryCase() {
    Map<String, Cvs> filters =
        Map.of(
            "Kingslets", Cvs.of(Wavelet.kingslets()),
            "Shannon", Cvs.of(Wavelet.shannon()),
            "Meyer", Cvs.of(Wavelet.meyer()),
            "Daubechies 12", Cvs.of(Wavelet.daubechies(12)),
            "Shannon without zone", Cvs.of(Wavelet.shannon()).withoutSafetyZone());
    results =
        Sweep.over("N", 8192, 4096, 2048).and("filter", filters).run(CvsErrorTableTest::measure);
  }

  private static Map<String, Double> measure(Sweep.Parameters p) {
    Accuracy accuracy =
        Sine.accuracy(Sine.inviscid(p.integer("N"), Sine.RATIO).projector(p.get("filter")));
    return Map.of(
        "grid", accuracy.gridError(),
        "true", accuracy.trueError(),
        "best", accuracy.bestError(),
        "kept", Sine.last(accuracy.run(), "kept"),
        "residual", Sine.last(accuracy.run(), "residual"),
        "square", accuracy.run().field().meanSquare());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "Kingslets,            2.4e-4, 1.1e-4, 6.6e-5",
    "Shannon,              6.3e-4, 3.2e-4, 1.6e-4",
    "Meyer,                4.0e-4, 1.7e-4, 1.0e-4",
    "Daubechies 12,        3.3e-4, 1.9e-4, 1.1e-4",
    "Shannon without zone, 2.2e-3, 1.7e-3, 1.3e-3"
  })
  void errorOnTheGrid(String filter, double at2048, double at4096, double at8192) {
    assertWithinFactorTwo(filter, 2048, "grid", at2048);
    assertWithinFactorTwo(filter, 4096, "grid", at4096);
    assertWithinFactorTwo(filter, 8192, "grid", at8192);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"Kingslets, 2.9e-4", "Shannon, 6.8e-4"})
  void trueError(String filter, double at2048) {
    assertWithinFactorTwo(filter, 2048, "true", at2048);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Kingslets", "Shannon", "Meyer", "Daubechies 12"})
  void convergesAtAboutFirstOrderAndDissipatesWhatTheShockShould(String filter) {
    assertThat(-Convergence.of(rows(filter), "N", "grid").order()).isBetween(0.6, 1.4);
    assertThat((0.5 - value(filter, 8192, "square")) / (0.5 - 0.352321)).isBetween(0.97, 1.03);
  }

  @Test
  void kingsletsBeatShannonByLessThanThePapersFactorOfTen() {
    double ratio = value("Shannon", 4096, "grid") / value("Kingslets", 4096, "grid");

    assertThat(ratio).isBetween(2.5 / 2, 2.5 * 2);
  }

  @Test
  void kingsletsKeepAboutNinePercent() {
    assertThat(rows("Kingslets").doubleColumn("kept").asList())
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
        .hasSize(15)
        .allSatisfy(residual -> assertThat(residual).isBetween(-1e-6, 1e-6));
  }

  private static void assertWithinFactorTwo(String filter, int n, String column, double expected) {
    assertThat(value(filter, n, column))
        .as("%s error of %s at N = %d", column, filter, n)
        .isBetween(expected / 2, expected * 2);
  }

  private static Table rows(String filter) {
    return results.where(results.stringColumn("filter").isEqualTo(filter));
  }

  private static double value(String filter, int n, String column) {
    Table rows = rows(filter);
    return rows.doubleColumn(column).getDouble(rows.intColumn("N").indexOf(n));
  }
}
