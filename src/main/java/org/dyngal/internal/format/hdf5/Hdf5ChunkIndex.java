package org.dyngal.internal.format.hdf5;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.array.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a dataset's chunks are. jhdf reads the two kinds of B-tree. It numbers the chunks of
 * the two kinds of array by the present shape, where HDF5 goes by the largest with the growing axis
 * first, and it loses count at a gap; so those are read here, by appendix C of the format's
 * specification.
 */
final class Hdf5ChunkIndex {
  /** A chunk in the file, and the filters that were not applied to it. */
  record Place(long address, long bytes, BitSet skipped) {}

  private final Hdf5Object dataset;
  private final int offsetBytes;
  private final int lengthBytes;
  private final long[] block;
  private final long chunkBytes;
  private final long[] largest;
  private final Map<List<Long>, Place> listed = new HashMap<>();
  private final Map<Long, ByteBuffer> blocks = new HashMap<>();
  private final int kind;
  private final long address;

  Hdf5ChunkIndex(Hdf5Object dataset, long[] shape, int elementBytes) {
    this.dataset = dataset;
    HdfBackingStorage storage = dataset.storage;
    offsetBytes = storage.getSizeOfOffsets();
    lengthBytes = storage.getSizeOfLengths();
    DataSpace space = dataset.message(DataSpaceMessage.class).orElseThrow().getDataSpace();
    largest = space.isMaxSizesPresent() ? space.getMaxSizes() : shape;
    ChunkedDataLayoutMessage old = dataset.message(ChunkedDataLayoutMessage.class).orElse(null);
    int[] extents;
    if (old != null) {
      kind = 0;
      address = old.getBTreeAddress();
      extents = old.getChunkDimensions();
    } else {
      ChunkedDataLayoutMessageV4 layout =
          dataset.message(ChunkedDataLayoutMessageV4.class).orElseThrow();
      kind = layout.getIndexingType();
      address = layout.getAddress();
      extents = Arrays.copyOf(layout.getChunkDimensions(), layout.getChunkDimensions().length - 1);
    }
    block = IntStream.of(extents).asLongStream().toArray();
    if (block.length != shape.length
        || Shape.elements(block) < 1
        || Shape.elements(block) * elementBytes > Integer.MAX_VALUE - 16) {
      throw new HdfException(
          "its chunks are " + Shape.text(block) + "; they must fit its shape and be under 2 GB");
    }
    chunkBytes = (long) (Shape.elements(block) * elementBytes);
    DatasetInfo info = new DatasetInfo((int) chunkBytes, shape, extents);
    Collection<Chunk> chunks =
        isEmpty()
            ? List.of()
            : switch (kind) {
              case 0 -> BTreeV1.createDataBTree(storage, address, shape.length).getChunks();
              case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                  new SingleChunkIndex(
                          dataset.message(ChunkedDataLayoutMessageV4.class).orElseThrow(), info)
                      .getAllChunks();
              case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX ->
                  new BTreeIndex(storage, address, info).getAllChunks();
              default -> List.of();
            };
    chunks.forEach(
        chunk ->
            listed.put(
                key(chunk.getChunkOffset()),
                new Place(chunk.getAddress(), chunk.getSize(), chunk.getFilterMask())));
  }

  private static List<Long> key(long[] origin) {
    return LongStream.of(origin).boxed().toList();
  }

  /** The shape of a chunk. */
  long[] block() {
    return block;
  }

  boolean isEmpty() {
    return address == Constants.UNDEFINED_ADDRESS;
  }

  /** The chunk that starts at an index, or null if it was never written. */
  @Nullable Place find(long[] origin) {
    return switch (kind) {
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
          new Place(address + number(origin) * chunkBytes, chunkBytes, new BitSet());
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> inFixedArray(number(origin));
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> inExtensibleArray(number(origin));
      default -> listed.get(key(origin));
    };
  }

  private long number(long[] origin) {
    long number = 0;
    for (int axis = 0; axis < block.length; axis++) {
      number = largest[axis] < 0 ? origin[axis] / block[axis] : number;
    }
    for (int axis = 0; axis < block.length; axis++) {
      if (largest[axis] >= 0) {
        number =
            number * ((largest[axis] + block[axis] - 1) / block[axis]) + origin[axis] / block[axis];
      }
    }
    return number;
  }

  private ByteBuffer checked(long at, long length) {
    return blocks.computeIfAbsent(at, unused -> dataset.block(at, length + 4, true));
  }

  private static long whole(ByteBuffer block, long at, int bytes) {
    return Utils.readBytesAsUnsignedLong(block.position(Math.toIntExact(at)), bytes);
  }

