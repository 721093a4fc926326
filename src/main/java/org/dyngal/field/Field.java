package org.dyngal.field;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.dyngal.field.internal.Calculus;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Derivatives;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.FieldSamples;
import org.dyngal.field.internal.Interpolant;
import org.dyngal.field.internal.Meaning;
import org.dyngal.field.internal.Sampling;
import org.dyngal.field.internal.Shells;
import org.dyngal.field.internal.Storage;
import org.dyngal.field.internal.Sums;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.report.Notices;
import tech.tablesaw.api.Table;

/**
 * A real periodic function on a {@link Grid}, scalar or vector. A field never changes: every
 * operation gives a new one. A sample of an adaptive run also knows that run's sides, which need
 * not be periodic.
 *
 * <p>Axes and components are numbered 0, 1, 2 for x, y, z. Indices come in that order, and in a
 * flat array x varies slowest: point (i, j, k) is at (i · ny + j) · nz + k.
 */
public final class Field {
  static {
    FieldAccess.open(Field::new, field -> field.storage, field -> field.meaning);
  }

  private final Grid grid;
  private final Storage storage;
  private final Meaning meaning;

  /** A function of x, y and z, usually written as a lambda. */
  @FunctionalInterface
  public interface Function3D {
    /** The value at (x, y, z). */
    double at(double x, double y, double z);
  }

  private Field(Grid grid, Storage storage, Meaning meaning) {
    this.meaning = meaning;
    this.grid = grid;
    this.storage = storage;
  }

  /** Samples {@code x -> …} on a line. */
  public static Field of(Grid grid, DoubleUnaryOperator function) {
    requireArguments(grid, 1);
    return sampled(grid, Sampling.tabulate(grid, p -> function.applyAsDouble(grid.coordinate(p))));
  }

  /** Samples {@code (x, y) -> …} on a square or a rectangle. */
  public static Field of(Grid grid, DoubleBinaryOperator function) {
    requireArguments(grid, 2);
    double[] x = grid.coordinates(0);
    double[] y = grid.coordinates(1);
    int ny = y.length;
    return sampled(
        grid, Sampling.tabulate(grid, p -> function.applyAsDouble(x[p / ny], y[p % ny])));
  }

  /** Samples {@code (x, y, z) -> …} on a cube or a box. */
  public static Field of(Grid grid, Function3D function) {
    requireArguments(grid, 3);
    double[] x =
        Arrays.copyOfRange(grid.coordinates(0), FieldAccess.slabOf(grid).first(), grid.size(0));
    double[] y = grid.coordinates(1);
    double[] z = grid.coordinates(2);
    int ny = y.length;
    int nz = z.length;
    return sampled(
        grid, Sampling.tabulate(grid, p -> function.at(x[p / nz / ny], y[p / nz % ny], z[p % nz])));
  }

  /** The scalar field with a copy of these values, x slowest. */
  public static Field of(Grid grid, double[] values) {
    if (values.length != grid.points()) {
      throw new IllegalArgumentException(
          grid
              + " has "
              + grid.points()
              + " points, but "
              + values.length
              + " values were given. Give one for each point, without repeating the first at the"
              + " far end.");
    }
    double[] part = FieldAccess.slabOf(grid).partOf(values);
    return sampled(grid, Sampling.tabulate(grid, p -> part[p]));
  }

  /** The vector field with these scalar components: two in 2D, three in 3D. */
  public static Field vector(Field... components) {
    if (components.length < 2 || components.length != components[0].grid.dimension()) {
      throw new IllegalArgumentException(
          "A vector field has two components on a square and three on a cube, but "
              + Arrays.toString(components)
              + " was given.");
    }
    double[][] values = new double[components.length][];
    for (int c = 0; c < values.length; c++) {
      components[0].requireAlike(components[c]);
      values[c] = components[c].scalarValues();
    }
    return components[0].derived(FieldAccess.wrap(components[0].grid, values));
  }

  /** Samples the 2D vector field (u, v), each written {@code (x, y) -> …}. */
  public static Field vector(Grid grid, DoubleBinaryOperator u, DoubleBinaryOperator v) {
    return vector(of(grid, u), of(grid, v));
  }

  /** Samples the 3D vector field (u, v, w), each written {@code (x, y, z) -> …}. */
  public static Field vector(Grid grid, Function3D u, Function3D v, Function3D w) {
    return vector(of(grid, u), of(grid, v), of(grid, w));
  }

