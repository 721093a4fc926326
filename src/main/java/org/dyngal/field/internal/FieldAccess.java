package org.dyngal.field.internal;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The library's own way into and out of a {@link Field} without copying, which at 512³ would cost
 * gigabytes. Whatever passes through here must not be written afterwards.
 */
public final class FieldAccess {
  private static @Nullable Door door;

  /** The constructor of a field. */
  public interface Maker {
    Field make(Grid grid, Storage storage, Meaning meaning);
  }

  private record Door(Maker in, Function<Field, Storage> out, Function<Field, Meaning> meaning) {}

  private FieldAccess() {}

  /** Called once by {@link Field}, to lend its private parts without making them public. */
  public static void open(
      Maker in, Function<Field, Storage> out, Function<Field, Meaning> meaning) {
    door = new Door(in, out, meaning);
  }

  /**
   * The field with these values, an array for each component: of the whole grid, or of this rank's
   * slab.
   */
  public static Field wrap(Grid grid, double[][] components) {
    double[][] parts = Stream.of(components).map(slabOf(grid)::partOf).toArray(double[][]::new);
    return door().in().make(grid, new Storage.Sampled(grid, parts), Meaning.PLAIN);
  }

  /** The field with these modes, less any Nyquist sines, on the grid that they belong to. */
  public static Field wrap(Spectrum spectrum) {
    spectrum.dropNyquistSines();
    Grid grid = gridOf(spectrum.modes());
    return door().in().make(grid, new Storage.Spectral(grid, spectrum), Meaning.PLAIN);
  }

  public static Meaning meaning(Field field) {
    return door().meaning().apply(field);
  }

  /** The same values with another meaning. */
  public static Field withMeaning(Field field, Meaning meaning) {
    return door().in().make(field.grid(), storage(field), meaning);
  }

  /** All values of each component. On several ranks each collects them, or refuses if it cannot. */
  public static double[][] arrays(Field field) {
    Storage storage = storage(field);
    return storage.slab().collect(storage::values, field.components());
  }

  /** The modes; their cutoff is n/2, or less if the field is known to have no more. */
  public static Spectrum spectrum(Field field) {
    meaning(field).tellIfNotPeriodic();
    return storage(field).spectrum();
  }

  /** What the field is made of. */
  public static Storage storage(Field field) {
    return door().out().apply(field);
  }

  /** The grid that these modes belong to. */
  public static Grid gridOf(Modes modes) {
    return gridOf(modes.box().sizes(), modes.box().lengths());
  }

  /** The grid with these sizes and lengths, for one to three axes. */
  public static Grid gridOf(int[] sizes, double[] lengths) {
    return gridOf(sizes).withLengths(lengths);
  }

  /** The same on the usual domain. */
  static Grid gridOf(int[] sizes) {
    return switch (sizes.length) {
      case 1 -> Grid.line(sizes[0]);
      case 2 -> Grid.rectangle(sizes[0], sizes[1]);
      default -> Grid.box(sizes[0], sizes[1], sizes[2]);
    };
  }

  /** This rank's part of a grid. */
  public static Slab slabOf(Grid grid) {
    return Slab.of(sizesOf(grid));
  }

  /** The points along each axis. */
  public static int[] sizesOf(Grid grid) {
    return IntStream.range(0, grid.dimension()).map(grid::size).toArray();
  }

  /** A grid's sizes and lengths, with every mode that it can hold. */
  public static Box boxOf(Grid grid) {
    int[] sizes = sizesOf(grid);
    return new Box(
        sizes,
        IntStream.range(0, grid.dimension()).mapToDouble(grid::length).toArray(),
        IntStream.of(sizes).map(size -> size / 2).toArray());
  }

  private static Door door() {
    try {
      MethodHandles.lookup().ensureInitialized(Field.class);
    } catch (IllegalAccessException impossible) {
      throw new AssertionError(impossible);
    }
    return Objects.requireNonNull(door);
  }
}
