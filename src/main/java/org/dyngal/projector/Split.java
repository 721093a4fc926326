package org.dyngal.projector;

import java.util.Locale;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.internal.CoefficientSet;
import org.dyngal.projector.internal.Selection;
import org.dyngal.projector.internal.ThresholdCounts;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.dyngal.wavelet.internal.WaveletTransform;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** A field's coherent and incoherent parts, from {@link Cvs#split}. Immutable. */
public final class Split {
  private static final WaveletAccess ACCESS = WaveletAccess.get();

  private final Cvs cvs;
  private final Field field;
  private final Field coherent;
  private final Coefficients coefficients;
  private final CoefficientLayout layout;
  private final double threshold;
  private final CoefficientSet significant;
  private final CoefficientSet kept;

  Split(Cvs cvs, Field field, Coefficients coefficients, Selection selection) {
    this.cvs = cvs;
    this.field = field;
    this.coefficients = coefficients;
    threshold = selection.threshold();
    significant = selection.significant();
    kept = selection.kept();
    Pyramid sieved = ACCESS.pyramid(coefficients).copy();
    layout = sieved.layout();
    new ThresholdCounts(sieved, Team.common()).keepOnly(kept);
    coherent =
        FieldAccess.withMeaning(WaveletTransform.synthesised(sieved), FieldAccess.meaning(field));
  }

  /** The field made of the coarsest averages and the kept coefficients. */
  public Field coherent() {
    return coherent;
  }

  /** The rest of the field. With an orthogonal wavelet it is orthogonal to the coherent part. */
  public Field incoherent() {
    return field.minus(coherent);
  }

  /** The threshold ε. */
  public double threshold() {
    return threshold;
  }

  /** All coefficients of the field, kept or not. */
  public Coefficients coefficients() {
    return coefficients;
  }

  /** Whether the field's coefficient at this one's place is above the threshold. */
  public boolean isSignificant(Coefficient coefficient) {
    return significant.contains(slot(coefficient));
  }

  /** Whether the field's coefficient at this one's place is significant or in the safety zone. */
  public boolean isKept(Coefficient coefficient) {
    return kept.contains(slot(coefficient));
  }

  /** The share of the coefficients that are above the threshold, from 0 to 1. */
  public double significantShare() {
    return significant.share();
  }

  /** The share of the coefficients that are kept, safety zone included. */
  public double keptShare() {
    return kept.share();
  }

  /** One row a scale: its number of coefficients, and the shares that are significant and kept. */
  public Table byScale() {
    return Table.create(
        "Coefficients by scale",
        IntColumn.create("scale", IntStream.range(0, layout.scales())),
        IntColumn.create("coefficients", IntStream.range(0, layout.scales()).map(this::sizeOf)),
        shares("significant", significant),
        shares("kept", kept));
  }

  private DoubleColumn shares(String name, CoefficientSet set) {
    int[] members = set.sizeByScale();
    return DoubleColumn.create(
        name, IntStream.range(0, members.length).mapToDouble(j -> (double) members[j] / sizeOf(j)));
  }

  private int sizeOf(int scale) {
    return layout.firstRank(scale + 1) - layout.firstRank(scale);
  }

  private int slot(Coefficient coefficient) {
    if (!ACCESS.pyramid(coefficient).layout().matches(layout)) {
      throw new IllegalArgumentException(
          "This coefficient belongs to another grid or kind of wavelet. Take it from split.coefficients().");
    }
    return ACCESS.slot(coefficient);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s on %s: threshold %.4g, %.3g %% of the coefficients above it, %.3g %% kept",
        cvs,
        field.grid(),
        threshold,
        100 * significantShare(),
        100 * keptShare());
  }
}
