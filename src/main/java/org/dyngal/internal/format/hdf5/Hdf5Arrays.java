package org.dyngal.internal.format.hdf5;

import io.jhdf.Constants;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.ArrayField;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.NumberType;
import org.dyngal.internal.format.array.Packing;
import org.dyngal.internal.format.array.RowSink;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;
import org.jspecify.annotations.Nullable;

/**
 * Lists the datasets of an HDF5 file, which may be NetCDF-4 or MATLAB 7.3, with all that describes
 * them.
 */
public final class Hdf5Arrays {
  private static final String NO_VARIABLE = "This is a netCDF dimension but not";

  private final Hdf5File file;
  private final Path path;

  private final Map<String, Hdf5Object> datasets = new TreeMap<>();
  private final Map<Long, String> names = new HashMap<>();

  /** By file, the shapes of the datasets that virtual ones are made of. */
  private final Map<Path, Map<String, long[]>> partShapes = new HashMap<>();

  private final ArrayCatalogue catalogue =
      new ArrayCatalogue(new TreeMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());

  private Hdf5Arrays(Hdf5File file, Path path) {
    this.file = file;
    this.path = path;
  }

  public static ArrayCatalogue catalogue(Hdf5File file, Path path) {
    return Hdf5File.parsed(() -> new Hdf5Arrays(file, path).list());
  }

  private ArrayCatalogue list() {
    findDatasets();
    datasets.forEach((name, dataset) -> catalogue.arrays().put(name, describe(name, dataset)));
    return catalogue;
  }

  private void findDatasets() {
    Deque<Map.Entry<String, Hdf5Object>> groups =
        new ArrayDeque<>(
            List.of(Map.entry("", new Hdf5Object(file.storage(), file.rootAddress()))));
    names.put(file.rootAddress(), "");
    while (!groups.isEmpty()) {
      String folder = groups.element().getKey();
      Hdf5Object group = groups.remove().getValue();
      catalogue.groups().put(folder, flattened(group.attributes()));
      for (Hdf5Object.Member member : group.members()) {
        String name = folder + member.name();
        if (!member.file().isEmpty()) {
          catalogue.foreign().put(name, member.file() + ":" + member.path());
        } else if (member.address() < 0) {
          catalogue
              .links()
              .put(
                  name,
                  member.path().startsWith("/")
                      ? member.path().substring(1)
                      : folder + member.path());
        } else if (names.containsKey(member.address())) {
          catalogue.links().put(name, names.get(member.address()));
        } else if (!member.name().startsWith("#")) { // MATLAB's own bookkeeping
          names.put(member.address(), name);
          Hdf5Object object = new Hdf5Object(file.storage(), member.address());
          if (object.message(DataSpaceMessage.class).isPresent()) {
            datasets.put(name, object);
          } else {
            groups.add(Map.entry(name + "/", object));
          }
        }
      }
    }
  }

  private static long[] storedShape(Hdf5Object dataset) {
    return Shape.withAnAxis(
        dataset.message(DataSpaceMessage.class).orElseThrow().getDataSpace().getDimensionsAsLong());
  }

  /** A virtual dataset that grows with its parts is not told when they do. */
  private long[] currentShape(String name, Hdf5Object dataset) {
    long[] stored = storedShape(dataset);
    try {
      return dataset.isVirtual()
          ? new Hdf5Virtual(name, dataset, stored, catalogue, path)
              .grownShape(part -> partShapes.computeIfAbsent(part, Hdf5Arrays::shapesIn))
          : stored;
    } catch (BadFileException refusedWhenItIsRead) {
      return stored;
    }
  }

  private static Map<String, long[]> shapesIn(Path part) {
    try (Hdf5File other = Hdf5File.open(part)) {
      Hdf5Arrays arrays = new Hdf5Arrays(other, part);
      arrays.findDatasets();
      Map<String, long[]> shapes = new HashMap<>();
      arrays.datasets.forEach((name, dataset) -> shapes.put(name, storedShape(dataset)));
      return shapes;
    } catch (IOException unreadable) {
      throw Hdf5File.corrupt(unreadable);
    }
  }

  private static Attributes flattened(Map<String, Object> attributes) {
    Map<String, List<Object>> values = new HashMap<>();
    attributes.forEach((name, value) -> values.put(name, Attributes.flattened(value)));
    return new Attributes(values);
  }

