package org.dyngal.equation.internal.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.internal.algebra.DivergenceForm;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.UnsuitableTermException;
import org.dyngal.internal.language.Syntax;
import org.dyngal.internal.language.Token;

/** Names the term that keeps an equation off the tree. */
final class TermRefusal {
  private static final Set<String> GLOBAL_WORDS = Set.of("invlap", "leray", "fraclap", "mean");

  private TermRefusal() {}

  /** Takes what is wrong with the right-hand side of a field. */
  static IllegalArgumentException of(
      SymbolicSystem system, String field, UnsuitableTermException fault) {
    Optional<Token> word =
        system.statements().stream()
            .flatMap(statement -> statement.value().everyPart())
            .filter(
                part -> part instanceof Syntax.Call && GLOBAL_WORDS.contains(part.token().text()))
            .map(Syntax::token)
            .findFirst();
    if (fault.isGlobal && word.isPresent()) {
      return word.get()
          .refusal(word.get().text() + " " + fault.getMessage() + SymbolicSystem.ONLY_ON_GRID);
    }
    // Two products may make a flux together, so the blame is for one that fails in the same way.
    return terms(system, field)
        .filter(term -> failsAlike(system, term, fault))
        .findFirst()
        .map(term -> at(term, String.valueOf(fault.getMessage())))
        .orElseGet(
            () -> SymbolicSystem.onlyOnGrid("A term of dt(" + field + ") " + fault.getMessage()));
  }

  /** The same for a second derivative in a field that does not diffuse. */
  static IllegalArgumentException ofCrossTerm(SymbolicSystem system, String field) {
    String reason =
        "is a second derivative that does not diffuse, as in a wave or in Schrödinger's equation. Write a wave as a system of first order";
    return terms(system, field)
        .filter(
            term ->
                forms(system, term)
                    .anyMatch(form -> !form.diffusion().stream().allMatch(Sum::isZero)))
        .findFirst()
        .map(term -> at(term, reason))
        .orElseGet(() -> SymbolicSystem.onlyOnGrid("A term of dt(" + field + ") " + reason));
  }

  private static IllegalArgumentException at(Syntax term, String reason) {
    return term.token().refusal(term.text() + " " + reason + SymbolicSystem.ONLY_ON_GRID);
  }

  private static Stream<Syntax> terms(SymbolicSystem system, String field) {
    return system.statements().stream()
        .filter(statement -> statement.evolves() && statement.name().text().equals(field))
        .flatMap(statement -> statement.value().summands());
  }

  private static Stream<DivergenceForm> forms(SymbolicSystem system, Syntax term) {
    List<DivergenceForm> forms = new ArrayList<>();
    faultOf(system, term, forms);
    return forms.stream();
  }

  private static boolean failsAlike(
      SymbolicSystem system, Syntax term, UnsuitableTermException fault) {
    return faultOf(system, term, new ArrayList<>()).equals(fault.getMessage());
  }

  /** Lists the form of each of a term's components, up to one that has none. */
  private static String faultOf(SymbolicSystem system, Syntax term, List<DivergenceForm> forms) {
    try {
      system
          .scope()
          .evaluate(term)
          .entries()
          .forEach(sum -> forms.add(DivergenceForm.of(system.algebra(), sum)));
      return "";
    } catch (UnsuitableTermException fault) {
      return String.valueOf(fault.getMessage());
    }
  }
}
