package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClaimsTest {
  record Case(Function<Claims.Measurement, Claims> expectation, double[] hold, double... fail) {
    boolean holds(double measured) {
      return expectation
          .apply(new Claims().require("c", measured))
          .table()
          .row(0)
          .getBoolean("holds");
    }
  }

  static Stream<Case> expectations() {
    return Stream.of(
        new Case(m -> m.near(-2, 0.5), new double[] {-2.5, -1.5}, -2.51, -1.49, 2),
        new Case(m -> m.withinPercent(-200, 5), new double[] {-210, -190}, -211, -189),
        new Case(m -> m.withinFactor(-8, 2), new double[] {-16, -4}, -16.1, -3.9, 8, 0),
        new Case(m -> m.atMost(0), new double[] {0, -1}, Double.MIN_VALUE),
        new Case(m -> m.atLeast(3), new double[] {3, 1e300}, 2.999),
        new Case(m -> m.between(1, 2), new double[] {1, 2}, 0.99, 2.01));
  }

  @ParameterizedTest
  @MethodSource("expectations")
  void holdsUpToItsBoundsAndNeverForNan(Case example) {
    for (double measured : example.hold) {
      assertThat(example.holds(measured)).as("%s", measured).isTrue();
    }
    for (double measured : example.fail) {
      assertThat(example.holds(measured)).as("%s", measured).isFalse();
    }
    assertThat(example.holds(Double.NaN)).isFalse();
  }

  @Test
  void onlyARequiredClaimFails() {
    Claims open =
        new Claims().require("kept", 1).atMost(2).compare("tenfold", 2.5).withinFactor(10, 2);
    Claims broken = open.require("conserved", 1e-3).atMost(1e-12);

    open.verify();
    assertThatIllegalStateException()
        .isThrownBy(broken::verify)
        .withMessageContainingAll("conserved", "0.001", "1e-12")
        .withMessageNotContaining("tenfold");
    assertThat(broken.table().stringColumn("verdict"))
        .containsExactly("holds", "does not come out", "FAILS");
    assertThat(open.table().rowCount()).isEqualTo(2);
  }

  @Test
  void aRunThatIsTooCoarseDecidesNothingEitherWay() {
    Claims claims = new Claims();
    for (boolean coarse : new boolean[] {true, false}) {
      claims = claims.compare("order", 1).tooCoarseIf(coarse).near(1, 0.1);
      claims = claims.compare("order", 2).tooCoarseIf(coarse).near(1, 0.1);
    }
    assertThat(claims.table().stringColumn("verdict"))
        .containsExactly(
            "too coarse to decide", "too coarse to decide", "comes out", "does not come out");
    assertThat(claims.table().booleanColumn("holds")).containsExactly(false, false, true, false);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Claims().require("conserved", 1).tooCoarseIf(false))
        .withMessageContainingAll("conserved", "compare");
  }

  @Test
  void refusesAnExpectationThatCannotBeMet() {
    Claims.Measurement claim = new Claims().require("slope", 1);
    Stream.<Runnable>of(
            () -> claim.near(1, -1),
            () -> claim.withinPercent(1, Double.NaN),
            () -> claim.withinFactor(1, 0.5),
            () -> claim.withinFactor(0, 2),
            () -> claim.between(2, 1))
        .forEach(
            bad ->
                assertThatIllegalArgumentException()
                    .isThrownBy(bad::run)
                    .withMessageContaining("slope"));
  }
}
