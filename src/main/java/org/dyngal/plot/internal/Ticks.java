package org.dyngal.plot.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;

/**
 * Round values along an axis, as many as have room for their labels. Where they differ only in late
 * digits, {@code offset} is what was taken from each, as text to follow the axis label.
 */
record Ticks(List<Tick> major, List<Double> minor, String offset) {
  static final Ticks NONE = new Ticks(List.of(), List.of(), "");

  private static final int MOST_DIGITS = 6;
  private static final int MOST_PI = 64;
  private static final int[] STEPS = {1, 2, 5};
  private static final int[] MINOR_PARTS = {2, 2, 5};
  private static final int[] DECADE_STRIDES = {1, 2, 3, 4, 5, 10, 20, 50, 100, 200};

  record Tick(double value, String label) {}

  /** The ticks for an axis of some length in points. */
  static Ticks of(PlotAxis axis, Scale scale, double length, boolean horizontal, double fontSize) {
    Room room = new Room(scale, length, horizontal, fontSize);
    if (!axis.ticks().isEmpty()) {
      return chosen(axis, scale, room);
    }
    if (scale.log() && scale.to() > 3 * scale.from()) {
      return logarithmic(scale, room);
    }
    double turns = scale.to() / Math.PI;
    boolean periodic =
        scale.from() == 0
            && turns > 0.5
            && turns < MOST_PI + 0.5
            && Math.abs(turns - Math.rint(turns)) < 1e-9;
    return periodic ? multiplesOfPi((int) Math.rint(turns), room) : linear(scale, room);
  }

  /** The label of the axis, with the offset if there is one. */
  String titled(String label) {
    if (offset.isEmpty()) {
      return label;
    }
    return (label.isBlank() ? "value" : label) + offset;
  }

  private static Ticks chosen(PlotAxis axis, Scale scale, Room room) {
    List<Tick> all = new ArrayList<>();
    for (int i = 0; i < axis.ticks().size(); i++) {
      double value = axis.ticks().get(i);
      if (scale.contains(value)) {
        String label = axis.names().isEmpty() ? name(value, scale) : axis.names().get(i);
        all.add(new Tick(value, label));
      }
    }
    // Crowded numbers are thinned out; names are not, since a reader cannot interpolate them.
    for (int stride = 1; axis.names().isEmpty() && stride < all.size(); stride++) {
      List<Tick> some = new ArrayList<>();
      for (int i = 0; i < all.size(); i++) {
        some.add(i % stride == 0 ? all.get(i) : new Tick(all.get(i).value(), ""));
      }
      Ticks ticks = new Ticks(some, List.of(), "");
      if (room.isLegible(ticks)) {
        return ticks;
      }
    }
    return new Ticks(all, List.of(), "");
  }

  private static String name(double value, Scale scale) {
    int exponent = Math.getExponent(value);
    return scale.log() && scale.from() < 0.02 && value == Math.scalb(1.0, exponent)
        ? "$2^{" + exponent + "}$"
        : number(new BigDecimal(value, new MathContext(MOST_DIGITS)).stripTrailingZeros());
  }

  /** From 0 to a multiple of π, in steps of π/2, π, 2π, 4π and so on. */
  private static Ticks multiplesOfPi(int end, Room room) {
    Ticks ticks = NONE;
    for (int stride = 1;
        stride <= 2 * end && (stride == 1 || !room.isComfortable(ticks));
        stride *= 2) {
      List<Tick> major = new ArrayList<>();
      List<Double> minor = new ArrayList<>();
      for (int halves = 0; halves <= 2 * end; halves += stride) {
        major.add(new Tick(halves * Math.PI / 2, halvesOfPi(halves)));
        minor.add((halves + stride / 2.0) * Math.PI / 2);
      }
      if (major.size() < 3 && stride > 2 && room.isLegible(ticks)) {
        break;
      }
      ticks = new Ticks(major, minor.stream().filter(room.scale::contains).toList(), "");
    }
    return ticks;
  }

  private static String halvesOfPi(int halves) {
    int factor = halves % 2 == 0 ? halves / 2 : halves;
    String multiple = factor == 0 ? "0" : factor == 1 ? "\\pi" : factor + "\\pi";
    return "$" + multiple + (halves % 2 == 0 ? "$" : "/2$");
  }

  private static Ticks linear(Scale scale, Room room) {
    int exponent = (int) Math.floor(Math.log10(scale.to() - scale.from())) - 1;
    Ticks best = NONE;
    for (int i = 0; i < 3 * STEPS.length; i++) {
      BigDecimal step = BigDecimal.valueOf(STEPS[i % 3]).scaleByPowerOfTen(exponent + i / 3);
      Ticks ticks = multiples(scale, step, MINOR_PARTS[i % 3]);
      if (ticks.major.size() < 2 || (ticks.major.size() < 3 && room.isLegible(best))) {
        break;
      }
      best = ticks;
      if (room.isComfortable(ticks)) {
        break;
      }
    }
    // The colour bar of a slender domain has room for its outer numbers only.
    return best.major.size() == 3 && !room.isLegible(best)
        ? new Ticks(
            List.of(best.major.get(0), new Tick(best.major.get(1).value(), ""), best.major.get(2)),
            best.minor,
            best.offset)
        : best;
  }

