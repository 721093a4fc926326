package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.study.BurgersSolution;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.LegendreBasis;

/** What the tests of the adaptive solver share. */
final class Problems {
  static final ConservationLaw BURGERS = ConservationLaw.burgers();
  static final ConservationLaw AIR = ConservationLaw.gas(1.4);
  static final ConservationLaw WATER = ConservationLaw.shallowWater(9.81);
  static final ConservationLaw BUCKLEY_LEVERETT =
      ConservationLaw.scalar(u -> 4 * u * u / (4 * u * u + (1 - u) * (1 - u)));

  /** Shallow water as a user would write it. */
  static final ConservationLaw OWN_WATER =
      ConservationLaw.system(
              List.of("h", "hu"),
              q -> state(q[1], q[1] * velocity(q) + 9.81 * q[0] * q[0] / 2),
              q -> Math.abs(velocity(q)) + Math.sqrt(9.81 * q[0]))
          .keepingPositive("h");

  static final DoubleUnaryOperator MOVING = x -> 0.5 + Math.sin(2 * Math.PI * x);
  static final BurgersSolution MOVING_EXACT =
      BurgersSolution.entropy(Field.of(Grid.line(64), MOVING));

  private Problems() {}

  private static double velocity(double[] water) {
    return water[0] > 1e-12 ? water[1] / water[0] : 0;
  }

  static double[] state(double... values) {
    return values;
  }

  static double[] column(Run run, String name) {
    return run.history().doubleColumn(name).asDoubleArray();
  }

  static double last(Run run, String name) {
    double[] values = column(run, name);
    return values[values.length - 1];
  }

  /** The largest change of a field's mean that its outflow and its sources do not explain. */
  static double massDrift(Run run, String prefix) {
    double[] mean = column(run, prefix + "mean");
    double[] outflow = column(run, prefix + "outflow");
    double[] gain =
        run.history().containsColumn(prefix + "gain")
            ? column(run, prefix + "gain")
            : new double[mean.length];
    return IntStream.range(0, mean.length)
        .mapToDouble(i -> Math.abs(mean[i] + outflow[i] - gain[i] - mean[0]))
        .max()
        .orElseThrow();
  }

  /**
   * The least of a quantity of the conserved fields, wherever a flux is taken. It reads the
   * coefficients, since what a run shows has been made positive.
   */
  static double leastAtQuadraturePoints(Run run, ToDoubleFunction<double[]> quantity) {
    TreeSolution solution = TreeSolution.of(run, "The test");
    LegendreBasis basis = solution.basis();
    GaussRule rule = new GaussRule(basis.degree() + 1);
    double[] inner = IntStream.range(0, rule.size()).mapToDouble(rule::point).toArray();
    List<double[]> places = new ArrayList<>();
    for (double along :
        DoubleStream.concat(DoubleStream.of(inner), DoubleStream.of(-1, 1)).toArray()) {
      for (double across : solution.dimension() == 1 ? state(along) : inner) {
        places.addAll(List.of(state(along, across), state(across, along)));
      }
    }
    double[] state = new double[solution.physics().conserved().size()];
    double least = Double.POSITIVE_INFINITY;
    for (int leaf = 0; leaf < solution.cells(); leaf++) {
      int first = leaf * state.length * basis.modes();
      for (double[] place : places) {
        Arrays.setAll(
            state,
            field ->
                IntStream.range(0, basis.modes())
                    .mapToDouble(
                        mode ->
                            solution.coefficients()[first + field * basis.modes() + mode]
                                * basis.value(mode, place))
                    .sum());
        least = Math.min(least, quantity.applyAsDouble(state));
      }
    }
    Blocks blocks = solution.blocks();
    for (int i = 0; i < blocks.count * blocks.size; i++) {
      int subcell = i;
      Arrays.setAll(
          state,
          field -> blocks.means[blocks.at(subcell / blocks.size, field) + subcell % blocks.size]);
      least = Math.min(least, quantity.applyAsDouble(state));
    }
    return least;
  }

  /** The total energy of a gas less its kinetic energy. */
  static double internalEnergy(double[] state) {
    int last = state.length - 1;
    return state[last]
        - IntStream.range(1, last).mapToDouble(m -> state[m] * state[m]).sum() / (2 * state[0]);
  }

  /**
   * The modulus of a function at points that fill an interval evenly, and miss the cells' edges.
   */
  static DoubleSummaryStatistics sizes(double from, double to, DoubleUnaryOperator function) {
    return IntStream.range(0, 2000)
        .mapToDouble(
            i ->
                Math.abs(
                    function.applyAsDouble(from + (to - from) * ((i + 0.5) * 0.6180339887 % 1))))
        .summaryStatistics();
  }

  /** The mean of a function over the unit square, at fixed random points. */
  static double meanOverSquare(DoubleBinaryOperator function) {
    Random random = new Random(1);
    return DoubleStream.generate(
            () -> function.applyAsDouble(random.nextDouble(), random.nextDouble()))
        .limit(20_000)
        .average()
        .orElseThrow();
  }

  static void assertSameToTheBit(Run actual, Run expected) {
    assertThat(actual.history().columnNames()).isEqualTo(expected.history().columnNames());
    for (String name : expected.history().columnNames()) {
      assertThat(actual.history().column(name).asList())
          .as(name)
          .isEqualTo(expected.history().column(name).asList());
    }
    assertThat(actual.snapshots()).hasSameSizeAs(expected.snapshots());
    for (int i = 0; i <= expected.snapshots().size(); i++) {
      boolean end = i == expected.snapshots().size();
      TreeSolution got = solution(end ? actual : actual.snapshots().get(i));
      TreeSolution wanted = solution(end ? expected : expected.snapshots().get(i));
      assertThat(got.coefficients()).isEqualTo(wanted.coefficients());
      assertThat(got.blocks().leaves()).isEqualTo(wanted.blocks().leaves());
      assertThat(got.blocks().means()).isEqualTo(wanted.blocks().means());
    }
  }

  static TreeSolution solution(Snapshot snapshot) {
    return TreeSolution.of(snapshot, "The test");
  }
}
