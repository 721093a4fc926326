package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.field.FieldOrder.BY_CONTENT;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples come from NumPy and h5py, by make_samples.py. */
class FieldReadBinaryTest {
  @TempDir Path folder;

  private static double value(int c, int i, int j, int k) {
    return 1000 * c + 100 * i + 10 * j + k + 0.5;
  }

  private static void assertIsTheSample(Field field) {
    assertThat(field.grid()).isEqualTo(Grid.cube(4));
    assertThat(field.components()).isEqualTo(3);
    for (int p = 0; p < 3 * 64; p++) {
      assertThat(field.component(p / 64).at(p / 16 % 4, p / 4 % 4, p % 4))
          .isEqualTo(value(p / 64, p / 16 % 4, p / 4 % 4, p % 4));
    }
  }

  private byte[] bytes(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private Path file(byte[] content) throws IOException {
    return Files.write(folder.resolve("my data"), content);
  }

  private Path npy(String type, String shape, ByteBuffer data) throws IOException {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + "}\n";
    byte[] start =
        ("\223NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1);
    return file(
        ByteBuffer.allocate(start.length + data.capacity()).put(start).put(data.array()).array());
  }

  private static ByteBuffer doubles(double... values) {
    ByteBuffer data = ByteBuffer.allocate(8 * values.length);
    data.asDoubleBuffer().put(values);
    return data;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "first-c-f8.npy",
        "last-c-big-f4.npy",
        "first-fortran-big-f8.npy",
        "last-fortran-f4-v2.npy",
        "latest.h5",
        "matlab.mat"
      })
  void findsTheFieldByItself(String name) throws IOException {
    assertIsTheSample(Field.read(file(bytes(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "/gzip", "lzf", "fletcher", "alias", "flow/u flow/v /flow/w"})
  void readsNamedDatasets(String names) throws IOException {
    assertIsTheSample(Field.read(file(bytes("several.h5")), FileLayout.dataset(names.split(" "))));
  }

  @Test
  void reversesAxesOnRequest() throws IOException {
    assertIsTheSample(
        Field.read(file(bytes("several.h5")), FileLayout.dataset("zyx").reversedAxes()));
  }

  @Test
  void listsTheCandidates() throws IOException {
    Path file = file(bytes("several.h5"));
    assertThatThrownBy(() -> Field.read(file))
        .hasMessageContainingAll("my data", "flow/v (4, 4, 4)", "gzip (4, 4, 4, 3)", ".dataset(");
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, no dataset \"nothing\"",
    "flow, no dataset \"flow\"",
    "unwritten, holds no data",
    "half, never written",
    "elsewhere, is a link",
    "flow/u plain, scalars of one shape"
  })
  void refusesDatasetsThatHoldNoField(String names, String cause) throws IOException {
    Path file = file(bytes("several.h5"));
    assertThatThrownBy(() -> Field.read(file, FileLayout.dataset(names.split(" "))))
        .hasMessageContaining(cause);
  }

  @Test
  void checksFletcherChecksums() throws IOException {
    byte[] content = bytes("several.h5");
    byte[] first = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(0.5).array();
    for (int at = 0; at + 8 <= content.length; at++) {
      if (Arrays.equals(content, at, at + 8, first, 0, 8)) {
        content[at] ^= 1;
      }
    }
    Path file = file(content);
    assertThatThrownBy(() -> Field.read(file, FileLayout.dataset("fletcher")))
        .hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-c-f8.npy", "latest.h5", "matlab.mat"})
  void refusesTruncatedFiles(String name) throws IOException {
    byte[] whole = bytes(name);
    Path file = file(Arrays.copyOf(whole, whole.length - 9));
    assertThatThrownBy(() -> Field.read(file)).hasMessageContainingAll("my data", "truncated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ">f8 | (1024, 1024, 1024) | 4 | claims the shape (1024, 1024, 1024)",
        ">f8 | (4294967296, 4294967296) | 0 | claims the shape",
        ">f8 | (4, 3, 6) | 72 | (4, 3, 6) is no grid",
        ">f8 | (4, 5) | 20 | odd number",
        ">f8 | () | 1 | is no grid",
        ">f8 | (5, 5) | 25 | even number",
        "<c32 | (4,) | 16 | not float32 or float64",
        "O | (4,) | 4 | not float32 or float64"
      })
  void refusesBadNpyHeaders(String type, String shape, int count, String cause) throws IOException {
    Path file = npy(type, shape, doubles(new double[count]));
    assertThatThrownBy(() -> Field.read(file)).hasMessageContaining(cause);
  }

  @Test
  void namesThePointOfNan() throws IOException {
    double[] values = new double[16];
    values[6] = Double.NaN;
    Path file = npy(">f8", "(4, 4)", doubles(values));
    assertThatThrownBy(() -> Field.read(file)).hasMessageContaining("NaN at point (1, 2)");
  }

  @Test
  void takesCoordinatesBesideValuesAndIgnoresAxesOfOne() throws IOException {
    Field expected = Field.of(Grid.line(4).withLength(2), new double[] {7, 8, 9, 6});
    assertThat(Field.read(npy(">f8", "(5, 2)", doubles(0, 7, .5, 8, 1, 9, 1.5, 6, 2, 7))))
        .usingComparator(BY_CONTENT)
        .isEqualTo(expected);
    Path column = npy(">i2", "(1, 4, 1)", ByteBuffer.wrap(new byte[] {0, 7, 0, 8, 0, 9, 0, 6}));
    assertThat(Field.read(column, FileLayout.detect().withLength(2)))
        .usingComparator(BY_CONTENT)
        .isEqualTo(expected);
  }

  @Test
  void readsRawBinary() throws IOException {
    ByteBuffer plain = ByteBuffer.allocate(5 + 8 * 192).order(ByteOrder.LITTLE_ENDIAN).position(5);
    ByteBuffer record = ByteBuffer.allocate(4 * 194).putInt(4 * 192);
    for (int p = 0; p < 192; p++) {
      plain.putDouble(value(p / 64, p / 16 % 4, p / 4 % 4, p % 4));
      record.putFloat((float) value(p / 64, p % 4, p / 4 % 4, p / 16 % 4));
    }
    assertIsTheSample(Field.read(file(plain.array()), FileLayout.raw(3, 4, 4, 4).skipBytes(5)));
    Path fortran = file(record.putInt(4 * 192).array());
    assertIsTheSample(
        Field.read(fortran, FileLayout.raw(4, 4, 4, 3).float32().bigEndian().fortranOrder()));
    assertThatThrownBy(() -> Field.read(fortran)).hasMessageContaining("FileLayout.raw");
    assertThatThrownBy(() -> Field.read(fortran, FileLayout.raw(194)))
        .hasMessageContainingAll("1552 bytes", "776", "float32()");
  }

  @Test
  void explainsWhatIsNoDataFile() throws IOException {
    assertThatThrownBy(() -> Field.read(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> Field.read(folder.resolve("x"))).hasMessageContaining("no such file");
    assertThatThrownBy(() -> Field.read(file(new byte[0]))).hasMessageContaining("empty");
    Path old = file("MATLAB 5.0 MAT-file\0\1".getBytes(StandardCharsets.US_ASCII));
    assertThatThrownBy(() -> Field.read(old)).hasMessageContaining("truncated or corrupt MATLAB");
  }
}
