package org.dyngal.internal.format.hdf5;

import io.jhdf.Constants;
import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.RowSink;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;
import org.jspecify.annotations.Nullable;

/**
 * Reads a virtual dataset: blocks of other datasets, in this file or in files of its folder and
 * below.
 */
final class Hdf5Virtual {
  private static final int HYPERSLAB = 2;
  private static final int ALL = 3;
  private static final int DEEPEST = 8;

  /** The size of a region along an axis on which it grows with its dataset. */
  private static final long ENDLESS = -1;

  /** A block of an array; all of it if the arrays are empty. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Region(long[] start, long[] size) {
    int endlessAxis() {
      return LongStream.of(size).boxed().toList().indexOf(ENDLESS);
    }

    /** What there is of it in an array of this shape. */
    Region within(long[] shape) {
      if (start.length == 0) {
        return new Region(new long[shape.length], shape);
      }
      int axis = endlessAxis();
      return axis < 0 || axis >= shape.length
          ? this
          : endedAfter(Math.max(0, shape[axis] - start[axis]));
    }

    Region endedAfter(long length) {
      return new Region(
          start, LongStream.of(size).map(own -> own == ENDLESS ? length : own).toArray());
    }

    int[] longAxes() {
      return IntStream.range(0, size.length).filter(axis -> size[axis] != 1).toArray();
    }
  }

  private record Part(String file, String dataset, Region from, Region to) {
    /** Where it goes, as far as a source of this shape has got. */
    Region filledBy(long[] source, long[] shape) {
      return from.endlessAxis() < 0 || to.endlessAxis() < 0
          ? to.within(shape)
          : to.endedAfter(from.within(source).size()[from.endlessAxis()]);
    }
  }

  private final String name;
  private final List<Part> parts;
  private final long[] shape;
  private final ArrayCatalogue own;
  private final Path path;

  Hdf5Virtual(String name, Hdf5Object dataset, long[] shape, ArrayCatalogue own, Path path) {
    this.name = name;
    this.shape = shape;
    this.own = own;
    this.path = path;
    parts = Hdf5File.parsed(() -> parts(dataset));
  }

  private BadFileException unsupported(String what) {
    return new BadFileException(
        name
            + " is a virtual dataset "
            + what
            + ". Copy its values into a plain one, as with h5py's f[\"plain\"] = f[name][()].");
  }

  private List<Part> parts(Hdf5Object dataset) {
    ByteBuffer layout = dataset.layout().position(2);
    long heap = Utils.readBytesAsUnsignedLong(layout, dataset.storage.getSizeOfOffsets());
    if (heap == Constants.UNDEFINED_ADDRESS) {
      throw Hdf5Chunks.empty(name);
    }
    ByteBuffer list =
        new GlobalHeap(dataset.storage, heap)
            .getObjectData(layout.getInt())
            .order(ByteOrder.LITTLE_ENDIAN);
    ChecksumUtils.validateChecksum(list);
    if (list.rewind().get() != 0) {
      throw unsupported("of a kind that came after HDF5 1.14");
    }
    List<Part> found = new ArrayList<>();
    for (long i = Utils.readBytesAsUnsignedLong(list, dataset.storage.getSizeOfLengths());
        i > 0;
        i--) {
      found.add(
          new Part(
              Hdf5File.terminated(list), Hdf5File.terminated(list), region(list), region(list)));
    }
    return found;
  }

  /** A selection, in any of its three versions. */
  private Region region(ByteBuffer in) {
    int kind = in.getInt();
    int version = in.getInt();
    if (kind != HYPERSLAB) {
      in.getLong();
      if (kind == ALL) {
        return new Region(new long[0], new long[0]);
      }
      throw unsupported("of single points");
    }
    boolean regular = version > 1 && (in.get() & 1) != 0;
    int width = version == 1 ? 4 : version == 2 ? 8 : in.get();
    in.position(in.position() + (version == 1 ? 8 : version == 2 ? 4 : 0));
    int rank = Math.min(Shape.MOST_AXES, in.getInt());
    LongSupplier next = () -> numberOrEndless(in, width);
    Region region = new Region(new long[rank], new long[rank]);
    if (regular) {
      for (int axis = 0; axis < rank; axis++) {
        region.start()[axis] = next.getAsLong();
        long stride = next.getAsLong();
        long count = next.getAsLong();
        long block = next.getAsLong();
        boolean endless = count == ENDLESS || block == ENDLESS;
        if ((!endless && (count < 1 || block < 1)) || (count != 1 && stride != block)) {
          throw unsupported("whose parts are interleaved");
        }
        region.size()[axis] = endless ? ENDLESS : count * block;
      }
    } else if (next.getAsLong() == 1) {
      Arrays.setAll(region.start(), axis -> next.getAsLong());
      Arrays.setAll(region.size(), axis -> next.getAsLong() + 1 - region.start()[axis]);
    } else {
      throw unsupported("whose parts are interleaved");
    }
    return region;
  }

  /** A number with all its bits set stands for no end. */
  private static long numberOrEndless(ByteBuffer in, int width) {
    long number = width == 8 ? in.getLong() : Utils.readBytesAsUnsignedLong(in, width);
    return number == -1L >>> (64 - 8 * width) ? ENDLESS : number;
  }

  /**
   * Its shape, with an endless axis as long as the longest part.
   *
   * @param shapes those of the datasets in a file
   */
  long[] grownShape(Function<Path, Map<String, long[]>> shapes) {
    long[] grown = shape.clone();
    for (Part part : parts) {
      int axis = part.to().endlessAxis();
      if (axis >= 0 && axis < grown.length) {
        Path file = part.file().equals(".") ? path : source(part.file());
        long[] source = shapes.apply(file).get(part.dataset().replaceFirst("^/", ""));
        if (source != null) {
          Region to = part.filledBy(source, shape);
          grown[axis] = Math.max(grown[axis], to.start()[axis] + to.size()[axis]);
        }
      }
    }
    return grown;
  }

  void readInto(RowSink sink) throws IOException {
    int depth = sink instanceof Moved moved ? moved.depth : 0;
    if (depth == DEEPEST) {
      throw unsupported("that leads back to itself");
    }
    for (Part part : parts) {
      Region to = part.to().within(shape);
      if (to.size().length != shape.length) {
        throw unsupported("whose parts do not fit it");
      }
      if (!sink.wants(to.start(), to.size())) {
        continue;
      }
      if (part.file().equals(".")) {
        read(own, part, sink, depth);
        continue;
      }
      Path source = source(part.file());
      try (Hdf5File other = Hdf5File.open(source)) {
        read(Hdf5Arrays.catalogue(other, source), part, sink, depth);
      }
    }
  }

  /** A file from elsewhere must not make us read whatever it names. */
  private Path source(String file) {
    Path folder = Objects.requireNonNull(path.toAbsolutePath().normalize().getParent());
    Path source = folder.resolve(file).normalize();
    if (!source.startsWith(folder)) {
      throw unsupported("with a part outside its folder, in " + BadFileException.brief(file));
    }
    if (!Files.isRegularFile(source)) {
      throw new BadFileException(
          "a part of the virtual dataset "
              + name
              + " is in "
              + BadFileException.brief(file)
              + ", which is not there. Copy that file too.");
    }
    return source;
  }

  private void read(ArrayCatalogue file, Part part, RowSink sink, int depth) throws IOException {
    StoredArray source = file.named(part.dataset());
    Region from = part.from().within(source.shape());
    Region to = part.filledBy(source.shape(), shape);
    Function<Region, List<Long>> extents =
        region -> IntStream.of(region.longAxes()).mapToObj(axis -> region.size()[axis]).toList();
    if (!source.obstacle().isEmpty()
        || source.columnMajor()
        || from.size().length != source.rank()
        || !extents.apply(from).equals(extents.apply(to))) {
      throw unsupported("whose part " + source + " changes its shape or holds no numbers");
    }
    source.source().readInto(new Moved(sink, source.shape(), from, to, depth + 1));
  }

  /** Passes one region's numbers on as those of another. */
  private static final class Moved implements RowSink {
    private final RowSink sink;
    private final long[] sourceShape;
    private final Region from;
    private final Region to;
    private final int[] fromAxes;
    private final int[] toAxes;
    private final int depth;

    Moved(RowSink sink, long[] sourceShape, Region from, Region to, int depth) {
      this.sink = sink;
      this.sourceShape = sourceShape;
      this.from = from;
      this.to = to;
      this.depth = depth;
      fromAxes = from.longAxes();
      toAxes = to.longAxes();
    }

    /** The part of a block that lies in the region and in the source, or null. */
    private @Nullable Region clipped(long[] origin, long[] block) {
      Region part = new Region(new long[origin.length], new long[origin.length]);
      for (int axis = 0; axis < origin.length; axis++) {
        part.start()[axis] = Math.max(origin[axis], from.start()[axis]);
        long end = Math.min(sourceShape[axis], from.start()[axis] + from.size()[axis]);
        part.size()[axis] = Math.min(origin[axis] + block[axis], end) - part.start()[axis];
      }
      return LongStream.of(part.size()).allMatch(size -> size > 0) ? part : null;
    }

    private Region moved(Region part) {
      Region moved = new Region(to.start().clone(), to.size().clone());
      for (int i = 0; i < fromAxes.length; i++) {
        moved.start()[toAxes[i]] += part.start()[fromAxes[i]] - from.start()[fromAxes[i]];
        moved.size()[toAxes[i]] = part.size()[fromAxes[i]];
      }
      return moved;
    }

    @Override
    public boolean wants(long[] origin, long[] block) {
      Region part = clipped(origin, block);
      return part != null && sink.wants(moved(part).start(), moved(part).size());
    }

    @Override
    public void take(long[] index, int count, NumberType type, ByteBuffer numbers) {
      int last = index.length - 1;
      Region part =
          clipped(
              index,
              IntStream.rangeClosed(0, last).mapToLong(axis -> axis == last ? count : 1).toArray());
      if (part != null) {
        Region moved = moved(part);
        sink.takeBlock(
            moved.start(),
            moved.size(),
            type,
            numbers.position(
                numbers.position() + (int) (part.start()[last] - index[last]) * type.bytes()));
      }
    }
  }
}
