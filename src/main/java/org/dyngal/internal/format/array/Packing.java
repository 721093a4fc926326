package org.dyngal.internal.format.array;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;

/**
 * How stored numbers stand for values, by the conventions of NetCDF: a scale, an offset, and marks
 * for gaps.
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

  private final StoredArray array;
  private final double scale;
  private final double offset;
  private final boolean unsigned;
  private final double[] marks;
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
                MARKS.stream().flatMapToDouble(name -> DoubleStream.of(attributes.numbers(name))),
                DoubleStream.of(UNWRITTEN_FLOAT))
            .filter(Double::isFinite)
            .flatMap(mark -> DoubleStream.of(mark, (float) mark))
            .distinct()
            .toArray();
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

  boolean marksGap(double stored) {
    for (double mark : marks) {
      if (stored == mark) {
        return true;
      }
    }
    return false;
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
    double whole =
        unsigned && stored < 0 && type.kind() == 'i'
            ? stored + Math.scalb(1.0, 8 * type.bytes())
            : stored;
    return scale == 1 && offset == 0 ? whole : whole * scale + offset;
  }
}
