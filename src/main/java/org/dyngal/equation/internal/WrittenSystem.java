package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.FluxForm;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.SystemForm;
import org.dyngal.internal.algebra.WaveSpeed;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Syntax;
import org.dyngal.internal.language.Syntax.Statement;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.language.Vocabulary;

/**
 * A system of equations that a user typed.
 *
 * @param text the statements on one line, without comments
 */
record WrittenSystem(String text, SortedMap<String, Double> parameters, List<Statement> statements)
    implements Model {
  private static final int MOST_FIELDS = 32;

  /** Refuses whatever can be seen to be wrong before the initial fields are known. */
  static WrittenSystem parse(String text, Map<String, ? extends Number> given) {
    List<Statement> statements = Parser.statements(text);
    SortedMap<String, Double> parameters = new TreeMap<>();
    given.forEach((name, value) -> parameters.put(name, checked(name, value.doubleValue())));
    Set<String> known = new HashSet<>(parameters.keySet());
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

  private static double checked(String name, double value) {
    Vocabulary.requireFree(name, List.of());
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "The parameter " + name + " must be finite, not " + value + ".");
    }
    return Checks.usuallyNonzero(value, "The parameter " + name);
  }

  @Override
  public List<String> fieldNames() {
    return statements.stream().filter(Statement::evolves).map(s -> s.name().text()).toList();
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
      Expansion expansion = new Expansion(grid.dimension(), components, solenoidal);
      if (!solenoidal.removeAll(expansion.gainingDivergence())) {
        return expansion.on(grid, dealiased);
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

  /** The statements' values, for fields of given shapes. */
  private final class Expansion {
    private final Scope scope;
    private final Algebra algebra;
    private final Set<String> solenoidal;
    private final List<String> names = fieldNames();
    private final List<Tensor> values = new ArrayList<>();
    private final List<Tensor> rightSides = new ArrayList<>();

    Expansion(int dimension, List<Integer> components, Set<String> solenoidal) {
      this.solenoidal = solenoidal;
      scope = new Scope(dimension);
      algebra = scope.algebra();
      parameters.forEach(scope::define);
      for (int i = 0; i < names.size(); i++) {
        values.add(Tensor.of(algebra.source(i, components.get(i))));
        scope.define(names.get(i), values.get(i));
        if (solenoidal.contains(names.get(i))) {
          algebra.assumeSolenoidal(values.get(i).entries());
        }
      }
      for (Statement statement : statements) {
        Tensor value = scope.evaluate(statement.value());
        if (statement.evolves()) {
          rightSides.add(fitted(statement, values.get(rightSides.size()), value));
        } else {
          scope.define(statement.name().text(), value);
        }
      }
    }

    private Tensor fitted(Statement equation, Tensor field, Tensor rightSide) {
      if (rightSide.rank() == 0 && rightSide.get(0).isZero()) {
        return field.map(component -> Sum.ZERO);
      }
      if (rightSide.rank() != field.rank()) {
        throw equation
            .name()
            .refusal(
                "The initial field of "
                    + equation.name().text()
                    + " is "
                    + field
                    + ", and the right-hand side is "
                    + rightSide
                    + ". Make them agree.");
      }
      return rightSide;
    }

    List<String> gainingDivergence() {
      return IntStream.range(0, names.size())
          .filter(i -> solenoidal.contains(names.get(i)))
          .filter(i -> !algebra.divergence(rightSides.get(i).entries()).isZero())
          .mapToObj(names::get)
          .toList();
    }

    OnGrid on(Grid grid, boolean dealiased) {
      List<StateField> fields = new ArrayList<>();
      List<Tensor> slopes = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        Tensor field = values.get(i);
        Tensor rightSide = rightSides.get(i);
        // The integrating factor takes what acts on every component alike.
        Operator own =
            IntStream.range(0, field.size())
                .mapToObj(c -> rightSide.get(c).operatorOn(field.get(c)))
                .reduce(Operator::sharedWith)
                .orElseThrow();
        slopes.add(
            Tensor.of(
                IntStream.range(0, field.size())
                    .mapToObj(c -> rightSide.get(c).minus(algebra.apply(own, field.get(c))))
                    .toList()));
        fields.add(
            new StateField(
                names.get(i),
                field.size(),
                solenoidal.contains(names.get(i)) ? FieldKind.SOLENOIDAL : FieldKind.PLAIN,
                own.isZero() ? List.of() : List.of((modes, kx, ky, kz) -> own.at(kx, ky, kz))));
      }
      Optional<Sum> speed =
          WaveSpeed.of(
              algebra,
              entries(values),
              entries(slopes),
              FieldAccess.boxOf(grid).relativeResolutions());
      if (dealiased) {
        slopes.replaceAll(slope -> slope.map(entry -> FluxForm.of(algebra, entry)));
      }
      return new OnGrid(
          fields,
          new ExpressionTerms(
              slopes,
              List.of(),
              speed.orElse(Sum.ZERO),
              speed.isPresent() ? Nonlinearity.SpeedBound.PARTIAL : Nonlinearity.SpeedBound.NONE),
          scope,
          // Without dealiasing, advection is not in flux form even where it could be.
          new Hazards(dealiased ? wrongAtShocks(slopes) : List.of(), positive(slopes)));
    }

    private List<Integer> wrongAtShocks(List<Tensor> slopes) {
      List<Sum> components = entries(values);
      List<Sum> entries = entries(slopes);
      return IntStream.range(0, entries.size())
          .flatMap(
              c -> SystemForm.fieldsInNonconservativeProducts(components.get(c), entries.get(c)))
          .filter(field -> !solenoidal.contains(names.get(field)))
          .distinct()
          .sorted()
          .boxed()
          .toList();
    }

    private List<Integer> positive(List<Tensor> slopes) {
      return IntStream.range(0, names.size())
          .filter(i -> values.get(i).rank() == 0)
          .filter(
              i -> {
                Sum field = values.get(i).get(0);
                // Dispersion and higher diffusion do not keep a sign.
                return SystemForm.needsPositive(field, entries(slopes))
                    || (SystemForm.isFactorOfEveryTerm(field, slopes.get(i).get(0))
                        && rightSides.get(i).get(0).operatorOn(field).order() <= 2);
              })
          .boxed()
          .toList();
    }
  }

  private static List<Sum> entries(List<Tensor> tensors) {
    return tensors.stream().flatMap(tensor -> tensor.entries().stream()).toList();
  }
}
