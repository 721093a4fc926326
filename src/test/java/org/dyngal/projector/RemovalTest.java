package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.projector.Runs.filtered;
import static org.dyngal.projector.Runs.last;
import static org.dyngal.projector.Runs.rough;
import static org.dyngal.projector.Runs.sine;
import static org.dyngal.wavelet.Samples.distance;

import java.nio.file.Path;
import java.util.Arrays;
import org.dyngal.field.Field;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemovalTest {
  private static final double START = 2.5e-4;
  private static final double END = 6.5e-4;

  @ParameterizedTest
  @CsvSource({"1, 2, 0, 0", "2, -3, 2, 0", "2, 3, 0, 0", "3, 1, -2, -1", "3, 1, -2, 0"})
  void aModeGoesInOneJumpAndComesBackAtTheEnd(int dimension, int mx, int my, int mz) {
    int[] mode = {mx, my, mz};
    Simulation free = rough(dimension, 16);
    Simulation held =
        free.projector(Removal.fourierMode(Arrays.copyOf(mode, dimension)).during(START, END));
    double content = content(filtered(free.runUntil(START).field()), mode);

    Run run = held.runUntil(END);
    assertThat(last(run, "discarded")).isCloseTo(content, withinPercentage(1e-9));
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-13));
    assertThat(content(filtered(run.field()), mode)).isLessThan(1e-28);
    Run later = run.runUntil(1e-3);
    assertThat(content(filtered(later.field()), mode)).isGreaterThan(1e-12);
    assertThat(last(later, "discarded")).isEqualTo(last(run, "discarded"));
  }

  /** Half the mean square that a pair of opposite modes holds, by the Fourier sum itself. */
  private static double content(Field field, int[] mode) {
    int n = field.grid().size();
    double content = 0;
    for (int c = 0; c < field.components(); c++) {
      double[] values = field.component(c).values();
      double re = 0;
      double im = 0;
      for (int i = 0; i < values.length; i++) {
        int turns = 0;
        for (int axis = field.grid().dimension() - 1, rest = i; axis >= 0; axis--, rest /= n) {
          turns += mode[axis] * (rest % n);
        }
        re += values[i] * Math.cos(2 * Math.PI * turns / n) / values.length;
        im += values[i] * Math.sin(2 * Math.PI * turns / n) / values.length;
      }
      content += re * re + im * im;
    }
    return content;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aWaveletCoefficientIsHeldAtZeroAndTheLedgerCloses(int dimension) {
    Wavelet wavelet = Wavelet.daubechies(4);
    int[] position = Arrays.copyOf(new int[] {1, 0, 3}, dimension);
    int orientation = dimension - 1;
    Simulation free = rough(dimension, 16);
    Field before = filtered(free.runUntil(START).field());
    double c = wavelet.transform(before).at(2, orientation, position).modulus();

    Removal removal = Removal.waveletCoefficient(wavelet, 2, position).withOrientation(orientation);
    Run run = free.projector(removal.during(START, END)).runUntil(END);
    assertThat(last(run, "discarded"))
        .isCloseTo(c * c / 2 / before.grid().points(), withinPercentage(1e-9));
    assertThat(wavelet.transform(filtered(run.field())).at(2, orientation, position).modulus())
        .isLessThan(1e-14);
    // The first stage after the jump starts from what the dealiasing put back: an error of order
    // Δt.
    Run finer = free.timeStep(1e-5).projector(removal.during(START, END)).runUntil(END);
    assertThat(last(finer, "residual") / last(run, "residual")).isCloseTo(0.1, within(0.01));
  }

  @Test
  void theDaubechiesResidualIsWhatTheDealiasingCutsFromTheWavelet() {
    Wavelet wavelet = Wavelet.daubechies(4);
    Field before = sine(64).runUntil(0.1).field();
    double c = wavelet.transform(before).at(0, 0, 0).value(0);
    Field psi = wavelet.basisFunction(before.grid(), 0, 0);
    double beyond = content(psi, new int[] {32}) / 2;
    for (int k = 22; k < 32; k++) {
      beyond += content(psi, new int[] {k});
    }

    Simulation removing =
        sine(64).projector(Removal.waveletCoefficient(wavelet, 0, 0).during(0.1, 0.2));
    assertThat(last(removing.runUntil(0.1), "truncation"))
        .isCloseTo(c * c * beyond, withinPercentage(1e-8));
    assertThat(last(removing.dealiasing(Dealiasing.PADDED).runUntil(0.1), "truncation"))
        .isLessThan(1e-30);
  }

  @Test
  void withoutAWindowItActsFromTheStartAndAfterItsWindowNotAtAll() {
    Run always = sine(32).projector(Removal.fourierMode(1)).runUntil(0.01);
    assertThat(always.history().doubleColumn("discarded").getDouble(0))
        .isCloseTo(0.25, within(1e-15));

    Simulation late = sine(32).runUntil(0.02).simulation();
    Run run = late.projector(Removal.fourierMode(1).during(0, 0.01)).runUntil(0.03);
    assertThat(last(run, "discarded")).isZero();
    assertThat(run.energy()).isCloseTo(0.25, within(1e-10));
  }

  @Test
  void aRunSavedAtTheJumpGoesOnAsIfNeverStopped(@TempDir Path folder) {
    Simulation simulation =
        sine(32).projector(Removal.waveletCoefficient(Wavelet.haar(), 2, 1).during(0.05, 0.08));
    simulation.runUntil(0.05).save(folder.resolve("run.h5"));
    Run resumed = Simulation.resume(folder.resolve("run.h5")).runUntil(0.1);
    Run whole = simulation.runUntil(0.1);

    assertThat(distance(resumed.field(), whole.field())).isZero();
    assertThat(last(resumed, "truncation")).isEqualTo(last(whole, "truncation"));
  }

  @Test
  void printsTheExpressionThatBuildsIt() {
    assertThat(Removal.fourierMode(1, -2).during(0.16, 0.2))
        .hasToString("Removal.fourierMode(1, -2).during(0.16, 0.2)")
        .isEqualTo(Removal.fourierMode(1, -2).during(0.16, 0.2));
    assertThat(Removal.waveletCoefficient(Wavelet.meyer(), 1, 1, 0).withOrientation(2))
        .hasToString("Removal.waveletCoefficient(Wavelet.meyer(), 1, 1, 0).withOrientation(2)");
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException().isThrownBy(() -> Removal.fourierMode(2).during(0.2, 0.1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Removal.fourierMode(2).withOrientation(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Removal.waveletCoefficient(Wavelet.kingslets(), 1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Removal.waveletCoefficient(Wavelet.haar(), 1, -1));
    assertRefused(Removal.waveletCoefficient(Wavelet.haar(), 1, 2), "no position 2 at scale 1");
    assertRefused(Removal.fourierMode(11), "modes up to 10");
    assertRefused(Removal.fourierMode(1, 1), "is for a 2D grid");
    assertRefused(Removal.waveletCoefficient(Wavelet.haar(), 5, 0), "no scale 5");
  }

  private static void assertRefused(Removal removal, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sine(32).projector(removal).runUntil(0.1))
        .withMessageContaining(reason);
  }
}
