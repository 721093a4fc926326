package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;

/**
 * Joins the blocks of a block-structured solver into one array. In WABBIT's files, {@code blocks}
 * has the axes (block, z, y, x), and two tables give each block's origin and spacing in that order.
 */
final class BlockMesh {
  private static final double TOLERANCE = 1e-5;

  /** The tables that place the blocks of WABBIT, FLASH and Athena++. */
  private static final List<String> PLACES =
      List.of(
          "coords_origin",
          "block_treecode",
          "block_treecode_num",
          "bounding box",
          "LogicalLocations");

  private final StoredArray blocks;

  /** By axis: each block's first index, the points that it adds, and the points of the whole. */
  private final long[][] starts;

  private final long[] kept;
  private final long[] shape;

  private BlockMesh(StoredArray blocks, StoredArray origins, StoredArray spacings, double[] sides)
      throws IOException {
    this.blocks = blocks;
    int dimension = blocks.rank() - 1;
    starts = new long[dimension][];
    kept = new long[dimension];
    shape = new long[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double[] steps = spacings.line(0, new long[] {0, axis});
      double step = steps[0];
      if (!DoubleStream.of(steps).allMatch(other -> Math.abs(other - step) < TOLERANCE * step)) {
        throw new BadFileException(
            blocks
                + " is a mesh of blocks on several levels, and a field has one spacing. Refine them to one level with wabbit-post --sparse-to-dense, and read that file.");
      }
      double[] corners = origins.line(0, new long[] {0, axis});
      starts[axis] = DoubleStream.of(corners).mapToLong(x -> Math.round(x / step)).toArray();
      shape[axis] = Math.round(sides[dimension - 1 - axis] / step);
      long points = shape[axis] / LongStream.of(starts[axis]).distinct().count();
      long whole = shape[axis];
      // A block's last point may be its neighbour's first.
      long extra = blocks.shape()[axis + 1] - points;
      if (points < 1
          || extra < 0
          || extra > 1
          || LongStream.of(starts[axis])
              .anyMatch(at -> at < 0 || at >= whole || at % points != 0)) {
        throw new BadFileException(
            "the blocks of "
                + blocks
                + " do not tile its domain-size. Save all blocks, without ghost points.");
      }
      kept[axis] = points;
    }
  }

  /** The file itself, or if it is a mesh of blocks, one that holds just the joined array. */
  static ArrayCatalogue joined(ArrayCatalogue file) throws IOException {
    StoredArray places =
        PLACES.stream()
            .flatMap(name -> Stream.ofNullable(file.arrays().get(name)))
            .findFirst()
            .orElse(null);
    if (places == null
        || file.arrays().values().stream().noneMatch(array -> holdsBlocks(array, places))) {
      return file;
    }
    StoredArray blocks = file.arrays().get("blocks");
    StoredArray origins = file.arrays().get("coords_origin");
    StoredArray spacings = file.arrays().get("coords_spacing");
    if (blocks != null && origins != null && spacings != null) {
      long[] table = {blocks.shape()[0], blocks.rank() - 1L};
      double[] sides = new StatedGrid(file, blocks).sides();
      if (Arrays.equals(origins.shape(), table)
          && Arrays.equals(spacings.shape(), table)
          && (blocks.rank() == 3 || blocks.rank() == 4)
          && blocks.obstacle().isEmpty()
          && sides.length >= table[1]) {
        return ArrayCatalogue.of(List.of(new BlockMesh(blocks, origins, spacings, sides).whole()));
      }
    }
    throw new BadFileException(
        "it is a mesh of blocks, which "
            + places
            + " places, and no dataset holds the whole field. Have the solver's tools save that on one even grid.");
  }

  private static boolean holdsBlocks(StoredArray array, StoredArray places) {
    return array.rank() >= 3
        && LongStream.of(array.shape()).limit(2).anyMatch(extent -> extent == places.shape()[0]);
  }

  private StoredArray whole() {
    List<StoredArray.Dimension> axes =
        IntStream.range(0, shape.length)
            .mapToObj(
                axis -> new StoredArray.Dimension(PointRows.AXES.get(shape.length - 1 - axis), ""))
            .toList();
    return new StoredArray(
        blocks.name(),
        shape,
        false,
        blocks.complex(),
        "",
        blocks.attributes(),
        axes,
        sink -> blocks.source().readInto(new Placed(sink)));
  }

  /** Passes each row of a block on to its place in the whole. */
  private final class Placed implements RowSink {
    private final RowSink sink;

    Placed(RowSink sink) {
      this.sink = sink;
    }

    @Override
    public boolean wants(long[] origin, long[] block) {
      return true;
    }

    @Override
    public void take(long[] index, int count, NumberType type, ByteBuffer numbers) {
      long[] place = new long[shape.length];
      for (int axis = 0; axis < place.length; axis++) {
        if (index[0] >= starts[axis].length || index[axis + 1] >= kept[axis]) {
          return;
        }
        place[axis] = starts[axis][(int) index[0]] + index[axis + 1];
      }
      sink.take(
          place,
          (int) Math.min(count, kept[place.length - 1] - index[place.length]),
          type,
          numbers);
    }
  }
}
