package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.hash.Digest;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.Accounts;

/**
 * The state of a {@link TreeStep}.
 *
 * @param totals each field's {@link TreeLedger#TOTALS} in turn, and then the entropy's
 * @param scales by field, what its thresholds are shares of
 * @param least the least value of the first field at the start
 * @param most its largest
 * @param columns the optional ones that the history has, which it keeps once it has them
 * @param subcellRate how many cells their fastest wave crossed in unit time in the last step, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record TreeState(
    TreeSolution solution,
    double[] totals,
    double[] scales,
    double least,
    double most,
    Set<String> columns,
    double subcellRate)
    implements SolverState {
  public static TreeState of(RestartState state) {
    return (TreeState) state.solver();
  }

  /** The state of a run that starts with this solution. */
  public static TreeState opening(TreeSolution solution, double least, double most) {
    int fields = solution.physics().conserved().size();
    double[] totals = new double[TreeLedger.length(fields)];
    for (int field = 0; field < fields; field++) {
      totals[field * TreeLedger.SIZE + TreeLedger.INITIAL] = solution.energy(field);
    }
    return new TreeState(solution, totals, new double[fields], least, most, Set.of(), 0);
  }

  /** The same with a solution in another space. What that lacks is discarded. */
  TreeState movedTo(TreeSolution other) {
    double[] changed = totals.clone();
    for (int field = 0; field < scales.length; field++) {
      changed[field * TreeLedger.SIZE + TreeLedger.DISCARDED] +=
          solution.energy(field) - other.energy(field);
      if (solution.physics().gravityOverBed() > 0) {
        // Levelling a shore changes the water in it.
        changed[field * TreeLedger.SIZE + TreeLedger.GAIN] +=
            other.meanOfField(field) - solution.meanOfField(field);
      }
    }
    return new TreeState(other, changed, scales, least, most, columns, 0);
  }

  /**
   * The same with bounds that hold the mean of every leaf and subcell, for a run that had none.
   *
   * @param toPeaks whether they must also hold the peaks within leaves, which sources may have
   *     raised
   */
  TreeState widened(boolean toPeaks) {
    var means =
        DoubleStream.concat(
                IntStream.range(0, solution.cells())
                    .boxed()
                    .flatMapToDouble(
                        leaf ->
                            toPeaks
                                ? valuesIn(leaf)
                                : DoubleStream.of(solution.coefficient(leaf, 0, 0))),
                solution.blocks().meansOf(0))
            .summaryStatistics();
    return new TreeState(
        solution,
        totals,
        scales,
        Math.min(least, means.getMin()),
        Math.max(most, means.getMax()),
        columns,
        subcellRate);
  }

  private DoubleStream valuesIn(int leaf) {
    int along = 9;
    return IntStream.range(0, solution.dimension() == 1 ? along : along * along)
        .mapToDouble(
            i ->
                solution.inLeaf(
                    0,
                    leaf,
                    Arrays.copyOf(
                        new double[] {i % along / 4.0 - 1, Math.floorDiv(i, along) / 4.0 - 1},
                        solution.dimension())));
  }

  public Accounts accounts(Collection<String> means) {
    return TreeLedger.accounts(solution.physics().evolving(), totals, columns, means);
  }

  @Override
  public KeptSnapshot snapshot(double time, long step) {
    return new KeptSnapshot(time, step, accounts(List.of()).energy(), Double.NaN, solution);
  }

  @Override
  public void addTo(Digest digest) {
    digest
        .addBytes(solution.tree().split().toByteArray())
        .addDoubles(solution.coefficients())
        .addDoubles(scales)
        .add(least, most);
    if (solution.blocks().count > 0) {
      digest.addDoubles(solution.blocks().means());
    }
  }
}
