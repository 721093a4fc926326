package org.dyngal.internal.format;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Reads a chunked, perhaps compressed, dataset one chunk at a time. */
final class Hdf5Chunks {
  private static final int FLETCHER32 = 3;

  private Hdf5Chunks() {}

  /** Refuses a shape that the chunks do not reach, before anything is allocated for it. */
  static void requireLastChunk(ChunkedDataset dataset) {
    int[] block = dataset.getChunkDimensions();
    int[] last = Hdf5File.parsed(dataset::getDimensions).clone();
    if (block.length != last.length || Arrays.stream(block).anyMatch(extent -> extent < 1)) {
      throw new BadFileException("it is corrupt: " + dataset.getPath() + " has impossible chunks.");
    }
    Arrays.setAll(last, axis -> (last[axis] - 1) / block[axis] * block[axis]);
    boolean checksummed = endsWithChecksum(dataset);
    Hdf5File.parsed(() -> chunk(dataset, last, checksummed));
  }

  static void read(ChunkedDataset dataset, ArrayLoader loader) {
    int[] extents = dataset.getDimensions();
    int[] block = dataset.getChunkDimensions();
    boolean checksummed = endsWithChecksum(dataset);
    int[] origin = new int[extents.length];
    while (origin[0] < extents[0]) {
      loader.putBlock(origin, block, Hdf5File.parsed(() -> chunk(dataset, origin, checksummed)));
      int axis = origin.length - 1;
      origin[axis] += block[axis];
      for (; axis > 0 && origin[axis] >= extents[axis]; axis--) {
        origin[axis] = 0;
        origin[axis - 1] += block[axis - 1];
      }
    }
  }

  private static boolean endsWithChecksum(ChunkedDataset dataset) {
    try {
      List<PipelineFilterWithData> filters = dataset.getFilters();
      return !filters.isEmpty() && filters.get(filters.size() - 1).getId() == FLETCHER32;
    } catch (HdfException e) {
      throw new BadFileException(
          dataset.getPath()
              + " is compressed in a way that is not supported ("
              + e.getMessage()
              + "). Convert it: h5repack -f GZIP=1 old.h5 new.h5",
          e);
    }
  }

  private static ByteBuffer chunk(ChunkedDataset dataset, int[] origin, boolean checksummed) {
    String where = "the chunk of " + dataset.getPath() + " at " + Arrays.toString(origin);
    int bytes =
        Arrays.stream(dataset.getChunkDimensions())
            .reduce(dataset.getDataType().getSize(), Math::multiplyExact);
    try {
      if (checksummed && !matchesFletcher32(dataset.getRawChunkBuffer(origin))) {
        throw new BadFileException("it is corrupt: " + where + " does not match its checksum.");
      }
      return ByteBuffer.wrap(dataset.getDecompressedChunk(origin), 0, bytes);
    } catch (HdfException e) {
      boolean missing = String.valueOf(e.getMessage()).startsWith("No chunk");
      throw new BadFileException(
          missing
              ? where + " was never written, so part of the field is missing."
              : "it is corrupt: " + where + " cannot be decompressed.",
          e);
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