  /**
   * Reads a field from HDF5, NetCDF, NumPy's or MATLAB's formats or text, whichever the file turns
   * out to be.
   *
   * <p>What the file says of itself counts: names of axes, coordinates, packing and missing values.
   * Otherwise an array's indices are (x, y, z), and a vector's components come first or last. Text
   * is one column, coordinates and values, or a matrix with a row for each x. The domain has the
   * grid's usual length unless the file gives one. A saved run gives its last field.
   *
   * <p>A dataset or a frame is chosen only where the file leaves no doubt. Otherwise the refusal
   * lists a call for each candidate. A notice says what was taken, and whether the order of the
   * axes or the sides were assumed.
   *
   * @throws IllegalArgumentException if the file is faulty or ambiguous, saying why and where
   */
  public static Field read(Path file) {
    return read(file, FileLayout.detect());
  }

  /**
   * Reads a field with help: the dataset or the time to take, the shape of raw binary, the domain's
   * length.
   */
  public static Field read(Path file, FileLayout layout) {
    return FieldSamples.read(file, layout.hints());
  }

  /** {@link #read(Path)} or {@link #read(Path, FileLayout)}, with the path as text. */
  public static Field read(String file, FileLayout... layout) {
    return Checks.isGiven(layout.length, "layout")
        ? read(Path.of(file), layout[0])
        : read(Path.of(file));
  }

  /**
   * Writes every value exactly, in the format that the extension names: .npy, .csv, .h5, or for
   * ParaView .vti or .vtk. Missing folders are created, and an older file is replaced all at once.
   */
  public void write(Path file) {
    FieldSamples.write(this, file);
  }

  /** {@link #write(Path)}, with the path as text, whole or in parts. */
  public void write(String file, String... more) {
    write(Path.of(file, more));
  }

  /** The grid that the field lives on. */
  public Grid grid() {
    return grid;
  }

  /** The number of components: 1 for a scalar. */
  public int components() {
    return storage.components();
  }

  /** One component, as a scalar field. */
  public Field component(int component) {
    Checks.index(component, components(), "component");
    return derived(
        storage instanceof Storage.Spectral
            ? FieldAccess.wrap(Calculus.component(storage.spectrum(), component))
            : sampled(grid, storage.values()[component]));
  }

  /** A copy of the values, x slowest; for a vector field, one component after the other. */
  public double[] values() {
    long all = storage.slab().gridPoints();
    if (all <= Slab.MOST_POINTS && all * components() > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException(
          "This field is too large for one array. Ask each component(c) for its values.");
    }
    double[][] arrays = FieldAccess.arrays(this);
    int points = grid.points();
    storage
        .slab()
        .ranks()
        .requireMemory(
            8 * all * components(),
            "a copy of the values",
            "Ask for a slice(axis, index) or a coarser resample(n)");
    double[] values = new double[points * arrays.length];
    for (int c = 0; c < arrays.length; c++) {
      System.arraycopy(arrays[c], 0, values, c * points, points);
    }
    return values;
  }

  /** The value at point {@code i} of a line. */
  public double at(int i) {
    return valueAt(i);
  }

  /** The value at point (i, j) of a 2D grid. */
  public double at(int i, int j) {
    return valueAt(i, j);
  }

  /** The value at point (i, j, k) of a 3D grid. */
  public double at(int i, int j, int k) {
    return valueAt(i, j, k);
  }

  /**
   * The value of a scalar field at any point, such as {@code interpolate(0.3, Math.PI)}: that of
   * its Fourier series. These are coordinates, where {@code at} takes indices. Each call reads the
   * whole field, so for a finer grid use {@link #resample(int...) resample}.
   */
  public double interpolate(double... point) {
    return Interpolant.at(grid, meaning, scalarValues(), point);
  }

  /** The smallest value of a scalar field. */
  public double min() {
    return storage
        .slab()
        .ranks()
        .min(Arrays.stream(scalarValues()).min().orElse(Double.POSITIVE_INFINITY));
  }

  /** The largest value of a scalar field. */
  public double max() {
    return storage
        .slab()
        .ranks()
        .max(Arrays.stream(scalarValues()).max().orElse(Double.NEGATIVE_INFINITY));
  }

  /** The mean of a scalar field. */
  public double mean() {
    return Sums.of(storage.slab(), scalarValues()) / storage.slab().gridPoints();
  }

