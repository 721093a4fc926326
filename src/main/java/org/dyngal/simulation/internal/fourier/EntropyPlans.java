package org.dyngal.simulation.internal.fourier;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Model;
import org.dyngal.equation.internal.SymbolicEntropy;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.TermKind;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.passes.EvaluationPlan;

/**
 * How an entropy is evaluated on a grid.
 *
 * @param value gives the entropy
 * @param rates gives its gradient by component of the state, and then the terms of each kind
 * @param parts those of the right-hand side's terms that are not flux
 */
record EntropyPlans(EvaluationPlan value, EvaluationPlan rates, List<Part> parts) {
  /** The terms of one kind in the equation of one component. */
  record Part(TermKind kind, int component, Sum terms) {}

  static EntropyPlans of(Model.OnGrid system, String text) {
    int fields = system.fields().size();
    SymbolicEntropy entropy = SymbolicEntropy.of(system.scope(), system.components(), text);
    List<Sum> slopes = system.nonlinearity().entries();
    List<Part> parts =
        Stream.of(TermKind.SOURCE, TermKind.DIFFUSION)
            .flatMap(
                kind ->
                    IntStream.range(0, slopes.size())
                        .mapToObj(c -> new Part(kind, c, kind.in(slopes.get(c), fields))))
            .filter(part -> !part.terms().isZero())
            .toList();
    return new EntropyPlans(
        new EvaluationPlan(fields, List.of(entropy.value()), Sum.ZERO),
        new EvaluationPlan(
            fields + system.nonlinearity().givenCount(),
            Stream.concat(entropy.variables().stream(), parts.stream().map(Part::terms)).toList(),
            Sum.ZERO),
        parts);
  }

  /** How many fields a transform must hold at once. */
  int fields() {
    return Math.max(value.fields(), rates.fields());
  }

  long bytes(Box box, long points) {
    return value.bytes(box, points) + rates.bytes(box, points);
  }
}
