package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.wavelet.Samples.distance;
import static org.dyngal.wavelet.Samples.fronts;
import static org.dyngal.wavelet.Samples.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.Filter;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.projector.internal.FilteredSpace;
import org.dyngal.projector.internal.Losses;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wavelet filters on unequal axes, driven without a time loop and with every mode kept. */
class FiltersOnBoxesTest {
  private static final Wavelet WAVELET = Wavelet.symlet(8);

  /** A field as the state of a run, with a projector's filter on it. */
  private static final class Driven {
    final FilteredSpace space;
    final Spectrum state;
    final Filter filter;
    final Losses losses = new Losses();

    Driven(Field field, Projector projector, Box box) {
      Modes modes = new Modes(box, false);
      Team team = Team.of(2);
      space =
          new FilteredSpace(
              modes,
              new StateField("u", 1, FieldKind.PLAIN, List.of()),
              Transform.of(modes, 1, team),
              team);
      state = new Spectrum(modes, 1);
      filter = ((FilterFactory) projector).start(space);
      space.fromGrid(new double[][] {field.values()}, state, new Losses());
    }

    Driven(Field field, Projector projector) {
      this(field, projector, FieldAccess.boxOf(field.grid()));
    }

    Field field() {
      double[][] values = new double[1][space.grid().points()];
      space.toGrid(state, values);
      return Field.of(space.grid(), values[0]);
    }

    /** Filters once, and checks that all that was lost was booked. */
    Field step() {
      double before = state.meanSquare();
      filter.afterStep(0, state, losses);
      assertThat(losses.discarded + losses.frame + losses.truncation)
          .isCloseTo((before - state.meanSquare()) / 2, within(1e-14));
      return field();
    }
  }

  @ParameterizedTest
  @CsvSource({"48x32, true", "24x40, false", "16x24x32, false"})
  void pruningFollowsItsDefinition(String sizes, boolean complex) {
    Wavelet wavelet = complex ? Wavelet.kingslets() : WAVELET;
    Field u = fronts(grid(sizes), 1);
    int dimension = u.grid().dimension();
    Coefficients all = wavelet.transform(u);
    Driven driven = new Driven(u, Pruning.of(wavelet).keeping(0.1));
    Field pruned = driven.step();

    double limit =
        all.list().stream()
            .map(c -> PruningTest.worth(c, dimension))
            .sorted(Comparator.reverseOrder())
            .toList()
            .get((int) (0.1 * all.size()));
    assertThat(driven.losses.threshold).isPositive().isCloseTo(limit, within(1e-13));
    assertThat(distance(pruned, all.keep(c -> PruningTest.worth(c, dimension) > limit).toField()))
        .isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"96, true", "48x32, true", "16x24x32, false"})
  void aRuleIsAskedOnceForEachCoefficient(String sizes, boolean complex) {
    Wavelet wavelet = complex ? Wavelet.kingslets() : WAVELET;
    Field u = fronts(grid(sizes), 2);
    List<Integer> asked = new ArrayList<>();
    Projector rule =
        Projector.inWaveletSpace(
            wavelet,
            (t, c) -> {
              asked.add(c.index());
              return factor(c);
            });

    Coefficients all = wavelet.transform(u);
    assertThat(distance(new Driven(u, rule).step(), all.times(c -> factor(c)).toField()))
        .isLessThan(1e-13);
    assertThat(asked.stream().sorted().toList())
        .isEqualTo(IntStream.range(0, all.size()).boxed().toList());
  }

  private static double factor(Coefficient c) {
    return 1 / (2 + c.scale() + c.coordinate(0) + c.parent().modulus());
  }

  @ParameterizedTest
  @ValueSource(strings = {"200", "48x32", "16x24x32"})
  void atEveryStageTheFirstChoiceIsImposedAndRemembered(String sizes) {
    Field u = fronts(grid(sizes), 3);
    Cvs cvs = Cvs.of(WAVELET).withThreshold(Threshold.fixed(0.1));
    Split split = cvs.split(u);
    Driven first = new Driven(u, cvs.atEveryStage());
    first.filter.atStart(0, first.state, first.losses);
    assertThat(distance(first.field(), split.coherent())).isLessThan(1e-13);

    Field other = u.map(v -> Math.cos(100 * v));
    Driven resumed = new Driven(other, cvs.atEveryStage());
    resumed.filter.restore(first.filter.memory());
    resumed.filter.atStage(0, resumed.state);
    assertThat(distance(resumed.field(), WAVELET.transform(other).keep(split::isKept).toField()))
        .isLessThan(1e-13);
  }

  @Test
  void atEveryStageNeedsEveryModeOfEveryAxis() {
    Field u = fronts(grid("48x32"), 4);
    Box box = FieldAccess.boxOf(u.grid()).withCutoffs(axis -> axis == 0 ? 24 : 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Driven(u, Cvs.of(WAVELET).atEveryStage(), box))
        .withMessageContaining("Dealiasing.PADDED");
  }

  @Test
  void aRemovalReachesEveryPositionOfTheLongerAxis() {
    Field u = fronts(grid("48x32"), 5);
    Removal removal = Removal.waveletCoefficient(WAVELET, 1, 5, 3).withOrientation(2);
    Coefficient c = WAVELET.transform(u).at(1, 2, 5, 3);

    assertThat(c.modulus()).isGreaterThan(1e-4);
    assertThat(
            distance(new Driven(u, removal).step(), u.minus(c.basisFunction(0).times(c.value(0)))))
        .isLessThan(1e-13);
  }
}
