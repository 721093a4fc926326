package org.dyngal.internal.format;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.Packing;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;

/**
 * Reads the header of NetCDF's classic formats 1, 2 and 5. Its own Java library is far larger than
 * dyngal, and the releases of the last ten years are not in Maven's central repository.
 */
final class ClassicNetcdf {
  static final String MAGIC = "CDF";
  static final int DIMENSIONS = 10;
  static final int VARIABLES = 11;
  static final int ATTRIBUTES = 12;
  static final int TEXT = 2;
  static final int DOUBLE = 6;

  /** By type from 1 on: its kind, its size, and what it holds where nothing was written. */
  private static final String KINDS = "iSiiffuuuiu";

  private static final int[] SIZES = {1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
  private static final double[] FILLS = {
    0, 0, -32767, -2147483647, 0, 0, 0, 65535, 4294967295.0, -0x1p63, 0x1p64
  };

  private record Variable(
      String name,
      List<Integer> dimensions,
      Map<String, List<Object>> attributes,
      NumberType type,
      long start) {}

  private final SeekableByteChannel file;
  private final DataInputStream in;
  private final long size;
  private final int version;
  private final List<String> names = new ArrayList<>();
  private final List<Long> extents = new ArrayList<>();

  private ClassicNetcdf(SeekableByteChannel file) throws IOException {
    this.file = file;
    size = file.size();
    in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(file.position(MAGIC.length()))));
    version = in.readByte();
  }

  static ArrayCatalogue catalogue(SeekableByteChannel file) throws IOException {
    try {
      return new ClassicNetcdf(file).catalogue();
    } catch (EOFException cutShort) {
      throw new BadFileException(
          "it is truncated within its header. Copy or save it again.", cutShort);
    }
  }

  private ArrayCatalogue catalogue() throws IOException {
    long stated = number();
    for (int i = list(DIMENSIONS); i > 0; i--) {
      names.add(name());
      extents.add(number());
      require(extents.get(extents.size() - 1) >= 0);
    }
    Attributes global = new Attributes(attributes());
    List<Variable> variables = new ArrayList<>();
    for (int i = list(VARIABLES); i > 0; i--) {
      variables.add(variable());
    }
    List<Variable> growing = variables.stream().filter(this::grows).toList();
    // A lone record variable has no padding.
    long recordBytes =
        growing.stream()
            .mapToLong(v -> growing.size() == 1 ? slabBytes(v) : (slabBytes(v) + 3) & -4)
            .sum();
    // A file that is still being written may not know its number of records.
    long records =
        stated >= 0 || recordBytes <= 0
            ? Math.max(0, stated)
            : (size - growing.get(0).start()) / recordBytes;
    Set<String> scales =
        variables.stream()
            .filter(
                v ->
                    v.dimensions().size() == 1 && names.get(v.dimensions().get(0)).equals(v.name()))
            .map(Variable::name)
            .collect(Collectors.toSet());
    ArrayCatalogue arrays =
        ArrayCatalogue.of(
            variables.stream().map(v -> array(v, scales, records, recordBytes)).toList());
    return new ArrayCatalogue(arrays.arrays(), Map.of("", global), Map.of(), Map.of());
  }

  private boolean grows(Variable variable) {
    return !variable.dimensions().isEmpty() && extents.get(variable.dimensions().get(0)) == 0;
  }

  /** The size of one record, or of the whole if it has none. */
  private long slabBytes(Variable variable) {
    return (long) (Shape.elements(shape(variable, 1)) * variable.type().bytes());
  }

  private long[] shape(Variable variable, long records) {
    return Shape.withAnAxis(
        variable.dimensions().stream()
            .mapToLong(extents::get)
            .map(extent -> extent == 0 ? records : extent)
            .toArray());
  }

  private StoredArray array(Variable variable, Set<String> scales, long records, long recordBytes) {
    long[] shape = shape(variable, records);
    List<StoredArray.Dimension> axes =
        variable.dimensions().stream()
            .map(names::get)
            .map(name -> new StoredArray.Dimension(name, scales.contains(name) ? name : ""))
            .toList();
    long slabs = grows(variable) ? records : 1;
    return new StoredArray(
        variable.name(),
        shape,
        false,
        false,
        variable.type().isSupported() ? "" : StoredArray.NOT_REAL,
        new Attributes(variable.attributes()),
        axes,
        sink -> {
          if (variable.start() < 0
              || recordBytes < 0
              || (double) variable.start()
                      + (slabs - 1.0) * recordBytes
                      + (double) slabBytes(variable)
                  > (double) size) {
            throw new BadFileException(
                "it is truncated: "
                    + BadFileException.brief(variable.name())
                    + " claims more data than the file holds. Copy or save it again.");
          }
          long[] block = shape(variable, 1);
          for (long[] origin = new long[shape.length]; origin[0] < slabs; origin[0]++) {
            if (sink.wants(origin, block)) {
              sink.readBlock(
                  origin,
                  block,
                  variable.type(),
                  file.position(variable.start() + origin[0] * recordBytes));
            }
          }
        });
  }

  private Variable variable() throws IOException {
    String name = name();
    List<Integer> dimensions = new ArrayList<>();
    for (int i = count(); i > 0; i--) {
      long id = number();
      require(
          id >= 0
              && id < names.size()
              && dimensions.size() < Shape.MOST_AXES
              && (dimensions.isEmpty() || extents.get((int) id) > 0));
      dimensions.add((int) id);
    }
    Map<String, List<Object>> attributes = attributes();
    int type = in.readInt();
    NumberType numbers = type(type);
    attributes.put(
        Packing.UNWRITTEN, List.of(attributes.containsKey("_FillValue") ? 0 : FILLS[type - 1]));
    number(); // its size, which overflows for a large one
    return new Variable(
        name, dimensions, attributes, numbers, version == 1 ? in.readInt() : in.readLong());
  }

  private Map<String, List<Object>> attributes() throws IOException {
    Map<String, List<Object>> attributes = new HashMap<>();
    for (int i = list(ATTRIBUTES); i > 0; i--) {
      String name = name();
      NumberType type = type(in.readInt());
      ByteBuffer bytes = ByteBuffer.wrap(padded((long) count() * type.bytes()));
      attributes.put(
          name,
          type.isSupported()
              ? Stream.generate(() -> type.next(bytes))
                  .map(
                      number ->
                          type.isInteger() && Math.abs(number) < 0x1p53
                              ? (Object) number.longValue()
                              : (Object) number)
                  .limit(Math.min(Shape.MOST_AXES, bytes.capacity() / type.bytes()))
                  .toList()
              : List.of(StandardCharsets.UTF_8.decode(bytes).toString().replace("\0", "")));
    }
    return attributes;
  }

  private static NumberType type(int code) {
    require(code >= 1 && code <= SIZES.length);
    return new NumberType(KINDS.charAt(code - 1), SIZES[code - 1], ByteOrder.BIG_ENDIAN);
  }

  /** The length of a list, which has its tag unless it is empty. */
  private int list(int tag) throws IOException {
    int found = in.readInt();
    int length = count();
    require(found == tag || (found == 0 && length == 0));
    return length;
  }

  private String name() throws IOException {
    return new String(padded(count()), StandardCharsets.UTF_8);
  }

  private byte[] padded(long length) throws IOException {
    require(length <= Math.min(size, 1 << 24));
    byte[] bytes = new byte[(int) length];
    in.readFully(bytes);
    in.skipNBytes(-length & 3);
    return bytes;
  }

  private int count() throws IOException {
    long count = number();
    require(count >= 0 && count <= Math.min(size, Integer.MAX_VALUE));
    return (int) count;
  }

  private long number() throws IOException {
    return version == 5 ? in.readLong() : in.readInt();
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new BadFileException("its NetCDF header is corrupt. Copy or save it again.");
    }
  }
}
