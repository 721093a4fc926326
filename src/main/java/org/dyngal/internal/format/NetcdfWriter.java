package org.dyngal.internal.format;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.format.array.PointRows;

/**
 * Writes fields in NetCDF's classic format, a record for each time: version 2, or 5 if a field
 * takes over 4 GB.
 */
final class NetcdfWriter {
  private static final String TIME = "time";

  private record Variable(String name, List<String> dimensions, long bytes, String axis) {}

  private final double[] times;
  private final IntFunction<Map<String, Samples>> fields;
  private final Map<String, Integer> dimensions = new LinkedHashMap<>(Map.of(TIME, 0));
  private final List<Variable> variables = new ArrayList<>();
  private final List<double[]> coordinates = new ArrayList<>();
  private final boolean wide;

  /** The first time's fields, until they are written. */
  private Map<String, Samples> first;

  NetcdfWriter(double[] times, double[] origins, IntFunction<Map<String, Samples>> fields) {
    this.times = times;
    this.fields = fields;
    first = fields.apply(0);
    Samples any = first.values().iterator().next();
    List<String> space = PointRows.AXES.subList(0, any.dimension());
    for (String name : space) {
      int axis = space.indexOf(name);
      int size = any.sizes()[axis];
      dimensions.put(name, size);
      variables.add(new Variable(name, List.of(name), 8L * size, name.toUpperCase(Locale.ROOT)));
      coordinates.add(
          IntStream.range(0, size)
              .mapToDouble(i -> origins[axis] + i * any.lengths()[axis] / size)
              .toArray());
    }
    variables.add(new Variable(TIME, List.of(TIME), 8, "T"));
    first.forEach(
        (name, field) -> {
          int components = field.components().size();
          List<String> axes = new ArrayList<>(List.of(TIME));
          if (components > 1) {
            dimensions.put("component", components);
            axes.add("component");
          }
          axes.addAll(space);
          variables.add(new Variable(name, axes, 8L * components * field.slab().gridPoints(), ""));
        });
    for (String name : first.keySet()) {
      if (dimensions.containsKey(name)) {
        throw new IllegalArgumentException(
            "In NetCDF, "
                + name
                + " names an axis, so no field can have that name. Rename the field, or write a .pvd file.");
      }
    }
    wide = variables.stream().anyMatch(variable -> variable.bytes() > 0xfffffffcL);
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(header(header(0).length));
    for (double[] line : coordinates) {
      Binary.write(line, ByteOrder.BIG_ENDIAN, out);
    }
    for (int record = 0; record < times.length; record++) {
      Binary.write(new double[] {times[record]}, ByteOrder.BIG_ENDIAN, out);
      for (Samples field : (record == 0 ? first : fields.apply(record)).values()) {
        for (int i = 0; i < field.pieces(); i++) {
          Binary.write(field.piece(i), ByteOrder.BIG_ENDIAN, out);
        }
      }
      first = Map.of();
    }
  }

  private byte[] header(long dataStart) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes(ClassicNetcdf.MAGIC);
    out.writeByte(wide ? 5 : 2);
    number(out, times.length);
    list(out, ClassicNetcdf.DIMENSIONS, dimensions.size());
    for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
      text(out, dimension.getKey());
      number(out, dimension.getValue());
    }
    attribute(out, "source", "dyngal");
    list(out, ClassicNetcdf.VARIABLES, variables.size());
    List<String> names = List.copyOf(dimensions.keySet());
    long start = dataStart;
    for (Variable variable : variables) {
      text(out, variable.name());
      number(out, variable.dimensions().size());
      for (String dimension : variable.dimensions()) {
        number(out, names.indexOf(dimension));
      }
      attribute(out, "axis", variable.axis());
      out.writeInt(ClassicNetcdf.DOUBLE);
      number(out, variable.bytes());
      out.writeLong(start);
      start += variable.bytes();
    }
    return bytes.toByteArray();
  }

  /** A list of one attribute, or of none if the value is empty. */
  private void attribute(DataOutputStream out, String name, String value) throws IOException {
    list(out, ClassicNetcdf.ATTRIBUTES, value.isEmpty() ? 0 : 1);
    if (!value.isEmpty()) {
      text(out, name);
      out.writeInt(ClassicNetcdf.TEXT);
      text(out, value);
    }
  }

  private void list(DataOutputStream out, int tag, int length) throws IOException {
    out.writeInt(length == 0 ? 0 : tag);
    number(out, length);
  }

  private void text(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    number(out, bytes.length);
    out.write(Arrays.copyOf(bytes, (bytes.length + 3) & -4));
  }

  private void number(DataOutputStream out, long value) throws IOException {
    if (wide) {
      out.writeLong(value);
    } else {
      out.writeInt((int) value);
    }
  }
}
