package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Syntax.Statement;
import org.dyngal.internal.language.Tensor;

/**
 * An equation in symbols, for fields of known shapes. Each solver takes from it what it can. One
 * thread may use it.
 *
 * @param scope the names in which further expressions of the state can be written
 * @param statements what a user typed, by which a term can be named
 */
public record SymbolicSystem(
    Scope scope,
    List<String> names,
    List<Tensor> fields,
    List<Tensor> rightSides,
    List<Statement> statements) {
  /** How such a refusal ends. */
  public static final String ONLY_ON_GRID =
      ". Adaptive takes fluxes, diffusion and sources; Simulation.of takes this too, on a periodic grid.";

  /** Fields of so many components each, which do not change. */
  public static SymbolicSystem still(int dimension, List<String> names, List<Integer> components) {
    Scope scope = new Scope(dimension);
    List<Tensor> fields = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      fields.add(Tensor.of(scope.algebra().source(i, components.get(i))));
      scope.define(names.get(i), fields.get(i));
    }
    List<Tensor> zeros = fields.stream().map(field -> field.map(component -> Sum.ZERO)).toList();
    return new SymbolicSystem(scope, names, fields, zeros, List.of());
  }

  /** The same for scalars. */
  public static SymbolicSystem still(int dimension, List<String> names) {
    return still(dimension, names, Collections.nCopies(names.size(), 1));
  }

  /** The refusal of what the tree cannot do, for this reason. */
  public static IllegalArgumentException onlyOnGrid(String reason) {
    return new IllegalArgumentException(reason + ONLY_ON_GRID);
  }

  public Algebra algebra() {
    return scope.algebra();
  }

  /** With one more term in a field's equation. */
  public SymbolicSystem plus(int field, Tensor term) {
    List<Tensor> sides = new ArrayList<>(rightSides);
    sides.set(
        field,
        Tensor.of(
            IntStream.range(0, term.size())
                .mapToObj(c -> rightSides.get(field).get(c).plus(term.get(c)))
                .toList()));
    return new SymbolicSystem(scope, names, fields, sides, statements);
  }

  /** With the terms of some statements, whose definitions enter the scope. */
  public SymbolicSystem plus(List<Statement> more) {
    SymbolicSystem system =
        new SymbolicSystem(
            scope,
            names,
            fields,
            rightSides,
            Stream.concat(statements.stream(), more.stream()).toList());
    for (Statement statement : more) {
      Tensor value = scope.evaluate(statement.value());
      int field = names.indexOf(statement.name().text());
      if (!statement.evolves()) {
        scope.define(statement.name().text(), value);
      } else if (value.rank() == fields.get(field).rank()) {
        system = system.plus(field, value);
      } else if (value.rank() > 0 || !value.isZero()) {
        throw statement
            .name()
            .refusal(
                "The initial field of "
                    + names.get(field)
                    + " is "
                    + fields.get(field)
                    + ", and the right-hand side is "
                    + value
                    + ". Make them agree.");
      }
    }
    return system;
  }

  /** The components of some tensors, one after the other. */
  public static List<Sum> entries(List<Tensor> tensors) {
    return tensors.stream().flatMap(tensor -> tensor.entries().stream()).toList();
  }

  /** The names of the fields' components: a vector q has qx and qy. */
  public List<String> componentNames() {
    return IntStream.range(0, names.size())
        .boxed()
        .flatMap(
            i ->
                fields.get(i).size() == 1
                    ? Stream.of(names.get(i))
                    : Stream.of("x", "y", "z")
                        .limit(fields.get(i).size())
                        .map(names.get(i)::concat))
        .toList();
  }
}
