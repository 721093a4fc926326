package org.dyngal.internal.format.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is stored. The kind is NumPy's letter: f, i, u, or c for complex. */
public record NumberType(char kind, int bytes, ByteOrder order) {
  public boolean isSupported() {
    return kind == 'c'
        ? bytes == 8 || bytes == 16
        : (bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != 'f'))
            && "fiu".indexOf(kind) >= 0;
  }

  public boolean isInteger() {
    return kind == 'i' || kind == 'u';
  }

  /** The imaginary part of the complex number that {@link #next} will take. */
  double nextImaginary(ByteBuffer in) {
    return bytes == 16 ? in.getDouble(in.position() + 8) : in.getFloat(in.position() + 4);
  }

  /**
   * Takes one number, or its real part, from a buffer that is already in this type's byte order.
   */
  public double next(ByteBuffer in) {
    if (kind == 'c') {
      double real = bytes == 16 ? in.getDouble() : in.getFloat();
      in.position(in.position() + bytes / 2);
      return real;
    }
    if (kind == 'f') {
      return bytes == 8 ? in.getDouble() : bytes == 4 ? in.getFloat() : half(in.getShort());
    }
    long signed =
        switch (bytes) {
          case 1 -> in.get();
          case 2 -> in.getShort();
          case 4 -> in.getInt();
          default -> in.getLong();
        };
    return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, 8 * bytes) : (double) signed;
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }
}
