package org.dyngal.internal.format.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.RowSink;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.parallel.Heap;

/** Reads a chunked, perhaps compressed, dataset one chunk at a time. */
final class Hdf5Chunks {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32000;
  private static final Map<Integer, Filter> OF_JHDF =
      Map.of(
          SHUFFLE,
          new ByteShuffleFilter(),
          LZF,
          new LzfFilter(),
          32004,
          new Lz4Filter(),
          32008,
          new BitShuffleFilter());

  private final String name;
  private final Hdf5Object dataset;
  private final long[] shape;
  private final NumberType type;
  private final Hdf5ChunkIndex index;
  private final long[] block;
  private final int bytes;
  private final List<FilterInfo> filters;

  Hdf5Chunks(String name, Hdf5Object dataset, long[] shape, NumberType type) {
    this.name = name;
    this.dataset = dataset;
    this.shape = shape;
    this.type = type;
    index = new Hdf5ChunkIndex(dataset, shape, type.bytes());
    block = index.block();
    bytes = (int) (Shape.elements(block) * type.bytes());
    filters =
        dataset
            .message(FilterPipelineMessage.class)
            .map(FilterPipelineMessage::getFilters)
            .orElse(List.of());
  }

  static BadFileException empty(String name) {
    return new BadFileException(name + " was created, but this file holds no data for it.");
  }

  void readInto(RowSink sink) {
    if (index.isEmpty()) {
      throw empty(name);
    }
    for (FilterInfo filter : filters) {
      if (filter.getId() != DEFLATE
          && filter.getId() != FLETCHER32
          && !OF_JHDF.containsKey(filter.getId())) {
        String known =
            Map.of(4, "szip", 5, "n-bit", 6, "scale-offset")
                .getOrDefault(filter.getId(), BadFileException.brief(filter.getName()));
        throw new BadFileException(
            name
                + " is compressed in a way that is not supported (filter "
                + filter.getId()
                + ", "
                + known
                + "). Convert it: h5repack -f GZIP=1 old.h5 new.h5");
      }
    }
    forEachChunk(sink, new long[shape.length], shape.clone(), 0, this::place);
    Heap.require(3L * bytes, "a chunk of " + name, "Save it in smaller chunks");
    forEachChunk(
        sink,
        new long[shape.length],
        shape.clone(),
        0,
        origin -> sink.takeBlock(origin, block, type, ByteBuffer.wrap(chunk(origin))));
  }

  /**
   * Goes through the chunks that are wanted of a slab, whose axes before this one are one chunk
   * wide.
   */
  private void forEachChunk(
      RowSink sink, long[] origin, long[] slab, int axis, Consumer<long[]> action) {
    if (axis == shape.length) {
      action.accept(origin);
      return;
    }
    slab[axis] = block[axis];
    for (origin[axis] = 0; origin[axis] < shape[axis]; origin[axis] += block[axis]) {
      if (sink.wants(origin, slab)) {
        forEachChunk(sink, origin, slab, axis + 1, action);
      }
    }
    origin[axis] = 0;
    slab[axis] = shape[axis];
  }

  private String where(long[] origin) {
    return "the chunk of " + name + " at " + Arrays.toString(origin);
  }

  private Hdf5ChunkIndex.Place place(long[] origin) {
    Hdf5ChunkIndex.Place place =
        Hdf5File.parsed(() -> Optional.ofNullable(index.find(origin))).orElse(null);
    if (place == null) {
      throw new BadFileException(
          where(origin) + " was never written, so part of the field is missing.");
    }
    return place;
  }

  private byte[] chunk(long[] origin) {
    Hdf5ChunkIndex.Place place = place(origin);
    ByteBuffer stored = Hdf5File.parsed(() -> dataset.block(place.address(), place.bytes(), false));
    byte[] data = new byte[stored.remaining()];
    stored.get(data);
    // A layout of version 4 may ask that chunks which reach past the edge be left unfiltered.
    boolean plain =
        dataset.layout().get(0) >= 4
            && (dataset.layout().get(2) & 1) != 0
            && IntStream.range(0, shape.length)
                .anyMatch(axis -> origin[axis] + block[axis] > shape[axis]);
    try {
      for (int i = filters.size() - 1; i >= 0 && !plain; i--) {
        boolean checksumInside =
            IntStream.range(0, i)
                .anyMatch(j -> filters.get(j).getId() == FLETCHER32 && !place.skipped().get(j));
        data =
            place.skipped().get(i)
                ? data
                : undo(filters.get(i), data, bytes + (checksumInside ? 4 : 0), origin);
      }
      if (data.length < bytes) {
        throw new DataFormatException("too few bytes");
      }
      return data;
    } catch (DataFormatException
        | HdfException
        | IndexOutOfBoundsException
        | IllegalArgumentException damaged) {
      throw new BadFileException(
          "it is corrupt: " + where(origin) + " cannot be decompressed.", damaged);
    }
  }

  private byte[] undo(FilterInfo filter, byte[] data, int expected, long[] origin)
      throws DataFormatException {
    Filter decoder = OF_JHDF.get(filter.getId());
    if (filter.getId() == LZF && decoder != null) {
      // jhdf takes a chunk that did not shrink for one that was not compressed, but the mask says
      // that.
      return decoder.decode(
          data.length == expected ? Arrays.copyOf(data, expected + 1) : data,
          new int[] {0, 0, expected});
    }
    if (decoder != null) {
      return decoder.decode(data, filter.getData());
    }
    if (filter.getId() == DEFLATE) {
      return inflate(data, expected);
    }
    if (!matchesFletcher32(ByteBuffer.wrap(data))) {
      throw new BadFileException(
          "it is corrupt: " + where(origin) + " does not match its checksum.");
    }
    return Arrays.copyOf(data, data.length - 4);
  }

  /** Stops at the size expected, whatever the data would unfold to. */
  private static byte[] inflate(byte[] data, int expected) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data);
      byte[] out = new byte[expected];
      int length = inflater.inflate(out);
      if (inflater.inflate(new byte[1]) > 0 || !inflater.finished()) {
        throw new DataFormatException("the wrong number of bytes");
      }
      return length == expected ? out : Arrays.copyOf(out, length);
    } finally {
      inflater.end();
    }
  }

  // jhdf passes over this checksum. It sums big-endian 16-bit words modulo 65535.
  private static boolean matchesFletcher32(ByteBuffer chunk) {
    int end = chunk.limit() - 4;
    long low = 0;
    long high = 0;
    for (int i = 0; i < end; i += 2) {
      low += (chunk.get(i) & 0xff) << 8 | (i + 1 < end ? chunk.get(i + 1) & 0xff : 0);
      low %= 0xffff;
      high = (high + low) % 0xffff;
    }
    int stored = chunk.order(ByteOrder.LITTLE_ENDIAN).getInt(end);
    return (stored & 0xffff) % 0xffff == low && (stored >>> 16) % 0xffff == high;
  }
}
