package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.pointwise.SumFormulas;
import org.jspecify.annotations.Nullable;

/** What a law adds to each field at a point. Its kernel takes the rows of {@link StateRows}. */
public final class Source {
  private static final Formula STEP = Formula.parameter(0);
  private static final Formula DEEPEST = Formula.parameter(1);

  /** A sink leaves this share of the first depth. */
  private static final double LEFT_BY_SINKS = 1e-7;

  private final SharedKernel kernel;
  private final boolean[] acts;
  public final boolean usesPlaces;

  /** The rate at which it makes a small disturbance grow; none if it never does. */
  public final @Nullable SharedKernel growth;

  /**
   * Takes the term of each field that evolves.
   *
   * @param rates for water, each term's slope in its own field; for any other law, none
   * @param eigenvalues those of the terms' Jacobian, or where they cannot be had its diagonal
   */
  public Source(
      StateRows rows, List<Sum> terms, List<Sum> rates, List<Eigenvalues.Block> eigenvalues) {
    boolean decays =
        eigenvalues.stream()
            .allMatch(
                block ->
                    block.variance().isZero()
                        && block.mean().isNumber()
                        && block.mean().leading() <= 0);
    growth =
        decays
            ? null
            : new SharedKernel(() -> List.of(largestRealPart(rows.onInputs(), eigenvalues)));
    acts = new boolean[rows.fields()];
    IntStream.range(0, terms.size()).forEach(field -> acts[field] = !terms.get(field).isZero());
    usesPlaces = terms.stream().anyMatch(term -> term.dependsOnPlace() || term.dependsOnTime());
    kernel =
        new SharedKernel(
            () -> {
              SumFormulas at = rows.onInputs();
              return IntStream.range(0, terms.size())
                  .mapToObj(
                      f ->
                          rates.isEmpty()
                              ? at.of(terms.get(f))
                              : inWater(f, at.of(terms.get(f)), at.of(rates.get(f))))
                  .toList();
            });
  }

  private static Formula largestRealPart(SumFormulas at, List<Eigenvalues.Block> blocks) {
    return blocks.stream()
        .map(block -> at.of(block.mean()).plus(at.of(block.variance()).max(Formula.ZERO).sqrt()))
        .reduce(Formula.ZERO, Formula::max);
  }

  /**
   * A sink takes no more water than there is. Friction grows without bound as a film thins, so
   * there it may only bring the film to rest within a step.
   */
  private static Formula inWater(int field, Formula term, Formula rate) {
    Formula depth = Formula.inputs(0, 1, 0)[0];
    if (field == 0) {
      return term.max(
          depth.minus(DEEPEST.times(LEFT_BY_SINKS)).max(Formula.ZERO).times(-0.9).over(STEP));
    }
    Formula inFilm = term.over(Formula.ONE.max(rate.negated().times(STEP)));
    return depth.ifAbove(
        DEEPEST.times(WaterStates.SHALLOW_SHARE),
        term,
        depth.ifAbove(DEEPEST.times(WaterStates.DRY_SHARE), inFilm, Formula.ZERO));
  }

  /** Whether a field has a source at all. Of any other, {@link #find} may write nothing. */
  public boolean actsOn(int field) {
    return acts[field];
  }

  /** Writes the rates at so many points, which will act for about {@code dt}. */
  public void find(double[][] rows, double[][] into, int count, double dt, Bounds bounds) {
    FormulaKernel own = kernel.get();
    own.set(0, dt);
    own.set(1, bounds.deepest());
    own.run(rows, into, count);
  }
}
