package org.dyngal.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmTest {
  @Test
  void itIsJavasToRoundOff() {
    Random random = new Random(29);
    for (int i = 0; i < 20_000; i++) {
      double x =
          Math.scalb(
              1 + random.nextDouble(),
              i % 2 == 0 ? random.nextInt(4) - 2 : random.nextInt(2098) - 1074);
      double exact = StrictMath.log(x);

      assertThat(Logarithm.of(x))
          .isCloseTo(exact, within(2 * Math.ulp(Math.max(0.5, Math.abs(exact)))));
    }
  }

  @Test
  void specialValuesAreJavas() {
    for (double x :
        new double[] {1, 0, -0.0, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.MAX_VALUE}) {
      assertThat((Double) Logarithm.of(x)).isEqualTo((Double) StrictMath.log(x));
    }
  }
}
