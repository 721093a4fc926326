package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;

/**
 * What a solver notes of an array's grid apart from coordinates: the order of the axes, their sizes
 * and the sides. It may be in attributes or in tiny datasets; the nearest to the array counts.
 */
final class StatedGrid {
  private static final List<String> SETTINGS =
      List.of("params/", "parameters/", "info_simul/params/oper/");
  private static final double SINGLE_PRECISION = 2e-7;

  private final ArrayCatalogue file;
  private final StoredArray array;
  private final List<String> folders = new ArrayList<>();

  StatedGrid(ArrayCatalogue file, StoredArray array) {
    this.file = file;
    this.array = array;
    for (String folder : CoordinateArrays.folders(array)) {
      folders.add(folder);
      Stream.concat(CoordinateArrays.FOLDERS.stream(), SETTINGS.stream())
          .forEach(inner -> folders.add(folder + inner));
    }
  }

  private Stream<Attributes> attributes() {
    return Stream.concat(Stream.of(array.attributes()), folders.stream().map(file::group));
  }

  /** The numbers under the first of these names that the file has; or none. */
  private double[] numbers(String... names) throws IOException {
    for (String name : names) {
      double[] noted =
          attributes()
              .map(attributes -> attributes.numbers(name))
              .filter(numbers -> numbers.length > 0)
              .findFirst()
              .orElse(null);
      if (noted != null) {
        return noted;
      }
      for (String folder : folders) {
        StoredArray tiny = file.arrays().get(folder + name);
        if (tiny != null && Shape.elements(tiny.shape()) <= 3 && tiny.longAxes().length <= 1) {
          try {
            return tiny.line(tiny.longAxes().length == 0 ? 0 : tiny.longAxes()[0]);
          } catch (BadFileException noNumbers) {
            return new double[0];
          }
        }
      }
    }
    return new double[0];
  }

  /** One number of an axis, by names in which # stands for its letter; or NaN. */
  private double number(AxisRole role, String... names) throws IOException {
    double[] found =
        numbers(
            Stream.of(names)
                .map(name -> name.replace("#", role.toString()))
                .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
                .toArray(String[]::new));
    return found.length == 1 ? found[0] : Double.NaN;
  }

  /** A name for each axis, which may be empty. */
  List<String> axisNames() {
    int rank = array.rank();
    List<String> names = new ArrayList<>(Collections.nCopies(rank, ""));
    for (Attributes noted : attributes().toList()) {
      // fluidsim and NeXus
      if (noted.texts("axes").size() == rank) {
        return noted.texts("axes");
      }
      // PyClaw leaves out the first axis, which counts the unknowns.
      if (noted.has("num_eqn") && noted.texts("dimensions").size() == rank - 1) {
        return Stream.concat(Stream.of(""), noted.texts("dimensions").stream()).toList();
      }
    }
    // FLUSI writes from Fortran, and so x runs fastest in a cube too.
    long[] sizes =
        DoubleStream.of(array.attributes().numbers("nxyz")).mapToLong(Math::round).toArray();
    boolean reversed = Arrays.equals(Shape.reversed(sizes), array.shape());
    if (rank <= 3 && (reversed || Arrays.equals(sizes, array.shape()))) {
      for (int axis = 0; axis < rank; axis++) {
        names.set(axis, PointRows.AXES.get(reversed ? rank - 1 - axis : axis));
      }
    }
    return names;
  }

  /** Whether the first axis counts the unknowns of a system, as PyClaw's does. */
  boolean countsUnknownsFirst() {
    return file.group(array.folder()).has("num_eqn");
  }

  /** The number of points along x, y or z; or −1. */
  long size(AxisRole role) throws IOException {
    double size = number(role, "n#", "N#");
    return size >= 1 ? Math.round(size) : -1;
  }

  /** The sides as one list, in the order x, y, z; or none. */
  double[] sides() throws IOException {
    return DoubleStream.of(
            numbers("domain_size", "domain-size", "box_size", "BoxSize", ArrayField.LENGTH))
        .map(StatedGrid::tidied)
        .toArray();
  }

  /** The side that is named like Lx; or NaN. */
  double length(AxisRole role) throws IOException {
    return number(role, "L#", "l#", "L_#");
  }

  /**
   * The side that the limits or the spacing of an axis give; or NaN.
   *
   * @param points the array's along it
   * @param steps the same, less an end point
   */
  double span(AxisRole role, long points, long steps) throws IOException {
    if (size(role) > 0 && size(role) != points && size(role) != steps) {
      // It has ghost cells, or lies on another grid.
      return Double.NaN;
    }
    double spacing = number(role, "d#", "#.delta");
    double span =
        number(role, "#max", "#_max", "#.upper") - number(role, "#min", "#_min", "#.lower");
    // Limits are the domain's, unless the spacing shows that they are the first and the last point.
    boolean ofPoints = Math.abs(span - (points - 1) * spacing) < spacing / 100;
    return tidied(span > 0 && !ofPoints ? span : steps * spacing);
  }

  /** A multiple of π that was saved in single precision is that multiple. */
  private static double tidied(double length) {
    double multiple = Math.rint(length / Math.PI) * Math.PI;
    return Math.abs(length - multiple) < SINGLE_PRECISION * length ? multiple : length;
  }
}
