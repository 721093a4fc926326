package org.dyngal.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0", "-0.0, 0", "16777216, 16777216", "0.30000000000000004, 0.3",
        "0.00123456789, 0.00123457",
    "-8.9e-13, -8.9e-13", "0.0001, 1e-4", "0.9999999, 1", "1234567.8, 1.23457e6", "1e20, 1e20",
    "NaN, NaN", "-Infinity, -Infinity"
  })
  void writesWhatAPersonWould(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }

  @Property(seed = "1", tries = 200)
  void keepsSixDigits(
      @ForAll @DoubleRange(min = -10, max = 10) double mantissa,
      @ForAll @IntRange(min = -300, max = 300) int exponent) {
    double value = mantissa * Math.PI * Math.pow(10, exponent);
    assertThat(Double.parseDouble(Numbers.brief(value)))
        .isCloseTo(value, within(5e-6 * Math.abs(value)));
  }
}
