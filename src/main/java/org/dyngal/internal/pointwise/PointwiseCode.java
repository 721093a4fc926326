package org.dyngal.internal.pointwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.Sum;

/**
 * The point-by-point part of some sums, as a list of loops. Each loop fills one register with a
 * short stretch of values, so that all of them stay in cache and the compiler vectorises them.
 */
public final class PointwiseCode {
  public static final int STRETCH = 256;

  /** One loop. */
  private interface Instruction {
    void run(double[][] registers, double[] into, int count, double time);
  }

  private static final Instruction LOADED = (registers, into, count, time) -> {};

  private final Predicate<Atom> isLoaded;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Object, Integer> registerOf = new HashMap<>();
  private final Map<Sum, Integer> suppliedSums = new LinkedHashMap<>();
  private final Map<Atom, Integer> loadedAtoms = new LinkedHashMap<>();

  /** The caller will load the atoms that pass the test, and the {@link #suppliedSums}. */
  public PointwiseCode(Predicate<Atom> isLoaded) {
    this.isLoaded = isLoaded;
  }

  /** The fields and derivatives that a solver must supply, with the register of each. */
  public Map<Sum, Integer> suppliedSums() {
    return suppliedSums;
  }

  public Map<Atom, Integer> loadedAtoms() {
    return loadedAtoms;
  }

  /** Whether it calls a function of place and time that a user wrote in Java. */
  public boolean callsFormula() {
    return registerOf.keySet().stream()
        .anyMatch(key -> key instanceof Atom atom && atom.form() instanceof Atom.Given);
  }

  /** The number of instructions so far, and of registers. */
  public int size() {
    return instructions.size();
  }

  /** Runs the first instructions on {@code count} points. */
  public void run(int end, double[][] registers, int count, double time) {
    for (int i = 0; i < end; i++) {
      instructions.get(i).run(registers, registers[i], count, time);
    }
  }

  /** Adds what it takes to compute a sum, and returns the register that will hold it. */
  public int compile(Sum sum) {
    Integer known = registerOf.get(sum);
    if (known != null) {
      return known;
    }
    List<Integer> parts = new ArrayList<>();
    List<Double> factors = new ArrayList<>();
    sum.pointwisePart()
        .terms()
        .forEach(
            (atom, operator) -> {
              parts.add(compile(atom));
              factors.add(operator.leading());
            });
    Sum supplied = sum.suppliedPart();
    if (!supplied.isZero()) {
      parts.add(suppliedSums.computeIfAbsent(supplied.normalised(), unused -> add(LOADED)));
      factors.add(supplied.leading());
    }
    int register =
        factors.equals(List.of(1.0))
            ? parts.get(0)
            : add(
                combination(
                    parts.stream().mapToInt(i -> i).toArray(),
                    factors.stream().mapToDouble(f -> f).toArray()));
    registerOf.put(sum, register);
    return register;
  }

  private int compile(Atom atom) {
    Integer known = registerOf.get(atom);
    if (known != null) {
      return known;
    }
    int register;
    if (isLoaded.test(atom)) {
      register = add(LOADED);
      loadedAtoms.put(atom, register);
    } else {
      int[] arguments = atom.form().arguments().stream().mapToInt(this::compile).toArray();
      Instruction loop = instruction(atom.form(), arguments);
      register = add(atom.isUniform() ? onceForAll(loop) : loop);
    }
    registerOf.put(atom, register);
    return register;
  }

  private int add(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }

  private static Instruction onceForAll(Instruction loop) {
    return (registers, into, count, time) -> {
      loop.run(registers, into, 1, time);
      Arrays.fill(into, 1, count, into[0]);
    };
  }

  private static Instruction instruction(Atom.Form form, int[] at) {
    if (form instanceof Atom.Product) {
      return (registers, into, count, time) ->
          multiply(into, registers[at[0]], registers[at[1]], count);
    }
    if (form instanceof Atom.Call call) {
      return (registers, into, count, time) ->
          call(call.function(), into, registers[at[0]], registers[at[1]], count);
    }
    if (form instanceof Atom.Given given) {
      return (r, into, count, time) -> {
        for (int i = 0; i < count; i++) {
          into[i] = given.formula().at(r[at[0]][i], r[at[1]][i], r[at[2]][i], time);
        }
      };
    }
    if (form instanceof Atom.Coded coded) {
      return (registers, into, count, time) -> {
        double[] arguments = new double[at.length];
        for (int i = 0; i < count; i++) {
          for (int k = 0; k < at.length; k++) {
            arguments[k] = registers[at[k]][i];
          }
          into[i] = coded.rule().applyAsDouble(arguments);
        }
      };
    }
    boolean isTime = form instanceof Atom.Time;
    return (registers, into, count, time) -> Arrays.fill(into, 0, count, isTime ? time : 1);
  }

  /** With no parts the register keeps the zeros that it was made with. */
  private static Instruction combination(int[] parts, double[] factors) {
    return (registers, into, count, time) -> {
      for (int p = 0; p < parts.length; p++) {
        if (p == 0) {
          scale(into, factors[p], registers[parts[p]], count);
        } else {
          addScaled(into, factors[p], registers[parts[p]], count);
        }
      }
    };
  }

  private static void scale(double[] into, double factor, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = factor * a[i];
    }
  }

  private static void addScaled(double[] into, double factor, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      into[i] += factor * a[i];
    }
  }

  private static void multiply(double[] into, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = a[i] * b[i];
    }
  }

  /** The functions in a CFL speed get loops of their own, which vectorise. */
  private static void call(
      PointFunction function, double[] into, double[] a, double[] b, int count) {
    if (function.equals(PointFunction.ABS)) {
      for (int i = 0; i < count; i++) {
        into[i] = Math.abs(a[i]);
      }
    } else if (function.equals(PointFunction.SQRT)) {
      for (int i = 0; i < count; i++) {
        into[i] = Math.sqrt(a[i]);
      }
    } else if (function.equals(PointFunction.MAX)) {
      for (int i = 0; i < count; i++) {
        into[i] = Math.max(a[i], b[i]);
      }
    } else {
      DoubleBinaryOperator rule = function.rule();
      for (int i = 0; i < count; i++) {
        into[i] = rule.applyAsDouble(a[i], b[i]);
      }
    }
  }
}
