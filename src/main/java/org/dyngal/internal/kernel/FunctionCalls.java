package org.dyngal.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Makes the calls in a kernel's formulas before its loops run, which read them as inputs. */
final class FunctionCalls {
  /** A call whose arguments recur keeps 2 to this power of its results. */
  private static final int KEPT_BITS = 12;

  private final Call[] calls;

  /** The results of the calls, and then the kernel's inputs. */
  private double[][] all;

  /** Takes the calls, each after those in its arguments. */
  FunctionCalls(List<Formula> formulas) {
    calls = formulas.stream().map(call -> new Call(call, formulas)).toArray(Call[]::new);
    all = new double[calls.length][0];
  }

  /** The calls in some formulas, in that order. */
  static List<Formula> in(List<Formula> outputs, List<Formula> maxima) {
    Set<Formula> seen = new HashSet<>();
    List<Formula> found = new ArrayList<>();
    Stream.concat(outputs.stream(), maxima.stream()).forEach(each -> collect(each, seen, found));
    return found;
  }

  private static void collect(Formula formula, Set<Formula> seen, List<Formula> found) {
    if (seen.add(formula)) {
      formula.operands.forEach(operand -> collect(operand, seen, found));
      if (formula.operation == Formula.Operation.CALL) {
        found.add(formula);
      }
    }
  }

  void set(int parameter, double value) {
    for (Call call : calls) {
      call.toArguments.set(parameter, value);
    }
  }

  /** The results at some points, followed by the inputs. */
  double[][] make(double[][] inputs, int stride, int from, int to) {
    if (all.length < calls.length + inputs.length) {
      all = Arrays.copyOf(all, calls.length + inputs.length);
    }
    System.arraycopy(inputs, 0, all, calls.length, inputs.length);
    for (int i = 0; i < calls.length; i++) {
      all[i] = all[i].length < to ? new double[2 * to] : all[i];
      calls[i].make(all, all[i], stride, from, to);
    }
    return all;
  }

  private static final class Call {
    final FormulaKernel toArguments;
    private final ToDoubleFunction<double[]> function;
    private final double[] point;
    private double[][] arguments;

    /** By slot, the bits of the arguments and then of the result; empty if nothing is kept. */
    private final long[] kept;

    private final boolean[] filled;

    Call(Formula call, List<Formula> calls) {
      toArguments = new FormulaKernel(call.operands, List.of(), calls, false);
      function = Objects.requireNonNull(call.function);
      point = new double[call.operands.size()];
      arguments = new double[point.length][0];
      filled = new boolean[call.index << KEPT_BITS];
      kept = new long[filled.length * (point.length + 1)];
    }

    void make(double[][] inputs, double[] into, int stride, int from, int to) {
      arguments = arguments[0].length < to ? new double[point.length][2 * to] : arguments;
      toArguments.run(inputs, arguments, stride, from, to);
      double[] first = arguments[0];
      if (function.equals(Formula.LOGARITHM)) {
        for (int i = from; i < to; i++) {
          into[i] = Logarithm.of(first[i]);
        }
        return;
      }
      for (int i = from; i < to; i++) {
        if (point.length == 1 && i > from && first[i] == point[0] && first[i] != 0) {
          into[i] = into[i - 1];
          continue;
        }
        for (int k = 0; k < point.length; k++) {
          point[k] = arguments[k][i];
        }
        into[i] = kept.length == 0 ? function.applyAsDouble(point) : recalled();
      }
    }

    private double recalled() {
      long hash = 0;
      for (double argument : point) {
        hash =
            (Long.rotateLeft(hash, 32) + Double.doubleToRawLongBits(argument))
                * 0x9E3779B97F4A7C15L;
      }
      int slot = (int) (hash >>> (Long.SIZE - KEPT_BITS));
      int at = slot * (point.length + 1);
      boolean known = filled[slot];
      for (int k = 0; k < point.length; k++) {
        known &= kept[at + k] == Double.doubleToRawLongBits(point[k]);
        kept[at + k] = Double.doubleToRawLongBits(point[k]);
      }
      if (!known) {
        kept[at + point.length] = Double.doubleToRawLongBits(function.applyAsDouble(point));
        filled[slot] = true;
      }
      return Double.longBitsToDouble(kept[at + point.length]);
    }
  }
}
