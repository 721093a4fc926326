package org.dyngal.internal.format.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.storage.HdfBackingStorage;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Binary;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.Shape;

/**
 * An HDF5 file open for reading. jhdf reads the structure; the numbers are streamed from the file,
 * since jhdf would hold them twice and stops at 2 GB.
 */
public final class Hdf5File implements Closeable {
  /** No text that dyngal saves has more characters. */
  public static final int LONGEST_TEXT = 0xffff;

  static final String SIGNATURE = "\211HDF\r\n\032\n";

  private final FileChannel channel;
  private final long base;
  private final HdfFile file;

  private Hdf5File(FileChannel channel) throws IOException {
    this.channel = channel;
    base = findSignature(channel);
    if (base < 0) {
      throw new BadFileException("it is not an HDF5 file.");
    }
    long end = parsed(() -> Superblock.readSuperblock(channel, base).getEndOfFileAddress());
    if (end > channel.size()) {
      throw new BadFileException(
          "it is truncated: " + channel.size() + " of its " + end + " bytes are there.");
    }
    // Given a channel, jhdf maps nothing into memory; a mapped file cannot be replaced on Windows.
    file = parsed(() -> new HdfFile(channel, URI.create("file:/data.h5")));
  }

  /** Opens a file, refusing one that is not HDF5 or is cut short. */
  public static Hdf5File open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path);
    try {
      return new Hdf5File(channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Where the HDF5 content starts, or -1. MATLAB puts a block of its own before it. */
  public static long findSignature(SeekableByteChannel in) throws IOException {
    for (long at = 0; at + SIGNATURE.length() <= in.size(); at = Math.max(512, 2 * at)) {
      byte[] found = Binary.fill(ByteBuffer.allocate(SIGNATURE.length()), in.position(at)).array();
      if (new String(found, StandardCharsets.ISO_8859_1).equals(SIGNATURE)) {
        return at;
      }
    }
    return -1;
  }

  /** Calls jhdf, which meets a damaged file with all sorts of exceptions. */
  static <T> T parsed(Supplier<T> call) {
    try {
      return call.get();
    } catch (BadFileException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) { // a damaged length asks for gigabytes
      throw corrupt(e);
    }
  }

  static BadFileException corrupt(Throwable cause) {
    return new BadFileException(
        "it is corrupt, or uses a part of HDF5 that is not supported ("
            + BadFileException.brief(String.valueOf(cause.getMessage()))
            + ").",
        cause);
  }

  /** Whether the node at a path has this attribute. */
  public boolean hasAttribute(String path, String name) {
    return attribute(node(path), name).isPresent();
  }

  /** A text attribute, which must be there. */
  public String text(String path, String name) {
    String text = required(path, name, String.class);
    if (text.length() > LONGEST_TEXT) {
      throw new BadFileException(
          "it is corrupt: its "
              + name
              + " has "
              + text.length()
              + " characters, more than dyngal ever saves.");
    }
    return text;
  }

  /** A numeric attribute, which must be there. */
  public Number number(String path, String name) {
    return required(path, name, Number.class);
  }

  /** Every attribute of a node that is a text or a single number. */
  public Map<String, Object> attributes(String path) {
    Map<String, Object> found = new TreeMap<>();
    for (String name : parsed(() -> node(path).getAttributes().keySet())) {
      attribute(node(path), name)
          .filter(value -> value instanceof Number || value instanceof String)
          .ifPresent(value -> found.put(name, value));
    }
    return found;
  }

  /** An attribute of one number or an array of them, which must be there. */
  public double[] numbers(String path, String name) {
    double[] numbers = numbers(node(path), name);
    if (numbers.length == 0) {
      throw new BadFileException("it is corrupt: " + path + " lacks a valid " + name + ".");
    }
    return numbers;
  }

  /** The numbers in an attribute of any shape; none if it is missing or holds text. */
  private double[] numbers(Node node, String name) {
    return new Attributes(
            Map.of(name, attribute(node, name).map(Attributes::flattened).orElse(List.of())))
        .numbers(name);
  }

  /** The names in a group. */
  public List<String> children(String path) {
    return parsed(() -> new ArrayList<>(((Group) node(path)).getChildren().keySet()));
  }

  /** The number of elements of a dataset of 8-byte numbers, checked against the file's size. */
  public long count(String path) throws IOException {
    Dataset dataset = dataset(path);
    double count = Shape.elements(dataset.getDimensionsAsLong());
    if (8 * count > (double) channel.size()) {
      throw new BadFileException("it is corrupt: " + path + " claims more than the file holds.");
    }
    return (long) count;
  }

  /** Hands over a checksummed float64 dataset in numbered pieces, all in the same array. */
  public void read(String path, int pieceLength, ObjIntConsumer<double[]> receiver)
      throws IOException {
    DoubleBuffer piece = DoubleBuffer.allocate(pieceLength);
    int[] pieces = {0};
    stream(
        path,
        bytes -> {
          DoubleBuffer values = bytes.asDoubleBuffer();
          while (values.hasRemaining()) {
            int count = Math.min(values.remaining(), piece.remaining());
            values.get(piece.array(), piece.position(), count);
            if (!piece.position(piece.position() + count).hasRemaining()) {
              receiver.accept(piece.clear().array(), pieces[0]++);
            }
          }
        });
  }

  /** A small checksummed float64 dataset. */
  public double[] doubles(String path) throws IOException {
    DoubleBuffer all = DoubleBuffer.allocate(Math.toIntExact(count(path)));
    stream(path, bytes -> all.put(bytes.asDoubleBuffer()));
    return all.array();
  }

  /** A small checksummed int64 dataset. */
  public long[] longs(String path) throws IOException {
    ByteBuffer all = Binary.littleEndian(Math.toIntExact(8 * count(path)));
    stream(path, all::put);
    long[] values = new long[all.capacity() / 8];
    all.flip().asLongBuffer().get(values);
    return values;
  }

  /** Checks a dataset against its checksum without keeping it. */
  public void verify(String path) throws IOException {
    stream(path, bytes -> {});
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  HdfBackingStorage storage() {
    return file.getHdfBackingStorage();
  }

  long rootAddress() {
    return file.getAddress();
  }

  /** The channel, placed at an address. */
  FileChannel seek(long address) throws IOException {
    return channel.position(base + address);
  }

  /** How many bytes the file has from an address on. */
  long bytesFrom(long address) throws IOException {
    return address < 0 ? 0 : channel.size() - base - address;
  }

  /** The text from a buffer's position to the next zero, which is passed too. */
  static String terminated(ByteBuffer in) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (byte next = in.get(); next != 0; next = in.get()) {
      text.write(next);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  private Optional<Object> attribute(Node node, String name) {
    return parsed(() -> Optional.ofNullable(node.getAttribute(name)).map(Attribute::getData));
  }

  private void stream(String path, Consumer<ByteBuffer> receiver) throws IOException {
    if (!(dataset(path) instanceof ContiguousDataset dataset)) {
      throw new BadFileException(path + " was repacked. Undo that with h5repack -f NONE -l CONTI.");
    }
    CRC32 checksum = new CRC32();
    long expected = number(path, Hdf5Node.CHECKSUM).longValue();
    long left = 8 * count(path);
    ByteBuffer buffer = Binary.littleEndian((int) Math.min(left, 8 * Binary.BATCH));
    if (left > bytesFrom(dataset.getDataAddress())) {
      throw new BadFileException(path + " claims more data than the file holds.");
    }
    FileChannel in = left > 0 ? seek(dataset.getDataAddress()) : channel;
    while (left > 0) {
      Binary.fill(buffer.clear().limit((int) Math.min(buffer.capacity(), left)), in);
      left -= buffer.limit();
      checksum.update(buffer.array(), buffer.arrayOffset(), buffer.limit());
      receiver.accept(buffer);
    }
    if (checksum.getValue() != expected) {
      throw new BadFileException(
          "it is corrupt: " + path + " no longer matches the checksum it was saved with.");
    }
  }

  private Node node(String path) {
    return path.equals("/") ? file : parsed(() -> file.getByPath(path));
  }

  private Dataset dataset(String path) {
    return parsed(() -> (Dataset) node(path));
  }

  private <T> T required(String path, String name, Class<T> type) {
    return attribute(node(path), name)
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(
            () -> new BadFileException("it is corrupt: " + path + " lacks a valid " + name + "."));
  }
}
