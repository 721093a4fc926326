package org.dyngal.projector;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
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
record CvsProjector(Wavelet wavelet, Threshold threshold, Set<Relative> zone, boolean galerkin)
    implements Cvs, FilterFactory {
  private static final Set<Relative> WHOLE_ZONE = EnumSet.allOf(Relative.class);

  static CvsProjector standard(Wavelet wavelet) {
    boolean orthogonal = wavelet.isOrthogonal();
    return new CvsProjector(
        wavelet,
        Threshold.iterative(orthogonal ? 8 : 5),
        orthogonal ? WHOLE_ZONE : Set.of(),
        false);
  }

  @Override
  public Cvs withThreshold(Threshold other) {
    return new CvsProjector(wavelet, other, zone, galerkin);
  }

  @Override
  public Cvs withSafetyZone() {
    return new CvsProjector(wavelet, threshold, WHOLE_ZONE, galerkin);
  }

  @Override
  public Cvs withSafetyZone(Relative first, Relative... others) {
    return new CvsProjector(wavelet, threshold, EnumSet.of(first, others), galerkin);
  }

  @Override
  public Cvs withoutSafetyZone() {
    return new CvsProjector(wavelet, threshold, Set.of(), galerkin);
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
    return !galerkin
        && !threshold.holdsCode()
        && WaveletAccess.get().basis(wavelet) instanceof CompactBasis;
  }

  @Override
  public long bytes(Grid grid, int components) {
    return (galerkin ? 2 : 1) * WaveletSpace.bytes(wavelet, grid, components)
        + (threshold.holdsCode() ? 2L * Double.BYTES * grid.points() : 0);
  }

  @Override
  public Setting setting() {
    Setting setting =
        Setting.of("CVS")
            .with("wavelet", wavelet)
            .with("threshold", threshold)
            .with("safety_zone", !zone.isEmpty())
            .with("at_every_stage", galerkin);
    return hasPartOfZone() ? setting.with("relatives", relatives("", " ")) : setting;
  }

  @Override
  public String toString() {
    CvsProjector standard = standard(wavelet);
    return "Cvs.of("
        + wavelet
        + ")"
        + (threshold.equals(standard.threshold) ? "" : ".withThreshold(" + threshold + ")")
        + (zone.equals(standard.zone) ? "" : zoneCall())
        + (galerkin ? ".atEveryStage()" : "");
  }

  private String zoneCall() {
    return zone.isEmpty()
        ? ".withoutSafetyZone()"
        : ".withSafetyZone(" + (hasPartOfZone() ? relatives("Relative.", ", ") : "") + ")";
  }

  private boolean hasPartOfZone() {
    return !zone.isEmpty() && !zone.equals(WHOLE_ZONE);
  }

  private String relatives(String prefix, String separator) {
    return zone.stream().map(relative -> prefix + relative).collect(Collectors.joining(separator));
  }
}
