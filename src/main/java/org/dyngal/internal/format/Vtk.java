package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes VTK image data for ParaView and VisIt: point arrays in binary. */
final class Vtk {
  private Vtk() {}

  /** Text as the value of an XML attribute. */
  static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  /** The XML format, .vti, of fields on one grid. The first is the one that is shown at first. */
  static void writeXml(Map<String, Samples> fields, OutputStream out) throws IOException {
    Samples field = fields.values().iterator().next();
    StringBuilder arrays = new StringBuilder();
    long offset = 0;
    for (Map.Entry<String, Samples> array : fields.entrySet()) {
      arrays.append(
          "<DataArray type=\"Float64\" Name=\""
              + escaped(array.getKey())
              + "\" NumberOfComponents=\""
              + width(array.getValue())
              + "\" format=\"appended\" offset=\""
              + offset
              + "\"/>");
      offset += 8 + 8L * width(array.getValue()) * points(field);
    }
    String extent =
        "0 " + (size(field, 0) - 1) + " 0 " + (size(field, 1) - 1) + " 0 " + (size(field, 2) - 1);
    text(
        out,
        """
        <?xml version="1.0"?>
        <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%1$s" Origin="0 0 0" Spacing="%2$s">
        <Piece Extent="%1$s">
        <PointData %3$s="%4$s">
        %5$s
        </PointData>
        </Piece>
        </ImageData>
        <AppendedData encoding="raw">
        _""",
        extent,
        spacings(field),
        width(field) == 1 ? "Scalars" : "Vectors",
        escaped(fields.keySet().iterator().next()),
        arrays);
    for (Samples array : fields.values()) {
      out.write(Binary.littleEndian(8).putLong(8L * width(array) * points(array)).array());
      writeValues(array, ByteOrder.LITTLE_ENDIAN, out);
    }
    text(out, "\n</AppendedData>\n</VTKFile>\n");
  }

  /** The legacy format, .vtk. */
  static void writeLegacy(Samples field, OutputStream out) throws IOException {
    text(
        out,
        """
        # vtk DataFile Version 3.0
        dyngal field
        BINARY
        DATASET STRUCTURED_POINTS
        DIMENSIONS %1$d %2$d %3$d
        ORIGIN 0 0 0
        SPACING %4$s
        POINT_DATA %5$d
        %6$s
        """,
        size(field, 0),
        size(field, 1),
        size(field, 2),
        spacings(field),
        points(field),
        width(field) == 1 ? "SCALARS u double 1\nLOOKUP_TABLE default" : "VECTORS u double");
    writeValues(field, ByteOrder.BIG_ENDIAN, out);
    text(out, "\n");
  }

  // VTK runs through x fastest, the reverse of our order, with a point's components side by side.
  private static void writeValues(Samples field, ByteOrder order, OutputStream out)
      throws IOException {
    int sizeX = size(field, 0);
    int sizeY = size(field, 1);
    int sizeZ = size(field, 2);
    int width = width(field);
    double[][] components = field.components().toArray(double[][]::new);
    ByteBuffer line = ByteBuffer.allocate(8 * width * Math.min(sizeX, 4096)).order(order);
    for (int k = 0; k < sizeZ; k++) {
      for (int j = 0; j < sizeY; j++) {
        for (int i = 0; i < sizeX; i++) {
          for (int c = 0; c < width; c++) {
            line.putDouble(c < components.length ? components[c][(i * sizeY + j) * sizeZ + k] : 0);
          }
          if (!line.hasRemaining()) {
            out.write(line.array());
            line.clear();
          }
        }
      }
    }
    out.write(line.array(), 0, line.position());
  }

  private static int size(Samples field, int axis) {
    return axis < field.dimension() ? field.sizes()[axis] : 1;
  }

  /** VTK wants three. An axis that the field lacks gets the spacing of x. */
  private static String spacings(Samples field) {
    return IntStream.range(0, 3)
        .map(axis -> axis < field.dimension() ? axis : 0)
        .mapToObj(axis -> Double.toString(field.lengths()[axis] / field.sizes()[axis]))
        .collect(Collectors.joining(" "));
  }

  private static int points(Samples field) {
    return field.components().get(0).length;
  }

  /** VTK's vectors always have three components. */
  private static int width(Samples field) {
    return field.components().size() == 1 ? 1 : 3;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void text(OutputStream out, String format, Object... values) throws IOException {
    out.write(String.format(Locale.ROOT, format, values).getBytes(StandardCharsets.UTF_8));
  }
}
