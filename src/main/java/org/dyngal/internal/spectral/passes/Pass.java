package org.dyngal.internal.spectral.passes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.pointwise.PointwiseCode;

/**
 * One trip to the grid and back: the <em>inputs</em> go there, the <em>outputs</em> are computed
 * from them and come back, and operators on those make the <em>results</em>.
 */
final class Pass {
  /** In place of a source's number, for the outputs. */
  static final int OUTPUTS = -1;

  /** A multiple of an operator on one component of a source. */
  record Term(int source, int component, double factor, Operator operator) {
    static Term of(int source, int component, Operator operator) {
      double factor = operator.leading();
      return new Term(source, component, factor, operator.over(factor));
    }
  }

  /** What depends on the place alone is tabulated once, and loaded from there. */
  final PointwiseCode code = new PointwiseCode(Atom::dependsOnPlaceAlone);

  final List<List<Term>> inputs = new ArrayList<>();
  final List<List<Term>> results = new ArrayList<>();
  final int[] outputRegisters;

  /** How many instructions the outputs need; the speed needs them all. */
  final int outputInstructions;

  final int speedRegister;

  Pass(List<Sum> wanted, Sum speed) {
    wanted.forEach(sum -> results.add(spectralTerms(sum)));
    Map<List<Operator>, Sum> outputs = outputs(wanted);
    int output = 0;
    for (List<Operator> column : outputs.keySet()) {
      for (int row = 0; row < column.size(); row++) {
        if (!column.get(row).isZero()) {
          results.get(row).add(Term.of(OUTPUTS, output, column.get(row)));
        }
      }
      output++;
    }
    outputRegisters = outputs.values().stream().mapToInt(code::compile).toArray();
    outputInstructions = code.size();
    speedRegister = code.compile(speed);
  }

  /** Atoms that enter every result through the same operators come back as one output. */
  private static Map<List<Operator>, Sum> outputs(List<Sum> wanted) {
    TreeSet<Atom> atoms = new TreeSet<>(Sum.ZERO.terms().comparator());
    wanted.forEach(sum -> atoms.addAll(sum.terms().keySet()));
    atoms.removeIf(Atom::isComponent);
    Map<List<Operator>, Sum> outputs = new LinkedHashMap<>();
    for (Atom atom : atoms) {
      List<Operator> column =
          wanted.stream().map(sum -> sum.terms().getOrDefault(atom, Operator.ZERO)).toList();
      double factor = column.stream().filter(o -> !o.isZero()).findFirst().orElseThrow().leading();
      outputs.merge(
          column.stream().map(operator -> operator.over(factor)).toList(),
          Sum.of(atom, Operator.IDENTITY.times(factor)),
          Sum::plus);
    }
    return outputs;
  }

  /** The registers of the outputs that a derivative or its inverse then acts on. */
  int[] differentiatedRegisters() {
    return results.stream()
        .flatMap(List::stream)
        .filter(term -> term.source() == OUTPUTS)
        .filter(term -> !term.operator().isNumber() && !term.operator().isMean())
        .mapToInt(term -> outputRegisters[term.component()])
        .toArray();
  }

  /** Settles where each input comes from; one that needs an earlier pass is asked for by name. */
  void findInputs(Function<Sum, Term> earlier) {
    for (Sum input : code.suppliedSums().keySet()) {
      inputs.add(needsEarlierPass(input) ? List.of(earlier.apply(input)) : spectralTerms(input));
    }
  }

  static boolean needsEarlierPass(Sum input) {
    return !input.terms().keySet().stream().allMatch(Atom::isComponent);
  }

  private static List<Term> spectralTerms(Sum sum) {
    List<Term> terms = new ArrayList<>();
    sum.terms()
        .forEach(
            (atom, operator) -> {
              if (atom.form() instanceof Atom.Component part) {
                terms.add(Term.of(part.source(), part.component(), operator));
              }
            });
    return terms;
  }
}
