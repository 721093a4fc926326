package org.dyngal.internal.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;
import org.dyngal.internal.format.Hints.Flag;
import org.dyngal.internal.format.array.ArrayField;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;

/** Bare floating-point numbers, or one Fortran record of them. */
final class RawFile {
  private static final int RECORD_MARKER = 4;

  private RawFile() {}

  static Samples read(SeekableByteChannel in, Hints hints) throws IOException {
    long[] shape = hints.rawShape().stream().mapToLong(Integer::longValue).toArray();
    ByteOrder order = hints.has(Flag.BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    NumberType type = new NumberType('f', hints.has(Flag.FLOAT32) ? 4 : 8, order);
    long needed = (long) (Shape.elements(shape) * type.bytes());
    long held = in.size() - hints.skipBytes();
    in.position(Math.min(hints.skipBytes(), in.size()));
    boolean fortranRecord =
        held - 2 * RECORD_MARKER == needed
            && Binary.fill(Binary.littleEndian(RECORD_MARKER), in).order(order).getInt() == needed;
    if (held != needed && !fortranRecord) {
      throw new BadFileException(
          String.format(
              Locale.ROOT,
              "the shape %s takes %d bytes as float%d, but the file holds %d%s. %s",
              Shape.text(shape),
              needed,
              8 * type.bytes(),
              Math.max(0, held),
              hints.skipBytes() > 0 ? " after those skipped" : "",
              remedy(type, needed, held)));
    }
    boolean fortran = hints.has(Flag.FORTRAN_ORDER);
    return ArrayField.read(
        StoredArray.plain(
            "",
            shape,
            fortran,
            sink -> {
              try {
                sink.readBlock(
                    new long[shape.length], fortran ? Shape.reversed(shape) : shape, type, in);
              } catch (BadFileException e) {
                throw new BadFileException(
                    e.getMessage() + " Is the byte order right? See bigEndian().", e);
              }
            }),
        hints);
  }

  private static String remedy(NumberType type, long needed, long held) {
    if (type.bytes() == 8 && 2 * held == needed) {
      return "That fits single precision: add .float32().";
    }
    if (type.bytes() == 4 && held == 2 * needed) {
      return "That fits double precision: leave out .float32().";
    }
    return held > needed
        ? "Check the shape and the byte order, or pass over a header with .skipBytes(n)."
        : "Check the shape, and that the file was copied whole.";
  }
}
