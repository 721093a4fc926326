package org.dyngal.simulation.internal.adaptive;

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
 * @param totals each field's {@link TreeLedger#TOTALS} in turn
 * @param scales by field, what its thresholds are shares of
 * @param least the least value of the first field at the start
 * @param most its largest
 */
@SuppressWarnings("ArrayRecordComponent")
public record TreeState(
    TreeSolution solution, double[] totals, double[] scales, double least, double most)
    implements SolverState {
  public static TreeState of(RestartState state) {
    return (TreeState) state.solver();
  }

  /** The state of a run that starts with this solution. */
  public static TreeState opening(TreeSolution solution, double least, double most) {
    int fields = solution.physics().conserved().size();
    double[] totals = new double[fields * TreeLedger.SIZE];
    for (int field = 0; field < fields; field++) {
      totals[field * TreeLedger.SIZE + TreeLedger.INITIAL] = solution.energy(field);
    }
    return new TreeState(solution, totals, new double[fields], least, most);
  }

  /** The same with polynomials of another degree; a lower one discards the rest. */
  TreeState ofDegree(int degree) {
    TreeSolution other = solution.ofDegree(degree);
    double[] changed = totals.clone();
    for (int field = 0; field < scales.length; field++) {
      changed[field * TreeLedger.SIZE + TreeLedger.DISCARDED] +=
          solution.energy(field) - other.energy(field);
    }
    return new TreeState(other, changed, scales, least, most);
  }

  /** The same with bounds that hold every leaf's mean, for a run that had none. */
  TreeState widened() {
    var means =
        IntStream.range(0, solution.cells())
            .mapToDouble(leaf -> solution.coefficient(leaf, 0, 0))
            .summaryStatistics();
    return new TreeState(
        solution, totals, scales, Math.min(least, means.getMin()), Math.max(most, means.getMax()));
  }

  public Accounts accounts() {
    return TreeLedger.accounts(solution.physics().conserved(), totals);
  }

  @Override
  public KeptSnapshot snapshot(double time, long step) {
    return new KeptSnapshot(time, step, accounts().energy(), Double.NaN, solution);
  }

  @Override
  public void addTo(Digest digest) {
    digest
        .addBytes(solution.tree().split().toByteArray())
        .addDoubles(solution.coefficients())
        .addDoubles(scales)
        .add(least, most);
  }
}
