package org.dyngal.internal.format;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.links.SoftLink;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dyngal.internal.report.Notices;

/** A field in an HDF5 file: finds the datasets that hold it, and reads them. */
final class Hdf5Field {
  private static final String FIELD = "field";
  private static final String LENGTH = "domain_length";
  private static final String COMPONENTS = "components";
  private static final int LISTED = 20;

  private final Hdf5File file;
  private final Hints hints;
  private final Map<String, Dataset> datasets = new TreeMap<>();

  private Hdf5Field(Hdf5File file, Hints hints) {
    this.file = file;
    this.hints = hints;
  }

  static Samples read(Hdf5File file, Hints hints) throws IOException {
    try {
      return new Hdf5Field(file, hints).read();
    } catch (HdfException e) {
      throw Hdf5File.corrupt(e);
    }
  }

  private Samples read() throws IOException {
    Hdf5File.parsed(() -> collect(file.root(), new HashSet<>()));
    List<Dataset> chosen =
        hints.names().isEmpty()
            ? List.of(onlyCandidate())
            : hints.names().stream().map(this::named).toList();
    List<double[]> components = new ArrayList<>();
    Samples first = load(chosen.get(0));
    components.addAll(first.components());
    for (Dataset dataset : chosen.subList(1, chosen.size())) {
      if (first.components().size() > 1 || !Arrays.equals(shape(dataset), shape(chosen.get(0)))) {
        throw new BadFileException(
            "components must be scalars of one shape, but these are " + listing(chosen) + ".");
      }
      components.addAll(load(dataset).components());
    }
    Samples field = new Samples(first.sizes(), first.lengths(), components);
    return withLengthsOf(chosen.get(0), chosen.size() > 1 ? field.requireScalarOrVector() : field);
  }

  private Samples withLengthsOf(Dataset dataset, Samples field) {
    double[] lengths = file.numbers(dataset, LENGTH);
    if (!hints.lengths().isEmpty() || Arrays.stream(lengths).allMatch(Double::isNaN)) {
      return field;
    }
    String stated = "its " + LENGTH + " " + Arrays.toString(lengths);
    String remedy = ". State the sides along x, y and z with FileLayout's withLengths(…).";
    if (!Arrays.stream(lengths).allMatch(length -> length > 0 && Double.isFinite(length))) {
      throw new BadFileException(stated + " must be positive and finite" + remedy);
    }
    if (hints.has(Hints.Flag.REVERSED_AXES) && lengths[0] != lengths[lengths.length - 1]) {
      throw new BadFileException(stated + " may or may not be reversed like the axes" + remedy);
    }
    return field.withLengths(lengths, stated);
  }

  static void write(Samples field, OutputStream out) throws IOException {
    Hdf5Node root = new Hdf5Node();
    root.doubles(FIELD, field.shape(), field.components().size(), field.components()::get)
        .setByAxis(LENGTH, field.lengths())
        .set(COMPONENTS, field.components().size());
    root.writeTo(out);
  }

  /** Links are not followed here: they lead to other files, or to what is found anyway. */
  private Set<Long> collect(Group group, Set<Long> seen) {
    for (Node child : group.getChildren().values()) {
      if (child instanceof Dataset dataset) {
        datasets.put(dataset.getPath().substring(1), dataset);
      } else if (child instanceof Group inner
          && !inner.getName().startsWith("#") // MATLAB's own bookkeeping
          && seen.add(inner.getAddress())) {
        collect(inner, seen);
      }
    }
    return seen;
  }

  private Dataset onlyCandidate() {
    Dataset own = datasets.get(FIELD);
    if (own != null
        && (file.attribute(own, LENGTH).isPresent()
            || file.attribute(own, COMPONENTS).isPresent())) {
      return own;
    }
    List<Dataset> candidates =
        datasets.values().stream()
            .filter(dataset -> type(dataset).isPresent() && Shape.find(shape(dataset)).isPresent())
            .toList();
    // Beside one line, square or cube, an oblong array is more often a table than a field.
    List<Dataset> equalSided =
        candidates.stream().filter(d -> Shape.find(shape(d)).orElseThrow().hasOneSize()).toList();
    if (candidates.size() > 1 && equalSided.size() == 1) {
      Notices.tell(
          "Of the datasets "
              + listing(candidates)
              + ", "
              + listing(equalSided)
              + " is read as the field. Choose with FileLayout.dataset(name).");
      return equalSided.get(0);
    }
    if (candidates.size() > 1) {
      throw new BadFileException(
          "several datasets could be the field: "
              + listing(candidates)
              + ". Choose one, or one for each component: Field.read(file, FileLayout.dataset(\""
              + candidates.get(0).getPath().substring(1)
              + "\")).");
    }
    if (candidates.isEmpty() && datasets.size() != 1) {
      throw new BadFileException(
          "no dataset holds real numbers in the shape of a grid, (nx), (nx, ny) or (nx, ny, nz). It has "
              + listing(List.copyOf(datasets.values()))
              + ".");
    }
    // A lone dataset that will not do is read all the same, for the precise complaint.
    return candidates.isEmpty() ? datasets.values().iterator().next() : candidates.get(0);
  }

