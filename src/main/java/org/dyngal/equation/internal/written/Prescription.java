package org.dyngal.equation.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Syntax;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.language.Token;
import org.dyngal.internal.language.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The values that a start or a boundary gives to fields, to primitive variables or to definitions,
 * and the way from those to a state. Each takes the place of one of the law's given variables. A
 * point is the rows of {@link StateRows}. Threads may share it.
 */
public final class Prescription {
  /**
   * One condition.
   *
   * @param axis that of its derivative, or −1
   * @param variable the given variable that it decides
   */
  private record Item(Token name, int axis, Sum quantity, Sum value, int variable) {}

  /** Some conditions: their quantities and their values as kernels, and what each decides. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Group(SharedKernel quantities, SharedKernel values, int[] variables) {}

  private final Physics physics;
  private final StateRows rows;
  private final List<Item> items;
  private final Group direct;
  private final Group indirect;
  private final Group slopes;

  /**
   * All on which the state of a start depends: its values, and the place if a quantity names it.
   */
  public final SharedKernel inputsOfStart;

  /** The conserved fields, if it gives all of them and they are not the given variables. */
  private final @Nullable SharedKernel wholeState;

  /** By given variable, its place among all that a run shows. */
  private final int[] shownAs;

  /** Refuses a text whose conditions cannot all hold. */
  public Prescription(Law law, Physics physics, int dimension, String text) {
    this.physics = physics;
    SymbolicSystem system = law.inSymbols(dimension);
    rows = StateRows.of(system, physics.conserved().size());
    shownAs = physics.given().stream().mapToInt(physics.shown()::indexOf).toArray();
    List<Sum> givenSums =
        law.primitives(dimension).isEmpty()
            ? SymbolicSystem.entries(system.fields())
            : physics.given().stream().map(name -> system.scope().evaluate(name).get(0)).toList();
    items = decided(read(system, text), givenSums);
    direct = group(system, item -> item.axis() < 0 && givenSums.contains(item.quantity()));
    indirect = group(system, item -> item.axis() < 0 && !givenSums.contains(item.quantity()));
    slopes = group(system, item -> item.axis() >= 0);
    Stream<Sum> place =
        IntStream.range(0, dimension)
            .filter(axis -> items.stream().anyMatch(item -> item.quantity().dependsOnPlace()))
            .mapToObj(system.algebra()::coordinate);
    inputsOfStart = rows.kernel(Stream.concat(data().stream(), place).toList());
    List<Sum> state =
        SymbolicSystem.entries(system.fields()).stream()
            .flatMap(
                field ->
                    items.stream().filter(item -> item.axis() < 0 && item.quantity().equals(field)))
            .map(Item::value)
            .toList();
    wholeState =
        state.size() == shownAs.length && indirect.variables().length > 0
            ? rows.kernel(state)
            : null;
  }

  /** A name that has been given a value stands for that value in the statements after it. */
  private static List<Item> read(SymbolicSystem system, String text) {
    Scope scope = system.scope();
    List<Syntax.Assignment> assignments = Parser.assignments(text);
    Map<String, Tensor> quantities = new TreeMap<>();
    scope.names().forEach(name -> quantities.put(name, scope.evaluate(name)));
    quantities.values().removeIf(value -> value.entries().stream().noneMatch(Sum::dependsOnFields));
    List<Item> items = new ArrayList<>();
    for (Syntax.Assignment assignment : assignments) {
      Token name = assignment.name();
      Vocabulary.check(assignment.value(), scope.names());
      Tensor value = scope.evaluate(assignment.value());
      Tensor quantity = quantities.get(name.text());
      if (quantity == null) {
        if (assignment.axis() >= 0 || assignments.stream().noneMatch(other -> uses(other, name))) {
          throw name.refusal(
              name
                  + " is none of "
                  + String.join(", ", quantities.keySet())
                  + ", which can be given in "
                  + system.algebra().dimension()
                  + "D.");
        }
        Vocabulary.requireNew(name, scope.names());
      } else if (quantity.rank() != value.rank() && !value.isZero()) {
        throw name.refusal(
            name + " is " + quantity + ", and its value is " + value + ". Make them agree.");
      }
      for (int c = 0; quantity != null && c < quantity.size(); c++) {
        items.add(
            new Item(
                name,
                assignment.axis(),
                PointExpression.atPoint(system, quantity.get(c), name.text(), 0),
                PointExpression.atPoint(
                    system, value.get(c % value.size()), "The value of " + name.text(), 0),
                -1));
      }
      if (assignment.axis() < 0) {
        scope.define(name.text(), value);
      }
    }
    return items;
  }

