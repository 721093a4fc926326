package org.dyngal.simulation.internal.fourier.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.saved.RunFile;

/**
 * A spectrum as files hold it, whatever its layout in memory: [component][mx][my][mz][re, im], in
 * the order of NumPy's rfftn with the modes beyond the cutoff left out. It moves in pieces of one
 * component and, except on a line, one mx.
 */
final class StoredModes {
  /** Takes the stored modes, whose last number is not negative. */
  @FunctionalInterface
  interface Receiver {
    void take(int component, int mx, int my, int mz, double re, double im);
  }

  private StoredModes() {}

  static void write(Hdf5Node group, String name, Spectrum spectrum) {
    Box box = spectrum.modes().box();
    int last = box.dimension() - 1;
    LongStream.Builder shape = LongStream.builder().add(spectrum.components());
    IntStream.range(0, last).forEach(axis -> shape.add(rows(box, axis)));
    shape.add(box.cutoffs()[last] + 1L).add(2);
    group.doubles(
        name,
        shape.build().toArray(),
        spectrum.components() * pieces(box),
        piece -> onFirstRank(spectrum, piece));
  }

  /** Reads those of the modes stored for a box that {@code wanted} has. */
  static Spectrum read(Hdf5File file, String path, Box stored, Modes wanted, int components)
      throws IOException {
    Spectrum spectrum = new Spectrum(wanted, components);
    forEach(
        file,
        path,
        stored,
        components,
        wanted.box().cutoffs(),
        (component, mx, my, mz, re, im) -> {
          if (wanted.owns(my)) {
            Block block = spectrum.block(wanted.block(my, mz));
            block.re(component)[wanted.index(mx, my, mz)] = re;
            block.im(component)[wanted.index(mx, my, mz)] = im;
          }
        });
    return spectrum;
  }

  static void requireFit(Hdf5File file, String path, Box box, int components) throws IOException {
    RunFile.require(
        file.count(path) == (long) components * pieces(box) * pieceRows(box) * rowLength(box),
        path + " does not fit the grid");
  }

  /**
   * Passes on the stored modes up to some cutoffs, holding one piece at a time. All are held to the
   * checksum.
   */
  static void forEach(
      Hdf5File file, String path, Box box, int components, int[] cutoffs, Receiver receiver)
      throws IOException {
    requireFit(file, path, box, components);
    int dimension = box.dimension();
    int[] reach = Arrays.copyOf(cutoffs, 3);
    file.read(
        path,
        pieceRows(box) * rowLength(box),
        (values, piece) -> {
          int mx = dimension > 1 ? signed(box, 0, piece % pieces(box)) : 0;
          for (int row = 0; row < pieceRows(box) && Math.abs(mx) <= reach[0]; row++) {
            int my = dimension == 3 ? signed(box, 1, row) : 0;
            for (int m = 0; m <= reach[dimension - 1] && Math.abs(my) <= reach[1]; m++) {
              int at = row * rowLength(box) + 2 * m;
              receiver.take(
                  piece / pieces(box),
                  dimension == 1 ? m : mx,
                  dimension == 2 ? m : my,
                  dimension == 3 ? m : 0,
                  values[at],
                  values[at + 1]);
            }
          }
        });
  }

  /** A piece, put together from the rows of all ranks. */
  private static double[] onFirstRank(Spectrum spectrum, int piece) {
    Modes modes = spectrum.modes();
    double[] byRank = modes.ranks().gatherOnFirst(ownRows(spectrum, piece));
    return modes.owners().rowsInOrder(byRank, rowLength(modes.box()));
  }

  private static double[] ownRows(Spectrum spectrum, int piece) {
    Modes modes = spectrum.modes();
    Box box = modes.box();
    int dimension = box.dimension();
    int component = piece / pieces(box);
    int[] rows = modes.owners().rowsOf(modes.ranks().rank());
    int half = rowLength(box) / 2;
    double[] values = new double[2 * rows.length * half];
    for (int i = 0; i < values.length / 2; i++) {
      int mx = dimension == 1 ? i : modes.signed(0, piece % pieces(box));
      int my = dimension == 3 ? modes.signed(1, rows[i / half]) : dimension == 2 ? i : 0;
      int mz = dimension == 3 ? i % half : 0;
      Block block = spectrum.block(modes.block(my, mz));
      values[2 * i] = block.re(component)[modes.index(mx, my, mz)];
      values[2 * i + 1] = block.im(component)[modes.index(mx, my, mz)];
    }
    return values;
  }

  private static int pieces(Box box) {
    return box.dimension() == 1 ? 1 : rows(box, 0);
  }

  private static int pieceRows(Box box) {
    return box.dimension() == 3 ? rows(box, 1) : 1;
  }

  private static int rowLength(Box box) {
    return 2 * (box.cutoffs()[box.dimension() - 1] + 1);
  }

  private static int rows(Box box, int axis) {
    return 2 * box.cutoffs()[axis] + 1;
  }

  private static int signed(Box box, int axis, int row) {
    return row <= box.cutoffs()[axis] ? row : row - rows(box, axis);
  }
}
