package org.dyngal.equation.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;

/** The step in the primitive variables of a law that has formulas. */
final class CompiledHancockStep implements HancockStep {
  /** The scale of a field, for a law's slopes. */
  static Formula scale(int field) {
    return Formula.parameter(1 + field);
  }

  private static final Formula RATIO = Formula.parameter(0);

  private final Strip strip;
  private final int fields;
  private final int variables;
  private final FormulaKernel toPrimitive;
  private final FormulaKernel toFaces;
  private final StripFlux flux;
  private final FormulaKernel toAdvanced;

  /** The primitive variables, and then the strip's {@code sloped}. */
  private final double[][] primitive;

  /** The primitive variables at the lower face of each volume, and then at the upper one. */
  private final double[][] faces;

  private final double[][] inputs;
  private final double[][] outputs;

  CompiledHancockStep(FluxFormulas law, Strip strip) {
    this.strip = strip;
    fields = law.fields();
    variables = law.variables();
    Formula[] converted = law.primitive(Formula.inputs(0, law.inputs(), 0));
    Formula speed = law.speedOfVolume(converted, law.primitive(Formula.inputs(0, law.inputs(), 1)));
    toPrimitive = new FormulaKernel(List.of(converted), List.of(speed));
    toFaces = new FormulaKernel(atFaces(law));
    Formula[] advanced = advanced(law);
    toAdvanced =
        new FormulaKernel(List.of(advanced), List.of(law.marginOfConserved(advanced).negated()));
    primitive = new double[variables + 1][strip.sloped.length];
    primitive[variables] = strip.sloped;
    faces = new double[2 * variables][strip.sloped.length];
    flux = new StripFlux(law, strip, primitive, faces);
    inputs = new double[firstFace() + faces.length][];
    System.arraycopy(faces, 0, inputs, firstFace(), faces.length);
    outputs = new double[fields][];
  }

  /** The inputs are the strip's states and places, its fluxes, and the values at the faces. */
  private int firstFace() {
    return strip.statesAndPlaces.length + fields;
  }

  private Formula[] advanced(FluxFormulas law) {
    Formula[] states = Formula.inputs(0, fields, 0);
    Formula[] entering = Formula.inputs(firstFace() - fields, fields, 0);
    Formula[] leaving = Formula.inputs(firstFace() - fields, fields, 1);
    Formula[] lower = Formula.inputs(firstFace(), variables, 0);
    Formula[] upper = Formula.inputs(firstFace() + variables, variables, 0);
    law.pushAtFace(Formula.inputs(firstFace() + variables, variables, -1), lower)
        .ifPresent(push -> entering[1] = entering[1].plus(push).plus(law.pushWithin(lower, upper)));
    Arrays.setAll(states, f -> states[f].minus(leaving[f].minus(entering[f]).times(RATIO)));
    return states;
  }

  private Formula[] each(IntFunction<Formula> ofVariable) {
    return IntStream.range(0, variables).mapToObj(ofVariable).toArray(Formula[]::new);
  }

  private List<Formula> atFaces(FluxFormulas law) {
    Formula[] before = Formula.inputs(0, variables, -1);
    Formula[] centre = Formula.inputs(0, variables, 0);
    Formula[] after = Formula.inputs(0, variables, 1);
    Formula[] slopes =
        law.slopes(
            centre, each(f -> centre[f].minus(before[f])), each(f -> after[f].minus(centre[f])));
    Formula[] change = law.transport(centre, slopes);
    Formula[] down = each(f -> change[f].times(RATIO).plus(slopes[f]));
    Formula[] up = each(f -> change[f].times(RATIO).minus(slopes[f]));
    Formula margin = law.marginOfFaces(centre, down, up);
    Formula half =
        margin.ifBelow(Formula.ZERO, Formula.ZERO, Formula.inputs(variables, 1, 0)[0].times(0.5));
    return Stream.of(down, up)
        .flatMap(way -> Stream.of(each(f -> centre[f].minus(way[f].times(half)))))
        .toList();
  }

  @Override
  public double advance(int axis, double ratio) {
    int width = strip.width;
    FluxFormulas.arrange(axis, strip.statesAndPlaces, inputs, 0);
    int end = strip.end + Strip.GHOSTS * width;
    for (int row = 0; fields == 1 && row < strip.statesAndPlaces.length; row++) {
      // A scalar's speed looks one volume ahead, and must find nothing stale beyond the last.
      System.arraycopy(inputs[row], end - width, inputs[row], end, width);
    }
    toPrimitive.run(inputs, primitive, width, 0, end);
    toFaces.set(0, ratio);
    for (int field = 0; field < fields; field++) {
      toFaces.set(1 + field, strip.scales[field]);
    }
    toFaces.run(primitive, faces, width, width, strip.end + width);
    flux.find(axis);
    FluxFormulas.arrange(axis, strip.flux, inputs, firstFace() - fields);
    FluxFormulas.arrange(axis, strip.advanced, outputs, 0);
    toAdvanced.set(0, ratio);
    toAdvanced.run(inputs, outputs, width, strip.start(), strip.end);
    return toPrimitive.maximum(0);
  }

  @Override
  public boolean isInDoubt() {
    return toAdvanced.maximum(0) > 0;
  }
}
