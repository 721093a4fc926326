package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes VTK's unstructured XML format, .vtu: intervals or rectangles that each hold a polynomial.
 */
public final class LagrangeCells {
  private static final int LAGRANGE_CURVE = 68;
  private static final int LAGRANGE_QUADRILATERAL = 70;

  /** A number at a place in a cell, whose coordinates go from −1 to 1. */
  public interface Values {
    double at(int cell, double[] place, int component);
  }

  private record Array(
      String attributes, int width, long count, ObjLongConsumer<ByteBuffer> entry) {}

  private final int dimension;
  private final int curved;
  private final int cells;
  private final List<double[]> places = new ArrayList<>();
  private final Map<String, List<Array>> sections = new LinkedHashMap<>();

  /** Takes so many cells of a degree, and after them so many of degree 1. */
  public LagrangeCells(int dimension, int degree, int curved, int linear, Values coordinates) {
    this.dimension = dimension;
    this.curved = curved;
    cells = curved + linear;
    findPlaces(degree);
    add(
        "Points",
        new Array(
            "type=\"Float64\" NumberOfComponents=\"3\"",
            8,
            3 * pointsBefore(cells),
            (out, i) ->
                out.putDouble(i % 3 < dimension ? atPoint(coordinates, i / 3, (int) (i % 3)) : 0)));
    add(
        "Cells",
        new Array(named("Int64", "connectivity"), 8, pointsBefore(cells), ByteBuffer::putLong));
    add(
        "Cells",
        new Array(
            named("Int64", "offsets"), 8, cells, (out, i) -> out.putLong(pointsBefore(i + 1))));
    add(
        "Cells",
        new Array(
            named("UInt8", "types"),
            1,
            cells,
            (out, i) ->
                out.put((byte) (dimension == 1 ? LAGRANGE_CURVE : LAGRANGE_QUADRILATERAL))));
  }

  private long pointsBefore(long cell) {
    return Math.min(cell, curved) * places.size() + (Math.max(0, cell - curved) << dimension);
  }

  private double atPoint(Values values, long point, int component) {
    long beyond = point - pointsBefore(curved);
    int cell = (int) (beyond < 0 ? point / places.size() : curved + (beyond >> dimension));
    return values.at(cell, places.get((int) (point - pointsBefore(cell))), component);
  }

  /** VTK's order: the corners, the inner points of each edge, then the rest with x fastest. */
  private void findPlaces(int degree) {
    double[] inner = IntStream.range(1, degree).mapToDouble(i -> 2.0 * i / degree - 1).toArray();
    places.addAll(List.of(new double[] {-1, -1}, new double[] {1, -1}));
    if (dimension == 2) {
      places.addAll(List.of(new double[] {1, 1}, new double[] {-1, 1}));
    }
    DoubleStream.of(inner).forEach(x -> places.add(new double[] {x, -1}));
    if (dimension == 2) {
      DoubleStream.of(inner).forEach(y -> places.add(new double[] {1, y}));
      DoubleStream.of(inner).forEach(x -> places.add(new double[] {x, 1}));
      DoubleStream.of(inner).forEach(y -> places.add(new double[] {-1, y}));
      DoubleStream.of(inner)
          .forEach(y -> DoubleStream.of(inner).forEach(x -> places.add(new double[] {x, y})));
    }
  }

  /** Adds a scalar with a polynomial in each cell. */
  public void atPoints(String name, Values values) {
    add(
        "PointData",
        new Array(
            named("Float64", name),
            8,
            pointsBefore(cells),
            (out, i) -> out.putDouble(atPoint(values, i, 0))));
  }

  /** Adds a whole number for each cell. */
  public void inCells(String name, IntUnaryOperator value) {
    add(
        "CellData",
        new Array(
            named("Int32", name), 4, cells, (out, i) -> out.putInt(value.applyAsInt((int) i))));
  }

  private void add(String section, Array array) {
    sections.computeIfAbsent(section, unused -> new ArrayList<>()).add(array);
  }

  private static String named(String type, String name) {
    return "type=\"" + type + "\" Name=\"" + Vtk.escaped(name) + "\"";
  }

  public void writeTo(OutputStream out) throws IOException {
    StringBuilder head =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n");
    head.append(
        "<Piece NumberOfPoints=\"" + pointsBefore(cells) + "\" NumberOfCells=\"" + cells + "\">\n");
    long offset = 0;
    for (Map.Entry<String, List<Array>> section : sections.entrySet()) {
      head.append("<" + section.getKey() + ">\n");
      for (Array array : section.getValue()) {
        head.append(
            "<DataArray "
                + array.attributes()
                + " format=\"appended\" offset=\""
                + offset
                + "\"/>\n");
        offset += 8 + array.width() * array.count();
      }
      head.append("</" + section.getKey() + ">\n");
    }
    head.append("</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
    out.write(head.toString().getBytes(StandardCharsets.UTF_8));
    ByteBuffer buffer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    for (Array array : sections.values().stream().flatMap(List::stream).toList()) {
      buffer.clear().putLong(array.width() * array.count());
      out.write(buffer.array());
      for (long i = 0; i < array.count(); i++) {
        array.entry().accept(buffer.clear(), i);
        out.write(buffer.array(), 0, array.width());
      }
    }
    out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.UTF_8));
  }
}
