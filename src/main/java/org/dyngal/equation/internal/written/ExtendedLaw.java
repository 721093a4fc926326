package org.dyngal.equation.internal.written;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.TextParameters;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.KnownFlux;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Syntax.Statement;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.language.Token;
import org.dyngal.internal.language.Vocabulary;
import org.dyngal.internal.setting.Setting;
import org.jspecify.annotations.Nullable;

/** A law with terms that were typed, or shallow water with a bed. */
public final class ExtendedLaw implements Law {
  private record Addition(String text, TextParameters parameters, List<Statement> statements) {}

  private final Law base;
  private final List<Addition> additions;

  /** The height of the bed, or "" if it is flat. */
  private final String bed;

  private final Map<Integer, TreeForm> forms = new ConcurrentHashMap<>();

  public ExtendedLaw(Law base) {
    this(base, List.of(), "");
  }

  private ExtendedLaw(Law base, List<Addition> additions, String bed) {
    this.base = base;
    this.additions = additions;
    this.bed = bed;
  }

  @Override
  public ConservationLaw plus(String terms, Map<String, ? extends Number> parameters) {
    List<Statement> statements = Parser.statements(terms);
    if (statements.stream().noneMatch(Statement::evolves)) {
      throw new IllegalArgumentException(
          "The text adds no term. It needs a line such as dt(u) = 0.01*lap(u).");
    }
    Addition more = new Addition(Lexer.onOneLine(terms), TextParameters.of(parameters), statements);
    return new ExtendedLaw(base, Stream.concat(additions.stream(), Stream.of(more)).toList(), bed)
        .checked();
  }

  @Override
  public ConservationLaw bed(String height) {
    if (!base.setting().kind().equals("shallow water")) {
      throw new IllegalArgumentException(
          "Only ConservationLaw.shallowWater has a bed, and this is "
              + base
              + ". Add other terms with plus.");
    }
    Parser.expression(height);
    return new ExtendedLaw(base, additions, Lexer.onOneLine(height)).checked();
  }

  /** Refuses a text that has no meaning on a line, nor on a plane. */
  private ExtendedLaw checked() {
    try {
      inSymbols(1);
    } catch (IllegalArgumentException onLine) {
      if (base.livesIn(1) && !(base.livesIn(2) && mentionsPlane(""))) {
        throw onLine;
      }
      inSymbols(2);
    }
    return this;
  }

  @Override
  public boolean livesIn(int dimension) {
    return base.livesIn(dimension);
  }

  @Override
  public ConservationLaw keepingPositive(String... fields) {
    return new ExtendedLaw(Law.of(base.keepingPositive(fields)), additions, bed);
  }

  @Override
  public ConservationLaw reflecting(String... fieldByAxis) {
    return new ExtendedLaw(Law.of(base.reflecting(fieldByAxis)), additions, bed);
  }

  @Override
  public SymbolicSystem inSymbols(int dimension) {
    SymbolicSystem system = withAdditions(base.inSymbols(dimension));
    if (bed.isEmpty()) {
      return system;
    }
    for (int axis = 0; axis < dimension; axis++) {
      Tensor slope = system.scope().evaluate(axis == 0 ? "h*dx(b)" : "h*dy(b)");
      system =
          system.plus(1 + axis, slope.map(sum -> sum.times(-base.setting().number("gravity"))));
    }
    return system;
  }

  private SymbolicSystem withAdditions(SymbolicSystem start) {
    Scope scope = start.scope();
    if (!bed.isEmpty()) {
      Tensor height = scope.evaluate(bed);
      if (height.rank() > 0 || height.get(0).dependsOnFields() || height.get(0).dependsOnTime()) {
        throw new IllegalArgumentException(
            "A bed is a height that depends on x and y alone, and " + bed + " is not.");
      }
      scope.define("b", height);
      scope.define("surface", scope.evaluate("h + b"));
    }
    SymbolicSystem system = start;
    Set<String> parameters = new HashSet<>();
    for (Addition addition : additions) {
      addition
          .parameters()
          .values()
          .forEach(
              (name, value) -> {
                if (parameters.add(name) && scope.names().contains(name)) {
                  throw new IllegalArgumentException(
                      "The parameter "
                          + name
                          + " has a meaning in "
                          + base
                          + " already. Choose another name.");
                }
                scope.define(name, value);
              });
      for (Statement statement : addition.statements()) {
        check(statement, system);
        system = system.plus(List.of(statement));
      }
    }
    return system;
  }

