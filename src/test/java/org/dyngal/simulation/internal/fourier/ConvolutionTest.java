package org.dyngal.simulation.internal.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Solenoidal;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.internal.StartingPoint;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pseudo-spectral terms against −u·∇ summed over triads, with every kept mode excited. */
class ConvolutionTest {
  private static final List<String> TYPED =
      List.of(
          "dt(u) = -u*dx(u)",
          "psi = invlap(w); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w)",
          "dt(u) = leray(cross(u, curl(u)))");

  @ParameterizedTest
  @CsvSource({
    "12, BOX, 3",
    "14, BOX, 4",
    "256, BOX, 85",
    "48, BOX, 15",
    "18, PADDED, 9",
    "128, PADDED, 64",
    "12 12, BOX, 3",
    "32 32, BOX, 10",
    "32 12, BOX, 10",
    "8 32, SPHERICAL, 2",
    "18 18, SPHERICAL, 5",
    "32 32, SPHERICAL, 10",
    "6 6, PADDED, 3",
    "16 16, PADDED, 8",
    "16 6, PADDED, 8",
    "12 12 12, BOX, 3",
    "16 16 16, BOX, 5",
    "8 16 12, BOX, 2",
    "18 18 18, SPHERICAL, 5",
    "8 8 8, PADDED, 3"
  })
  @Tag("slow")
  void nonlinearTermIsTheDirectConvolution(String shape, Dealiasing rule, int cutoff) {
    int[] sizes = Stream.of(shape.split(" ")).mapToInt(Integer::parseInt).toArray();
    int dimension = sizes.length;
    Grid grid = FieldAccess.gridOf(sizes, Arrays.copyOf(new double[] {5, 4, 7}, dimension));
    Equation builtIn =
        List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler()).get(dimension - 1);

    assertIsConvolution(builtIn, grid, rule, cutoff);
    assertIsConvolution(builtIn.bodyForce("0*u"), grid, rule, cutoff);
    assertIsConvolution(Equation.parse(TYPED.get(dimension - 1)), grid, rule, cutoff);
  }

  private static void assertIsConvolution(
      Equation equation, Grid grid, Dealiasing rule, int cutoff) {
    int components = grid.dimension() == 3 ? 3 : 1;
    Discretisation sizes =
        new Discretisation(
            new StartingPoint.Fresh(
                Map.of("", FieldAccess.wrap(grid, new double[components][grid.points()]))),
            SimulationSettings.defaults(Pde.of(equation), grid.dimension()).withDealiasing(rule));
    Modes modes = sizes.modes();
    assertThat(modes.cutoff(0)).isEqualTo(cutoff);
    List<int[]> all = allModes(modes);
    Spectrum state = randomState(modes, all, components);

    Spectrum slope = new Spectrum(modes, components);
    Team team = Team.of(2);
    Transform transform = Transform.of(modes, sizes.productSizes(), sizes.transformFields(), team);
    sizes
        .nonlinearity()
        .start(
            modes, transform, team, List.of((block, from, worker) -> slope.block(block).set(from)))
        .evaluate(new Spectrum[] {state}, 0, false);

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
          double re = -modes.unit(axis) * q[axis] * state.im(c, q[0], q[1], q[2]);
          double im = modes.unit(axis) * q[axis] * state.re(c, q[0], q[1], q[2]);
          sum[c][0] -= u[0] * re - u[1] * im;
          sum[c][1] -= u[0] * im + u[1] * re;
        }
      }
    }
    double k2 = modes.squaredWavenumber(k[0], k[1], k[2]);
    for (int part = 0; modes.dimension() == 3 && k2 > 0 && part < 2; part++) {
      double along = 0;
      for (int c = 0; c < 3; c++) {
        along += modes.unit(c) * k[c] * sum[c][part] / k2;
      }
      for (int c = 0; c < 3; c++) {
        sum[c][part] -= modes.unit(c) * k[c] * along;
      }
    }
    return sum;
  }

  private static double[] velocity(Spectrum state, int axis, int[] p) {
    if (state.modes().dimension() != 2) {
      return new double[] {state.re(axis, p[0], p[1], p[2]), state.im(axis, p[0], p[1], p[2])};
    }
    double p2 = state.modes().squaredWavenumber(p[0], p[1], 0);
    double factor = p2 == 0 ? 0 : (axis == 0 ? p[1] : -p[0]) * state.modes().unit(1 - axis) / p2;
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
