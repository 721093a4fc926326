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
    Formula[] lower = Formula.inputs(0, law.inputs(), 0);
    Formula[] upper = Formula.inputs(fields + StateRows.PLACES, law.inputs(), 0);
    Formula[] below = law.primitive(lower);
    Formula[] above = law.primitive(upper);
    List<Formula> results = new ArrayList<>(List.of(law.centralFlux(lower, upper, below, above)));
    results.add(law.speed(below, above));
    results.addAll(List.of(law.riemannFlux(below, above)));
    law.pushAtFace(below, above).ifPresent(results::add);
    kernel = new FormulaKernel(results);
    inputs = new double[2 * (fields + StateRows.PLACES)][];
    outputs = new double[2 * fields + 2][];
  }

  @Override
  public void solve(int axis, FaceStates faces, int count) {
    FluxFormulas.arrange(axis, faces.lower, inputs, 0);
    FluxFormulas.arrange(axis, faces.upper, inputs, faces.lower.length);
    FluxFormulas.arrange(axis, faces.central, outputs, 0);
    outputs[fields] = faces.speed;
    FluxFormulas.arrange(axis, faces.flux, outputs, fields + 1);
    outputs[2 * fields + 1] = faces.push;
    kernel.run(inputs, outputs, count);
  }
}
