package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;
import org.jspecify.annotations.Nullable;

/** NumPy's .npy format, versions 1 to 3. */
final class Npy {
  static final String MAGIC = "\223NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;

  private Npy() {}

  /** Gives a channel at a file's first number, and closes it afterwards if it has to. */
  interface Data {
    void read(long headerBytes, ChannelReader reader) throws IOException;
  }

  interface ChannelReader {
    void read(ReadableByteChannel in) throws IOException;
  }

  /** The array whose header is at the channel's position, in a file of this size. */
  static StoredArray describe(String name, ReadableByteChannel in, long size, Data data)
      throws IOException {
    byte[] start = Binary.fill(ByteBuffer.allocate(8), in).array();
    int version = start[MAGIC.length()];
    String header = header(version, in);
    long headerBytes = start.length + (version == 1 ? 2 : 4) + (long) header.length();
    boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
    long[] shape =
        Shape.withAnAxis(
            Pattern.compile("\\d+")
                .matcher(entry(header, "shape", "\\(([\\dL, ]{0,400})\\)"))
                .results()
                .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
                .toArray());
    String description = entry(header, "descr", "['\"]?([^'\"]*)");
    NumberType type = type(description);
    if (type == null) {
      return StoredArray.unreadable(name, shape, obstacle(description));
    }
    double needed = Shape.elements(shape) * type.bytes();
    long held = size - headerBytes;
    if (needed != (double) held) {
      throw new BadFileException(
          String.format(
              Locale.ROOT,
              "its header claims the shape %s, which takes %.0f bytes, but %d follow. %s",
              Shape.text(shape),
              needed,
              held,
              needed > (double) held
                  ? "It is truncated or damaged: copy or save it again."
                  : "Save one array to a file."));
    }
    long[] stored = fortran ? Shape.reversed(shape) : shape;
    return new StoredArray(
        name,
        shape,
        fortran,
        type.kind() == 'c',
        "",
        Attributes.NONE,
        List.of(),
        sink ->
            data.read(
                headerBytes,
                numbers -> sink.readBlock(new long[shape.length], stored, type, numbers)));
  }

  static void write(Samples field, OutputStream out) throws IOException {
    String shape = Shape.text(field.shape()).replace(")", ",)");
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    int prefix = MAGIC.length() + 4;
    header += " ".repeat(63 - (prefix + header.length()) % 64) + "\n"; // aligns the data
    out.write((MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
    out.write(Binary.littleEndian(2).putShort((short) header.length()).array());
    out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    for (int i = 0; i < field.pieces(); i++) {
      Binary.write(field.piece(i), out);
    }
  }

  private static String header(int version, ReadableByteChannel in) throws IOException {
    if (version < 1 || version > 3) {
      throw new BadFileException("it is in .npy version " + version + "; 1 to 3 are known.");
    }
    ByteBuffer count = Binary.fill(Binary.littleEndian(version == 1 ? 2 : 4), in);
    int length = version == 1 ? count.getChar() : count.getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw new BadFileException("its .npy header is damaged. Save it again with numpy.save.");
    }
    byte[] text = Binary.fill(ByteBuffer.allocate(length), in).array();
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  private static @Nullable NumberType type(String description) {
    Matcher parts = Pattern.compile("([<>|=]?)([fiuc])(\\d\\d?)").matcher(description);
    if (parts.matches()) {
      ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      NumberType type =
          new NumberType(parts.group(2).charAt(0), Integer.parseInt(parts.group(3)), order);
      if (type.isSupported()) {
        return type;
      }
    }
    return null;
  }

  private static String obstacle(String description) {
    return "holds "
        + (description.startsWith("[")
            ? "records"
            : "the type " + BadFileException.brief(description))
        + ", not float32 or float64. Save a plain array: numpy.save(file, u.astype(float)).";
  }

  private static String entry(String header, String key, String value) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!entry.find()) {
      throw new BadFileException(
          "its .npy header has no valid " + key + ". Save it again with numpy.save.");
    }
    return entry.group(1);
  }
}
