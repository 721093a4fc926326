package org.dyngal.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dyngal.internal.kernel.Formula.Operation;

/**
 * Formulas as a list of instructions, each of which uses only earlier ones. It holds no constant's
 * value, so a law has one listing whatever its parameters.
 *
 * @param outputs the instructions whose values go to the output arrays
 * @param maxima those of which the largest value is kept
 */
record Listing(List<Instruction> instructions, List<Integer> outputs, List<Integer> maxima) {

  /**
   * One operation.
   *
   * @param index which input, parameter or constant it reads
   */
  record Instruction(Operation operation, int index, int shift, List<Integer> operands) {
    boolean isRead() {
      return operands.isEmpty();
    }
  }

  /** Lists formulas, and computes only once what they have in common. */
  static final class Builder {
    final List<Instruction> instructions = new ArrayList<>();
    final List<Double> constants = new ArrayList<>();
    private final Map<Instruction, Integer> places = new HashMap<>();
    private final IdentityHashMap<Formula, Integer> listed = new IdentityHashMap<>();

    private final List<Formula> calls;

    /** The results of these calls are the first inputs, and the true ones follow. */
    Builder(List<Formula> calls) {
      this.calls = calls;
    }

    List<Integer> add(List<Formula> formulas) {
      List<Integer> added = new ArrayList<>();
      for (Formula formula : formulas) {
        added.add(add(formula));
      }
      return added;
    }

    private int add(Formula formula) {
      Integer known = listed.get(formula);
      if (known != null) {
        return known;
      }
      boolean constant = formula.operation == Operation.CONSTANT;
      if (constant && !constants.contains(formula.number)) {
        constants.add(formula.number);
      }
      int index =
          formula.operation == Operation.INPUT ? calls.size() + formula.index : formula.index;
      Instruction instruction =
          formula.operation == Operation.CALL
              ? new Instruction(Operation.INPUT, calls.indexOf(formula), 0, List.of())
              : new Instruction(
                  formula.operation,
                  constant ? constants.indexOf(formula.number) : index,
                  constant ? 0 : (int) formula.number,
                  add(formula.operands));
      int place = places.computeIfAbsent(instruction, unused -> instructions.size());
      if (place == instructions.size()) {
        instructions.add(instruction);
      }
      listed.put(formula, place);
      return place;
    }
  }

  boolean isResult(int place) {
    return outputs.contains(place) || maxima.contains(place);
  }

  /** By instruction, the last one that uses its value, or else itself. */
  int[] lastUses() {
    int[] last = new int[instructions.size()];
    for (int place = 0; place < last.length; place++) {
      last[place] = place;
      for (int operand : instructions.get(place).operands()) {
        last[operand] = place;
      }
    }
    return last;
  }

  /**
   * Cuts the list into loops of at most so many operations, loads and stores, with as few of those
   * as can be. Returns where each loop ends.
   */
  List<Integer> cut(int mostOperations) {
    int size = instructions.size();
    int[] lastUses = lastUses();
    int[] costFrom = new int[size + 1];
    int[] ends = new int[size];
    for (int from = size - 1; from >= 0; from--) {
      costFrom[from] = Integer.MAX_VALUE;
      Set<Object> needed = new HashSet<>();
      int[] storesEndingAt = new int[size];
      int stores = 0;
      int results = 0;
      for (int place = from; place < size && needed.size() < mostOperations; place++) {
        Instruction instruction = instructions.get(place);
        needed.addAll(instruction.operands());
        if (instruction.operation() == Operation.IF_LESS) {
          needed.add(instruction.operands().subList(0, 2));
        }
        if (!instruction.isRead()) {
          needed.add(place);
          storesEndingAt[lastUses[place]]++;
          stores++;
        }
        stores -= storesEndingAt[place];
        results += outputs.contains(place) ? 1 : isResult(place) ? 4 : 0;
        int cost = needed.size() + stores + results;
        if (cost <= mostOperations && cost + costFrom[place + 1] <= costFrom[from]) {
          costFrom[from] = cost + costFrom[place + 1];
          ends[from] = place + 1;
        }
      }
    }
    List<Integer> cuts = new ArrayList<>();
    for (int from = 0; from < size; from = ends[from]) {
      cuts.add(ends[from]);
    }
    return cuts;
  }
}
