package org.dyngal.wavelet.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The low-pass filters of the Daubechies wavelets, symlets, Coiflets and Kingslets. */
public final class FilterTable {
  private static final List<String[]> ROWS = read();

  private FilterTable() {}

  /** The filter of a family with the given number of taps; refuses one that is not tabulated. */
  public static double[] lowPass(String family, int taps) {
    List<String[]> rows = ROWS.stream().filter(row -> row[0].equals(family)).toList();
    for (String[] row : rows) {
      if (row.length - 1 == taps) {
        return Arrays.stream(row).skip(1).mapToDouble(Double::parseDouble).toArray();
      }
    }
    List<String> lengths = rows.stream().map(row -> String.valueOf(row.length - 1)).toList();
    String last = lengths.get(lengths.size() - 1);
    throw new IllegalArgumentException(
        "There is no Wavelet."
            + family
            + "("
            + taps
            + "). The number counts the filter's taps: "
            + (family.equals("kingslets")
                ? String.join(", ", lengths) + "."
                : lengths.get(0)
                    + ", "
                    + lengths.get(1)
                    + ", …, "
                    + last
                    + ". PyWavelets' db6, sym6 and coif2 all have 12."));
  }

  private static List<String[]> read() {
    try (InputStream in = FilterTable.class.getResourceAsStream("filters.txt")) {
      byte[] bytes = Objects.requireNonNull(in, "filters.txt is not in the jar").readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8).lines().map(l -> l.split(" ", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
