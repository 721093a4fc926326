package org.dyngal.projector;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.wavelet.Samples.distance;
import static org.dyngal.wavelet.Samples.fronts;
import static org.dyngal.wavelet.Samples.grid;
import static org.dyngal.wavelet.Samples.noise;
import static org.dyngal.wavelet.Samples.positions;
import static org.dyngal.wavelet.Samples.tiled;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class SplitTest {
  @Property(tries = 40, seed = "2")
  @net.jqwik.api.Tag("slow")
  void theIterativeThresholdIsThatOfItsDefinition(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 12) int scales,
      @ForAll boolean complex,
      @ForAll @DoubleRange(min = 2, max = 9) double q,
      @ForAll long seed) {
    Grid grid = grid(dimension, 1 << Math.min(scales, 12 / dimension));
    Field u = fronts(grid, seed);
    Field field = dimension == 3 ? Field.vector(u, noise(grid, 1).times(0.02), u.times(2)) : u;
    Wavelet wavelet = complex && dimension < 3 ? Wavelet.kingslets() : Wavelet.daubechies(4);
    Split split = Cvs.of(wavelet).withThreshold(Threshold.iterative(q)).split(field);
    double[] moduli = moduli(split.coefficients());

    double epsilon = q * rms(moduli) / Math.sqrt(2);
    double[] weak = {};
    while (below(moduli, epsilon).length != weak.length) {
      weak = below(moduli, epsilon);
      epsilon = q * rms(weak);
    }

    assertThat(split.threshold()).isCloseTo(epsilon, withinPercentage(1e-10));
    assertThat(split.significantShare())
        .isCloseTo(1 - (double) weak.length / moduli.length, within(1e-15));
    assertThat(Threshold.iterative(q).of(split.coefficients())).isEqualTo(split.threshold());
  }

  @Test
  void theIterationEndsOnAZeroFieldAnEmptySetAndPureNoise() {
    Grid grid = Grid.line(256);
    Cvs cvs = Cvs.of(Wavelet.haar());
    Split zero = cvs.split(Field.of(grid, x -> 0));
    assertThat(zero.threshold()).isZero();
    assertThat(zero.keptShare()).isZero();

    Field white = noise(grid, 1).map(v -> v + 3);
    Split everything = cvs.withThreshold(Threshold.iterative(0.5)).split(white);
    assertThat(everything.significantShare()).isEqualTo(1);
    assertThat(distance(everything.coherent(), white)).isLessThan(1e-14);
    assertThat(distance(cvs.split(white).coherent(), Field.of(grid, x -> white.mean())))
        .isLessThan(1e-14);
  }

  @Test
  void theUniversalThresholdFollowsItsFormula() {
    Field u = fronts(Grid.cube(16), 1);
    Field scalar = u.map(v -> v - u.mean());
    Field vector = Field.vector(scalar, scalar.times(2), scalar.shifted(3, 1, 2));
    double log = Math.log(16 * 16 * 16);
    Cvs cvs = Cvs.of(Wavelet.coiflet(12)).withoutSafetyZone();

    assertThat(cvs.withThreshold(Threshold.universal(0)).split(scalar).threshold())
        .isCloseTo(Math.sqrt(4 * scalar.meanSquare() / 2 * log), within(1e-13));
    Field rest = vector;
    for (int iterations = 0; iterations < 4; iterations++) {
      Split split = cvs.withThreshold(Threshold.universal(iterations)).split(vector);
      assertThat(split.threshold())
          .isCloseTo(Math.sqrt(4.0 / 3 * rest.meanSquare() / 2 * log), within(1e-13));
      rest = split.incoherent();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4, false",
    "32, false",
    "1024, false",
    "512, true",
    "4x4, true",
    "16x16, false",
    "256x256, false",
    "64x64, true",
    "4x4x4, false",
    "32x32x32, false",
    "96, false",
    "1080, true",
    "128x32, false",
    "24x40, true",
    "72x536, false",
    "48x32x40, false",
    "8x16x136, false"
  })
  @Tag("slow")
  void theZoneIsTheRelativesOfEachSignificantCoefficient(String sizes, boolean complex) {
    Wavelet wavelet = complex ? Wavelet.kingslets() : Wavelet.haar();
    Field white = noise(grid(sizes), 4);
    double[] sorted = Arrays.stream(moduli(wavelet.transform(white))).sorted().toArray();
    double epsilon = 1.000001 * sorted[sorted.length - 2 - sorted.length / 30];
    Cvs cvs = Cvs.of(wavelet).withThreshold(Threshold.fixed(epsilon));
    Split split = cvs.withSafetyZone().split(white);

    assertZone(split, Set.of(Relative.values()));
    assertThat(distance(split.coherent(), split.coefficients().keep(split::isKept).toField()))
        .isLessThan(1e-14);
    for (Relative relative : Relative.values()) {
      assertZone(cvs.withSafetyZone(relative).split(white), Set.of(relative));
    }
    assertZone(
        cvs.withSafetyZone(Relative.CHILDREN, Relative.NEIGHBOURS).split(white),
        Set.of(Relative.CHILDREN, Relative.NEIGHBOURS));
  }

  private static void assertZone(Split split, Set<Relative> relatives) {
    BitSet expected = new BitSet();
    BitSet kept = new BitSet();
    for (Coefficient c : split.coefficients().list()) {
      kept.set(c.index(), split.isKept(c));
      if (c.modulus() > split.threshold()) {
        expected.set(c.index());
        relatives.stream()
            .flatMap(relative -> relatives(split.coefficients(), c, relative))
            .forEach(other -> expected.set(other.index()));
      }
    }
    assertThat(expected.cardinality()).isPositive();
    assertThat(kept).as("%s", relatives).isEqualTo(expected);
  }

  private static Stream<Coefficient> relatives(Coefficients all, Coefficient c, Relative kind) {
    int dimension = all.grid().dimension();
    int j = c.scale();
    int[] at = IntStream.range(0, dimension).map(c::position).toArray();
    return switch (kind) {
      case ORIENTATIONS -> IntStream.range(0, all.orientations()).mapToObj(o -> all.at(j, o, at));
      case NEIGHBOURS ->
          IntStream.range(0, 2 * dimension)
              .mapToObj(
                  move -> {
                    int[] beside = at.clone();
                    beside[move / 2] =
                        Math.floorMod(
                            at[move / 2] + 2 * (move % 2) - 1, positions(all, j, move / 2));
                    return all.at(j, c.orientation(), beside);
                  });
      case PARENT ->
          j == 0
              ? Stream.empty()
              : Stream.of(
                  all.at(j - 1, c.orientation(), Arrays.stream(at).map(i -> i / 2).toArray()));
      case CHILDREN ->
          IntStream.range(0, j < all.scales() - 1 ? 1 << dimension : 0)
              .mapToObj(
                  halves -> IntStream.range(0, dimension).map(a -> 2 * at[a] + (halves >> a & 1)))
              .map(below -> all.at(j + 1, c.orientation(), below.toArray()));
    };
  }

  @Test
  void aZonePrintsAsTheCallThatMakesIt() {
    Cvs cvs = Cvs.of(Wavelet.haar());
    assertThat(cvs.withSafetyZone(Relative.CHILDREN, Relative.NEIGHBOURS, Relative.CHILDREN))
        .hasToString(
            "Cvs.of(Wavelet.haar()).withSafetyZone(Relative.NEIGHBOURS, Relative.CHILDREN)");
    assertThat(cvs.withSafetyZone(Relative.PARENT, Relative.values())).isEqualTo(cvs);
  }

  @Test
  void thePartsAreOrthogonalAndTheIncoherentOneIsTheNoise() {
    Field u = fronts(Grid.square(128), 9);
    Split split = Cvs.of(Wavelet.haar()).withThreshold(Threshold.universal(9)).split(u);

    assertThat(split.coherent().meanSquare() + split.incoherent().meanSquare())
        .isCloseTo(u.meanSquare(), within(1e-15));
    assertThat(Math.sqrt(split.incoherent().meanSquare())).isCloseTo(0.01, withinPercentage(5));
    Table table = split.byScale();
    assertThat(table.intColumn("coefficients").asList()).startsWith(3, 12, 48).hasSize(7);
    for (int j = 0; j < 7; j++) {
      int scale = j;
      var atScale = split.coefficients().list().stream().filter(c -> c.scale() == scale).toList();
      assertThat(table.doubleColumn("kept").getDouble(j) * atScale.size())
          .isCloseTo(atScale.stream().filter(split::isKept).count(), within(1e-9));
      assertThat(table.doubleColumn("significant").getDouble(j) * atScale.size())
          .isCloseTo(atScale.stream().filter(split::isSignificant).count(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "64, 192, false",
    "32x32, 64x32, false",
    "32x32, 32x96, true",
    "16x16x16, 32x16x48, false"
  })
  void copiesOfAFieldSplitAsItDoes(String small, String large, boolean complex) {
    Field u = fronts(grid(small), 2);
    Cvs cvs =
        Cvs.of(complex ? Wavelet.kingslets() : Wavelet.daubechies(4))
            .withThreshold(Threshold.iterative(3))
            .withSafetyZone();
    Split own = cvs.split(u);
    Split copies = cvs.split(tiled(u, grid(large)));

    assertThat(copies.threshold()).isCloseTo(own.threshold(), withinPercentage(1e-10));
    assertThat(copies.keptShare()).isEqualTo(own.keptShare()).isStrictlyBetween(0.0, 1.0);
    assertThat(copies.byScale().doubleColumn("kept").asList())
        .isEqualTo(own.byScale().doubleColumn("kept").asList());
    assertThat(distance(copies.coherent(), tiled(own.coherent(), grid(large)))).isLessThan(1e-14);
  }

  @ParameterizedTest
  @CsvSource({"200, true", "48x80, false", "48x80, true", "40x24x48, false"})
  void theComponentsOfAVectorShareOneChoiceOnAnyBox(String sizes, boolean complex) {
    Grid grid = grid(sizes);
    Field[] parts = new Field[grid.dimension()];
    Arrays.setAll(parts, c -> fronts(grid, c).map(v -> c + (c + 1) * v));
    Field field = parts.length == 1 ? parts[0] : Field.vector(parts);
    Wavelet wavelet = complex ? Wavelet.kingslets() : Wavelet.coiflet(6);
    Split split = Cvs.of(wavelet).withThreshold(Threshold.universal(0)).split(field);

    double[] moduli = moduli(split.coefficients());
    double variance =
        Arrays.stream(moduli).map(m -> m * m).sum()
            / (parts.length * grid.points() * (complex ? grid.dimension() : 1));
    assertThat(split.threshold())
        .isCloseTo(Math.sqrt(2 * variance * Math.log(grid.points())), withinPercentage(1e-10));
    assertThat(split.significantShare()).isPositive();
    assertThat(split.coefficients().list())
        .allMatch(c -> split.isSignificant(c) == c.modulus() > split.threshold());
    for (int c = 0; c < parts.length; c++) {
      Field alone = wavelet.transform(parts[c]).keep(split::isKept).toField();
      assertThat(distance(split.coherent().component(c), alone)).isLessThan(1e-14);
    }
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException().isThrownBy(() -> Threshold.iterative(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Threshold.fixed(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> Threshold.universal(-1));
    Split split = Cvs.of(Wavelet.haar()).split(noise(Grid.line(16), 0));
    Coefficient foreign = Wavelet.haar().transform(noise(Grid.square(16), 0)).at(0, 0, 0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> split.isKept(foreign))
        .withMessageContaining("another grid");
  }

  private static double[] moduli(Coefficients coefficients) {
    return coefficients.list().stream().mapToDouble(Coefficient::modulus).toArray();
  }

  private static double[] below(double[] moduli, double epsilon) {
    return Arrays.stream(moduli).filter(m -> m <= epsilon).toArray();
  }

  private static double rms(double[] moduli) {
    return Math.sqrt(Arrays.stream(moduli).map(m -> m * m).average().orElseThrow());
  }

  @Test
  void coherentVorticesPartAVortexFromGaussianNoise() {
    Grid grid = Grid.square(128);
    Random random = new Random(3);
    Field noise =
        Field.of(grid, DoubleStream.generate(random::nextGaussian).limit(grid.points()).toArray());
    Field pair =
        Field.of(
            grid, (x, y) -> 60 * (x - 3) * exp(-4 * (Math.pow(x - 3, 2) + Math.pow(y - 3, 2))));
    Field vorticity = pair.plus(noise).minus(noise.mean());
    Split split = Split.coherentVortices(vorticity);
    Table shares = split.shares();
    Table flatness = split.flatnessByScale();

    // Their threshold is √(4 Z ln N) in 2D, for the enstrophy Z and N points.
    assertThat(split.threshold())
        .isCloseTo(sqrt(2 * vorticity.meanSquare() * log(grid.points())), withinPercentage(1e-9));
    assertThat(shares.doubleColumn("coefficients").get(0)).isLessThan(0.01);
    assertThat(shares.doubleColumn("energy").get(0)).isGreaterThan(0.9);
    assertThat(shares.doubleColumn("enstrophy").sum()).isCloseTo(1, within(1e-12));
    // The incoherent part is the noise, and what the vortices have under the threshold.
    assertThat(
            shares.doubleColumn("enstrophy").get(1) * vorticity.meanSquare() / noise.meanSquare())
        .isBetween(0.99, 1.1);
    assertThat(flatness.doubleColumn("incoherent").get(6)).isCloseTo(3, within(0.15));
    assertThat(flatness.doubleColumn("total").get(3)).isGreaterThan(10);
    assertThat(Split.coherentVortices(vorticity, 1).threshold()).isLessThan(split.threshold());
  }

  @Test
  void coherentVorticesOfAVelocityAreThoseOfItsVorticity() {
    Field flow = Fields.random(Grid.cube(32), k -> Math.exp(-k / 2), 2);
    Diagnostics whole = Diagnostics.of(flow);
    Split split = Split.coherentVortices(flow);

    assertThat(split.threshold())
        .isCloseTo(sqrt(4.0 / 3 * whole.enstrophy() * log(32 * 32 * 32)), withinPercentage(1e-9));
    assertThat(split.coherent().plus(split.incoherent()).minus(whole.vorticity()).magnitude().max())
        .isLessThan(1e-12);
    assertThat(split.shares().doubleColumn("enstrophy").sum()).isCloseTo(1, within(1e-12));
  }
}