  private Dataset named(String name) {
    Node node = file.root();
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty()) {
        Node parent = node;
        node = Hdf5File.parsed(() -> child(parent, part)).orElseThrow(() -> noSuchDataset(name));
      }
    }
    if (node instanceof Dataset dataset) {
      return dataset;
    }
    throw noSuchDataset(name);
  }

  private static Optional<Node> child(Node parent, String name) {
    Node child = parent instanceof Group group ? group.getChildren().get(name) : null;
    if (child instanceof Link link && !(link instanceof SoftLink)) {
      throw new BadFileException(
          name + " is a link to " + link.getTargetPath() + ". Read that file instead.");
    }
    return Optional.ofNullable(child instanceof Link link ? link.getTarget() : child);
  }

  private BadFileException noSuchDataset(String name) {
    return new BadFileException(
        "it has no dataset \""
            + name
            + "\". It has "
            + listing(List.copyOf(datasets.values()))
            + ".");
  }

  private Samples load(Dataset dataset) throws IOException {
    NumberType type =
        type(dataset)
            .orElseThrow(
                () ->
                    new BadFileException(
                        dataset.getPath()
                            + " does not hold real numbers. Save the values on the grid as"
                            + " float32 or float64."));
    if (Hdf5File.parsed(dataset::isEmpty)) {
      throw new BadFileException(
          listing(List.of(dataset)) + " was created, but this file holds no data for it.");
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      file.seek(contiguous); // refuses a false shape before anything is allocated
    } else if (dataset instanceof ChunkedDataset chunked) {
      Hdf5Chunks.requireLastChunk(chunked);
    }
    if (file.attribute(dataset, Hdf5Node.CHECKSUM).isPresent()
        && file.attribute(dataset, LENGTH).isPresent()
        && dataset instanceof ContiguousDataset) {
      file.verify(dataset.getPath());
    }
    ArrayLoader loader =
        new ArrayLoader(
            shape(dataset),
            type,
            isMatlab(dataset),
            hints.has(Hints.Flag.REVERSED_AXES),
            hasComponentsFirst(dataset));
    if (dataset instanceof ContiguousDataset contiguous) {
      loader.readAll(file.seek(contiguous));
    } else if (dataset instanceof ChunkedDataset chunked) {
      Hdf5Chunks.read(chunked, loader);
    } else {
      int[] extents = dataset.getDimensions();
      loader.putBlock(
          new int[extents.length],
          extents,
          Hdf5File.parsed(((DatasetBase) dataset)::getDataBuffer));
    }
    return loader.samples(hints);
  }

  /** Whether the dataset says that its first axis counts components, as dyngal's own do. */
  private boolean hasComponentsFirst(Dataset dataset) {
    double[] stated = file.numbers(dataset, COMPONENTS);
    long[] shape = shape(dataset);
    return stated.length == 1 && shape.length > 1 && shape[0] > 1 && stated[0] == (double) shape[0];
  }

  private Optional<NumberType> type(Dataset dataset) {
    DataType stored = dataset.getDataType();
    NumberType type = null;
    if (stored instanceof FloatingPoint real) {
      type = new NumberType('f', real.getSize(), real.getByteOrder());
    } else if (stored instanceof FixedPoint whole) {
      type = new NumberType(whole.isSigned() ? 'i' : 'u', whole.getSize(), whole.getByteOrder());
    }
    boolean text = file.attribute(dataset, "MATLAB_class").filter("char"::equals).isPresent();
    return Optional.ofNullable(type).filter(found -> found.isSupported() && !text);
  }

  private boolean isMatlab(Dataset dataset) {
    return file.attribute(dataset, "MATLAB_class").isPresent();
  }

  /** The shape that the file's author sees: MATLAB stores its axes in reverse. */
  private long[] shape(Dataset dataset) {
    long[] stored = dataset.getDimensionsAsLong();
    long[] shape = stored.clone();
    if (isMatlab(dataset)) {
      Arrays.setAll(shape, axis -> stored[stored.length - 1 - axis]);
    }
    return shape;
  }

  private String listing(List<Dataset> found) {
    String more = found.size() > LISTED ? " and " + (found.size() - LISTED) + " more" : "";
    return found.isEmpty()
        ? "no datasets"
        : found.stream()
            .limit(LISTED)
            .map(dataset -> dataset.getPath().substring(1) + " " + Shape.text(shape(dataset)))
            .collect(Collectors.joining(", ", "", more));
  }
}