  /** ‖u‖², the mean of |u|² over the domain. */
  public double meanSquare() {
    return storage instanceof Storage.Spectral
        ? storage.spectrum().meanSquare()
        : Arrays.stream(storage.values())
                .mapToDouble(part -> Sums.ofSquares(storage.slab(), part))
                .sum()
            / storage.slab().gridPoints();
  }

  /** Applies a function to every value. */
  public Field map(DoubleUnaryOperator function) {
    double[][] own = storage.values();
    return derived(
        build(grid, c -> Sampling.tabulate(grid, p -> function.applyAsDouble(own[c][p]))));
  }

  /** The sum of two fields on the same grid. */
  public Field plus(Field other) {
    return combine(other, Double::sum);
  }

  /** The difference of two fields on the same grid. */
  public Field minus(Field other) {
    return combine(other, (a, b) -> a - b);
  }

  /** This field with a number added to every value. */
  public Field plus(double number) {
    return map(value -> value + number);
  }

  /** This field with a number taken from every value. */
  public Field minus(double number) {
    return plus(-number);
  }

  /** This field over a number. */
  public Field dividedBy(double divisor) {
    if (divisor == 0) {
      throw new IllegalArgumentException(
          "A field cannot be divided by 0." + Checks.hintIfZero(divisor));
    }
    return alike(map(value -> value / divisor));
  }

  /** This field times a number. */
  public Field times(double factor) {
    Checks.usuallyNonzero(factor, "The factor on a field");
    return alike(
        storage instanceof Storage.Spectral && Double.isFinite(factor)
            ? FieldAccess.wrap(Calculus.filtered(storage.spectrum(), (kx, ky, kz) -> factor))
            : map(value -> factor * value));
  }

  /**
   * The product at each grid point of two scalars, or of a scalar and a vector in either order.
   * Modes of the product that the grid cannot hold alias onto others, unless both fields are first
   * {@linkplain #resample(int...) resampled} to twice the size.
   */
  public Field times(Field other) {
    if (!grid.equals(other.grid) || Math.min(components(), other.components()) > 1) {
      throw new IllegalArgumentException(
          "A "
              + this
              + " cannot multiply a "
              + other
              + ". Both need the same grid, which resample can give, and one must be a scalar,"
              + " such as a component(c).");
    }
    if (other.components() > 1) {
      return other.times(this);
    }
    double[][] own = storage.values();
    double[] factor = other.scalarValues();
    return build(grid, c -> Sampling.tabulate(grid, p -> own[c][p] * factor[p]))
        .with(meaning.plus(other.meaning));
  }

  /** The scalar field |u|. */
  public Field magnitude() {
    double[][] own = storage.values();
    double[] lengths =
        Sampling.tabulate(
            grid,
            p -> {
              double square = 0;
              for (double[] component : own) {
                square += component[p] * component[p];
              }
              return Math.sqrt(square);
            });
    return derived(sampled(grid, lengths));
  }

  /** This field moved by a number of grid points along each axis, round the period. */
  public Field shifted(int... points) {
    if (points.length != grid.dimension()) {
      throw new IllegalArgumentException(
          "Give one shift for each axis of " + grid + ", not " + points.length + ".");
    }
    meaning.tellIfNotPeriodic();
    double[][] whole = FieldAccess.arrays(this);
    return build(
            grid,
            c -> {
              double[] moved = whole[c];
              for (int axis = 0; axis < points.length; axis++) {
                moved = Sampling.shifted(grid, moved, axis, points[axis]);
              }
              return moved;
            })
        .with(meaning);
  }

  /**
   * The plane of a 3D field, or the cut through a 2D one, where the index along {@code axis} is
   * {@code index}. The other axes keep their order, and a vector keeps all its components.
   */
  public Field slice(int axis, int index) {
    Checks.slice(grid, axis, index);
    double[][] own = storage.values();
    return build(grid.without(axis), c -> storage.slab().slice(own[c], axis, index))
        .with(meaning.without(axis));
  }

  /** The Fourier interpolant on {@code n} points along every axis, less any modes beyond them. */
  public Field resample(int n) {
    return resampled(grid.withSize(n));
  }

  /** The Fourier interpolant on so many points along each axis, less any modes beyond them. */
  public Field resample(int... sizes) {
    return resampled(grid.withSizes(sizes));
  }

  /**
   * The derivative along an axis: spectral, or by differences if that axis has walls or open sides.
   */
  public Field derivative(int axis) {
    Checks.index(axis, grid.dimension(), "axis");
    return derived(Derivatives.first(this, axis));
  }

