package org.dyngal.projector.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.Removal;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a {@link Removal}.
 *
 * @param wavelet the basis, or null for Fourier modes
 * @param scale the wavelet's scale
 * @param orientation the wavelet's orientation
 * @param indices the wavelet's position, or the mode's numbers
 * @param from the time of the jump
 * @param to the time at which the basis function comes back
 */
public record RemovalProjector(
    @Nullable Wavelet wavelet,
    int scale,
    int orientation,
    List<Integer> indices,
    double from,
    double to)
    implements Removal, FilterFactory {

  /** Unlike infinity, this prints as a Java literal. */
  private static final double NEVER = Double.MAX_VALUE;

  private static final int MOST_SCALES = 30;

  /** The removal of a Fourier mode for the whole run. */
  public static Removal ofMode(int[] numbers) {
    return new RemovalProjector(null, 0, 0, oneAnAxis(numbers, "mode number"), 0, NEVER);
  }

  /** The removal of a wavelet coefficient for the whole run. */
  public static Removal ofCoefficient(Wavelet wavelet, int scale, int[] position) {
    WaveletSpace.requireOrthogonal(wavelet, "Removal.waveletCoefficient");
    CoefficientLayout.requireBelow("scale", scale, MOST_SCALES, "on any grid");
    for (int index : position) {
      // How many positions a scale has is known only with the grid.
      if (index < 0) {
        throw new IllegalArgumentException(
            "There is no position " + index + ": positions are counted from 0.");
      }
    }
    return new RemovalProjector(wavelet, scale, 0, oneAnAxis(position, "position"), 0, NEVER);
  }

  private static List<Integer> oneAnAxis(int[] indices, String what) {
    if (indices.length < 1 || indices.length > 3) {
      throw new IllegalArgumentException(
          "Give one " + what + " for each axis of the grid, not " + indices.length + ".");
    }
    return Arrays.stream(indices).boxed().toList();
  }

  @Override
  public Removal withOrientation(int other) {
    if (wavelet == null) {
      throw new IllegalArgumentException(
          "Only wavelets have an orientation. A Fourier mode's direction is in its numbers.");
    }
    CoefficientLayout.requireBelow(
        "orientation", other, (1 << indices.size()) - 1, "in " + indices.size() + "D");
    return new RemovalProjector(wavelet, scale, other, indices, from, to);
  }

  @Override
  public Removal during(double start, double end) {
    if (!(start >= 0 && start <= end && Double.isFinite(start))) {
      throw new IllegalArgumentException(
          "A removal needs 0 ≤ start ≤ end, not start = "
              + start
              + " and end = "
              + end
              + "."
              + Checks.hintIfZero(end));
    }
    Checks.usuallyNonzero(end, "The end of a removal");
    return new RemovalProjector(wavelet, scale, orientation, indices, start, Math.min(end, NEVER));
  }

  @Override
  public Filter start(FilteredSpace space) {
    if (indices.size() != space.grid().dimension()) {
      throw new IllegalArgumentException(
          this
              + " is for a "
              + indices.size()
              + "D grid, and the run is on "
              + space.grid()
              + ". Give one index for each axis.");
    }
    int[] place = indices.stream().mapToInt(Integer::intValue).toArray();
    RemovalFilter.Target target =
        wavelet == null
            ? new RemovedMode(space, place)
            : new RemovedWavelet(space, wavelet, scale, orientation, place);
    return new RemovalFilter(target, from, to);
  }

  @Override
  public long bytes(Grid grid, int components) {
    return wavelet == null ? 0 : RemovedWavelet.bytes(wavelet, grid, components);
  }

  @Override
  public Setting setting() {
    Setting removed =
        wavelet == null
            ? Setting.of("mode removal")
            : Setting.of("wavelet removal")
                .with("wavelet", wavelet)
                .with("scale", scale)
                .with("orientation", orientation);
    return removed
        .with("indices", indices.stream().mapToDouble(i -> i).toArray())
        .with("from", from)
        .with("to", to);
  }

  @Override
  public String toString() {
    String place = indices.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return "Removal."
        + (wavelet == null ? "fourierMode(" : "waveletCoefficient(" + wavelet + ", " + scale + ", ")
        + place
        + ")"
        + (orientation == 0 ? "" : ".withOrientation(" + orientation + ")")
        + (from == 0 && to == NEVER ? "" : ".during(" + from + ", " + to + ")");
  }
}
