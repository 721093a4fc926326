package org.dyngal.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.ArrayField;
import org.dyngal.internal.format.array.StoredArray;

/** NumPy's .npz: a zip archive of .npy files. */
final class Npz {
  static final String MAGIC = "PK\3\4";

  private Npz() {}

  static Samples read(Path file, Hints hints) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<StoredArray> arrays = new ArrayList<>();
      for (ZipEntry entry : zip.stream().filter(any -> any.getName().endsWith(".npy")).toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          String name = entry.getName().substring(0, entry.getName().length() - ".npy".length());
          arrays.add(
              Npy.describe(
                  name,
                  Channels.newChannel(in),
                  entry.getSize(),
                  (headerBytes, reader) -> read(zip, entry, headerBytes, reader)));
        }
      }
      if (arrays.isEmpty()) {
        throw new BadFileException(
            "it is a zip archive without NumPy's arrays, such as .xlsx. Unpack it, or save the sheet as CSV.");
      }
      return ArrayField.read(ArrayCatalogue.of(arrays), hints);
    } catch (ZipException | EOFException damaged) {
      throw new BadFileException(
          "it is a truncated or corrupt zip archive ("
              + BadFileException.brief(String.valueOf(damaged.getMessage()))
              + "). Copy or save it again.",
          damaged);
    }
  }

  /** Java checks no checksum on this way through an archive. */
  private static void read(ZipFile zip, ZipEntry entry, long headerBytes, Npy.ChannelReader reader)
      throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      in.skipNBytes(headerBytes);
      reader.read(Channels.newChannel(in));
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("a checksum does not match");
      }
    }
  }
}
