package org.dyngal.internal.format.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.dyngal.internal.format.Binary;

/**
 * One HDF5 object header, built message by message as in section IV.A of the HDF5 File Format
 * Specification 3.0. Only structures that HDF5 1.8 knows are used, and all carry a checksum.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer here is a whole array of its own
final class Hdf5Messages {
  static final int SUPERBLOCK_BYTES = 48;
  static final String FLOAT64 = "11203f000800000000004000340b0034ff030000";
  static final String INT64 = "100800000800000000004000";
  private static final long UNDEFINED_ADDRESS = -1;
  private static final int LONGEST_MESSAGE = 0xffff;

  private static final int DATASPACE = 0x01;
  private static final int LINK_INFO = 0x02;
  private static final int DATATYPE = 0x03;
  private static final int FILL_VALUE = 0x05;
  private static final int LINK = 0x06;
  private static final int LAYOUT = 0x08;
  private static final int GROUP_INFO = 0x0a;
  private static final int ATTRIBUTE = 0x0c;

  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  static byte[] superblock(long rootAddress, long fileSize) {
    ByteBuffer block = Binary.littleEndian(SUPERBLOCK_BYTES);
    block.put(Hdf5File.SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
    block.put(hex("02080800")); // version 2, with addresses and lengths of 8 bytes
    block.putLong(0).putLong(UNDEFINED_ADDRESS).putLong(fileSize).putLong(rootAddress);
    return sealed(block);
  }

  /** Makes this a group whose links stand in the header itself. */
  void group() {
    ByteBuffer info = Binary.littleEndian(18).putShort((short) 0);
    add(LINK_INFO, info.putLong(UNDEFINED_ADDRESS).putLong(UNDEFINED_ADDRESS).array());
    add(GROUP_INFO, new byte[2]);
  }

  void link(String name, long address) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    ByteBuffer link = Binary.littleEndian(13 + text.length);
    link.put(hex("011101")); // version 1; a two-byte length and a character set follow; UTF-8
    add(LINK, link.putShort((short) text.length).put(text).putLong(address).array());
  }

  /** Makes this a dataset stored in one piece. */
  void dataset(String type, long[] shape, long address, long bytes) {
    add(DATASPACE, dataspace(shape));
    add(DATATYPE, hex(type));
    add(FILL_VALUE, hex("030a")); // version 3; allocated late, filled only if a value is set
    ByteBuffer layout = Binary.littleEndian(18).put(hex("0301")); // version 3, contiguous
    add(LAYOUT, layout.putLong(bytes == 0 ? UNDEFINED_ADDRESS : address).putLong(bytes).array());
  }

  /** The value is a Double, a double[], a Long or a String. */
  void attribute(String name, Object value) {
    byte[] type;
    byte[] data;
    long[] shape = {};
    if (value instanceof Double number) {
      type = hex(FLOAT64);
      data = Binary.littleEndian(8).putDouble(number).array();
    } else if (value instanceof double[] numbers) {
      type = hex(FLOAT64);
      data = new byte[8 * numbers.length];
      ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
      shape = new long[] {numbers.length};
    } else if (value instanceof Long number) {
      type = hex(INT64);
      data = Binary.littleEndian(8).putLong(number).array();
    } else {
      data = terminated((String) value);
      type = Binary.littleEndian(8).put(hex("13100000")).putInt(data.length).array(); // UTF-8
    }
    byte[] label = terminated(name);
    byte[] space = dataspace(shape);
    ByteBuffer body =
        Binary.littleEndian(9 + label.length + type.length + space.length + data.length);
    body.put(hex("0300")).putShort((short) label.length).putShort((short) type.length);
    body.putShort((short) space.length).put((byte) 1).put(label).put(type).put(space).put(data);
    if (body.capacity() > LONGEST_MESSAGE) {
      throw new IllegalArgumentException(
          "The text of \"" + name + "\" is too long to save: HDF5 allows 64 kB.");
    }
    add(ATTRIBUTE, body.array());
  }

  byte[] toHeader() {
    ByteBuffer header = Binary.littleEndian(14 + messages.size());
    header.put("OHDR".getBytes(StandardCharsets.US_ASCII));
    header.put(hex("0202")); // version 2; a four-byte length follows
    return sealed(header.putInt(messages.size()).put(messages.toByteArray()));
  }

  private void add(int type, byte[] body) {
    messages.writeBytes(
        Binary.littleEndian(4).put((byte) type).putShort((short) body.length).array());
    messages.writeBytes(body);
  }

  private static byte[] dataspace(long[] shape) {
    ByteBuffer space = Binary.littleEndian(4 + 8 * shape.length);
    space.put(new byte[] {2, (byte) shape.length, 0, (byte) (shape.length == 0 ? 0 : 1)});
    space.asLongBuffer().put(shape);
    return space.array();
  }

  private static byte[] sealed(ByteBuffer block) {
    return block
        .putInt(ChecksumUtils.checksum(Arrays.copyOf(block.array(), block.position())))
        .array();
  }

  private static byte[] terminated(String text) {
    return (text + '\0').getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
