package org.dyngal.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Scope;

/** What an equation starts from, before linear terms and forcing are added to it. */
public interface Model {
  /**
   * A model on a grid.
   *
   * @param fields the description of the state
   * @param scope the names in which further expressions of the state can be written
   */
  record OnGrid(List<StateField> fields, Nonlinearity nonlinearity, Scope scope, Hazards hazards) {
    public OnGrid(List<StateField> fields, Nonlinearity nonlinearity, Scope scope) {
      this(fields, nonlinearity, scope, new Hazards(List.of(), List.of()));
    }

    /** The components of the state, one field after the other. */
    public List<Sum> components() {
      return IntStream.range(0, fields.size())
          .boxed()
          .flatMap(i -> scope.algebra().source(i, fields.get(i).components()).stream())
          .toList();
    }
  }

  /**
   * The numbers of the fields that a run must watch.
   *
   * @param wrongAtShocks those whose derivative is multiplied outside any flux
   * @param positive those that must not fall below zero, if they start above it
   */
  record Hazards(List<Integer> wrongAtShocks, List<Integer> positive) {}

  /** The names of the fields. The first is the one that a run shows unless asked for another. */
  List<String> fieldNames();

  /** What else a run can show by name, as expressions of the fields. */
  default Map<String, String> derivedFields() {
    return Map.of();
  }

  /** Whether any fields after the first are its passive scalars, which take no added terms. */
  default boolean leadsWithFlow() {
    return false;
  }

  /** The fields that its text knows by name. */
  default List<FieldParameter> fieldParameters() {
    return List.of();
  }

  /** The same model with those on a domain that has these axes. */
  default Model placedOn(List<Meaning.Axis> axes) {
    return this;
  }

  /** What a field must be if one of so many components on this grid does not fit, or else "". */
  String needs(int field, Grid grid, int components);

  /** The model for fields that fit it, given by their numbers of components. */
  OnGrid on(Grid grid, List<Integer> components, boolean dealiased);

  /** The model in symbols, for the tree; or a refusal that names what only a grid can do. */
  SymbolicSystem inSymbols(int dimension, List<Integer> components);
}
