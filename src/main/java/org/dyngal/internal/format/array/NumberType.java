package org.dyngal.internal.format.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is stored. The kind is NumPy's letter: f, i or u. */
public record NumberType(char kind, int bytes, ByteOrder order) {
  public boolean isSupported() {
    return (bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != 'f'))
        && "fiu".indexOf(kind) >= 0;
  }

  /** Takes one number from a buffer that is already in this type's byte order. */
  public double next(ByteBuffer in) {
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
