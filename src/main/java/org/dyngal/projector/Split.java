package org.dyngal.projector;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.internal.CoefficientSet;
import org.dyngal.projector.internal.Selection;
import org.dyngal.projector.internal.ThresholdCounts;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.dyngal.wavelet.internal.WaveletTransform;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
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

  /**
   * Coherent vortex extraction as Farge, Schneider and their coauthors publish it: the vorticity in
   * Coiflets of 12 taps, {@link Threshold#universal} with no iteration, and no safety zone.
   *
   * @param flow a velocity or a vorticity, in 2D or 3D, as {@link Diagnostics#of} reads it
   */
  public static Split coherentVortices(Field flow) {
    return coherentVortices(flow, 0);
  }

  /** The same with the threshold iterated so often. Their later papers take one iteration. */
  public static Split coherentVortices(Field flow, int iterations) {
    return Cvs.of(Wavelet.coiflet(12))
        .withThreshold(Threshold.universal(iterations))
        .withoutSafetyZone()
        .split(Diagnostics.of(flow).vorticity());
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

  /**
   * A row for each {@code part}, with its share of the {@code coefficients}, and of the {@code
   * energy} and {@code enstrophy} of the flow that {@link Diagnostics#of} takes the field for. Only
   * shares of the field's own mean square add up to 1, and only for an orthogonal wavelet.
   */
  public Table shares() {
    List<Field> parts = List.of(field, coherent, incoherent());
    List<Diagnostics> flows = parts.stream().map(Diagnostics::of).toList();
    // Thresholding gives a 3D vorticity a divergence, which the published shares count.
    IntToDoubleFunction enstrophy =
        i ->
            FieldAccess.meaning(field).isVorticity()
                ? parts.get(i).meanSquare()
                : flows.get(i).enstrophy();
    return Table.create(
        "Shares of the whole",
        StringColumn.create("part", "coherent", "incoherent"),
        DoubleColumn.create("coefficients", keptShare(), 1 - keptShare()),
        DoubleColumn.create(
            "energy",
            IntStream.of(1, 2).mapToDouble(i -> flows.get(i).energy() / flows.get(0).energy())),
        DoubleColumn.create(
            "enstrophy",
            IntStream.of(1, 2)
                .mapToDouble(i -> enstrophy.applyAsDouble(i) / enstrophy.applyAsDouble(0))));
  }

  /**
   * One row a {@code scale}, with the flatness of the {@code total}, {@code coherent} and {@code
   * incoherent} coefficients: their mean fourth power over the square of their mean square, over
   * all places, orientations and components. Gaussian noise has 3, or 2 in Kingslets. A part with
   * nothing at a scale has NaN.
   */
  public Table flatnessByScale() {
    // By part and scale, the sums of the squares and of the fourth powers.
    double[][][] sums = new double[2][layout.scales()][2];
    for (int c = 0; c < field.components(); c++) {
      for (Coefficient each : coefficients.wavelet().transform(field.component(c)).list()) {
        double square = each.modulus() * each.modulus();
        double[] own = sums[isKept(each) ? 0 : 1][each.scale()];
        own[0] += square;
        own[1] += square * square;
      }
    }
    BiFunction<String, List<Integer>, DoubleColumn> flatness =
        (name, parts) ->
            DoubleColumn.create(
                name,
                IntStream.range(0, layout.scales())
                    .mapToDouble(
                        j ->
                            (double) sizeOf(j)
                                * field.components()
                                * parts.stream().mapToDouble(p -> sums[p][j][1]).sum()
                                / Math.pow(
                                    parts.stream().mapToDouble(p -> sums[p][j][0]).sum(), 2)));
    return Table.create(
        "Flatness by scale",
        IntColumn.create("scale", IntStream.range(0, layout.scales())),
        flatness.apply("total", List.of(0, 1)),
        flatness.apply("coherent", List.of(0)),
        flatness.apply("incoherent", List.of(1)));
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
