package org.dyngal.internal.format.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.RealSeries;
import org.dyngal.internal.format.BadFileException;

/**
 * Takes a task that Dedalus saved as coefficients to its grid. Along an axis of its RealFourier
 * basis they are those of cos(kx) and −sin(kx) in turn, from k = 0.
 */
final class DedalusModes {
  static final String SAVE_VALUES = " Save the values on the grid.";

  private DedalusModes() {}

  /** Whether an array holds such coefficients along an axis, which is then named like kx. */
  static boolean along(StoredArray array, int axis) {
    return array.attributes().has("grid_space")
        && !array.complex()
        && array.shape()[axis] % 2 == 0
        && array.axis(axis).label().matches("k[xyz]");
  }

  /**
   * The period along such an axis. The task names neither that nor its basis, but the points of
   * another task show both. NaN if there are none.
   */
  static double period(ArrayCatalogue file, StoredArray array, int axis) throws IOException {
    String name = array.axis(axis).label().substring(1);
    for (StoredArray scale : file.arrays().values()) {
      if (scale.attributes().text("NAME").equals(name)
          && scale.rank() == 1
          && scale.shape()[0] >= Shape.SMALLEST_SIZE) {
        double[] points = scale.line(0);
        if (!FileCoordinates.areEven(points)) {
          throw notFourier(array, axis);
        }
        return FileCoordinates.of(name, points, i -> "index " + i).length(points.length);
      }
    }
    return Double.NaN;
  }

  private static BadFileException notFourier(StoredArray array, int axis) {
    return new BadFileException(
        array
            + " holds spectral coefficients along "
            + array.axis(axis).label()
            + " that are not Fourier's, so that axis is not periodic."
            + SAVE_VALUES);
  }

  /**
   * Turns each component into values, in place.
   *
   * @param space the array's axes that have become x, y and z
   */
  static void toGrid(List<double[]> components, StoredArray array, int[] space) {
    int stride = 1;
    for (int i = space.length - 1; i >= 0; i--) {
      int n = (int) array.shape()[space[i]];
      for (double[] values : along(array, space[i]) ? components : List.<double[]>of()) {
        int step = stride;
        // No series has a sin(0x).
        double noise = 1e-10 * Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (IntStream.range(0, values.length)
            .anyMatch(at -> at / step % n == 1 && Math.abs(values[at]) > noise)) {
          throw notFourier(array, space[i]);
        }
        RealSeries.sum(values, n, stride);
      }
      stride *= n;
    }
  }
}
