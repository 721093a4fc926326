package org.dyngal.plot.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaletteTest {
  /** CIE L* of an sRGB colour. */
  private static double lightness(int rgb) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double y = 0;
    for (int c = 0; c < 3; c++) {
      double v = ((rgb >> (8 * c)) & 255) / 255.0;
      y += weights[c] * (v < 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4));
    }
    return y > 0.008856 ? 116 * Math.cbrt(y) - 16 : 903.3 * y;
  }

  @ParameterizedTest
  @EnumSource
  void lightnessIsLinearInTheValueOrItsMagnitude(Palette palette) {
    boolean signed = palette == Palette.BLUE_RED;
    double start = lightness(palette.rgb(signed ? 0.5 : 0));
    double end = lightness(palette.rgb(1));

    assertThat(Math.abs(end - start)).isGreaterThan(70);
    for (int i = 0; i <= 50; i++) {
      double share = signed ? Math.abs(i / 25.0 - 1) : i / 50.0;
      assertThat(lightness(palette.rgb(i / 50.0)))
          .isCloseTo(start + share * (end - start), within(3.0));
    }
  }

  @Test
  void theFirstSixLinesDifferWithoutColour() {
    assertThat(IntStream.range(0, 6).mapToObj(i -> Look.nth(i).stroke())).doesNotHaveDuplicates();
  }
}
