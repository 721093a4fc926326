package org.dyngal.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is stored. The kind is NumPy's letter: f, i or u. */
record NumberType(char kind, int bytes, ByteOrder order) {
  boolean isSupported() {
    boolean wide = bytes == 4 || bytes == 8;
    return kind == 'f' ? wide : (kind == 'i' || kind == 'u') && (wide || bytes == 1 || bytes == 2);
  }

  /** Takes one number from a buffer that is already in this type's byte order. */
  double next(ByteBuffer in) {
    if (kind == 'f') {
      return bytes == 8 ? in.getDouble() : in.getFloat();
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
}
