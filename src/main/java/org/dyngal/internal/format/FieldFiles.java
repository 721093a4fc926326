package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.dyngal.internal.format.array.ArrayField;
import org.dyngal.internal.format.hdf5.Hdf5Arrays;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.format.text.TextDecoder;
import org.dyngal.internal.format.text.TextField;

/** Picks the format of a field's file: by its content to read, by its extension to write. */
public final class FieldFiles {
  private static final int SNIFFED = 4096;

  /** Formats that are not read, by their first bytes. */
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "\320\317\021\340",
          "an Excel workbook. Save the sheet as CSV",
          "\037\213",
          "compressed with gzip. Unpack it first",
          "# vtk DataFile",
          "VTK, which is written but not read. Use .npy or .h5",
          "<?xml",
          "XML, such as VTK's .vti, which is written but not read. Use .npy or .h5");

  private FieldFiles() {}

  /** Reads a field, or says what is wrong with the file. */
  public static Samples read(Path file, Hints hints) {
    double[] lengths = hints.lengths().stream().mapToDouble(Double::doubleValue).toArray();
    return BadFileException.naming(
        "Cannot read",
        file,
        () -> {
          Samples field = readAnyFormat(file, hints);
          return lengths.length == 0 ? field : field.withLengths(lengths, "the layout");
        });
  }

  /** Replaces the file atomically. */
  public static void write(Samples field, Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    AtomicFile.Content content =
        switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
          case ".npy" -> out -> Npy.write(field, out);
          case ".csv" -> out -> TextField.write(field.whole(), out);
          case ".h5", ".hdf5" -> out -> writeHdf5(field, out);
          case ".vti" -> out -> Vtk.writeXml(Map.of("u", field.whole()), out);
          case ".vtk" -> out -> Vtk.writeLegacy(field.whole(), out);
          default ->
              throw new IllegalArgumentException(
                  "Cannot write "
                      + file
                      + ": end the name in .npy, .csv, .h5, .vti or .vtk to choose the format.");
        };
    if (field.components().size() > 3 && name.matches(".*\\.(csv|vti|vtk)")) {
      throw new IllegalArgumentException(
          "Cannot write "
              + file
              + ": this format takes up to 3 components, not "
              + field.components().size()
              + ". Write each component(c) on its own, or use .h5.");
    }
    AtomicFile.removeAbandonedDrafts(file);
    AtomicFile.replace(file, content);
  }

  private static void writeHdf5(Samples field, OutputStream out) throws IOException {
    Hdf5Node root = new Hdf5Node();
    root.doubles(ArrayField.FIELD, field.shape(), field.pieces(), field::piece)
        .setByAxis(ArrayField.LENGTH, field.lengths())
        .set(ArrayField.COMPONENTS, field.components().size());
    root.writeTo(out);
  }

  private static Samples readAnyFormat(Path file, Hints hints) throws IOException {
    try (SeekableByteChannel in = Files.newByteChannel(file)) {
      byte[] first =
          Binary.fill(ByteBuffer.allocate((int) Math.min(SNIFFED, in.size())), in).array();
      String start = new String(first, StandardCharsets.ISO_8859_1);
      if (!hints.rawShape().isEmpty()) {
        return RawFile.read(in, hints);
      }
      if (start.startsWith(Npy.MAGIC)) {
        return ArrayField.read(
            Npy.describe(
                "",
                in.position(0),
                in.size(),
                (headerBytes, reader) -> reader.read(in.position(headerBytes))),
            hints);
      }
      if (start.startsWith(Npz.MAGIC)) {
        return Npz.read(file, hints);
      }
      if (start.matches("(?s)" + ClassicNetcdf.MAGIC + "[\1\2\5].*")) {
        return ArrayField.read(ClassicNetcdf.catalogue(in), hints);
      }
      if (Hdf5File.findSignature(in) >= 0) {
        try (Hdf5File hdf5 = Hdf5File.open(file)) {
          return ArrayField.read(Hdf5Arrays.catalogue(hdf5, file), hints);
        }
      }
      if (start.startsWith(MatlabFile.MAGIC)) {
        return ArrayField.read(MatlabFile.catalogue(file), hints);
      }
      for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
        if (start.startsWith(format.getKey())) {
          throw new BadFileException("it is " + format.getValue() + ".");
        }
      }
      if (!TextDecoder.looksLikeText(first)) {
        throw new BadFileException(
            "it is not text, HDF5, NetCDF, or in a format of NumPy's or MATLAB's. If it is raw binary, state its shape:"
                + " Field.read(file, FileLayout.raw(64, 64, 64)).");
      }
      if (in.size() > 1 << 30) {
        throw new BadFileException("text of over 1 GB is not read. Save it as .npy or HDF5.");
      }
      return TextField.read(TextDecoder.decode(file), hints);
    }
  }
}