  private static Ticks multiples(Scale scale, BigDecimal step, int parts) {
    BigDecimal first =
        BigDecimal.valueOf(scale.from()).divide(step, 0, RoundingMode.FLOOR).multiply(step);
    List<BigDecimal> values = new ArrayList<>();
    List<Double> minor = new ArrayList<>();
    int count = (int) Math.ceil((scale.to() - scale.from()) / step.doubleValue()) + 1;
    for (int i = 0; i <= count; i++) {
      BigDecimal value = first.add(step.multiply(BigDecimal.valueOf(i)));
      if (scale.contains(value.doubleValue())) {
        values.add(value);
      }
      for (int part = 1; part < parts; part++) {
        minor.add(value.doubleValue() + part * step.doubleValue() / parts);
      }
    }
    BigDecimal offset = offset(values);
    List<Tick> major = new ArrayList<>();
    BigDecimal largest =
        values.stream().map(v -> v.subtract(offset).abs()).reduce(BigDecimal.ZERO, BigDecimal::max);
    for (BigDecimal value : values) {
      BigDecimal shown = value.subtract(offset).setScale(step.scale(), RoundingMode.HALF_EVEN);
      major.add(new Tick(value.doubleValue(), "$" + formula(shown, largest) + "$"));
    }
    BigDecimal size = offset.abs().stripTrailingZeros();
    String taken = offset.signum() == 0 ? "" : (offset.signum() > 0 ? " − " : " + ") + number(size);
    return new Ticks(major, minor.stream().filter(scale::contains).toList(), taken);
  }

  /** The roundest of the values if they need too many digits, and otherwise zero. */
  private static BigDecimal offset(List<BigDecimal> values) {
    BigDecimal roundest = BigDecimal.ZERO;
    int fewest = Integer.MAX_VALUE;
    int most = 0;
    for (BigDecimal value : values) {
      int digits = value.stripTrailingZeros().precision();
      most = Math.max(most, digits);
      if (digits < fewest) {
        fewest = digits;
        roundest = value;
      }
    }
    return most > MOST_DIGITS ? roundest : BigDecimal.ZERO;
  }

  static String number(BigDecimal value) {
    return "$" + formula(value, value.abs()) + "$";
  }

  /** Plain digits, or digits times the power of ten that suits the largest value on the axis. */
  private static String formula(BigDecimal value, BigDecimal largest) {
    int exponent = largest.precision() - largest.scale() - 1;
    if (value.signum() == 0) {
      return "0";
    }
    if (exponent >= -3 && exponent <= 4) {
      return value.toPlainString();
    }
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "{\\times}10^{" + exponent + "}";
  }

  /** Whether the numbers of a short logarithmic axis read better without a power of ten. */
  private static boolean isPlain(Scale scale) {
    return scale.from() > 5e-3 && scale.to() < 1e5;
  }

  /** The values d · 10ⁿ on a logarithmic axis, for some digits d. */
  private static List<Tick> leading(Scale scale, int... digits) {
    boolean plain = isPlain(scale);
    List<Tick> ticks = new ArrayList<>();
    for (int n = (int) Math.floor(Math.log10(scale.from())); n < Math.log10(scale.to()) + 1; n++) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(n);
        String power = (digit == 1 ? "" : digit + "{\\times}") + "10^{" + n + "}";
        if (scale.contains(value.doubleValue())) {
          ticks.add(
              new Tick(value.doubleValue(), "$" + (plain ? value.toPlainString() : power) + "$"));
        }
      }
    }
    return ticks;
  }

  private static Ticks logarithmic(Scale scale, Room room) {
    List<Double> decades = leading(scale, 1).stream().map(Tick::value).toList();
    List<Double> fine = leading(scale, 2, 3, 4, 5, 6, 7, 8, 9).stream().map(Tick::value).toList();
    if (decades.size() < 2) {
      Ticks ticks = NONE;
      for (int[] digits : new int[][] {{1, 2, 3, 4, 6}, {1, 2, 5}, {1, 3}}) {
        Ticks fewer = new Ticks(leading(scale, digits), fine, "");
        if (fewer.major.size() >= 2 && (ticks.major.size() > 5 || !room.isLegible(ticks))) {
          ticks = fewer;
        }
      }
      return ticks;
    }
    Ticks oneTwoFive = new Ticks(leading(scale, 1, 2, 5), fine, "");
    if (decades.size() == 2 && isPlain(scale) && room.isLegible(oneTwoFive)) {
      return oneTwoFive;
    }
    double decadeLength = room.length / (Math.log10(scale.to()) - Math.log10(scale.from()));
    Ticks ticks = NONE;
    for (int stride : DECADE_STRIDES) {
      List<Tick> major = new ArrayList<>();
      for (double decade : decades) {
        long exponent = Math.round(Math.log10(decade));
        if (exponent % stride == 0) {
          major.add(new Tick(decade, "$10^{" + exponent + "}$"));
        }
      }
      if (major.size() < 2 && stride > 1) {
        break;
      }
      List<Double> minor = stride > 1 ? decades : fine;
      ticks = new Ticks(major, decadeLength > (stride > 1 ? 2 : 16) ? minor : List.of(), "");
      if (room.isLegible(ticks) && major.size() <= 9) {
        break;
      }
    }
    return ticks;
  }

  /** Judges whether labels have room along an axis. */
  private record Room(Scale scale, double length, boolean horizontal, double fontSize) {
    boolean isComfortable(Ticks ticks) {
      return ticks.major.size() <= 8 && isSpaced(ticks, horizontal ? 1.5 : 1.25);
    }

    boolean isLegible(Ticks ticks) {
      return !ticks.major.isEmpty() && isSpaced(ticks, horizontal ? 0.6 : 0.75);
    }

    private boolean isSpaced(Ticks ticks, double gapInEms) {
      double end = Double.NEGATIVE_INFINITY;
      for (Tick tick : ticks.major) {
        if (!tick.label().isEmpty()) {
          double size = horizontal ? Text.of(tick.label(), fontSize).width() : fontSize;
          double centre = scale.fraction(tick.value()) * length;
          if (centre - size / 2 < end + gapInEms * fontSize) {
            return false;
          }
          end = centre + size / 2;
        }
      }
      return true;
    }
  }
}
