package org.dyngal.internal.kernel;

import java.util.List;
import java.util.function.Supplier;

/** A kernel that any thread may run. Each compiles its own when it first does. */
public final class SharedKernel {
  @SuppressWarnings("ThreadLocalUsage") // there is one for each kernel, and it goes with it
  private final ThreadLocal<Own> own;

  private static final class Own {
    final FormulaKernel kernel;
    final double[][] outputs;
    final double[] results;
    double[][] inputs = {};

    Own(List<Formula> formulas) {
      kernel = new FormulaKernel(formulas);
      outputs = new double[formulas.size()][1];
      results = new double[formulas.size()];
    }
  }

  public SharedKernel(Supplier<List<Formula>> outputs) {
    own = ThreadLocal.withInitial(() -> new Own(outputs.get()));
  }

  /** The calling thread's kernel. */
  public FormulaKernel get() {
    return own.get().kernel;
  }

  /** The outputs at one point, in an array that this thread's next call overwrites. */
  public double[] at(double[] point) {
    Own mine = own.get();
    mine.inputs = mine.inputs.length < point.length ? new double[point.length][1] : mine.inputs;
    for (int i = 0; i < point.length; i++) {
      mine.inputs[i][0] = point[i];
    }
    mine.kernel.run(mine.inputs, mine.outputs, 1);
    for (int i = 0; i < mine.results.length; i++) {
      mine.results[i] = mine.outputs[i][0];
    }
    return mine.results;
  }
}
