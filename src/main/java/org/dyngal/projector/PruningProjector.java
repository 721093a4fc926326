package org.dyngal.projector;

import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.PruningFilter;
import org.dyngal.wavelet.Wavelet;

/** The settings of {@link Pruning}. */
record PruningProjector(Wavelet wavelet, double ratio, double share)
    implements Pruning, FilterFactory {
  static final double USUAL_RATIO = 0.5;
  static final double USUAL_SHARE = 0.15;

  PruningProjector {
    if (!(ratio > 0)) {
      throw new IllegalArgumentException(
          "The ratio of a pruning must be a positive number, such as 0.5, not "
              + ratio
              + "."
              + Checks.hintIfZero(ratio));
    }
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The share to keep is above 0 and at most 1, such as 0.15 for 15 %, not "
              + share
              + "."
              + Checks.hintIfZero(share));
    }
  }

  @Override
  public Pruning withRatio(double other) {
    return new PruningProjector(wavelet, other, share);
  }

  @Override
  public Pruning keeping(double other) {
    return new PruningProjector(wavelet, ratio, other);
  }

  @Override
  public Filter start(FilteredSpace space) {
    return new PruningFilter(space, wavelet, ratio, share);
  }

  @Override
  public long bytes(Grid grid, int components) {
    return PruningFilter.bytes(wavelet, grid, components);
  }

  @Override
  public Setting setting() {
    return Setting.of("pruning").with("wavelet", wavelet).with("ratio", ratio).with("share", share);
  }

  @Override
  public String toString() {
    String number = Double.isFinite(ratio) ? Double.toString(ratio) : "Double.POSITIVE_INFINITY";
    return "Pruning.of("
        + wavelet
        + ")"
        + (ratio == USUAL_RATIO ? "" : ".withRatio(" + number + ")")
        + (share == USUAL_SHARE ? "" : ".keeping(" + share + ")");
  }
}
