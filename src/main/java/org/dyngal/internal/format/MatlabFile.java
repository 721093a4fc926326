package org.dyngal.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.StoredArray;
import org.dyngal.internal.parallel.Heap;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * MATLAB's default format, of versions 5 to 7, which the MAT File Library reads. Version 7.3 is
 * HDF5.
 */
final class MatlabFile {
  static final String MAGIC = "MATLAB 5.0";

  private static final Set<MatlabType> NOT_NUMBERS =
      Set.of(
          MatlabType.Cell,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Character,
          MatlabType.Sparse,
          MatlabType.Function,
          MatlabType.Opaque);

  /** The library's own takes memory outside the heap, as much as any header claims. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (!Heap.fits(bytes)) {
        throw new BadFileException(
            "a variable in it claims "
                + Heap.describe(bytes)
                + ", more than this JVM's heap has free. If it is that large, restart with a larger -Xmx.");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  private MatlabFile() {}

  static ArrayCatalogue catalogue(Path file) throws IOException {
    List<StoredArray> arrays = new ArrayList<>();
    read(
        file,
        header -> {
          arrays.add(describe(file, header));
          return false;
        });
    return ArrayCatalogue.of(arrays);
  }

  private static StoredArray describe(Path file, Mat5Reader.EntryHeader header) {
    String name = header.getName();
    long[] shape = IntStream.of(header.getDimensions()).asLongStream().toArray();
    if (NOT_NUMBERS.contains(header.getType()) || header.isLogical()) {
      return StoredArray.unreadable(
          name,
          shape,
          "is not a full matrix of real numbers. Save one that is; for the fields of a structure s, with save(file, '-struct', 's').");
    }
    return new StoredArray(
        name,
        shape,
        true,
        header.isComplex(),
        "",
        Attributes.NONE,
        List.of(),
        sink -> {
          Matrix matrix = read(file, other -> other.getName().equals(name)).getMatrix(name);
          IntToDoubleFunction value =
              header.getType() == MatlabType.UInt64
                  ? i -> new BigInteger(Long.toUnsignedString(matrix.getLong(i))).doubleValue()
                  : matrix::getDouble;
          (header.isComplex()
                  ? StoredArray.inMemory(shape, true, value, matrix::getImaginaryDouble)
                  : StoredArray.inMemory(shape, true, value))
              .readInto(sink);
        });
  }

  private static Mat5File read(Path file, Mat5Reader.EntryFilter wanted) throws IOException {
    try (Source source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return Mat5.newReader(source)
          .setBufferAllocator(new OnHeap())
          .disableSubsystemProcessing()
          .setEntryFilter(wanted)
          .readMat();
    } catch (BadFileException tooLarge) {
      throw tooLarge;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError damaged) { // a damaged length asks for gigabytes
      throw new BadFileException(
          "it is a truncated or corrupt MATLAB file. Copy or save it again.", damaged);
    }
  }
}
