package org.dyngal.internal.format.array;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;

/**
 * How stored numbers stand for values, by the conventions of NetCDF: a scale, an offset, marks for
 * gaps, and a valid range.
 */
public final class Packing {
  /**
   * The attribute, of dyngal's own making, for a number that the format gives to what was never
   * written.
   */
  public static final String UNWRITTEN = "/unwritten";

  /** What NetCDF puts in a float or a double that was never written. No field has this value. */
  private static final double UNWRITTEN_FLOAT = 9.9692099683868690e36;

  private static final List<String> MARKS =
      List.of("_FillValue", "missing_value", "FillValue", "fill_value");

  static final List<String> LIMITS = List.of("valid_range", "valid_min", "valid_max");

  private final StoredArray array;
  private final double scale;
  private final double offset;
  private final boolean unsigned;
  private final double[] marks;
  private final double least;
  private final double most;
  private final boolean limitsAreFractional;
  private double unwritten;

  Packing(StoredArray array) {
    this.array = array;
    Attributes attributes = array.attributes();
    scale = number("scale_factor", 1);
    offset = number("add_offset", 0);
    unsigned = attributes.text("_Unsigned").equalsIgnoreCase("true");
    // A mark may be noted in double precision and stored in single.
    marks =
        DoubleStream.concat(
                MARKS.stream().flatMapToDouble(this::numbersOrDigits),
                DoubleStream.of(UNWRITTEN_FLOAT))
            .filter(Double::isFinite)
            .flatMap(mark -> DoubleStream.of(mark, (float) mark))
            .distinct()
            .toArray();
    least = limit("valid_min", 0, Double.NEGATIVE_INFINITY);
    most = limit("valid_max", 1, Double.POSITIVE_INFINITY);
    limitsAreFractional = LIMITS.stream().anyMatch(attributes::isFloatingPoint);
    unwritten =
        DoubleStream.of(attributes.numbers(UNWRITTEN))
            .filter(value -> value != 0)
            .findFirst()
            .orElse(Double.NaN);
  }

  private double number(String name, double otherwise) {
    double[] numbers = array.attributes().numbers(name);
    if (array.attributes().has(name) && (numbers.length != 1 || !Double.isFinite(numbers[0]))) {
      throw new BadFileException(
          "the "
              + name
              + " of "
              + array
              + " is not one finite number, so its values are unknown. Mend that attribute.");
    }
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** Some writers note a number as text. */
  private DoubleStream numbersOrDigits(String name) {
    return DoubleStream.concat(
        DoubleStream.of(array.attributes().numbers(name)),
        Stream.of(array.attributes().text(name).split("[ ,]+", -1))
            .filter(word -> word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?f?"))
            .mapToDouble(Double::parseDouble));
  }

  private double limit(String name, int end, double otherwise) {
    double[] range = numbersOrDigits("valid_range").toArray();
    return range.length == 2 ? range[end] : numbersOrDigits(name).findFirst().orElse(otherwise);
  }

  /** Why a stored number is no value, going on from the number; empty if it is one. */
  String fault(double stored, NumberType type) {
    double whole = asUnsigned(stored, type);
    for (double mark : marks) {
      if (stored == mark || whole == mark) {
        return ", its mark for a missing value,";
      }
    }
    return isInvalid(whole, type) ? ", outside its valid range," : "";
  }

  private boolean isInvalid(double whole, NumberType type) {
    if (!type.isInteger()) {
      // A limit may be noted in double precision, and a value on it be stored in single.
      return (whole < least && whole != (float) least) || (whole > most && whole != (float) most);
    }
    if (limitsAreFractional) {
      // Beside packed integers, such limits are of the unpacked values.
      double value = whole * scale + offset;
      return value < least - Math.abs(scale) / 2 || value > most + Math.abs(scale) / 2;
    }
    return whole < asUnsigned(least, type) || whole > asUnsigned(most, type);
  }

  /** Classic NetCDF has only signed integers, also for the attributes of unsigned ones. */
  double asUnsigned(double stored, NumberType type) {
    return unsigned && stored < 0 && type.kind() == 'i'
        ? stored + Math.scalb(1.0, 8 * type.bytes())
        : stored;
  }

  double value(double stored, NumberType type) {
    if (stored == unwritten) {
      Notices.tell(
          array
              + " holds "
              + Numbers.brief(stored)
              + ", which is also what its file puts where nothing was written. It is read as a value: check that the field is whole.");
      unwritten = Double.NaN;
    }
    double whole = asUnsigned(stored, type);
    return scale == 1 && offset == 0 ? whole : whole * scale + offset;
  }
}