  private StoredArray describe(String name, Hdf5Object dataset) {
    Map<String, Object> noted = dataset.attributes();
    long[] stored = currentShape(name, dataset);
    NumberType type =
        dataset
            .message(DataTypeMessage.class)
            .map(message -> type(message.getDataType()))
            .orElse(null);
    if (type != null) {
      dataset.fillValue(type).ifPresent(fill -> noted.put(Packing.UNWRITTEN, fill));
    }
    Attributes attributes = flattened(noted);
    boolean matlab = attributes.has("MATLAB_class");
    long[] shape = matlab ? Shape.reversed(stored) : stored;
    if (type == null || attributes.text("MATLAB_class").equals("char")) {
      return new StoredArray(
          name,
          shape,
          false,
          false,
          StoredArray.NOT_REAL,
          attributes,
          List.of(),
          StoredArray.Source.NONE);
    }
    String obstacle =
        attributes.text("NAME").startsWith(NO_VARIABLE) ? "is a dimension without values." : "";
    return new StoredArray(
        name,
        shape,
        matlab,
        type.kind() == 'c',
        obstacle,
        attributes,
        axes(noted, attributes, shape.length),
        sink -> read(name, dataset, attributes, stored, type, sink));
  }

  /** Null unless it is an integer that fills its bytes, or a real or complex number of IEEE 754. */
  private static @Nullable NumberType type(DataType stored) {
    NumberType type = null;
    if (stored instanceof FloatingPoint real
        && real.getMantissaSize() == Map.of(2, 10, 4, 23, 8, 52).getOrDefault(real.getSize(), -1)) {
      type = new NumberType('f', real.getSize(), real.getByteOrder());
    } else if (stored instanceof FixedPoint whole
        && whole.getBitPrecision() == 8 * whole.getSize()) {
      type = new NumberType(whole.isSigned() ? 'i' : 'u', whole.getSize(), whole.getByteOrder());
    } else if (stored instanceof CompoundDataType pair && pair.getMembers().size() == 2) {
      // h5py calls the parts r and i, and MATLAB real and imag.
      CompoundDataType.CompoundDataMember real = pair.getMembers().get(0);
      CompoundDataType.CompoundDataMember imaginary = pair.getMembers().get(1);
      NumberType part = type(real.getDataType());
      if (part != null
          && part.kind() == 'f'
          && part.equals(type(imaginary.getDataType()))
          && imaginary.getOffset() == part.bytes()
          && pair.getSize() == 2 * part.bytes()
          && (real.getName() + " " + imaginary.getName()).matches("r i|re im|real imag")) {
        type = new NumberType('c', pair.getSize(), part.order());
      }
    }
    return type != null && type.isSupported() ? type : null;
  }

  private List<StoredArray.Dimension> axes(
      Map<String, Object> noted, Attributes attributes, int rank) {
    List<String> labels = attributes.texts("DIMENSION_LABELS");
    Object[] scales =
        noted.get("DIMENSION_LIST") instanceof Object[] lists && lists.length == rank
            ? lists
            : new Object[rank];
    return IntStream.range(0, rank)
        .mapToObj(
            axis ->
                new StoredArray.Dimension(
                    labels.size() == rank ? labels.get(axis) : "",
                    scales[axis] instanceof long[] addresses ? scale(addresses) : ""))
        .toList();
  }

  /** Dedalus attaches the wall time and the step's number beside the time. */
  private String scale(long[] addresses) {
    List<String> attached =
        LongStream.of(addresses).mapToObj(names::get).filter(Objects::nonNull).toList();
    return attached.stream()
        .filter(name -> name.endsWith("sim_time"))
        .findFirst()
        .orElse(attached.isEmpty() ? "" : attached.get(0));
  }

  private void read(
      String name,
      Hdf5Object dataset,
      Attributes attributes,
      long[] shape,
      NumberType type,
      RowSink sink)
      throws IOException {
    String shown = BadFileException.brief(name);
    DataLayoutMessage layout = dataset.message(DataLayoutMessage.class).orElse(null);
    if (dataset.isVirtual()) {
      new Hdf5Virtual(shown, dataset, shape, catalogue, path).readInto(sink);
    } else if (dataset.isExternal() || layout == null) {
      throw new BadFileException(
          shown
              + (layout == null
                  ? " is stored in a way that came after HDF5 1.14. Convert it: h5repack --high=3 old.h5 new.h5"
                  : " keeps its numbers in a raw file of their own. Read that with FileLayout.raw(shape)."));
    } else if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
      requireRoom(shown, shape, type, compact.getDataBuffer().remaining());
      sink.takeBlock(new long[shape.length], shape, type, compact.getDataBuffer());
    } else if (layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
      if (contiguous.getAddress() == Constants.UNDEFINED_ADDRESS) {
        throw Hdf5Chunks.empty(shown);
      }
      requireRoom(shown, shape, type, file.bytesFrom(contiguous.getAddress()));
      if (attributes.has(Hdf5Node.CHECKSUM) && attributes.has(ArrayField.LENGTH)) {
        file.verify(name);
      }
      sink.readBlock(new long[shape.length], shape, type, file.seek(contiguous.getAddress()));
    } else {
      Hdf5File.parsed(() -> new Hdf5Chunks(shown, dataset, shape, type)).readInto(sink);
    }
  }

  private static void requireRoom(String name, long[] shape, NumberType type, long bytes) {
    if (Shape.elements(shape) * type.bytes() > (double) bytes) {
      throw new BadFileException(name + " claims more data than the file holds.");
    }
  }
}
