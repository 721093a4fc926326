package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.atomic.AtomicBoolean;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are refused, and runs that end early with nothing lost. */
class StoppingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void blowUpNamesStepTimeAndCflAndKeepsTheLastGoodState(int dimension) {
    Simulation unstable = Starts.simulation(dimension, 32).timeStep(0.5);
    BlowUpException blowUp =
        catchThrowableOfType(BlowUpException.class, () -> unstable.runUntil(99));
    Run partial = blowUp.run();
    assertThat(blowUp)
        .hasMessageContaining("step " + (partial.step() + 1) + ", from t = " + partial.time())
        .hasMessageMatching(".*CFL number \\d.*shorter timeStep.*");
    assertThat(Run.lastStopped()).isSameAs(partial);
    assertThat(partial.field().values())
        .isEqualTo(unstable.runUntil(partial.time()).field().values());
    assertThat(partial.simulation().cfl(0.5).runUntil(partial.time() + 0.1).energy()).isFinite();
  }

  @Test
  void interruptStopsAfterTheStepAndTheRunGoesOn() {
    Simulation plain = Starts.simulation(2, 128).threads(2).timeStep(0.01);
    AtomicBoolean pressed = new AtomicBoolean();
    Simulation watched =
        plain.observe(
            snapshot -> {
              if (snapshot.step() == 3 && !pressed.getAndSet(true)) {
                Thread.currentThread().interrupt();
              }
            });
    assertThatThrownBy(() -> watched.runUntil(0.1))
        .isExactlyInstanceOf(RunStoppedException.class)
        .hasMessageContaining("after 3 steps");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
    assertThat(Run.lastStopped().runUntil(0.1).field().values())
        .isEqualTo(plain.runUntil(0.1).field().values());
  }

  @Test
  void errorInAnObserverLeavesTheRunInReach() {
    Simulation faulty = Starts.sine(16).timeStep(0.01).observe(s -> Math.floorDiv(1, s.step() - 4));
    assertThatThrownBy(() -> faulty.runUntil(0.1)).isInstanceOf(ArithmeticException.class);
    assertThat(Run.lastStopped().step()).isEqualTo(4);
  }

  @Test
  void nonsenseIsRefusedBeforeTheRun() {
    Simulation sine = Starts.sine(16);
    assertThatThrownBy(() -> sine.timeStep(0)).hasMessageContaining("1.0/16");
    assertThatThrownBy(() -> sine.timeStep(Double.NaN)).hasMessageContaining("time step");
    assertThatThrownBy(() -> sine.cfl(-1)).hasMessageContaining("CFL number");
    assertThatThrownBy(() -> sine.threads(0)).hasMessageContaining("threads");
    assertThatThrownBy(() -> sine.snapshotsAt(-1)).hasMessageContaining("snapshot");
    assertThatThrownBy(() -> sine.runUntil(-1)).hasMessageContaining("not earlier");
    assertThatThrownBy(() -> sine.runUntil(Double.POSITIVE_INFINITY))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> sine.timeStep(1e-12).runUntil(1)).hasMessageContaining("billion");
    assertThatThrownBy(() -> Burgers.viscous(-1)).hasMessageContaining("viscosity");
    assertThatThrownBy(() -> sine.equation(Flow2D.euler())).hasMessageContaining("Grid.square(n)");
    assertThatThrownBy(() -> Simulation.of(Flow3D.euler(), Starts.field(3, 8).magnitude()))
        .hasMessageContaining("a vector field");
    Run run = sine.runUntil(0.01);
    assertThatThrownBy(run::enstrophy).hasMessageContaining("Only 2D and 3D");
    assertThatThrownBy(() -> run.simulation().dealiasing(Dealiasing.PADDED))
        .hasMessageContaining("Simulation.of(equation, run.field())");
  }

  @Test
  void runTooLargeForTheHeapIsRefusedWithTheRemedy() {
    Simulation huge = Simulation.of(Flow3D.euler(), Starts.field(3, 8).resample(1024));
    assertThat(huge.memory()).isBetween(40L << 30, 50L << 30);
    Simulation small = Starts.simulation(3, 32);
    assertThatThrownBy(() -> small.snapshotsEvery(1e-8).runUntil(1))
        .hasMessageMatching(
            "Not enough memory.*100000001 snapshots: it needs [\\d.]+ GB.*fewer snapshots.*-Xmx\\d+g.*");
    assumeTrue(Runtime.getRuntime().maxMemory() < huge.memory());
    assertThatThrownBy(() -> huge.runUntil(1))
        .hasMessageMatching("Not enough memory.*: it needs [\\d.]+ GB.*smaller grid.*-Xmx\\d+g.*");
  }
}
