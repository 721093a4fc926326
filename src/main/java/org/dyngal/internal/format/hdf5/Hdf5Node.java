package org.dyngal.internal.format.hdf5;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.Binary;
import org.dyngal.internal.format.array.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A group or dataset of an HDF5 file about to be written. The file is streamed: superblock, every
 * dataset's numbers, then the headers.
 *
 * <p>jhdf's writer cannot serve: it wants all datasets in memory at once, as nested arrays, and
 * ignores short writes.
 */
public final class Hdf5Node {
  /** The attribute that holds the CRC-32 of a dataset's bytes. */
  static final String CHECKSUM = "crc32";

  private final Map<String, Hdf5Node> children = new LinkedHashMap<>();
  private final Map<String, Object> attributes = new LinkedHashMap<>();
  private AtomicFile.@Nullable Content content;
  private String type = "";
  private long[] shape = {};
  private long dataAddress;

  /** An empty root group. */
  public Hdf5Node() {}

  /** Adds a group and returns it. */
  public Hdf5Node group(String name) {
    Hdf5Node child = new Hdf5Node();
    children.put(name, child);
    return child;
  }

  /** Adds a float64 dataset. Its pieces are asked for one by one as the file is written. */
  public Hdf5Node doubles(String name, long[] extents, int pieces, IntFunction<double[]> piece) {
    return dataset(
        name,
        Hdf5Messages.FLOAT64,
        extents,
        out -> {
          long written = 0;
          for (int i = 0; i < pieces; i++) {
            written += writePiece(piece, i, out);
          }
          if ((double) written != Shape.elements(extents)) {
            throw new IllegalStateException(name + " does not fill " + Shape.text(extents));
          }
        });
  }

  /** Adds a float64 dataset of one axis. */
  public Hdf5Node doubles(String name, double[] values) {
    return doubles(name, new long[] {values.length}, 1, unused -> values);
  }

  /** Adds an int64 dataset of one axis. */
  public Hdf5Node longs(String name, long[] values) {
    return dataset(
        name,
        Hdf5Messages.INT64,
        new long[] {values.length},
        out -> {
          for (long value : values) {
            out.write(Binary.littleEndian(8).putLong(value).array());
          }
        });
  }

  /** Sets a text attribute and returns this node. */
  public Hdf5Node set(String name, String value) {
    attributes.put(name, value);
    return this;
  }

  /** Sets a float64 attribute and returns this node. */
  public Hdf5Node set(String name, double value) {
    attributes.put(name, value);
    return this;
  }

  /** Sets a float64 attribute of one axis and returns this node. */
  public Hdf5Node set(String name, double[] values) {
    attributes.put(name, values.clone());
    return this;
  }

  /** Sets a value for each axis, as one number if they are equal, and returns this node. */
  public Hdf5Node setByAxis(String name, double[] values) {
    return Arrays.stream(values).distinct().count() == 1 ? set(name, values[0]) : set(name, values);
  }

  /** Sets an int64 attribute and returns this node. */
  public Hdf5Node set(String name, long value) {
    attributes.put(name, value);
    return this;
  }

  /** Gives every dataset added so far a checksum, and returns this node. */
  public Hdf5Node withChecksums() {
    children.values().forEach(Hdf5Node::withChecksums);
    return content == null ? this : set(CHECKSUM, 0L);
  }

  /** Writes the file that has this node as its root. */
  public void writeTo(OutputStream out) throws IOException {
    long headersAddress = placeData(Hdf5Messages.SUPERBLOCK_BYTES);
    // A rehearsal: the checksums are not known yet, but they do not change any size.
    Headers rehearsal = new Headers(OutputStream.nullOutputStream(), headersAddress);
    long rootAddress = writeHeaders(rehearsal);
    out.write(Hdf5Messages.superblock(rootAddress, rehearsal.end));
    writeData(out);
    writeHeaders(new Headers(out, headersAddress));
  }

  private Hdf5Node dataset(String name, String datatype, long[] extents, AtomicFile.Content data) {
    Hdf5Node dataset = group(name);
    dataset.type = datatype;
    dataset.shape = extents.clone();
    dataset.content = data;
    return dataset;
  }

  // A method of its own, so that one piece is garbage before the next is made.
  private static int writePiece(IntFunction<double[]> piece, int index, OutputStream out)
      throws IOException {
    double[] values = piece.apply(index);
    Binary.write(values, out);
    return values.length;
  }

  private long dataBytes() {
    return content == null ? 0 : 8 * (long) Shape.elements(shape);
  }

  private long placeData(long address) {
    dataAddress = address;
    long next = address + dataBytes();
    for (Hdf5Node child : children.values()) {
      next = child.placeData(next);
    }
    return next;
  }

  private void writeData(OutputStream out) throws IOException {
    if (content != null) {
      CRC32 checksum = new CRC32();
      content.writeTo(new CheckedOutputStream(out, checksum));
      attributes.replace(CHECKSUM, checksum.getValue());
    }
    for (Hdf5Node child : children.values()) {
      child.writeData(out);
    }
  }

  /** Writes the children's headers, then this node's, and returns the address of that one. */
  private long writeHeaders(Headers headers) throws IOException {
    Hdf5Messages messages = new Hdf5Messages();
    if (content == null) {
      messages.group();
    } else {
      messages.dataset(type, shape, dataAddress, dataBytes());
    }
    for (Map.Entry<String, Hdf5Node> child : children.entrySet()) {
      messages.link(child.getKey(), child.getValue().writeHeaders(headers));
    }
    attributes.forEach(messages::attribute);
    return headers.append(messages.toHeader());
  }

  private static final class Headers {
    private final OutputStream out;
    private long end;

    Headers(OutputStream out, long start) {
      this.out = out;
      this.end = start;
    }

    long append(byte[] header) throws IOException {
      out.write(header);
      end += header.length;
      return end - header.length;
    }
  }
}
