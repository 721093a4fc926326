package org.dyngal.wavelet.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The tree and its basis, against geometry and quadrature. */
class TreeTest {
  @Property(tries = 30, seed = "1")
  void neighboursAndPointsAreWhereGeometryPutsThem(@ForAll long seed, @ForAll boolean periodic) {
    Random random = new Random(seed);
    int[] roots = {1 + random.nextInt(3), 1 + random.nextInt(2)};
    BitSet split = new BitSet();
    for (int node = 0;
        node < Math.min(120, roots[0] * roots[1] + 4 * split.cardinality());
        node++) {
      split.set(node, random.nextInt(5) < 2);
    }
    Tree tree = new Tree(roots, new boolean[] {periodic, false}, split);

    assertThat(
            IntStream.range(0, tree.leaves())
                .mapToDouble(leaf -> tree.share(tree.nodeOf(leaf)))
                .sum())
        .isCloseTo(1, within(1e-14));
    for (int node = 0; node < tree.nodes(); node++) {
      for (int side = 0; side < 4; side++) {
        double[] point = {tree.position(node, 0) + 0.5, tree.position(node, 1) + 0.5};
        point[side / 2] += 2 * (side % 2) - 1;
        point[0] /= 1L << tree.level(node);
        point[1] /= 1L << tree.level(node);
        point[0] = periodic ? (point[0] + roots[0]) % roots[0] : point[0];
        int expected =
            point[side / 2] < 0 || point[side / 2] > roots[side / 2] ? Tree.NONE : tree.find(point);
        while (expected != Tree.NONE && tree.level(expected) > tree.level(node)) {
          expected = tree.parent(expected);
        }
        assertThat(tree.neighbour(node, side)).isEqualTo(expected);
      }
    }
  }

  @Property(tries = 24, seed = "1")
  void coarseningIsOrthogonalAndRefiningChangesNothing(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int degree) {
    LegendreBasis basis = LegendreBasis.of(dimension, degree);
    int modes = basis.modes();
    double[] children = new Random(seed).doubles((long) modes << dimension, -1, 1).toArray();
    double[] parent = new double[modes];
    double detail = basis.coarsen(children, 0, modes, parent, 0);
    double[] last = new double[modes];
    basis.refine(parent, 0, (1 << dimension) - 1, last, 0);

    assertThat(squares(parent) + detail)
        .isCloseTo(squares(children) / (1 << dimension), within(1e-13));
    assertThat(value(basis, last, 0.2, -0.6))
        .isCloseTo(value(basis, parent, 0.6, 0.2), within(1e-13));
  }

  private static double squares(double[] values) {
    return DoubleStream.of(values).map(v -> v * v).sum();
  }

  private static double value(LegendreBasis basis, double[] coefficients, double... point) {
    return IntStream.range(0, basis.modes())
        .mapToDouble(mode -> coefficients[mode] * basis.value(mode, point))
        .sum();
  }
}