  private static void check(Statement statement, SymbolicSystem system) {
    Token name = statement.name();
    if (!statement.evolves()) {
      Vocabulary.requireNew(name, system.scope().names());
    } else if (!system.names().contains(name.text())) {
      throw name.refusal(
          "Terms are added to the conserved fields, which in "
              + system.algebra().dimension()
              + "D are "
              + String.join(", ", system.names())
              + ". For another field, type the whole system with Equation.parse.");
    }
    Vocabulary.check(statement.value(), system.scope().names());
  }

  private TreeForm form(int dimension) {
    return forms.computeIfAbsent(dimension, this::findForm);
  }

  private TreeForm findForm(int dimension) {
    if (bed.isEmpty() && !(base instanceof OwnSystem)) {
      return TreeForm.of(inSymbols(dimension), base);
    }
    SymbolicSystem whole = base.inSymbols(dimension);
    List<Tensor> none = Collections.nCopies(whole.names().size(), Tensor.scalar(Sum.ZERO));
    SymbolicSystem added =
        withAdditions(
            new SymbolicSystem(whole.scope(), whole.names(), whole.fields(), none, List.of()));
    SplitSystem split = new SplitSystem(added);
    if (IntStream.range(0, dimension).anyMatch(split.flux()::movesAlong)) {
      throw new IllegalArgumentException(
          "On the tree, "
              + (bed.isEmpty() ? "a system with your own flux" : "water over a bed")
              + " takes sources and diffusion, but no further flux. Type the whole system with Equation.parse.");
    }
    if (bed.isEmpty()) {
      return new TreeForm(bounds -> base.in(dimension, bounds), split.terms(false, null));
    }
    SharedKernel height = PointExpression.of(added, 0, Set.of(), "b").kernel();
    KnownFlux water =
        new KnownFlux(KnownFlux.Kind.WATER, dimension, base.setting().number("gravity"));
    return new TreeForm(
        water::overBed, split.terms(true, (x, y) -> height.at(new double[] {x, y})[0]));
  }

  @Override
  public Physics in(int dimension, Bounds bounds) {
    return form(dimension).physics().apply(bounds);
  }

  @Override
  public AddedTerms terms(int dimension) {
    return form(dimension).terms();
  }

  @Override
  public List<String> fieldNames(int dimension) {
    return base.fieldNames(dimension);
  }

  @Override
  public Map<String, String> primitives(int dimension) {
    return base.primitives(dimension);
  }

  @Override
  public Map<String, String> fromPrimitives(int dimension) {
    return base.fromPrimitives(dimension);
  }

  /** The text of a law's bed, or "" if it has none. */
  public static String bedOf(Law law) {
    return law instanceof ExtendedLaw extended ? extended.bed : "";
  }

  @Override
  public Setting setting() {
    return Setting.of("extended law")
        .with("law", base)
        .with("bed", bed)
        .with(
            "terms",
            additions.stream().map(added -> added.parameters().setting(added.text())).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExtendedLaw law
        && base.equals(law.base)
        && setting().equals(law.setting());
  }

  @Override
  public int hashCode() {
    return base.hashCode();
  }

  @Override
  public String toString() {
    return base
        + (bed.isEmpty() ? "" : ".bed(\"" + bed + "\")")
        + additions.stream()
            .map(added -> ".plus(" + added.parameters().asJava(added.text()) + ")")
            .collect(Collectors.joining());
  }
}
