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
import org.dyngal.equation.internal.FieldParameter;
import org.dyngal.equation.internal.SymbolicEntropy;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.TextParameters;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.KnownFlux;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.field.internal.Meaning;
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

/** A law with terms or an entropy that were typed, or shallow water with a bed. */
public final class ExtendedLaw implements Law {
  private record Addition(String text, TextParameters parameters, List<Statement> statements) {}

  /** Its height is "" if it is flat. */
  private record Bed(String height, TextParameters parameters) {
    boolean isEmpty() {
      return height.isEmpty();
    }
  }

  private final Law base;
  private final List<Addition> additions;

  private final Bed bed;

  /** The text of a user's entropy, or null for that of the base. */
  private final @Nullable String entropy;

  private final Map<Integer, TreeForm> forms = new ConcurrentHashMap<>();

  public ExtendedLaw(Law base) {
    this(base, List.of(), new Bed("", TextParameters.NONE), null);
  }

  private ExtendedLaw(Law base, List<Addition> additions, Bed bed, @Nullable String entropy) {
    this.entropy = entropy;
    this.base = base;
    this.additions = additions;
    this.bed = bed;
  }

  @Override
  public ConservationLaw plus(String terms, Map<String, ?> parameters) {
    List<Statement> statements = Parser.statements(terms);
    if (statements.stream().noneMatch(Statement::evolves)) {
      throw new IllegalArgumentException(
          "The text adds no term. It needs a line such as dt(u) = 0.01*lap(u).");
    }
    Addition more = new Addition(Lexer.onOneLine(terms), TextParameters.of(parameters), statements);
    return new ExtendedLaw(
            base, Stream.concat(additions.stream(), Stream.of(more)).toList(), bed, entropy)
        .checked();
  }

  @Override
  public ConservationLaw bed(String height, Map<String, ?> parameters) {
    if (!base.setting().kind().equals("shallow water")) {
      throw new IllegalArgumentException(
          "Only ConservationLaw.shallowWater has a bed, and this is "
              + base
              + ". Add other terms with plus.");
    }
    Parser.expression(height);
    return new ExtendedLaw(
            base,
            additions,
            new Bed(Lexer.onOneLine(height), TextParameters.of(parameters)),
            entropy)
        .checked();
  }

  @Override
  public ConservationLaw entropy(String expression) {
    return new ExtendedLaw(base, additions, bed, SymbolicEntropy.checked(expression)).checked();
  }

  @Override
  public String entropyText(int dimension) {
    return entropy != null
        ? entropy
        : base.entropyText(dimension)
            + (bed.isEmpty() ? "" : " + " + base.setting().number("gravity") + "*h*b");
  }

  @Override
  public boolean hasTypedEntropy() {
    return entropy != null;
  }

  /** The law that this one only gives another entropy, or else itself. */
  public static Law withUsualEntropy(Law law) {
    return law instanceof ExtendedLaw extended && extended.addsNoTerm() ? extended.base : law;
  }

  private boolean addsNoTerm() {
    return additions.isEmpty() && bed.isEmpty();
  }

  /** Refuses a text that has no meaning on a line, nor on a plane. */
  private ExtendedLaw checked() {
    if (!bed.isEmpty() && entropy != null && !entropy.isEmpty()) {
      throw new IllegalArgumentException(
          "The entropy of water over a bed is its energy. Follow " + entropy + " with recordMean.");
    }
    try {
      checkIn(1);
    } catch (IllegalArgumentException onLine) {
      if (!(base.livesIn(2) && mentionsPlane(""))) {
        throw onLine;
      }
      checkIn(2);
    }
    return this;
  }

  private void checkIn(int dimension) {
    SymbolicSystem system = inSymbols(dimension);
    if (entropy != null && !entropy.isEmpty()) {
      SymbolicEntropy.of(system.scope(), SymbolicSystem.entries(system.fields()), entropy);
    }
  }

  @Override
  public List<FieldParameter> fieldParameters() {
    return Stream.concat(Stream.of(bed.parameters()), additions.stream().map(Addition::parameters))
        .flatMap(each -> each.fields().stream())
        .toList();
  }

  @Override
  public Law placedOn(List<Meaning.Axis> axes) {
    return new ExtendedLaw(
        base,
        additions.stream()
            .map(
                added ->
                    new Addition(
                        added.text(), added.parameters().placedOn(axes), added.statements()))
            .toList(),
        new Bed(bed.height(), bed.parameters().placedOn(axes)),
        entropy);
  }

  @Override
  public boolean livesIn(int dimension) {
    return base.livesIn(dimension);
  }

  @Override
  public ConservationLaw keepingPositive(String... fields) {
    return new ExtendedLaw(Law.of(base.keepingPositive(fields)), additions, bed, entropy);
  }

  @Override
  public ConservationLaw reflecting(String... fieldByAxis) {
    return new ExtendedLaw(Law.of(base.reflecting(fieldByAxis)), additions, bed, entropy);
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
    Set<String> parameters = new HashSet<>();
    if (!bed.isEmpty()) {
      define(bed.parameters(), scope, parameters);
      Tensor height = scope.evaluate(bed.height());
      if (height.rank() > 0 || height.get(0).dependsOnFields() || height.get(0).dependsOnTime()) {
        throw new IllegalArgumentException(
            "A bed is a height that depends on x and y alone, and " + bed.height() + " is not.");
      }
      scope.define("b", height);
      scope.define("surface", scope.evaluate("h + b"));
    }
    SymbolicSystem system = start;
    for (Addition addition : additions) {
      define(addition.parameters(), scope, parameters);
      for (Statement statement : addition.statements()) {
        check(statement, system);
        system = system.plus(List.of(statement));
      }
    }
    return system;
  }

  /** A parameter may take the name of an earlier one, and no other that has a meaning. */
  private void define(TextParameters parameters, Scope scope, Set<String> earlier) {
    for (String name : parameters.names()) {
      if (earlier.add(name) && scope.names().contains(name)) {
        throw new IllegalArgumentException(
            "The parameter "
                + name
                + " has a meaning in "
                + base
                + " already. Choose another name.");
      }
    }
    parameters.defineIn(scope);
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
    if (addsNoTerm()) {
      return new TreeForm(bounds -> base.in(dimension, bounds), AddedTerms.NONE);
    }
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

  /** A text that is the same for laws with the same bed. */
  public static String bedOf(Law law) {
    return law instanceof ExtendedLaw extended
        ? extended.bed.parameters().asJava(extended.bed.height())
        : TextParameters.NONE.asJava("");
  }

  @Override
  public Setting setting() {
    Setting data =
        Setting.of("extended law")
            .with("law", base)
            .with("bed", bed.parameters().setting(bed.height()))
            .with(
                "terms",
                additions.stream().map(added -> added.parameters().setting(added.text())).toList());
    return entropy == null ? data : data.with("entropy", entropy);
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
        + (bed.isEmpty() ? "" : ".bed(" + bed.parameters().asJava(bed.height()) + ")")
        + additions.stream()
            .map(added -> ".plus(" + added.parameters().asJava(added.text()) + ")")
            .collect(Collectors.joining())
        + (entropy == null ? "" : ".entropy(\"" + entropy + "\")");
  }
}
