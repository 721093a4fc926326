package org.dyngal.field.internal;

import java.lang.ref.SoftReference;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/**
 * What a field is made of: grid values or Fourier modes, whichever it was born with. The other is
 * computed on demand. Nobody writes to what either method returns.
 */
public interface Storage {
  /** The number of components. */
  int components();

  /** The part of the grid that this rank holds. */
  Slab slab();

  /** The grid values of each component, on that part. */
  double[][] values();

  /** The Fourier coefficients: all that the grid has, or fewer if the rest are zero. */
  Spectrum spectrum();

  /** Values as they were given, to the last bit. */
  final class Sampled implements Storage {
    private final Grid grid;
    private final Slab slab;
    private final double[][] values;

    /** Takes over the arrays. */
    public Sampled(Grid grid, double[][] values) {
      this.grid = grid;
      slab = FieldAccess.slabOf(grid);
      this.values = values;
    }

    @Override
    public int components() {
      return values.length;
    }

    @Override
    public Slab slab() {
      return slab;
    }

    @Override
    public double[][] values() {
      return values;
    }

    @Override
    public Spectrum spectrum() {
      Box box = FieldAccess.boxOf(grid);
      Heap.require(16 * box.places() * (values.length + 1), "the spectrum of a field on " + grid);
      Modes modes = new Modes(box, false);
      Spectrum spectrum = new Spectrum(modes, values.length);
      Transform transform = Transform.of(modes, 1, Team.common());
      for (int c = 0; c < values.length; c++) {
        int component = c;
        transform.fromGrid(
            new double[][] {values[c]},
            (block, from, worker) -> spectrum.block(block).set(component, from, 0));
      }
      return spectrum;
    }
  }

  /** Modes, which for a dealiased 3D field take less than a third of the room. */
  final class Spectral implements Storage {
    private final Grid grid;
    private final Slab slab;
    private final Spectrum spectrum;
    private volatile SoftReference<double[][]> cached = new SoftReference<>(null);

    /** Takes over the spectrum. */
    public Spectral(Grid grid, Spectrum spectrum) {
      this.grid = grid;
      slab = FieldAccess.slabOf(grid);
      this.spectrum = spectrum;
    }

    @Override
    public int components() {
      return spectrum.components();
    }

    @Override
    public Slab slab() {
      return slab;
    }

    @Override
    public double[][] values() {
      double[][] values = cached.get();
      // One rank's collector may have taken what another's has left.
      if (slab.ranks().any(values == null) || values == null) {
        values = synthesise();
        cached = new SoftReference<>(values);
      }
      return values;
    }

    private double[][] synthesise() {
      int length = slab.length();
      Box box = spectrum.modes().box();
      slab.ranks()
          .requireMemory(
              8 * slab.mostPoints() * components()
                  + Transform.bytes(box, box.sizes(), 1, Team.common().size()),
              "the values of a field on " + grid,
              "Use a smaller grid");
      double[][] values = new double[components()][length];
      Transform transform = Transform.of(spectrum.modes(), 1, Team.common());
      for (int c = 0; c < values.length; c++) {
        int component = c;
        transform.toGrid(
            (block, into, worker) -> into.set(0, spectrum.block(block), component),
            new double[][] {values[c]});
      }
      return values;
    }

    @Override
    public Spectrum spectrum() {
      return spectrum;
    }
  }
}
