package org.dyngal.simulation.internal.adaptive;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Meaning;
import org.dyngal.field.internal.Sampling;
import org.dyngal.internal.format.LagrangeCells;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.files.LeafFiles;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.wavelet.internal.tree.LegendreBasis;
import org.dyngal.wavelet.internal.tree.Tree;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * A polynomial on each leaf of a tree, or on a rough leaf a block of means. Quantities are numbered
 * as {@link Physics#shown}.
 *
 * @param finestLevel the finest that its run allowed
 * @param coefficients by leaf, conserved field and mode; a rough leaf has its mean alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record TreeSolution(
    Law law,
    Physics physics,
    Domain domain,
    int finestLevel,
    LegendreBasis basis,
    Tree tree,
    double[] coefficients,
    Blocks blocks)
    implements Solution {
  /** The most points of a field whose size nobody has chosen. */
  private static final int USUAL_POINTS = 1 << 18;

  /** A snapshot's solution, or a refusal that names the call which needs it. */
  public static TreeSolution of(Snapshot snapshot, String call) {
    if (!(Solution.of(snapshot) instanceof TreeSolution solution)) {
      throw new IllegalArgumentException(
          call + " needs a run of Adaptive, and this one is on a grid.");
    }
    return solution;
  }

  @Override
  public int dimension() {
    return tree.dimension();
  }

  @Override
  public boolean isAdaptive() {
    return true;
  }

  @Override
  public double origin(int axis) {
    return domain.from(axis);
  }

  private int fieldCount() {
    return coefficients.length / basis.modes() / tree.leaves();
  }

  public double coefficient(int leaf, int field, int mode) {
    return coefficients[(leaf * fieldCount() + field) * basis.modes() + mode];
  }

  public int level(int leaf) {
    return tree.level(tree.nodeOf(leaf));
  }

  public double width(int leaf, int axis) {
    return domain.rootWidth(axis) / (1L << level(leaf));
  }

  /** The coordinate of a place in a leaf, which goes from −1 to 1. */
  public double coordinate(int leaf, int axis, double place) {
    return domain.from(axis)
        + (tree.position(tree.nodeOf(leaf), axis) + (place + 1) / 2) * width(leaf, axis);
  }

  /** The leaves of a line, from left to right. */
  public int[] inOrder() {
    return IntStream.range(0, cells())
        .boxed()
        .sorted(
            Comparator.comparingLong(
                leaf -> tree.position(tree.nodeOf(leaf), 0) << (tree.finestLevel() - level(leaf))))
        .mapToInt(leaf -> leaf)
        .toArray();
  }

  /** ½‖u‖² of a conserved field. */
  public double energy(int field) {
    double sum = 0;
    for (int leaf = 0; leaf < cells(); leaf++) {
      for (int mode = 0; mode < basis.modes(); mode++) {
        double coefficient = coefficient(leaf, field, mode);
        sum += tree.share(tree.nodeOf(leaf)) * coefficient * coefficient;
      }
    }
    for (int block = 0; block < blocks.count; block++) {
      sum += tree.share(tree.nodeOf(blocks.leaves[block])) * blocks.variance(block, field);
    }
    return sum / 2;
  }

  double meanOfField(int field) {
    return IntStream.range(0, cells())
        .mapToDouble(leaf -> tree.share(tree.nodeOf(leaf)) * coefficient(leaf, field, 0))
        .sum();
  }

  TreeSolution ofDegree(int degree) {
    LegendreBasis other = LegendreBasis.of(dimension(), degree);
    int polynomials = coefficients.length / basis.modes();
    double[] moved = new double[polynomials * other.modes()];
    for (int i = 0; i < polynomials; i++) {
      System.arraycopy(
          coefficients,
          i * basis.modes(),
          moved,
          i * other.modes(),
          Math.min(basis.modes(), other.modes()));
    }
    return new TreeSolution(law, physics, domain, finestLevel, other, tree, moved, blocks);
  }

  public double[] mean(int leaf) {
    double[] mean = new double[fieldCount()];
    Arrays.setAll(mean, field -> coefficient(leaf, field, 0));
    return mean;
  }

  /** Whether another solution on the same tree is the same, to the bit. */
  public boolean hasNumbersOf(TreeSolution other) {
    return Arrays.equals(coefficients, other.coefficients) && blocks.isSameAs(other.blocks);
  }

  /** The number of a leaf's subcells along each axis, or 1 if it has a polynomial. */
  public int parts(int leaf) {
    return blocks.blockOf(leaf) < 0 ? 1 : blocks.perAxis;
  }

  /** The number of halvings from a root to the smallest cell or subcell that the run allows. */
  public int finestDepth() {
    return finestLevel + (blocks.perAxis == 0 ? 0 : Integer.numberOfTrailingZeros(blocks.perAxis));
  }

  /** A quantity at a place in a leaf, whose coordinates go from −1 to 1. */
  public double inLeaf(int index, int leaf, double... place) {
    return physics.show(index, state(leaf, place));
  }

  /** The conserved fields there. */
  public double[] state(int leaf, double[] place) {
    return blocks.blockOf(leaf) < 0
        ? stateInPolynomial(leaf, place)
        : new SubcellValues(this).state(leaf, place);
  }

  double[] stateInPolynomial(int leaf, double[] place) {
    double[] mean = mean(leaf);
    double[] state = mean.clone();
    for (int mode = 1; mode < basis.modes(); mode++) {
      double value = basis.value(mode, place);
      for (int field = 0; field < state.length; field++) {
        state[field] += value * coefficient(leaf, field, mode);
      }
    }
    keepShowable(mean, state);
    return state;
  }

  /** The solver keeps a state positive only at the points of its quadrature. */
  void keepShowable(double[] mean, double[] state) {
    AdmissibleStates admissible = physics.admissible();
    double share = admissible.shrinkToShow(mean, state);
    for (int field = 0; share < 1 && field < state.length && !admissible.isBed(field); field++) {
      state[field] = mean[field] + share * (state[field] - mean[field]);
    }
  }

  @Override
  public List<String> names() {
    return physics.shown();
  }

  @Override
  public double value(int index, double[] point) {
    return value((leaf, place) -> inLeaf(index, leaf, place), point);
  }

  /** A number at a place in a leaf, whose coordinates go from −1 to 1. */
  interface InLeaf {
    double at(int leaf, double[] place);
  }

  @Override
  public double mean(String expression, double time) {
    return new TreeRecorder(
            law,
            new ReferenceCell(basis, physics, domain),
            List.of(Recorded.of(Recorded.Kind.MEAN, expression)))
        .of(this, time)[0];
  }

  /** By conserved field, the slope along an axis at a place in a leaf. */
  double[] slopes(int leaf, int axis, double[] place) {
    int parts = parts(leaf);
    if (parts > 1) {
      return new SubcellValues(this)
          .slopes(
              leaf,
              DoubleStream.of(place)
                  .mapToInt(x -> Math.min(parts - 1, (int) ((x + 1) / 2 * parts)))
                  .toArray(),
              axis);
    }
    double[] slopes = new double[fieldCount()];
    for (int mode = 1; mode < basis.modes(); mode++) {
      double slope = basis.slope(mode, axis, place) * 2 / width(leaf, axis);
      for (int field = 0; field < slopes.length; field++) {
        slopes[field] += slope * coefficient(leaf, field, mode);
      }
    }
    return slopes;
  }

  /** Such a number at a point of the domain. */
  double value(InLeaf number, double[] point) {
    double[] scaled = new double[dimension()];
    for (int axis = 0; axis < scaled.length; axis++) {
      double x = point.length == scaled.length ? point[axis] : Double.NaN;
      if (domain.isPeriodic(axis)
          ? !Double.isFinite(x)
          : !(x >= domain.from(axis) && x <= domain.to(axis))) {
        throw new IllegalArgumentException(
            "Give a point of "
                + domain
                + ", one coordinate for each axis, not "
                + Arrays.toString(point)
                + ".");
      }
      double share = (x - domain.from(axis)) / domain.length(axis);
      scaled[axis] =
          (domain.isPeriodic(axis) ? share - Math.floor(share) : share) * domain.roots(axis);
    }
    return atScaled(number, scaled, 0);
  }

  /** The value at a point in widths of a root, with both sides of any edge across these axes. */
  private double atScaled(InLeaf number, double[] point, int firstAxis) {
    int node = tree.find(point);
    double[] place = new double[point.length];
    Arrays.setAll(
        place,
        axis -> 2 * (point[axis] * (1L << tree.level(node)) - tree.position(node, axis)) - 1);
    int parts = parts(tree.leafOf(node));
    for (int axis = firstAxis; axis < point.length; axis++) {
      // The sides of subcells are edges too.
      if ((place[axis] + 1) / 2 * parts % 1 == 0
          && place[axis] < 1
          && (point[axis] > 0 || domain.isPeriodic(axis))) {
        double[] before = point.clone();
        before[axis] = Math.nextDown(point[axis] > 0 ? point[axis] : domain.roots(axis));
        return (atScaled(number, point, axis + 1) + atScaled(number, before, axis + 1)) / 2;
      }
    }
    return number.at(tree.leafOf(node), place);
  }

  @Override
  public Field field(int index) {
    return sample(index, usualSizes());
  }

  @Override
  public int[] usualSizes() {
    int level = Math.max(2, finestDepth());
    while (level > 2 && Math.scalb((double) tree.roots(), dimension() * level) > USUAL_POINTS) {
      level--;
    }
    int cells = 1 << level;
    return IntStream.range(0, dimension()).map(axis -> cells * domain.roots(axis)).toArray();
  }

  @Override
  public Field sample(int index, int[] sizes) {
    if (sizes.length != 1 && sizes.length != dimension()) {
      throw new IllegalArgumentException(
          "Give one number of points, or one for each axis of "
              + domain
              + ", not "
              + sizes.length
              + ".");
    }
    int last = dimension() - 1;
    int[] points = IntStream.rangeClosed(0, last).map(axis -> sizes[axis % sizes.length]).toArray();
    Grid grid =
        FieldAccess.gridOf(
            points, IntStream.rangeClosed(0, last).mapToDouble(domain::length).toArray());
    double[] values =
        Sampling.tabulate(
            grid,
            p -> {
              double[] point = new double[last + 1];
              Arrays.setAll(
                  point,
                  axis ->
                      (double) (axis == last ? p % points[last] : p / points[last])
                          * domain.roots(axis)
                          / points[axis]);
              return atScaled((leaf, place) -> inLeaf(index, leaf, place), point, 0);
            });
    return FieldAccess.withMeaning(
        FieldAccess.wrap(grid, new double[][] {values}),
        Meaning.onDomain(
            IntStream.rangeClosed(0, last)
                .mapToObj(axis -> new Meaning.Axis(domain.from(axis), domain.isPeriodic(axis)))
                .toList()));
  }

  @Override
  public int cells() {
    return tree.leaves();
  }

  @Override
  public Table leaves() {
    int[] order = dimension() == 1 ? inOrder() : IntStream.range(0, cells()).toArray();
    Table table =
        Table.create(
            "leaves", IntColumn.create("level", IntStream.of(order).map(this::level).toArray()));
    BiConsumer<String, IntToDoubleFunction> add =
        (name, value) ->
            table.addColumns(
                DoubleColumn.create(name, IntStream.of(order).mapToDouble(value).toArray()));
    IntStream.range(0, dimension())
        .forEach(
            axis -> {
              add.accept(axis == 0 ? "x" : "y", leaf -> coordinate(leaf, axis, 0));
              add.accept(axis == 0 ? "dx" : "dy", leaf -> width(leaf, axis));
            });
    IntStream.range(0, names().size())
        .forEach(
            index -> {
              // Tablesaw does not tell a field Y from the coordinate y.
              String name = names().get(index);
              add.accept(
                  table.containsColumn(name) ? name + " field" : name,
                  leaf -> physics.show(index, mean(leaf)));
            });
    // A user's field may have taken the name.
    if (blocks.perAxis > 0 && !table.containsColumn("subcells")) {
      table.addColumns(
          IntColumn.create("subcells", IntStream.of(order).map(this::parts).toArray()));
    }
    return table;
  }

  @Override
  public Optional<LagrangeCells> polynomials() {
    return Optional.of(LeafFiles.cells(this));
  }

  @Override
  public void write(Path file) {
    LeafFiles.write(this, file);
  }

  @Override
  public String describeMesh() {
    return cells() + " cells of " + domain;
  }
}
