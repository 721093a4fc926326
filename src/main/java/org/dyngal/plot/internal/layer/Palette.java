package org.dyngal.plot.internal.layer;

import java.util.function.DoubleFunction;

/** Colour maps whose lightness (CIE L*) changes at a constant rate. */
public enum Palette {
  VIRIDIS(
      through(
          0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
          0xfde725)),
  MAGMA(
      through(
          0x000004, 0x180f3d, 0x440f76, 0x721f81, 0x9e2f7f, 0xcd4071, 0xf1605d, 0xfd9668, 0xfeca8d,
          0xfcfdbf)),
  BLUE_RED(Palette::diverging),
  GREY(fraction -> fromLab(100 - 100 * fraction, 0, 0));

  /** The colour of a value that is not a number. */
  public static final int MISSING = 0xb0b0b0;

  private static final int STEPS = 255;

  @SuppressWarnings("ImmutableEnumChecker") // filled once, here
  private final int[] colors = new int[STEPS];

  Palette(DoubleFunction<Integer> color) {
    for (int i = 0; i < STEPS; i++) {
      colors[i] = color.apply(i / (STEPS - 1.0));
    }
  }

  /** The colour at a fraction of the bar; fractions beyond its ends get the end colours. */
  public int rgb(double fraction) {
    return Double.isNaN(fraction)
        ? MISSING
        : colors[(int) Math.round(Math.max(0, Math.min(1, fraction)) * (STEPS - 1))];
  }

  /** Passes through colours of a published map, from dark to light, at a constant rate of L*. */
  private static DoubleFunction<Integer> through(int... anchors) {
    double darkest = lightness(anchors[0]);
    double lightest = lightness(anchors[anchors.length - 1]);
    return fraction -> {
      double wanted = darkest + fraction * (lightest - darkest);
      int i = 0;
      while (i < anchors.length - 2 && lightness(anchors[i + 1]) < wanted) {
        i++;
      }
      double part =
          (wanted - lightness(anchors[i])) / (lightness(anchors[i + 1]) - lightness(anchors[i]));
      int rgb = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int low = (anchors[i] >> shift) & 255;
        int high = (anchors[i + 1] >> shift) & 255;
        rgb |= (int) Math.round(low + part * (high - low)) << shift;
      }
      return rgb;
    };
  }

  private static double lightness(int rgb) {
    double y =
        0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8 & 255) + 0.0722 * linear(rgb & 255);
    return y > 0.008856 ? 116 * Math.cbrt(y) - 16 : 903.3 * y;
  }

  private static double linear(int channel) {
    return channel <= 10
        ? channel / 255.0 / 12.92
        : Math.pow((channel / 255.0 + 0.055) / 1.055, 2.4);
  }

  /** Values of opposite sign get the same lightness, so neither sign looks the stronger. */
  private static int diverging(double fraction) {
    double strength = Math.abs(2 * fraction - 1);
    double chroma = Math.sin(0.68 * Math.PI * strength) * (fraction < 0.5 ? 42 : 56);
    double hue = Math.toRadians(fraction < 0.5 ? 240 + 42 * strength : 58 - 33 * strength);
    return fromLab(98 - 73 * strength, chroma * Math.cos(hue), chroma * Math.sin(hue));
  }

  private static int fromLab(double lightness, double a, double b) {
    double f = (lightness + 16) / 116;
    double x = 0.95047 * cube(f + a / 500);
    double y = cube(f);
    double z = 1.08883 * cube(f - b / 200);
    return gamma(3.2406 * x - 1.5372 * y - 0.4986 * z) << 16
        | gamma(-0.9689 * x + 1.8758 * y + 0.0415 * z) << 8
        | gamma(0.0557 * x - 0.2040 * y + 1.0570 * z);
  }

  private static double cube(double f) {
    return f > 6.0 / 29 ? f * f * f : (f - 4.0 / 29) * 108 / 841;
  }

  private static int gamma(double linear) {
    double v = linear < 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.max(0, Math.min(1, v)));
  }
}
