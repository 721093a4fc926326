package org.dyngal.simulation.internal.fourier;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.EvaluationPlan;
import org.dyngal.internal.spectral.passes.Evaluator;
import org.jspecify.annotations.Nullable;

/** Measures the means over the domain that the user asked to have in the history. */
final class RecordedMeans {
  private final Modes modes;
  private final double[] means;
  private final @Nullable Evaluator evaluator;

  RecordedMeans(Discretisation sizes, Modes modes, Transform products) {
    this.modes = modes;
    means = new double[sizes.settings().means().size()];
    EvaluationPlan plan = sizes.meansPlan();
    plan.tellOfJumpUnderDerivative(
        modes.box(), String.join(" or ", sizes.settings().means().values()));
    evaluator =
        means.length == 0
            ? null
            : new Evaluator(plan, modes, products, sizes.team(), this::takeMeans);
  }

  /** The means of the state, in an array that the next call overwrites. */
  double[] of(EvolvingField[] fields, double time) {
    if (evaluator != null) {
      for (int i = 0; i < fields.length; i++) {
        evaluator.setSource(i, fields[i].stages.state());
      }
      evaluator.evaluate(time, false);
      // The mean is a mode of rank 0, whose numbers come first.
      System.arraycopy(modes.ranks().gather(means), 0, means, 0, means.length);
    }
    return means;
  }

  private void takeMeans(int block, Block values, int worker) {
    for (int i = 0; modes.holdsMean(block) && i < means.length; i++) {
      means[i] = values.re(i)[0];
    }
  }
}
