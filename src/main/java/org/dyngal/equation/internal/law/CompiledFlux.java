package org.dyngal.equation.internal.law;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;

/** A system's own Riemann flux. Each thread needs its own. */
final class CompiledFlux implements NumericalFlux {
  private final int fields;
  private final FormulaKernel kernel;
  private final double[][] inputs;
  private final double[][] outputs;

  CompiledFlux(FluxFormulas law) {
    fields = law.fields();
    Formula[] lower = Formula.inputs(0, fields, 0);
    Formula[] upper = Formula.inputs(fields, fields, 0);
    Formula[] below = law.primitive(lower);
    Formula[] above = law.primitive(upper);
    Formula[] ofLower = law.flux(lower, below);
    Formula[] ofUpper = law.flux(upper, above);
    List<Formula> results = new ArrayList<>();
    for (int field = 0; field < fields; field++) {
      results.add(ofLower[field].plus(ofUpper[field]).times(0.5));
    }
    results.add(law.speed(below).max(law.speed(above)));
    results.addAll(List.of(law.riemannFlux(below, above)));
    kernel = new FormulaKernel(results);
    inputs = new double[2 * fields][];
    outputs = new double[2 * fields + 1][];
  }

  @Override
  public void solve(int axis, FaceStates faces, int count) {
    FluxFormulas.arrange(axis, faces.lower, inputs, 0);
    FluxFormulas.arrange(axis, faces.upper, inputs, fields);
    FluxFormulas.arrange(axis, faces.central, outputs, 0);
    outputs[fields] = faces.speed;
    FluxFormulas.arrange(axis, faces.flux, outputs, fields + 1);
    kernel.run(inputs, outputs, count);
  }
}
