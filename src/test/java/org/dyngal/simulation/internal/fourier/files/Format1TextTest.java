package org.dyngal.simulation.internal.fourier.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Removal;
import org.dyngal.projector.Threshold;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.internal.saved.SettingCatalogue;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Format1TextTest {
  @Property(tries = 100, seed = "3")
  void numbersSurviveToTheBit(@ForAll long seed) {
    double nu = Math.scalb(1 + (seed >>> 11) * 0x1p-53, (int) (seed % 300));
    Equation equation =
        Flow3D.navierStokes(nu).hyperviscosity(nu, 8).forced(Forcing.random(nu, 1, 2, seed));
    assertThat(Format1Text.evaluate(equation.toString(), Equation.class)).isEqualTo(equation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Math.sqrt(2.0)",
        "java.lang.Math.sqrt(2.0)",
        "Grid.line(8)",
        "Pde.of(Burgers.inviscid())",
        "Burgers.inviscid().getClass()",
        "Burgers.inviscid().toString()",
        "Burgers.inviscid().nonlinearity()",
        "Burgers.viscous(\"text\")",
        "Burgers.viscous(-1.0)",
        "Burgers.viscous(1.0",
        "Burgers.viscous(99999999999999999999)",
        "Burgers.inviscid(); Burgers.inviscid()",
        "Equation.viscosity(1.0)"
      })
  void nothingButSettingsCanBeBuilt(String text) {
    assertThatThrownBy(() -> Format1Text.evaluate(text, Object.class))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void deepNestingIsRefusedNotRecursedInto() {
    assertThatThrownBy(() -> Format1Text.evaluate("Burgers.viscous(".repeat(4000), Object.class))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void absurdSizesAreRefused() {
    String inner = "Symbol.dx()" + ".pow(1)".repeat(600);
    Map<String, String> reasons =
        Map.of(
            "Symbol.dx()" + ".pow(1)".repeat(9000),
            "chains more than",
            "Symbol.dx()" + ".plus(Symbol.dx())".repeat(3000),
            "chains more than",
            "Symbol.dx().plus(" + inner + ")" + ".pow(1)".repeat(600),
            "chains more than",
            "Wavelet.orthonormal(0.7071068,0.7071068" + ",0".repeat(30_000) + ")",
            "entries",
            "(".repeat(1_000_000),
            "longer than",
            "A".repeat(60_000),
            "not a kind");
    reasons.forEach(
        (text, reason) ->
            assertThatThrownBy(() -> Format1Text.evaluate(text, Object.class))
                .isInstanceOf(IllegalArgumentException.class)
                .message()
                .contains(reason));
  }

  @Test
  void longSeriesAreRebuilt() {
    Symbol sum = Symbol.constant(1);
    Symbol horner = Symbol.constant(1);
    for (int power = 1; power <= 500; power++) {
      sum = sum.plus(Symbol.laplacian().pow(power));
      horner = power > 60 ? horner : Symbol.constant(1).plus(Symbol.laplacian().times(horner));
    }
    for (Symbol series : List.of(sum, horner)) {
      // The geometric series of −k².
      assertThat(Format1Text.evaluate(series.toString(), Symbol.class).re(0.5))
          .isCloseTo(1 / 1.25, within(1e-15));
    }
  }

  @Test
  @Tag("slow")
  void eachSettingHasATextOfItsOwnThatRebuildsIt() {
    double root = Math.sqrt(0.5);
    double[] padded = Arrays.copyOf(new double[] {root, root}, 512);
    List<Wavelet> wavelets =
        List.of(
            Wavelet.kingslets(),
            Wavelet.haar(),
            Wavelet.daubechies(12),
            Wavelet.symlet(12),
            Wavelet.coiflet(12),
            Wavelet.meyer(),
            Wavelet.shannon(),
            Wavelet.orthonormal(root, root),
            Wavelet.orthonormal(root, Math.nextUp(root)),
            Wavelet.orthonormal(0, 0, root, root),
            Wavelet.orthonormal(padded));
    List<Threshold> thresholds =
        List.of(
            Threshold.iterative(5),
            Threshold.iterative(8),
            Threshold.iterative(Math.nextUp(8.0)),
            Threshold.fixed(5),
            Threshold.universal(5),
            Threshold.universal(0));
    List<Projector> settings = new ArrayList<>();
    List<Removal> removals =
        new ArrayList<>(List.of(Removal.fourierMode(1, 1), Removal.fourierMode(1, -1)));
    for (Wavelet wavelet : wavelets) {
      for (Threshold threshold : thresholds) {
        Cvs cvs = Cvs.of(wavelet).withThreshold(threshold);
        for (Cvs zoned : List.of(cvs.withSafetyZone(), cvs.withoutSafetyZone())) {
          settings.addAll(
              wavelet.isOrthogonal() ? List.of(zoned, zoned.atEveryStage()) : List.of(zoned));
        }
      }
      for (double ratio : new double[] {0.5, 0.15, Double.POSITIVE_INFINITY}) {
        Pruning pruning = Pruning.of(wavelet).withRatio(ratio);
        settings.addAll(List.of(pruning, pruning.keeping(0.5)));
      }
      if (wavelet.isOrthogonal()) {
        Removal removal = Removal.waveletCoefficient(wavelet, 1, 0, 1);
        removals.addAll(
            List.of(
                removal,
                removal.withOrientation(1),
                Removal.waveletCoefficient(wavelet, 2, 0, 1),
                Removal.waveletCoefficient(wavelet, 1, 1, 0)));
      }
    }
    for (Removal removal : removals) {
      settings.addAll(
          List.of(
              removal,
              removal.during(0, 1),
              removal.during(0.5, 1),
              removal.during(0.5, Double.POSITIVE_INFINITY)));
    }
    settings.addAll(
        List.of(
            Projector.exponentialFilter(8, 4),
            Projector.exponentialFilter(4, 4),
            Projector.exponentialFilter(4, 8)));

    assertThat(settings.stream().map(Projector::toString)).doesNotHaveDuplicates();
    for (Projector setting : settings) {
      assertThat(Format1Text.evaluate(setting.toString(), Projector.class)).isEqualTo(setting);
      assertThat(SettingCatalogue.build(((FilterFactory) setting).setting(), Projector.class))
          .isEqualTo(setting);
    }
  }
}
