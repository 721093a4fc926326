package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * A spectrum as files hold it, whatever its layout in memory: [component][mx][my][mz][re, im], in
 * the order of NumPy's rfftn with the modes beyond the cutoff left out. It moves in slabs of one
 * component and, except on a line, one mx.
 */
final class StoredModes {
  private StoredModes() {}

  static void write(Hdf5Node group, String name, Spectrum spectrum) {
    Modes modes = spectrum.modes();
    int last = modes.dimension() - 1;
    LongStream.Builder shape = LongStream.builder().add(spectrum.components());
    IntStream.range(0, last).forEach(axis -> shape.add(modes.rows(axis)));
    shape.add(modes.cutoff(last) + 1L).add(2);
    group.doubles(
        name,
        shape.build().toArray(),
        spectrum.components() * slabs(modes),
        slab -> exchange(spectrum, slab, new double[slabLength(modes)], true));
  }

  static Spectrum read(Hdf5File file, String path, Modes modes, int components) throws IOException {
    if (file.count(path) != (long) components * slabs(modes) * slabLength(modes)) {
      throw new BadFileException("it is corrupt: " + path + " does not fit the grid.");
    }
    Heap.require(16L * components * modes.box().places(), "the saved run");
    Spectrum spectrum = new Spectrum(modes, components);
    file.read(path, slabLength(modes), (values, slab) -> exchange(spectrum, slab, values, false));
    return spectrum;
  }

  static void forEachSlab(Spectrum spectrum, Consumer<double[]> visitor) {
    double[] values = new double[slabLength(spectrum.modes())];
    for (int slab = 0; slab < spectrum.components() * slabs(spectrum.modes()); slab++) {
      visitor.accept(exchange(spectrum, slab, values, true));
    }
  }

  private static int slabs(Modes modes) {
    return modes.dimension() == 1 ? 1 : modes.rows(0);
  }

  private static int slabLength(Modes modes) {
    return 2
        * (modes.cutoff(modes.dimension() - 1) + 1)
        * (modes.dimension() == 3 ? modes.rows(1) : 1);
  }

  /** Copies a slab out of the spectrum or into it, and returns the values. */
  private static double[] exchange(Spectrum spectrum, int slab, double[] values, boolean out) {
    Modes modes = spectrum.modes();
    int component = slab / slabs(modes);
    int dimension = modes.dimension();
    int half = modes.cutoff(dimension - 1) + 1;
    for (int i = 0; i < values.length / 2; i++) {
      int mx = dimension == 1 ? i : modes.signed(0, slab % slabs(modes));
      int my = dimension == 3 ? modes.signed(1, i / half) : dimension == 2 ? i : 0;
      int mz = dimension == 3 ? i % half : 0;
      Block block = spectrum.block(modes.block(my, mz));
      int index = modes.index(mx, my, mz);
      if (out) {
        values[2 * i] = block.re(component)[index];
        values[2 * i + 1] = block.im(component)[index];
      } else {
        block.re(component)[index] = values[2 * i];
        block.im(component)[index] = values[2 * i + 1];
      }
    }
    return values;
  }
}