  private static boolean uses(Syntax.Assignment assignment, Token name) {
    return assignment.value().everyPart().anyMatch(part -> part.token().text().equals(name.text()));
  }

  /** Each decides the last variable that it depends on and that no simpler one has taken. */
  private List<Item> decided(List<Item> read, List<Sum> givenSums) {
    Map<Item, List<Integer>> choices = new LinkedHashMap<>();
    for (Item item : read) {
      int own = givenSums.indexOf(item.quantity());
      choices.put(item, own >= 0 ? List.of(own) : variablesOf(item.quantity()));
    }
    List<Item> decided = new ArrayList<>();
    for (Item item :
        read.stream()
            .sorted(Comparator.comparingInt(i -> choices.getOrDefault(i, List.of()).size()))
            .toList()) {
      List<Integer> free = new ArrayList<>(choices.getOrDefault(item, List.of()));
      decided.forEach(earlier -> free.remove(Integer.valueOf(earlier.variable())));
      if (free.isEmpty()) {
        throw item.name()
            .refusal(
                "These are too many conditions: the others already decide "
                    + item.name().text()
                    + ". A state has "
                    + String.join(", ", physics.given())
                    + ", and each takes one value or one derivative.");
      }
      // A temperature or a total pressure is met by the pressure and the density, not by the
      // velocity.
      int last = shownAs.length - 1;
      boolean takesFirst =
          choices.getOrDefault(item, List.of()).contains(last)
              && !free.contains(last)
              && free.contains(0);
      decided.add(
          new Item(
              item.name(),
              item.axis(),
              item.quantity(),
              item.value(),
              takesFirst ? 0 : Collections.max(free)));
    }
    return decided;
  }

  private List<Integer> variablesOf(Sum quantity) {
    SharedKernel kernel = rows.kernel(List.of(quantity));
    IntToDoubleFunction raising =
        raised -> {
          double[] point = new double[rows.size()];
          Arrays.setAll(point, i -> (i == raised ? 1.5 : 1) * (0.71 + 0.13 * i));
          physics.conserve(point);
          return kernel.at(point)[0];
        };
    double usual = raising.applyAsDouble(-1);
    return IntStream.range(0, shownAs.length)
        .filter(i -> !(Math.abs(raising.applyAsDouble(i) - usual) <= 1e-13 * Math.abs(usual)))
        .boxed()
        .toList();
  }

  private Group group(SymbolicSystem system, Predicate<Item> member) {
    List<Item> members = items.stream().filter(member).toList();
    Function<Item, Sum> quantity =
        item ->
            item.axis() < 0
                ? item.quantity()
                : PointExpression.atPoint(
                    system,
                    system.algebra().apply(Operator.derivative(item.axis()), item.quantity()),
                    item.name().text(),
                    1);
    return new Group(
        rows.kernel(members.stream().map(quantity).toList()),
        rows.kernel(members.stream().map(Item::value).toList()),
        members.stream().mapToInt(Item::variable).toArray());
  }

