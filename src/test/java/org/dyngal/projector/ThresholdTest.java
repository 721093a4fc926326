package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.wavelet.Samples.grid;
import static org.dyngal.wavelet.Samples.noise;

import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The thresholds that keep a share, and those of the user's own. */
class ThresholdTest {
  @TempDir Path folder;

  @Property(tries = 60, seed = "5")
  @net.jqwik.api.Tag("slow")
  void keepingAShareFindsTheModulusOfThatRank(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 12) int scales,
      @ForAll boolean complex,
      @ForAll @DoubleRange(min = 0.01, max = 1) double share,
      @ForAll long seed) {
    Field field = noise(grid(dimension, 1 << Math.min(scales, 12 / dimension)), seed);
    Wavelet wavelet = complex && dimension < 3 ? Wavelet.kingslets() : Wavelet.daubechies(4);
    Split split = Cvs.of(wavelet).withThreshold(Threshold.keeping(share)).split(field);

    double[] sorted =
        split.coefficients().list().stream().mapToDouble(Coefficient::modulus).sorted().toArray();
    int strong = (int) Math.round(share * sorted.length);
    assertThat(split.significantShare()).isEqualTo((double) strong / sorted.length);
    assertThat(split.threshold())
        .isCloseTo(strong == sorted.length ? 0 : sorted[sorted.length - 1 - strong], within(1e-14));
  }

  @Test
  void equalModuliStayTogetherAndZerosAreNotKept() {
    Cvs haar = Cvs.of(Wavelet.haar()).withoutSafetyZone();
    Field comb = Field.of(Grid.line(8), new double[] {3, -3, 1, -1, 1, -1, 1, -1});
    assertThat(haar.withThreshold(Threshold.keeping(3.0 / 7)).split(comb).keptShare())
        .isEqualTo(1.0 / 7);
    assertThat(haar.withThreshold(Threshold.keeping(1)).split(comb).keptShare()).isEqualTo(4.0 / 7);
    assertThat(haar.withThreshold(Threshold.keeping(0.5)).split(comb.times(0)).keptShare())
        .isZero();
    for (double share : new double[] {0, 3.5, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Threshold.keeping(share))
          .withMessageContaining("0.035");
    }
  }

  @Test
  void aRuleSeesTheModuliInTheOrderOfTheList() {
    Coefficients all = Wavelet.kingslets().transform(noise(Grid.rectangle(24, 16), 1));
    for (int i = 0; i < all.list().size(); i += 7) {
      int index = i;
      assertThat(Threshold.fromModuli(moduli -> moduli[index]).of(all))
          .isEqualTo(all.list().get(i).modulus());
    }
  }

  @Test
  void aRuleThatSortsRunsAsKeepingAShareDoes() {
    Threshold sorting =
        Threshold.fromModuli(
            moduli -> {
              Arrays.sort(moduli);
              return moduli[moduli.length - 1 - (int) Math.round(0.2 * moduli.length)];
            });
    Simulation burgers =
        Simulation.of(Burgers.inviscid(), noise(Grid.line(64), 2).resample(256)).timeStep(2e-4);
    Cvs cvs = Cvs.of(Wavelet.coiflet(12));
    Run builtIn = burgers.projector(cvs.withThreshold(Threshold.keeping(0.2))).runUntil(0.02);
    Path file = folder.resolve("half.h5");
    burgers.projector(cvs.withThreshold(sorting)).runUntil(0.01).save(file);

    assertThatThrownBy(() -> Simulation.resume(file).runUntil(0.02))
        .hasMessageContaining("Pass it again");
    Run own = Simulation.resume(file).projector(cvs.withThreshold(sorting)).runUntil(0.02);
    assertThat(builtIn.last("discarded")).isPositive();
    assertThat(own.field().values()).isEqualTo(builtIn.field().values());
  }

  @Test
  void aRuleMustGiveAThresholdAndEqualsOnlyItself() {
    Coefficients all = Wavelet.haar().transform(noise(Grid.line(16), 1));
    Threshold negative = Threshold.fromModuli(moduli -> -1);
    Threshold undefined = Threshold.fromModuli(moduli -> Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> negative.of(all))
        .withMessageContaining("-1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> undefined.of(all))
        .withMessageContaining("NaN");
    assertThat(negative).isNotEqualTo(undefined);
  }
}
