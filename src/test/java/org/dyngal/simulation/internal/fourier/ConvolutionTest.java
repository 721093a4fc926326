package org.dyngal.simulation.internal.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.Tendency;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Solenoidal;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.internal.SimulationSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pseudo-spectral terms against −u·∇ summed over triads, with every kept mode excited. */
class ConvolutionTest {
  @ParameterizedTest
  @CsvSource({
    "1, 12, BOX, 3",
    "1, 14, BOX, 4",
    "1, 256, BOX, 85",
    "1, 48, BOX, 15",
    "1, 18, PADDED, 9",
    "1, 128, PADDED, 64",
    "2, 12, BOX, 3",
    "2, 32, BOX, 10",
    "2, 18, SPHERICAL, 5",
    "2, 32, SPHERICAL, 10",
    "2, 6, PADDED, 3",
    "2, 16, PADDED, 8",
    "3, 12, BOX, 3",
    "3, 16, BOX, 5",
    "3, 18, SPHERICAL, 5",
    "3, 8, PADDED, 3"
  })
  void nonlinearTermIsTheDirectConvolution(int dimension, int n, Dealiasing rule, int cutoff) {
    Grid grid = List.of(Grid.line(n), Grid.square(n), Grid.cube(4)).get(dimension - 1);
    Equation equation =
        List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler()).get(dimension - 1);
    Pde pde = Pde.of(equation);
    Discretisation sizes =
        new Discretisation(
            grid.withSize(n).withLength(5),
            SimulationSettings.defaults(pde, dimension).withDealiasing(rule));
    Modes modes = sizes.modes();
    assertThat(modes.cutoff()).isEqualTo(cutoff);
    List<int[]> all = allModes(modes);
    Spectrum state = randomState(modes, all, pde.variable().components());

    Spectrum slope = new Spectrum(modes, state.components());
    Team team = Team.of(2);
    new Tendency(
            pde,
            modes,
            Transform.of(modes, modes.box().byAxis(a -> sizes.productSize()), sizes.fields(), team),
            team)
        .evaluate(state, (block, from, worker) -> slope.block(block).set(from), false);

    modes.forEach(
        (block, i, mx, my, mz) -> {
          double[][] expected = advection(state, all, new int[] {mx, my, mz});
          for (int c = 0; c < state.components(); c++) {
            assertThat(slope.re(c, mx, my, mz)).isCloseTo(expected[c][0], within(1e-11));
            assertThat(slope.im(c, mx, my, mz)).isCloseTo(expected[c][1], within(1e-11));
          }
        });
    for (int b = 0; b < modes.blocks(); b++) {
      for (int i = 0; i < modes.blockSize(); i++) {
        if (modes.weight(b)[i] == 0) {
          assertThat(Math.hypot(slope.block(b).re(0)[i], slope.block(b).im(0)[i])).isZero();
        }
      }
    }
  }

  /** Mode k of −u·∇q, where q is the state; in 3D without its part along k. */
  private static double[][] advection(Spectrum state, List<int[]> all, int[] k) {
    Modes modes = state.modes();
    double[][] sum = new double[state.components()][2];
    for (int[] p : all) {
      int[] q = {k[0] - p[0], k[1] - p[1], k[2] - p[2]};
      for (int axis = 0; modes.holds(q[0], q[1], q[2]) && axis < modes.dimension(); axis++) {
        double[] u = velocity(state, axis, p);
        for (int c = 0; c < state.components(); c++) {
          double re = -modes.unit() * q[axis] * state.im(c, q[0], q[1], q[2]);
          double im = modes.unit() * q[axis] * state.re(c, q[0], q[1], q[2]);
          sum[c][0] -= u[0] * re - u[1] * im;
          sum[c][1] -= u[0] * im + u[1] * re;
        }
      }
    }
    double k2 = k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
    for (int part = 0; modes.dimension() == 3 && k2 > 0 && part < 2; part++) {
      double along = (k[0] * sum[0][part] + k[1] * sum[1][part] + k[2] * sum[2][part]) / k2;
      for (int c = 0; c < 3; c++) {
        sum[c][part] -= k[c] * along;
      }
    }
    return sum;
  }

  private static double[] velocity(Spectrum state, int axis, int[] p) {
    if (state.modes().dimension() != 2) {
      return new double[] {state.re(axis, p[0], p[1], p[2]), state.im(axis, p[0], p[1], p[2])};
    }
    double p2 = state.modes().unit() * (p[0] * p[0] + p[1] * p[1]);
    double factor = p2 == 0 ? 0 : (axis == 0 ? p[1] : -p[0]) / p2;
    return new double[] {-factor * state.im(0, p[0], p[1], 0), factor * state.re(0, p[0], p[1], 0)};
  }

  private static List<int[]> allModes(Modes modes) {
    List<int[]> all = new ArrayList<>();
    modes.forEach(
        (block, i, mx, my, mz) -> {
          all.add(new int[] {mx, my, mz});
          if (modes.last(mx, my, mz) > 0) {
            all.add(new int[] {-mx, -my, -mz});
          }
        });
    return all;
  }

  private static Spectrum randomState(Modes modes, List<int[]> all, int components) {
    Random random = new Random(7);
    Spectrum state = new Spectrum(modes, components);
    for (int[] m : all) {
      for (int c = 0; c < components; c++) {
        state.set(c, m[0], m[1], m[2], random.nextDouble() - 0.5, random.nextDouble() - 0.5);
      }
    }
    for (int b = 0; components == 3 && b < modes.blocks(); b++) {
      new Solenoidal(modes).project(b, state.block(b), new double[modes.blockSize()]);
    }
    return state;
  }
}
