package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Tells whether complex numbers are real but for round-off, as an inverse FFT leaves them. */
final class ImaginaryParts implements RowSink {
  /** Of the largest real part. Single precision stays under it. */
  private static final double ROUND_OFF = 1e-6;

  private double real;
  private double imaginary;

  /** Those of a whole array, which is read but not kept. */
  static ImaginaryParts of(StoredArray array) throws IOException {
    ImaginaryParts parts = new ImaginaryParts();
    array.source().readInto(parts);
    return parts;
  }

  /** Takes one number, and returns its real part. */
  double next(NumberType type, ByteBuffer numbers) {
    if (type.kind() != 'c') {
      return type.next(numbers);
    }
    imaginary = Math.max(imaginary, Math.abs(type.nextImaginary(numbers)));
    double value = type.next(numbers);
    real = Math.max(real, Math.abs(value));
    return value;
  }

  double largest() {
    return imaginary;
  }

  boolean areRoundOff() {
    return imaginary <= ROUND_OFF * real;
  }

  @Override
  public boolean wants(long[] origin, long[] block) {
    return true;
  }

  @Override
  public void take(long[] index, int count, NumberType type, ByteBuffer numbers) {
    for (int i = 0; i < count; i++) {
      next(type, numbers);
    }
  }
}
