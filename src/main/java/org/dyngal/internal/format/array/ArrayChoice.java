package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;

/**
 * Finds which of a file's arrays is the field.
 *
 * <p>The rule for all reading: an array, a time, a sample or a level is chosen only where the file
 * leaves no doubt. Otherwise the refusal lists the candidates, each with the call that reads it.
 * Only the order of the axes and the sides may be assumed, and then the notice says so.
 */
final class ArrayChoice {
  static final String PART =
      "one process's part of a larger field. For the whole, read the file that is named like its folder.";

  private final ArrayCatalogue file;
  private final CoordinateArrays coordinates;
  private final Hints hints;
  private final List<StoredArray> passedOver = new ArrayList<>();

  ArrayChoice(ArrayCatalogue file, Hints hints) {
    this.file = file;
    this.hints = hints;
    coordinates = new CoordinateArrays(file);
  }

  ArrayAxes axes(StoredArray array, boolean reading) throws IOException {
    return new ArrayAxes(array, file, coordinates, hints, reading);
  }

  SuggestedCalls calls() {
    return new SuggestedCalls(file, coordinates, hints);
  }

  /** The arrays of a grid's size that are no candidates: tables, and those without real values. */
  List<StoredArray> passedOver() {
    return passedOver;
  }

  /** The arrays that the user names, or else the only one that can be meant. */
  List<StoredArray> arrays() throws IOException {
    return hints.names().isEmpty()
        ? List.of(onlyCandidate())
        : hints.names().stream().map(file::named).toList();
  }

  private StoredArray onlyCandidate() throws IOException {
    StoredArray own = file.arrays().get(ArrayField.FIELD);
    if (own != null && ArrayField.isOwn(own)) {
      return own;
    }
    List<StoredArray> all = List.copyOf(file.arrays().values());
    List<StoredArray> data =
        all.stream()
            .filter(array -> !coordinates.isDeclared(array) && !coordinates.isSuggested(array))
            .toList();
    List<StoredArray> candidates = couldBeFields(data);
    if (candidates.isEmpty()) {
      candidates = couldBeFields(valuesNamedLikeCoordinates(all));
    }
    if (candidates.stream().anyMatch(ArrayChoice::isPart)) {
      throw new BadFileException("it is " + PART);
    }
    if (candidates.size() > 1) {
      throw several(candidates);
    }
    if (candidates.isEmpty() && data.size() != 1) {
      throw new BadFileException(
          "beside any coordinates, no dataset holds real numbers in the shape of a grid, (nx), (nx, ny) or (nx, ny, nz). It has "
              + ArrayCatalogue.listing(all)
              + ". FileLayout.dataset(name) takes any one, or says what is wrong with it.");
    }
    // A lone array that will not do is read all the same, for the precise complaint.
    return candidates.isEmpty() ? data.get(0) : candidates.get(0);
  }

  /** In the file of each process, Dedalus notes the shape of one whole frame. */
  static boolean isPart(StoredArray array) {
    double[] whole = array.attributes().numbers("global_shape");
    return whole.length == array.rank() - 1
        && IntStream.range(0, whole.length)
            .anyMatch(axis -> whole[axis] > (double) array.shape()[axis + 1]);
  }

  private List<StoredArray> couldBeFields(List<StoredArray> arrays) throws IOException {
    List<ArrayAxes> found = new ArrayList<>();
    for (StoredArray array : arrays) {
      ArrayAxes axes = axes(array, false);
      if (axes.gridExtents().isEmpty()) {
        continue;
      }
      if (array.obstacle().isEmpty() && axes.axisOf(AxisRole.WAVENUMBER) < 0) {
        found.add(axes);
      } else if (array.longAxes().length > 1) {
        passedOver.add(array);
      }
    }
    List<StoredArray> candidates = new ArrayList<>();
    for (ArrayAxes axes : found) {
      StoredArray array = axes.array();
      if (found.stream().anyMatch(other -> isTableBeside(axes, other))
          || (found.size() > 1 && array.complex() && !isNearlyReal(array))) {
        passedOver.add(array);
      } else {
        candidates.add(array);
      }
    }
    return candidates;
  }

  private static boolean isNearlyReal(StoredArray array) throws IOException {
    try {
      return ImaginaryParts.of(array).areRoundOff();
    } catch (BadFileException incomplete) {
      return true;
    }
  }

  /** A list of points or probes has two or three columns, and a length that is not the grid's. */
  private static boolean isTableBeside(ArrayAxes table, ArrayAxes field) {
    List<Long> extents = table.array().longExtents();
    return extents.size() == 2
        && Collections.min(extents) < Shape.SMALLEST_SIZE
        && !table.isDescribed()
        && (field.gridExtents().size() > 1 || field.isDescribed())
        && Collections.disjoint(table.gridExtents(), field.gridExtents());
  }

  /** In a file of x and y, the y goes up and down. */
  private List<StoredArray> valuesNamedLikeCoordinates(List<StoredArray> all) throws IOException {
    List<StoredArray> found = new ArrayList<>();
    for (StoredArray array : all.size() > 3 ? List.<StoredArray>of() : all) {
      boolean wavy = false;
      for (int axis :
          array.obstacle().isEmpty() && !coordinates.isDeclared(array)
              ? array.longAxes()
              : new int[0]) {
        double[] line = array.line(axis);
        wavy |=
            IntStream.range(2, line.length)
                .anyMatch(
                    i -> Math.signum(line[i] - line[i - 1]) != Math.signum(line[1] - line[0]));
      }
      if (wavy) {
        found.add(array);
      }
    }
    return found;
  }

  private BadFileException several(List<StoredArray> candidates) throws IOException {
    // The largest first, since small ones are more often a solver's bookkeeping.
    List<StoredArray> listed =
        candidates.stream()
            .sorted(Comparator.comparingDouble(array -> -Shape.elements(array.shape())))
            .limit(ArrayCatalogue.LISTED)
            .toList();
    StringBuilder message =
        new StringBuilder(
            candidates.size()
                + " datasets could be the field"
                + (listed.size() < candidates.size() ? ", of which these are the largest" : "")
                + ". Choose one, or name one for each component of a vector:");
    for (StoredArray array : listed) {
      try {
        String calls = calls().forCandidate(array, candidates);
        message.append(calls.isEmpty() ? "\n  " + array + " has too many axes." : calls);
      } catch (BadFileException faulty) {
        message.append("\n  " + faulty.getMessage());
      }
    }
    return new BadFileException(message.toString());
  }
}