  /** The Laplacian, found as a {@link #derivative} is. */
  public Field laplacian() {
    return derived(Derivatives.laplacian(this));
  }

  /**
   * The part of this field with at most {@code k} waves along the longest side: the shells of its
   * {@link #spectrum} up to k.
   */
  public Field lowPass(double k) {
    return alike(FieldAccess.wrap(Shells.band(FieldAccess.spectrum(this), k, true)));
  }

  /** The part that {@link #lowPass} leaves out: the shells beyond {@code k}. */
  public Field highPass(double k) {
    return alike(FieldAccess.wrap(Shells.band(FieldAccess.spectrum(this), k, false)));
  }

  /**
   * How ½‖u‖² is spread over scales. Column {@code k} counts waves along the longest side, and
   * {@code energy} sums the modes whose modulus rounds to k, so the column adds up to ½‖u‖².
   *
   * <p>Here u is the field itself. For a vorticity, such as the field of a 2D flow, the column thus
   * holds enstrophy; {@link Diagnostics#spectra} gives the flow's energy.
   */
  public Table spectrum() {
    if (grid.dimension() == 2 && components() == 1) {
      Notices.once(
          "In spectrum(), the column \"energy\" is half the mean square of the field itself. If the"
              + " field is a 2D flow's vorticity, that is enstrophy, and the energy is in"
              + " Diagnostics.of(field).spectra().");
    }
    return Shells.table("spectrum", "energy", Shells.energies(FieldAccess.spectrum(this)));
  }

  /**
   * The mean of the {@link #spectrum} of several fields on one grid. For flows, see {@link
   * Diagnostics#meanSpectra}.
   */
  public static Table meanSpectrum(List<Field> fields) {
    return Shells.mean(fields, Field::spectrum);
  }

  @Override
  public String toString() {
    return (components() == 1 ? "scalar" : "vector") + " field on " + grid;
  }

  private static Field sampled(Grid grid, double[] values) {
    return FieldAccess.wrap(grid, new double[][] {values});
  }

  private Field with(Meaning other) {
    return new Field(grid, storage, other);
  }

  /** A result that is the same quantity as this field. */
  private Field alike(Field result) {
    return result.with(meaning);
  }

  /** A result that is another quantity on the same domain. */
  private Field derived(Field result) {
    return result.with(meaning.domainOnly());
  }

  private Field resampled(Grid on) {
    return on.equals(grid)
        ? this
        : alike(
            FieldAccess.wrap(
                Calculus.resampled(FieldAccess.spectrum(this), FieldAccess.boxOf(on))));
  }

  private Field build(Grid on, IntFunction<double[]> component) {
    double[][] values = new double[components()][];
    Arrays.setAll(values, component);
    return FieldAccess.wrap(on, values);
  }

  private Field combine(Field other, DoubleBinaryOperator operation) {
    requireAlike(other);
    double[][] a = storage.values();
    double[][] b = other.storage.values();
    return build(grid, c -> Sampling.tabulate(grid, p -> operation.applyAsDouble(a[c][p], b[c][p])))
        .with(meaning.plus(other.meaning));
  }

  private double valueAt(int... indices) {
    if (indices.length != grid.dimension()) {
      throw new IllegalArgumentException(
          "A point of "
              + grid
              + " takes "
              + grid.dimension()
              + " indices, not "
              + indices.length
              + ".");
    }
    long point = 0;
    for (int axis = 0; axis < indices.length; axis++) {
      Checks.index(indices[axis], grid.size(axis), "point");
      point = point * grid.size(axis) + indices[axis];
    }
    return storage.slab().valueAt(scalarValues(), point);
  }

  private double[] scalarValues() {
    if (components() != 1) {
      throw new IllegalArgumentException(
          "This needs a scalar, not a " + this + ". Take its component(c) or magnitude() first.");
    }
    return storage.values()[0];
  }

  private void requireAlike(Field other) {
    if (!grid.equals(other.grid) || components() != other.components()) {
      throw new IllegalArgumentException(
          "A "
              + this
              + " does not go with a "
              + other
              + ". Both need the same grid, which resample(n) can give, and the same components.");
    }
  }

  private static void requireArguments(Grid grid, int count) {
    if (grid.dimension() != count) {
      String lambda = grid.dimension() == 1 ? "x" : grid.dimension() == 2 ? "(x, y)" : "(x, y, z)";
      throw new IllegalArgumentException(
          "A field on " + grid + " is a function of " + lambda + ": write " + lambda + " -> ….");
    }
  }
}
