package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.EvaluationPlan;
import org.dyngal.internal.spectral.passes.Evaluator;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.jspecify.annotations.Nullable;

/** Measures the numbers that the user asked to have in the history. */
final class GridRecorder {
  private final Modes modes;
  private final List<Recorded> wanted;
  private final List<GridExpression> expressions;
  private final Transform products;
  private final int[] sizes;
  private final double[] numbers;

  /**
   * By number, the first of its results in the plan. A mean has one, and any other its expression's
   * inputs.
   */
  private final int[] firstResults;

  private final @Nullable Spectrum results;
  private final double[] means;
  private final @Nullable Evaluator evaluator;

  GridRecorder(Discretisation run, Modes modes, Transform products) {
    this.modes = modes;
    this.products = products;
    sizes = run.productSizes();
    wanted = List.copyOf(run.settings().recorded().values());
    expressions = run.recorded();
    numbers = new double[wanted.size()];
    firstResults = new int[wanted.size() + 1];
    Arrays.setAll(
        firstResults,
        i -> i == 0 ? 0 : firstResults[i - 1] + expressions.get(i - 1).needs().size());
    means = new double[firstResults[wanted.size()]];
    results =
        wanted.stream().allMatch(each -> each.kind() == Recorded.Kind.MEAN)
            ? null
            : new Spectrum(modes, means.length);
    EvaluationPlan plan = run.recordedPlan();
    plan.tellOfJumpUnderDerivative(
        modes.box(), wanted.stream().map(Recorded::expression).collect(Collectors.joining(" or ")));
    evaluator =
        means.length == 0 ? null : new Evaluator(plan, modes, products, run.team(), this::take);
  }

  /** Those of some fields, in an array that the next call overwrites. */
  double[] of(Spectrum[] fields, double time) {
    if (evaluator != null) {
      for (int i = 0; i < fields.length; i++) {
        evaluator.setSource(i, fields[i]);
      }
      evaluator.evaluate(time, false);
      // The mean is a mode of rank 0, whose numbers come first.
      System.arraycopy(modes.ranks().gather(means), 0, means, 0, means.length);
    }
    for (int i = 0; i < numbers.length; i++) {
      Recorded own = wanted.get(i);
      if (results == null || own.kind() == Recorded.Kind.MEAN) {
        numbers[i] = means[firstResults[i]];
      } else if (own.kind() == Recorded.Kind.AT) {
        numbers[i] =
            expressions.get(i)
                .on(
                    own.point().stream().map(x -> new double[] {x}).toArray(double[][]::new),
                    results,
                    firstResults[i],
                    time)[0];
      } else {
        numbers[i] = expressions.get(i).largest(results, firstResults[i], time, products, sizes);
      }
    }
    return numbers;
  }

  private void take(int block, Block values, int worker) {
    for (int i = 0; modes.holdsMean(block) && i < means.length; i++) {
      means[i] = values.re(i)[0];
    }
    if (results != null) {
      results.block(block).set(values);
    }
  }
}
