package org.dyngal.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compiled formulas against the same arithmetic in Java, to the bit. */
class FormulaKernelTest {
  private static final int STRIDE = 3;

  /** A formula, and its value at each point. */
  private record Term(Formula formula, IntToDoubleFunction value) {}

  @Property(tries = 20, seed = "1")
  void randomFormulasGiveWhatJavaGives(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int from = STRIDE + random.nextInt(5);
    int to = from + random.nextInt(2 * FormulaKernel.TILE + 9);
    double[][] inputs = {
      random.doubles(to + STRIDE, -2, 2).toArray(), random.doubles(to + STRIDE).toArray()
    };
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(Formula.parameter(1), i -> 0.7));
    terms.add(new Term(Formula.of(-1.3), i -> -1.3));
    for (int shift : new int[] {-1, 0, 1}) {
      terms.add(new Term(Formula.inputs(0, 2, shift)[0], i -> inputs[0][i + shift * STRIDE]));
      terms.add(new Term(Formula.inputs(0, 2, shift)[1], i -> inputs[1][i + shift * STRIDE]));
    }
    for (int count = random.nextInt(400); count > 0; count--) {
      Term next = combined(terms, random);
      double[] values = IntStream.range(from, to).mapToDouble(next.value()).toArray();
      terms.add(new Term(next.formula(), i -> values[i - from]));
    }
    terms.add(terms.get(0));
    List<Term> results = terms.subList(terms.size() - 6, terms.size());
    FormulaKernel kernel =
        new FormulaKernel(
            results.stream().map(Term::formula).toList(), List.of(results.get(4).formula()));
    double[][] outputs = new double[results.size()][to + 1];

    kernel.set(1, 0.7);
    kernel.run(inputs, outputs, STRIDE, from, to);

    for (int output = 0; output < outputs.length; output++) {
      IntToDoubleFunction value = results.get(output).value();
      assertThat(outputs[output])
          .isEqualTo(
              IntStream.rangeClosed(0, to)
                  .mapToDouble(i -> i < from || i == to ? 0 : value.applyAsDouble(i))
                  .toArray());
    }
    assertThat(kernel.maximum(0))
        .isEqualTo(DoubleStream.of(outputs[4]).filter(value -> value > 0).max().orElse(0));
  }

  private static Term combined(List<Term> terms, SplittableRandom random) {
    Term one = terms.get(terms.size() - 1 - random.nextInt(4));
    Term other = terms.get(random.nextInt(terms.size()));
    Formula a = one.formula();
    Formula b = other.formula();
    BiFunction<Formula, DoubleBinaryOperator, Term> term =
        (formula, rule) ->
            new Term(
                formula,
                i ->
                    rule.applyAsDouble(
                        one.value().applyAsDouble(i), other.value().applyAsDouble(i)));
    return switch (random.nextInt(8)) {
      case 0 -> term.apply(a.plus(b), (x, y) -> x + y);
      case 1 -> term.apply(a.minus(b), (x, y) -> x - y);
      case 2 -> term.apply(a.times(b), (x, y) -> x * y);
      case 3 -> term.apply(a.over(b.abs().plus(Formula.ONE)), (x, y) -> x / (Math.abs(y) + 1));
      case 4 -> term.apply(a.abs().sqrt().negated(), (x, y) -> -Math.sqrt(Math.abs(x)));
      case 5 -> term.apply(a.min(b), (x, y) -> x < y ? x : y);
      case 6 -> term.apply(a.max(b), (x, y) -> x < y ? y : x);
      default -> term.apply(a.ifAbove(Formula.ZERO, b, a), (x, y) -> x > 0 ? y : x);
    };
  }
}
