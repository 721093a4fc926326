package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class ConvergenceTest {
  @Test
  void recoversAPowerLaw() {
    var fit = Convergence.of(new double[] {0.1, 0.05, 0.01}, new double[] {3e-4, 1.875e-5, 3e-8});
    assertThat(fit.order()).isCloseTo(4, within(1e-12));
    assertThat(fit.constant()).isCloseTo(3, within(1e-11));
    assertThat(fit.at(2)).isCloseTo(48, within(1e-9));
    assertThat(fit).hasToString("order 4.00 ± 0.00 (3 points)");
  }

  @Test
  void fitsScatteredColumnsAndKeepsTheSign() {
    // In base 2 the points are (0, 0), (1, −2), (2, −2): slope −1, residuals 1/3, −2/3, 1/3.
    var table = Table.create(IntColumn.create("N", 1, 2, 4), DoubleColumn.create("e", 1, .25, .25));
    var fit = Convergence.of(table, "N", "e");
    assertThat(fit.order()).isCloseTo(-1, within(1e-12));
    assertThat(fit.standardError()).isCloseTo(Math.sqrt(1.0 / 3), within(1e-12));
    assertThat(fit.localOrders()).containsExactly(new double[] {-2, 0}, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(table, "dx", "e"))
        .withMessageContaining("N, e");
  }

  @Test
  void refusesWhatHasNoFit() {
    double[] steps = {1, 2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(steps, new double[] {1, 0}))
        .withMessageContaining("Error 2 of 2 is 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(steps, new double[] {Double.NaN, 1}))
        .withMessageContaining("missing");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(new double[] {1, 1}, steps))
        .withMessageContaining("different steps");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Convergence.of(steps, new double[] {1}))
        .withMessageContaining("one error for each step");
  }
}