  /** Refuses what is no start. */
  public void requireWholeState() {
    for (Item item : items) {
      if (item.axis() >= 0 || item.value().dependsOnFields()) {
        throw item.name()
            .refusal(
                "A start gives values that depend on x and y, and on the names that have a value above.");
      }
    }
    List<String> missing = new ArrayList<>(physics.given());
    items.forEach(item -> missing.remove(physics.given().get(item.variable())));
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "In "
              + rows.dimension()
              + "D the start also needs "
              + String.join(", ", missing)
              + ". Add "
              + missing.get(0)
              + " = …, after a semicolon.");
    }
  }

  /** Refuses what is no condition on a side across this axis. */
  public void requireNormal(int axis, IntPredicate diffuses) {
    for (Item item : items) {
      if (item.axis() >= 0 && item.axis() != axis) {
        throw item.name()
            .refusal(
                "On this side the derivative across it can be given, which is "
                    + (axis == 0 ? "dx" : "dy")
                    + ".");
      }
      if (item.axis() >= 0 && !diffuses.test(item.variable()) && !item.value().isZero()) {
        throw item.name()
            .refusal(
                item.name().text()
                    + " does not diffuse, so a derivative cannot be given to it. Give its value where a wave enters.");
      }
    }
  }

  /** The number of values that it gives. */
  public int values() {
    return direct.variables().length + indirect.variables().length;
  }

  /** The number of derivatives that it gives. */
  public int derivatives() {
    return slopes.variables().length;
  }

  /** Whether a field's variable is decided by a value. */
  public boolean givesValue(int field) {
    return items.stream().anyMatch(item -> item.variable() == field && item.axis() < 0);
  }

  /** The same for a derivative. */
  public boolean givesSlope(int field) {
    return items.stream().anyMatch(item -> item.variable() == field && item.axis() >= 0);
  }

  /** Whether a field's variable is given the number 0. */
  public boolean givesZero(int field) {
    return items.stream()
        .anyMatch(item -> item.variable() == field && item.axis() < 0 && item.value().isZero());
  }

  /**
   * Whether its values are numbers, and its derivatives zero. Then a scalar can make no new
   * extreme.
   */
  public boolean isConstant() {
    return indirect.variables().length == 0
        && items.stream()
            .allMatch(item -> item.axis() < 0 ? item.value().isNumber() : item.value().isZero());
  }

  /** What stands to the right of its equals signs. */
  public List<Sum> data() {
    return items.stream().map(Item::value).toList();
  }

  /** The value that it gives to the first field itself at a point, or NaN if that needs a state. */
  public double firstField(double[] point) {
    int place = IntStream.of(direct.variables()).boxed().toList().indexOf(0);
    return place < 0 || data().stream().anyMatch(Sum::dependsOnFields)
        ? Double.NaN
        : direct.values().at(point)[place];
  }

  /**
   * Changes the given variables to those that have its values at a point, and tells whether there
   * are any.
   */
  public boolean solve(double[] point, double[] given) {
    if (wholeState != null) {
      double[] state = wholeState.at(point);
      Arrays.setAll(given, i -> physics.show(shownAs[i], state));
      return true;
    }
    double[] values = direct.values().at(point);
    for (int i = 0; i < values.length; i++) {
      given[direct.variables()[i]] = values[i];
    }
    if (indirect.variables().length == 0) {
      return true;
    }
    double firstSign = given[0];
    return Newton.solve(
        given,
        indirect.variables(),
        tried -> {
          double[] state = point.clone();
          System.arraycopy(tried, 0, state, 0, tried.length);
          physics.conserve(state);
          double[] found = indirect.quantities().at(state).clone();
          // Beyond a density of zero lies another branch.
          found[0] =
              firstSign > 0 && tried[0] < 0 && !physics.admissible().admits(state)
                  ? Double.NaN
                  : found[0];
          return found;
        },
        indirect.values().at(point).clone());
  }

  /** The same for the state of a point, which keeps the variables that are not decided. */
  public boolean impose(double[] point) {
    double[] given = new double[shownAs.length];
    for (int i = 0; i < given.length; i++) {
      given[i] = physics.show(shownAs[i], point);
    }
    if (values() > 0) {
      if (!solve(point, given)) {
        return false;
      }
      System.arraycopy(given, 0, point, 0, given.length);
      physics.conserve(point);
    }
    return true;
  }

  /** The same for its slopes along an axis. */
  public void imposeSlopes(double[] point, int axis) {
    Newton.solveLinear(
        point,
        IntStream.of(slopes.variables()).map(field -> rows.slope(axis, field)).toArray(),
        tried -> slopes.quantities().at(tried).clone(),
        slopes.values().at(point).clone());
  }
}
