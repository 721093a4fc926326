package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.FormulaKernel;

/** The step in the primitive variables of a law that has formulas. */
final class CompiledHancockStep implements HancockStep {
  private static final Formula RATIO = Formula.parameter(0);

  private final Strip strip;
  private final int fields;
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
    Formula[] states = Formula.inputs(0, fields, 0);
    Formula[] converted = law.primitive(states);
    toPrimitive = new FormulaKernel(List.of(converted), List.of(law.speed(converted)));
    toFaces = new FormulaKernel(atFaces(law));
    Formula[] entering = Formula.inputs(fields, fields, 0);
    Formula[] leaving = Formula.inputs(fields, fields, 1);
    Formula[] advanced = each(f -> states[f].minus(leaving[f].minus(entering[f]).times(RATIO)));
    toAdvanced =
        new FormulaKernel(List.of(advanced), List.of(law.marginOfConserved(advanced).negated()));

    primitive = new double[fields + 1][strip.sloped.length];
    primitive[fields] = strip.sloped;
    faces = new double[2 * fields][strip.sloped.length];
    flux = new StripFlux(law, strip, primitive, faces);
    inputs = new double[2 * fields][];
    outputs = new double[fields][];
  }

  private Formula[] each(IntFunction<Formula> ofField) {
    return IntStream.range(0, fields).mapToObj(ofField).toArray(Formula[]::new);
  }

  private List<Formula> atFaces(FluxFormulas law) {
    Formula[] before = Formula.inputs(0, fields, -1);
    Formula[] centre = Formula.inputs(0, fields, 0);
    Formula[] after = Formula.inputs(0, fields, 1);
    Formula[] slopes =
        law.slopes(
            centre, each(f -> centre[f].minus(before[f])), each(f -> after[f].minus(centre[f])));
    Formula[] change = law.transport(centre, slopes);
    Formula[] down = each(f -> change[f].times(RATIO).plus(slopes[f]));
    Formula[] up = each(f -> change[f].times(RATIO).minus(slopes[f]));
    Formula margin = law.margin(each(f -> centre[f].minus(down[f].max(up[f]).times(0.5))));
    Formula half =
        margin.ifBelow(Formula.ZERO, Formula.ZERO, Formula.inputs(fields, 1, 0)[0].times(0.5));
    return Stream.of(down, up)
        .flatMap(way -> Stream.of(each(f -> centre[f].minus(way[f].times(half)))))
        .toList();
  }

  @Override
  public double advance(int axis, double ratio) {
    int width = strip.width;
    FluxFormulas.arrange(axis, strip.states, inputs, 0);
    toPrimitive.run(inputs, primitive, strip.end + Strip.GHOSTS * width);
    toFaces.set(0, ratio);
    toFaces.run(primitive, faces, width, width, strip.end + width);
    flux.find(axis);
    FluxFormulas.arrange(axis, strip.flux, inputs, fields);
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
