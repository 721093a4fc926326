package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;

/** Moves numbers between arrays and files through small buffers. */
public final class Binary {
  public static final int BATCH = 1 << 15;

  private Binary() {}

  public static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Fills the buffer to its limit and flips it. */
  public static ByteBuffer fill(ByteBuffer buffer, ReadableByteChannel in) throws IOException {
    while (buffer.hasRemaining()) {
      if (in.read(buffer) < 0) {
        throw new BadFileException("it is truncated. Copy or save it again.");
      }
    }
    return buffer.flip();
  }

  public static void write(double[] values, OutputStream out) throws IOException {
    write(values, ByteOrder.LITTLE_ENDIAN, out);
  }

  static void write(double[] values, ByteOrder order, OutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(8 * Math.min(BATCH, values.length)).order(order);
    for (int start = 0; start < values.length; start += BATCH) {
      int count = Math.min(BATCH, values.length - start);
      buffer.asDoubleBuffer().put(values, start, count);
      out.write(buffer.array(), buffer.arrayOffset(), 8 * count);
    }
  }
}
