package org.dyngal.projector;

import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.internal.CvsFilter;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.GalerkinFilter;
import org.dyngal.projector.internal.Selection;
import org.dyngal.projector.internal.WaveletSpace;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CompactBasis;
import org.dyngal.wavelet.internal.WaveletAccess;

/** The settings of {@link Cvs}. */
record CvsProjector(Wavelet wavelet, Threshold threshold, boolean zone, boolean galerkin)
    implements Cvs, FilterFactory {

  static CvsProjector standard(Wavelet wavelet) {
    boolean orthogonal = wavelet.isOrthogonal();
    return new CvsProjector(wavelet, Threshold.iterative(orthogonal ? 8 : 5), orthogonal, false);
  }

  @Override
  public Cvs withThreshold(Threshold other) {
    return new CvsProjector(wavelet, other, zone, galerkin);
  }

  @Override
  public Cvs withSafetyZone() {
    return new CvsProjector(wavelet, threshold, true, galerkin);
  }

  @Override
  public Cvs withoutSafetyZone() {
    return new CvsProjector(wavelet, threshold, false, galerkin);
  }

  @Override
  public Cvs atEveryStage() {
    WaveletSpace.requireOrthogonal(wavelet, "atEveryStage()");
    return new CvsProjector(wavelet, threshold, zone, true);
  }

  @Override
  public Split split(Field field) {
    Coefficients coefficients = wavelet.transform(field);
    Selection selection =
        new Selection(
            WaveletAccess.get().pyramid(coefficients), Team.common(), threshold.rule, zone);
    selection.choose();
    return new Split(this, field, coefficients, selection);
  }

  @Override
  public Filter start(FilteredSpace space) {
    return galerkin
        ? new GalerkinFilter(space, wavelet, threshold.rule, zone)
        : new CvsFilter(space, wavelet, threshold.rule, zone);
  }

  @Override
  public boolean splits() {
    return !galerkin && WaveletAccess.get().basis(wavelet) instanceof CompactBasis;
  }

  @Override
  public long bytes(Grid grid, int components) {
    return (galerkin ? 2 : 1) * WaveletSpace.bytes(wavelet, grid, components);
  }

  @Override
  public Setting setting() {
    return Setting.of("CVS")
        .with("wavelet", wavelet)
        .with("threshold", threshold)
        .with("safety_zone", zone)
        .with("at_every_stage", galerkin);
  }

  @Override
  public String toString() {
    CvsProjector standard = standard(wavelet);
    return "Cvs.of("
        + wavelet
        + ")"
        + (threshold.equals(standard.threshold) ? "" : ".withThreshold(" + threshold + ")")
        + (zone == standard.zone ? "" : zone ? ".withSafetyZone()" : ".withoutSafetyZone()")
        + (galerkin ? ".atEveryStage()" : "");
  }
}
