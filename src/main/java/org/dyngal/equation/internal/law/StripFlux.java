package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.List;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;
import org.jspecify.annotations.Nullable;

/**
 * The Riemann fluxes along a strip. A sharp flux lets a strong shock break up along its own front,
 * which is called a carbuncle, so the faces that such a shock crosses get a damped one.
 */
final class StripFlux {
  /** A shock is strong if the pressure or depth differs by this factor between two neighbours. */
  private static final double STRONG = 2;

  private final FluxFormulas law;
  private final Strip strip;
  private final FormulaKernel sharp;
  private final FormulaKernel detector;
  private @Nullable FormulaKernel mixed;

  /** The field that tells a shock, and 1 for each volume but the first of a row. */
  private final double[][] watched;

  /** By volume, positive if a strong shock lies between it and another of its row. */
  private final double[][] shocked;

  /** The values at the faces, and then {@link #shocked}. */
  private final double[][] inputs;

  private final double[][] outputs;

  /** Takes the arrays of the primitive variables, and of those at each volume's two faces. */
  StripFlux(FluxFormulas law, Strip strip, double[][] primitive, double[][] faces) {
    this.law = law;
    this.strip = strip;
    int length = strip.sloped.length;
    sharp = new FormulaKernel(List.of(law.riemannFlux(below(), above())));
    Formula excess = excess(0).max(excess(1));
    detector = new FormulaKernel(List.of(excess), List.of(excess));
    watched = new double[][] {primitive[Math.max(0, law.shockField())], new double[length]};
    Arrays.setAll(watched[1], i -> i % strip.width == 0 ? 0 : 1);
    shocked = new double[1][length];
    inputs = Arrays.copyOf(faces, faces.length + 1);
    inputs[faces.length] = shocked[0];
    outputs = new double[law.fields()][];
  }

  private Formula[] below() {
    return Formula.inputs(law.variables(), law.variables(), -1);
  }

  private Formula[] above() {
    return Formula.inputs(0, law.variables(), 0);
  }

  /** How far a jump is beyond a strong one: that to the volume before, or with 1 the next. */
  private static Formula excess(int shift) {
    Formula before = Formula.inputs(0, 1, shift - 1)[0];
    Formula[] own = Formula.inputs(0, 2, shift);
    return before.max(own[0]).minus(before.min(own[0]).times(STRONG)).times(own[1]);
  }

  /** Fills in the strip's fluxes. */
  void find(int axis) {
    FluxFormulas.arrange(axis, strip.flux, outputs, 0);
    int width = strip.width;
    (hasShockAcross() ? mixed() : sharp)
        .run(inputs, outputs, width, strip.start(), strip.end + width);
  }

  private boolean hasShockAcross() {
    if (strip.width == 1 || law.fields() == 1 || law.shockField() < 0) {
      return false;
    }
    detector.run(watched, shocked, 1, strip.start() - strip.width, strip.end + strip.width);
    return detector.maximum(0) > 0;
  }

  private FormulaKernel mixed() {
    if (mixed == null) {
      int last = 2 * law.variables();
      Formula excess = Formula.inputs(last, 1, -1)[0].max(Formula.inputs(last, 1, 0)[0]);
      Formula[] damped = law.dampedFlux(below(), above());
      Formula[] flux = law.riemannFlux(below(), above());
      Arrays.setAll(flux, field -> excess.ifAbove(Formula.ZERO, damped[field], flux[field]));
      mixed = new FormulaKernel(List.of(flux));
    }
    return mixed;
  }
}
