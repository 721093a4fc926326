package org.dyngal.equation.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The eigenvectors of the built-in systems, against differences of their fluxes. */
class WavesTest {
  @Property(tries = 60, seed = "1")
  void eachWaveTravelsAtItsSpeedAndHasUnitStrength(
      @ForAll long seed, @ForAll boolean gas, @ForAll @IntRange(min = 1, max = 2) int dimension) {
    Random random = new Random(seed);
    Physics physics = (gas ? Laws.gas(1.3) : Laws.shallowWater(2)).in(dimension);
    int fields = physics.conserved().size();
    int axis = random.nextInt(dimension);
    double[] state = random.doubles(fields, 0.5, 2).toArray();
    physics.conserve(state);
    Waves waves = new Waves(fields);
    physics.waves(axis, state, waves);

    for (int wave = 0; wave < fields; wave++) {
      double[] shape = waves.shapes[wave];
      double[][] pair = new double[fields][];
      Arrays.setAll(
          pair, f -> new double[] {state[f] - 1e-6 * shape[f], state[f] + 1e-6 * shape[f]});
      double[][] flux = new double[fields][2];
      physics.flux(axis, pair, flux, 2);
      for (int f = 0; f < fields; f++) {
        assertThat((flux[f][1] - flux[f][0]) / 2e-6)
            .isCloseTo(waves.speeds[wave] * shape[f], within(1e-6));
        assertThat(waves.strength(f, shape)).isCloseTo(f == wave ? 1 : 0, within(1e-12));
      }
    }
  }
}