  private @Nullable Place entry(ByteBuffer block, long at, int entryBytes) {
    long start = whole(block, at, offsetBytes);
    if (start == Constants.UNDEFINED_ADDRESS) {
      return null;
    }
    return entryBytes == offsetBytes
        ? new Place(start, chunkBytes, new BitSet())
        : new Place(
            start,
            whole(block, at + offsetBytes, entryBytes - offsetBytes - 4),
            BitSet.valueOf(new long[] {whole(block, at + entryBytes - 4, 4)}));
  }

  private static boolean isSet(ByteBuffer block, int bitmapAt, long bit) {
    return (block.get(bitmapAt + (int) (bit / 8)) >> (7 - bit % 8) & 1) == 1;
  }

  private @Nullable Place inFixedArray(long number) {
    ByteBuffer header = checked(address, 8L + lengthBytes + offsetBytes);
    int entryBytes = Byte.toUnsignedInt(header.get(6));
    long page = 1L << header.get(7);
    long count = whole(header, 8, lengthBytes);
    long data = whole(header, 8L + lengthBytes, offsetBytes);
    int prefix = 6 + offsetBytes;
    if (data == Constants.UNDEFINED_ADDRESS || number >= count) {
      return null;
    }
    if (count <= page) {
      return entry(
          checked(data, prefix + count * entryBytes), prefix + number * entryBytes, entryBytes);
    }
    long head = prefix + ((count + page - 1) / page + 7) / 8;
    return isSet(checked(data, head), prefix, number / page)
        ? inPages(data + head + 4, page, count, number, entryBytes)
        : null;
  }

  private @Nullable Place inPages(long first, long page, long count, long number, int entryBytes) {
    long before = number / page;
    return entry(
        checked(
            first + before * (page * entryBytes + 4),
            Math.min(page, count - before * page) * entryBytes),
        number % page * entryBytes,
        entryBytes);
  }

  /**
   * The first few entries are in the index block. The rest come in groups, of which group g has
   * 2^⌊g/2⌋ data blocks of 2^⌈g/2⌉ times the least number of entries. The index block points to the
   * data blocks of the first groups, and for each later one to a block of such pointers.
   */
  private @Nullable Place inExtensibleArray(long number) {
    ByteBuffer header = checked(address, 12 + 6L * lengthBytes + offsetBytes);
    int entryBytes = Byte.toUnsignedInt(header.get(6));
    int bits = header.get(7);
    int direct = Byte.toUnsignedInt(header.get(8));
    int least = Byte.toUnsignedInt(header.get(9));
    int leastPointers = Byte.toUnsignedInt(header.get(10));
    long page = 1L << header.get(11);
    long indexAt = whole(header, 12 + 6L * lengthBytes, offsetBytes);
    if (indexAt == Constants.UNDEFINED_ADDRESS) {
      return null;
    }
    int prefix = 6 + offsetBytes;
    int nearGroups = 2 * log2(leastPointers);
    int nearBlocks = 2 * (leastPointers - 1);
    long pointersAt = prefix + (long) direct * entryBytes;
    ByteBuffer index =
        checked(
            indexAt,
            pointersAt + (nearBlocks + 1L + bits - log2(least) - nearGroups) * offsetBytes);
    if (number < direct) {
      return entry(index, prefix + number * entryBytes, entryBytes);
    }
    int group = log2((number - direct) / least + 1);
    long inGroup = number - direct - ((1L << group) - 1) * least;
    long size = (long) least << ((group + 1) / 2);
    long pages = size > page ? size / page : 0;
    int longPrefix = prefix + (bits + 7) / 8;
    long data;
    if (group < nearGroups) {
      long before = IntStream.range(0, group).mapToLong(g -> 1L << (g / 2)).sum();
      data = whole(index, pointersAt + (before + inGroup / size) * offsetBytes, offsetBytes);
    } else {
      long groupAt =
          whole(
              index,
              pointersAt + ((long) nearBlocks + group - nearGroups) * offsetBytes,
              offsetBytes);
      if (groupAt == Constants.UNDEFINED_ADDRESS) {
        return null;
      }
      long count = 1L << (group / 2);
      long head = longPrefix + count * ((pages + 7) / 8);
      ByteBuffer pointers = checked(groupAt, head + count * offsetBytes);
      boolean written = pages == 0 || isSet(pointers, longPrefix, inGroup / page);
      data =
          written
              ? whole(pointers, head + inGroup / size * offsetBytes, offsetBytes)
              : Constants.UNDEFINED_ADDRESS;
    }
    if (data == Constants.UNDEFINED_ADDRESS) {
      return null;
    }
    return pages > 0
        ? inPages(data + longPrefix + 4, page, size, inGroup % size, entryBytes)
        : entry(
            checked(data, longPrefix + size * entryBytes),
            longPrefix + inGroup % size * entryBytes,
            entryBytes);
  }

  private static int log2(long n) {
    return 63 - Long.numberOfLeadingZeros(n);
  }
}
