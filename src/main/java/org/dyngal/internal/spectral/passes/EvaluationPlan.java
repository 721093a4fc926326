package org.dyngal.internal.spectral.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.ExpressionTooLargeException;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.spectral.Box;

/**
 * How some sums are evaluated, on any grid. One {@link Pass} serves unless the derivative of a
 * product enters another product. Then earlier passes store such factors as further sources.
 */
public final class EvaluationPlan {
  private static final int MOST_FIELDS = 256;

  /** The last pass comes first, and each one's results are the source numbered after the given. */
  final List<Pass> passes = new ArrayList<>();

  /** How many passes run at every evaluation. One after them has steady terms, and runs once. */
  final int repeatedPasses;

  final int givenSources;
  private final Map<Atom, Integer> levels = new HashMap<>();

  /**
   * Plans for sums in so many sources.
   *
   * @param speed a sum whose largest value can be measured on the way
   */
  public EvaluationPlan(int givenSources, List<Sum> results, Sum speed) {
    this.givenSources = givenSources;
    int last =
        Stream.concat(results.stream(), Stream.of(speed)).mapToInt(this::level).max().orElse(0);
    List<List<Sum>> wanted = new ArrayList<>();
    wanted.add(results.stream().map(sum -> sum.minus(steadyPart(sum))).toList());
    for (int pass = 0; pass < last; pass++) {
      wanted.add(new ArrayList<>());
    }
    for (List<Sum> own : wanted) {
      Pass pass = new Pass(own, passes.isEmpty() ? speed : Sum.ZERO);
      pass.findInputs(
          input -> {
            int earlier = last - level(input);
            List<Sum> stored = wanted.get(earlier);
            if (!stored.contains(input)) {
              stored.add(input);
            }
            return Pass.Term.of(givenSources + earlier, stored.indexOf(input), Operator.IDENTITY);
          });
      passes.add(pass);
    }
    repeatedPasses = passes.size();
    addSteadyPass(results);
    if (transforms() > MOST_FIELDS) {
      throw new ExpressionTooLargeException("it takes over " + MOST_FIELDS + " transforms");
    }
  }

  /** The terms that depend on the place alone, such as a steady force. */
  private static Sum steadyPart(Sum sum) {
    return sum.only((atom, operator) -> atom.isSteady());
  }

  private void addSteadyPass(List<Sum> results) {
    List<Sum> steady = new ArrayList<>();
    for (int row = 0; row < results.size(); row++) {
      Sum part = steadyPart(results.get(row));
      if (!part.isZero()) {
        Pass.Term stored =
            Pass.Term.of(givenSources + repeatedPasses, steady.size(), Operator.IDENTITY);
        passes.get(0).results.get(row).add(stored);
        steady.add(part);
      }
    }
    if (!steady.isEmpty()) {
      passes.add(new Pass(steady, Sum.ZERO));
    }
  }

  /** How many passes must come before the one that computes this sum. */
  private int level(Sum sum) {
    return sum.terms().keySet().stream().mapToInt(this::level).max().orElse(0);
  }

  private int level(Atom atom) {
    Integer level = levels.get(atom);
    if (level == null) {
      level = 0;
      for (Sum argument : atom.form().arguments()) {
        Sum input = argument.suppliedPart();
        int after = Pass.needsEarlierPass(input) ? level(input) + 1 : 0;
        level = Math.max(level, Math.max(after, level(argument.pointwisePart())));
      }
      levels.put(atom, level);
    }
    return level;
  }

  /** Gives a notice, and returns true, if any term jumps where the domain closes. */
  public boolean tellOfJumpInAnyTerm(Box box) {
    return passes.stream()
        .anyMatch(
            pass ->
                TermPeriodicity.tellOfJump(
                    pass, pass.outputRegisters, box, "A term of the equation"));
  }

  /** The same for the terms under a derivative. The others are right point by point. */
  public boolean tellOfJumpUnderDerivative(Box box, String expression) {
    return passes.stream()
        .anyMatch(
            pass ->
                TermPeriodicity.tellOfJump(
                    pass,
                    pass.differentiatedRegisters(),
                    box,
                    "A term under a derivative in " + expression));
  }

  /** How many fields a transform must hold at once. */
  public int fields() {
    return passes.stream()
        .mapToInt(pass -> Math.max(pass.inputs.size(), pass.outputRegisters.length))
        .reduce(1, Math::max);
  }

  /** How many fields go to the grid or come back in one evaluation. */
  public int transforms() {
    return passes.stream()
        .limit(repeatedPasses)
        .mapToInt(pass -> pass.inputs.size() + pass.outputRegisters.length)
        .sum();
  }

  /** About how many bytes an {@link Evaluator} holds, for products on so many points. */
  public long bytes(Box box, long points) {
    long stored = passes.stream().skip(1).mapToInt(pass -> 2 * pass.results.size()).sum();
    long ofPlace = passes.stream().mapToInt(pass -> pass.code.loadedAtoms().size()).sum();
    return 8 * (box.places() * (operators().count() + stored) + points * ofPlace);
  }

  /** Whether any derivative or its inverse is taken. */
  public boolean differentiates() {
    return operators().anyMatch(operator -> !operator.isMean());
  }

  /** The operators that need a table. */
  Stream<Operator> operators() {
    return passes.stream()
        .flatMap(pass -> Stream.concat(pass.inputs.stream(), pass.results.stream()))
        .flatMap(List::stream)
        .map(Pass.Term::operator)
        .filter(operator -> !operator.isNumber())
        .distinct();
  }
}
