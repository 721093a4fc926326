package org.dyngal.equation.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Syntax;
import org.dyngal.internal.language.Syntax.Statement;
import org.dyngal.internal.language.Vocabulary;

/**
 * A system of equations that a user typed.
 *
 * @param text the statements on one line, without comments
 */
record WrittenSystem(String text, TextParameters parameters, List<Statement> statements)
    implements Model {
  private static final int MOST_FIELDS = 32;

  /** Refuses whatever can be seen to be wrong before the initial fields are known. */
  static WrittenSystem parse(String text, Map<String, ?> given) {
    List<Statement> statements = Parser.statements(text);
    TextParameters parameters = TextParameters.of(given);
    Set<String> known = new HashSet<>(parameters.names());
    List<Statement> equations = statements.stream().filter(Statement::evolves).toList();
    for (Statement equation : equations) {
      Vocabulary.requireNew(equation.name(), known);
      known.add(equation.name().text());
    }
    for (Statement statement : statements) {
      Vocabulary.check(statement.value(), known);
      if (!statement.evolves()) {
        Vocabulary.requireNew(statement.name(), known);
        known.add(statement.name().text());
      }
    }
    if (equations.isEmpty() || equations.size() > MOST_FIELDS) {
      throw new IllegalArgumentException(
          "The text has "
              + equations.size()
              + " equations. It needs from 1 to "
              + MOST_FIELDS
              + ", each a line such as dt(u) = -u*dx(u).");
    }
    return new WrittenSystem(Lexer.onOneLine(text), parameters, statements);
  }

  @Override
  public List<String> fieldNames() {
    return statements.stream().filter(Statement::evolves).map(s -> s.name().text()).toList();
  }

  @Override
  public List<FieldParameter> fieldParameters() {
    return parameters.fields();
  }

  @Override
  public Model placedOn(List<Meaning.Axis> axes) {
    return new WrittenSystem(text, parameters.placedOn(axes), statements);
  }

  @Override
  public String needs(int field, Grid grid, int components) {
    return components == 1 || components == grid.dimension()
        ? ""
        : "a scalar field, or a vector with a component for each axis";
  }

  @Override
  public OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
    // Whether a field stays free of divergence shows once that is assumed of it.
    Set<String> solenoidal = underLeray(components);
    while (true) {
      SymbolicSystem system = inSymbols(grid.dimension(), components, solenoidal);
      List<String> gainingDivergence =
          IntStream.range(0, components.size())
              .filter(i -> solenoidal.contains(system.names().get(i)))
              .filter(
                  i -> !system.algebra().divergence(system.rightSides().get(i).entries()).isZero())
              .mapToObj(system.names()::get)
              .toList();
      if (!solenoidal.removeAll(gainingDivergence)) {
        return new SpectralForm(system, solenoidal).on(grid, dealiased);
      }
    }
  }

  /** The vector fields whose equations use leray, themselves or through a definition. */
  private Set<String> underLeray(List<Integer> components) {
    Set<String> projecting = new HashSet<>(Set.of("leray"));
    Set<String> fields = new HashSet<>();
    for (Statement statement : statements) {
      String name = statement.name().text();
      if (statement
          .value()
          .everyPart()
          .map(Syntax::token)
          .anyMatch(t -> projecting.contains(t.text()))) {
        (statement.evolves() ? fields : projecting).add(name);
      }
    }
    fields.removeIf(name -> components.get(fieldNames().indexOf(name)) == 1);
    return fields;
  }

  @Override
  public SymbolicSystem inSymbols(int dimension, List<Integer> components) {
    return inSymbols(dimension, components, Set.of());
  }

  private SymbolicSystem inSymbols(
      int dimension, List<Integer> components, Set<String> solenoidal) {
    SymbolicSystem still = SymbolicSystem.still(dimension, fieldNames(), components);
    parameters.defineIn(still.scope());
    for (int i = 0; i < components.size(); i++) {
      if (solenoidal.contains(still.names().get(i))) {
        still.algebra().assumeSolenoidal(still.fields().get(i).entries());
      }
    }
    return still.plus(statements);
  }
}
