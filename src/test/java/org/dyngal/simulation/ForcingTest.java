package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.simulation.Starts.last;

import java.util.Arrays;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Field;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForcingTest {
  private static Simulation forced(int dimension, double nu, Forcing forcing) {
    Equation equation = Starts.inviscid(dimension).viscosity(nu).forced(forcing);
    return Simulation.of(equation, Starts.field(dimension, 16));
  }

  private static String energyColumn(int dimension, String name) {
    return dimension == 1 ? name : "energy " + name;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void holdsTheEnergyAndBooksItAsWork(int dimension) {
    Run run =
        forced(dimension, 0.1, Forcing.constantEnergy(0.5, 2.5)).timeStep(0.005).runUntil(0.5);
    assertThat(Arrays.stream(Starts.column(run, "energy")).skip(1))
        .allSatisfy(energy -> assertThat(energy).isCloseTo(0.5, within(1e-14)));
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-6));
    assertThat(last(run, energyColumn(dimension, "residual"))).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void suppliesThePowerAskedFor(int dimension) {
    Simulation start = forced(dimension, 0, Forcing.constantPower(0.3, 2.5)).timeStep(0.005);
    assertThat(start.runUntil(0.5).energy() - start.runUntil(0).energy())
        .isCloseTo(0.15, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void randomKicksSupplyTheirPowerOnAverage(int dimension) {
    Field rest = Starts.field(dimension, 16).times(0);
    double mean = 0;
    for (int seed = 0; seed < 100; seed++) {
      Equation equation = Starts.inviscid(dimension).forced(Forcing.random(2, 1, 5, seed));
      mean += Simulation.of(equation, rest).timeStep(0.001).runUntil(0.003).energy() / 100;
    }
    // Five complex modes in 1D: the mean of 100 runs has a standard deviation of 4.5 %.
    assertThat(mean).isCloseTo(2 * 0.003, withinPercentage(dimension == 1 ? 14 : 5));
  }

  @Test
  void kicksStartFromRestUnderACflStep() {
    Equation equation = Starts.inviscid(2).viscosity(0.1).forced(Forcing.random(1, 2, 3, 5));
    Run run = Simulation.of(equation, Starts.field(2, 16).times(0)).runUntil(2);
    assertThat(run.step()).isGreaterThan(15);
    assertThat(run.energy()).isPositive();
  }

  @Test
  @Tag("slow")
  void longRescalingAmplifiesNoRoundOff() {
    Run run = forced(3, 0.3, Forcing.constantEnergy(0.5, 2.5)).cfl(0.5).runUntil(120);
    Field u = run.field();
    Field divergence = u.component(0).derivative(0).plus(u.component(1).derivative(1));
    assertThat(divergence.plus(u.component(2).derivative(2)).magnitude().max()).isLessThan(1e-13);
    assertThat(u.magnitude().meanSquare() / 2).isCloseTo(0.5, within(1e-13));
  }

  @Test
  void spunUpFlowCanRunFree() {
    Run steady = forced(3, 0.1, Forcing.constantEnergy(0.5, 2.5)).timeStep(0.01).runUntil(0.105);
    Run free = steady.simulation().equation(Starts.inviscid(3)).runUntil(0.2);
    assertThat(Starts.column(free, "t")).contains(0.105, 0.105 + 0.01);
    assertThat(free.energy()).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void refusesWhatCouldNotForce() {
    assertThatThrownBy(() -> forced(2, 0, Forcing.constantEnergy(1, 2)).runUntil(1))
        .hasMessageContaining("no energy there");
    assertThatThrownBy(() -> forced(2, 0, Forcing.random(1, 30, 40, 0)).runUntil(1))
        .hasMessageContaining("none of the kept modes");
    assertThatThrownBy(() -> Forcing.constantPower(-1, 2)).hasMessageContaining("positive");
  }
}
