package org.dyngal.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.equation.Equation;
import org.dyngal.equation.EquationOrLaw;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.written.EquationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.setting.Setting;
import org.jspecify.annotations.Nullable;

/**
 * An equation: a model, and what was added to it.
 *
 * @param recipe the Java expression that built it, for people
 * @param setting the same as data, for files
 * @param linear the linear terms that were added
 * @param alpha the Voigt length, or 0
 * @param statedDegree the degree that the user asked to dealias for, or 0
 * @param entropyText its entropy, or "" if it has none
 */
public record Pde(
    String recipe,
    Setting setting,
    Model model,
    List<LinearTerm> linear,
    double alpha,
    @Nullable ForcingTerm forcing,
    int statedDegree,
    String entropyText)
    implements Equation, Setting.Described {

  /** A model with nothing added; {@code start} is its data. */
  public static Pde of(String recipe, Setting start, Model model) {
    Setting setting = Setting.of("equation").with("start", start).with("terms", List.of());
    return bare(recipe, setting, model, 0);
  }

  /** A model with nothing added, whatever its data say. */
  public static Pde bare(String recipe, Setting setting, Model model, int statedDegree) {
    return new Pde(recipe, setting, model, List.of(), 0, null, statedDegree, "");
  }

  /** The parts of an equation that a user passes in. */
  public static Pde of(EquationOrLaw equation) {
    if (equation instanceof Pde pde) {
      return pde;
    }
    throw new IllegalArgumentException(
        equation
            + " is not an equation built by dyngal. Start from Burgers, Flow2D, Flow3D,"
            + " Equation.parse or Equation.named.");
  }

  public static Pde inviscid(String recipe, int dimension) {
    return of(
        recipe,
        Setting.of("inviscid flow").with("dimension", dimension),
        new BuiltInFlow(dimension));
  }

  public static Pde viscous(String recipe, int dimension, double nu) {
    Setting start = Setting.of("viscous flow").with("dimension", dimension).with("nu", nu);
    Pde flow = of(recipe, start, new BuiltInFlow(dimension));
    return new Pde(
        recipe, flow.setting, flow.model, List.of(new LinearTerm.Viscosity(nu, 2)), 0, null, 0, "");
  }

  /** A user's equation with no terms yet. Its name must stand in quotes as it is. */
  public static Pde named(String name) {
    if (name.isBlank() || !name.matches("[^\"\\\\\\p{Cc}]{1,80}")) {
      throw new IllegalArgumentException(
          "An equation's name is one line of 1 to 80 characters, without double quotes or"
              + " backslashes, such as \"KdV\".");
    }
    return of(
        "Equation.named(\"" + name + "\")",
        Setting.of("named").with("name", name),
        new OwnTerms(List.of()));
  }

  public static Pde parsed(String text, Map<String, ?> parameters) {
    WrittenSystem system = WrittenSystem.parse(text, parameters);
    return of(
        "Equation.parse(" + system.parameters().asJava(system.text()) + ")",
        system.parameters().setting(system.text()),
        system);
  }

  /** A conservation law, for a grid of this dimension. */
  public static Pde of(Law law, int dimension) {
    Pde bare =
        of(
            law.toString(),
            Setting.of("law").with("law", law).with("dimension", dimension),
            new LawModel(law, dimension));
    boolean isPolynomial =
        SymbolicSystem.entries(law.inSymbols(dimension).rightSides()).stream()
            .allMatch(sum -> sum.degree() <= Algebra.HIGHEST_DEGREE);
    return new Pde(
        bare.recipe,
        bare.setting,
        bare.model,
        List.of(),
        0,
        null,
        isPolynomial ? 0 : LawModel.USUAL_DEGREE,
        law.entropyText(dimension));
  }

  /** The equation in symbols, for the tree; or a refusal that names what only a grid can do. */
  public SymbolicSystem inSymbols(int dimension, List<Integer> components) {
    if (alpha > 0 || forcing != null) {
      throw SymbolicSystem.onlyOnGrid(
          (alpha > 0 ? "voigt" : "forced") + "(…) acts on Fourier modes");
    }
    SymbolicSystem system = model.inSymbols(dimension, components);
    Algebra algebra = system.algebra();
    for (int i = 0; i < (model.leadsWithFlow() ? 1 : components.size()); i++) {
      for (LinearTerm term : linear) {
        Operator operator = term.asOperator(dimension);
        system = system.plus(i, system.fields().get(i).map(c -> algebra.apply(operator, c)));
      }
    }
    return system;
  }

  /**
   * Whether it is for one scalar whose flux bends both ways between two values, as far as can be
   * told.
   */
  public boolean hasInflection(int dimension, double least, double most) {
    try {
      Law law = model instanceof LawModel own ? own.law() : new EquationLaw(this, List.of(1));
      return !law.in(dimension, new Bounds(least, most)).isConvex();
    } catch (IllegalArgumentException onlyOnGrid) {
      return false;
    }
  }

  /** The same with the fields among its parameters on a domain that has these axes. */
  public Pde placedOn(List<Meaning.Axis> axes) {
    return new Pde(
        recipe, setting, model.placedOn(axes), linear, alpha, forcing, statedDegree, entropyText);
  }

  /** The equation for fields of so many components on a grid, or a refusal that says what fits. */
  public Model.OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
    List<String> names = model.fieldNames();
    for (int i = 0; i < names.size(); i++) {
      String needed = model.needs(i, grid, components.get(i));
      if (!needed.isEmpty()) {
        throw new IllegalArgumentException(
            (names.size() > 1 ? names.get(i) + " in " : "")
                + recipe
                + " starts from "
                + needed
                + ", but was given a "
                + (components.get(i) == 1 ? "scalar" : "vector")
                + " field on "
                + grid
                + ".");
      }
    }
    model.fieldParameters().forEach(field -> field.requireSides(FieldAccess.boxOf(grid).lengths()));
    Model.OnGrid bare = model.on(grid, components, dealiased);
    StateField first = bare.fields().get(0);
    if (forcing != null
        && first.components() > 1
        && !(first.components() == 3 && first.kind().isSolenoidal())) {
      throw new IllegalArgumentException(
          forcing
              + " stirs the first field, which must be a scalar or a divergence-free 3D vector. Write a"
              + " force on "
              + first.name()
              + " into its equation.");
    }
    List<StateField> fields =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    i == 0 || !model.leadsWithFlow()
                        ? bare.fields().get(i).with(linear, alpha)
                        : bare.fields().get(i))
            .toList();
    return new Model.OnGrid(fields, bare.nonlinearity(), bare.scope(), bare.hazards());
  }

  @Override
  public Equation linear(Symbol symbol) {
    return plus(
        Call.of("linear", "linear").with("symbol", symbol), new LinearTerm.OfSymbol(symbol));
  }

  @Override
  public Equation flux(DoubleUnaryOperator f) {
    Checks.usuallyNonzero(Degree.largestSample(f), "The flux, at every u tried,");
    return with(Call.ofCode("flux", "<your flux>"), own().plus(List.of(OwnTerm.flux(0, f))));
  }

  @Override
  public Equation flux(DoubleUnaryOperator f, DoubleUnaryOperator g) {
    // A flux along one axis alone is common.
    Checks.usuallyNonzero(
        Degree.largestSample(f) + Degree.largestSample(g), "The flux, at every u tried,");
    return with(
        Call.ofCode("flux", "<your flux>, <your flux>"),
        own().plus(List.of(OwnTerm.flux(0, f), OwnTerm.flux(1, g))));
  }

  @Override
  public Equation advectedBy(Symbol... velocity) {
    if (velocity.length < 1 || velocity.length > 2) {
      throw new IllegalArgumentException(
          "A velocity takes one symbol on a line and two on a square, not "
              + velocity.length
              + ".");
    }
    List<OwnTerm> terms =
        IntStream.range(0, velocity.length)
            .mapToObj(axis -> OwnTerm.advection(axis, velocity[axis]))
            .toList();
    return with(
        Call.of("advectedBy", "advection").with("velocity", List.of(velocity)), own().plus(terms));
  }

  @Override
  public Equation nonlinear(Symbol outer, DoubleUnaryOperator f) {
    Checks.usuallyNonzero(Degree.largestSample(f), "The nonlinear term, at every u tried,");
    return with(
        Call.ofCode("nonlinear", outer + ", <your function>"),
        own().plus(List.of(OwnTerm.function(outer, f))));
  }

  @Override
  public Equation product(Symbol outer, Symbol... factors) {
    return with(
        Call.of("product", "product").with("outer", outer).with("factors", List.of(factors)),
        own().plus(List.of(OwnTerm.product(outer, List.of(factors)))));
  }

  @Override
  public Equation dealiasedForDegree(int degree) {
    if (degree < 1 || degree > Algebra.HIGHEST_DEGREE) {
      throw new IllegalArgumentException(
          "The degree to dealias for is from 1 to "
              + Algebra.HIGHEST_DEGREE
              + ", not "
              + degree
              + ".");
    }
    return changed(
        Call.of("dealiasedForDegree", "degree").with("degree", degree),
        draft -> draft.statedDegree = degree);
  }

  @Override
  public Equation entropy(String expression) {
    String text = SymbolicEntropy.checked(expression);
    return changed(
        Call.of("entropy", "entropy").with("text", text), draft -> draft.entropyText = text);
  }

  @Override
  public Equation viscosity(double nu) {
    return plus(Call.of("viscosity", "viscosity").with("nu", nu), new LinearTerm.Viscosity(nu, 2));
  }

  @Override
  public Equation hyperviscosity(double nu, int order) {
    return plus(
        Call.of("hyperviscosity", "hyperviscosity").with("nu", nu).with("order", order),
        new LinearTerm.Viscosity(nu, order));
  }

  @Override
  public Equation spectralViscosity(double nu, double onset) {
    return plus(
        Call.of("spectralViscosity", "spectral viscosity").with("nu", nu).with("onset", onset),
        new LinearTerm.SpectralViscosity(nu, onset));
  }

  @Override
  public Equation drag(double rate) {
    Checks.usuallyPositive(rate, "The drag");
    return plus(Call.of("drag", "drag").with("rate", rate), new LinearTerm.Drag(rate));
  }

  @Override
  public Equation voigt(double length) {
    Checks.usuallyPositive(length, "The Voigt length");
    return changed(Call.of("voigt", "Voigt").with("alpha", length), draft -> draft.alpha = length);
  }

  @Override
  public Equation forced(Forcing given) {
    if (!(given instanceof ForcingTerm term)) {
      throw new IllegalArgumentException(
          given + " is not a forcing built by dyngal. Use one of Forcing's static methods.");
    }
    return changed(
        Call.of("forced", "forcing").with("forcing", term), draft -> draft.forcing = term);
  }

  @Override
  public Equation bodyForce(Field force) {
    BuiltInFlow flow = flowIn(force.grid().dimension(), "a force on " + force.grid());
    if (force.components() != flow.dimension()) {
      throw new IllegalArgumentException(
          "A body force has a component for each axis, and this is a "
              + force
              + ". Build it with Field.vector.");
    }
    Setting data = FieldSettings.of("steady force", force);
    // A saved run keeps the values, so every run starts from those.
    Field sampled = FieldAccess.wrap(force.grid(), FieldAccess.storage(force).values());
    return with(
        new Call("bodyForce", List.of("<" + force + ">"), data),
        flow.with(new BodyForce.Steady(sampled)));
  }

  @Override
  public Equation bodyForce(String expression) {
    Parser.expression(expression);
    String text = Lexer.onOneLine(expression);
    return with(
        Call.of("bodyForce", "written force").with("text", text),
        flow().with(new BodyForce.Written(text)));
  }

  @Override
  public Equation bodyForce(DoubleBinaryOperator f) {
    return codedForce(List.of((x, y, z, t) -> f.applyAsDouble(x, t)));
  }

  @Override
  public Equation bodyForce(Field.Function3D fx, Field.Function3D fy) {
    return codedForce(List.of((x, y, z, t) -> fx.at(x, y, t), (x, y, z, t) -> fy.at(x, y, t)));
  }

  @Override
  public Equation bodyForce(Function4D fx, Function4D fy, Function4D fz) {
    return codedForce(List.of(fx::at, fy::at, fz::at));
  }

  private Pde codedForce(List<Atom.Formula> components) {
    BuiltInFlow flow =
        flowIn(
            components.size(), "a force of " + components.size() + " lambdas, one for each axis,");
    return with(
        Call.ofCode("bodyForce", "<your force>"), flow.with(new BodyForce.Coded(components)));
  }

  @Override
  public Equation meanFlow(double u, double v) {
    if (!Double.isFinite(u + v)) {
      throw new IllegalArgumentException("A mean flow must be finite, not (" + u + ", " + v + ").");
    }
    Checks.usuallyNonzero(Math.hypot(u, v), "The mean flow");
    return with(
        Call.of("meanFlow", "mean flow").with("u", u).with("v", v),
        flowIn(2, "meanFlow, where other flows hold their mean in the initial field,")
            .with(new LinearTerm.Drift(u, v)));
  }

  @Override
  public Equation passiveScalar(String name, double diffusivity) {
    Checks.usuallyPositive(diffusivity, "The diffusivity");
    return with(
        Call.of("passiveScalar", "passive scalar")
            .with("name", name)
            .with("diffusivity", diffusivity),
        flow().with(new BuiltInFlow.PassiveScalar(name, diffusivity)));
  }

  @Override
  public String toString() {
    return recipe;
  }

  private OwnTerms own() {
    if (model instanceof OwnTerms own) {
      return own;
    }
    throw new IllegalArgumentException(
        "The nonlinear term of "
            + recipe
            + " is fixed. Type the whole equation with Equation.parse, or start from"
            + " Equation.named(\"…\"); Burgers' term is .flux(u -> u * u / 2).");
  }

  private BuiltInFlow flow() {
    if (model instanceof BuiltInFlow flow) {
      return flow;
    }
    throw new IllegalArgumentException(
        "Forces, mean flows and scalars are added to Burgers, Flow2D and Flow3D, and not to "
            + recipe
            + ". Write the term into the text of Equation.parse.");
  }

  private BuiltInFlow flowIn(int dimension, String what) {
    if (flow().dimension() != dimension) {
      throw new IllegalArgumentException(
          recipe
              + " is a flow in "
              + flow().dimension()
              + "D, and "
              + what
              + " is for "
              + dimension
              + "D.");
    }
    return flow();
  }

  private Pde with(Call call, Model other) {
    return changed(call, draft -> draft.model = other);
  }

  private Pde plus(Call call, LinearTerm term) {
    return changed(call, draft -> draft.linear = BuiltInFlow.appended(linear, term));
  }

  private Pde changed(Call call, Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Pde(
        recipe + "." + call.method() + "(" + String.join(", ", call.arguments()) + ")",
        setting.appending("terms", call.data()),
        draft.model,
        draft.linear,
        draft.alpha,
        draft.forcing,
        draft.statedDegree,
        draft.entropyText);
  }

  /** A copy of the parts that a call can change. */
  private final class Draft {
    Model model = model();
    List<LinearTerm> linear = linear();
    double alpha = alpha();
    @Nullable ForcingTerm forcing = forcing();
    int statedDegree = statedDegree();
    String entropyText = entropyText();
  }

  /** A call that adds a term. Each argument goes both into the recipe and into the data. */
  private record Call(String method, List<String> arguments, Setting data) {
    static Call of(String method, String kindInFiles) {
      return new Call(method, List.of(), Setting.of(kindInFiles));
    }

    /** One that takes a lambda, which no file can hold. */
    static Call ofCode(String method, String arguments) {
      return new Call(method, List.of(arguments), Setting.OWN_CODE);
    }

    Call with(String name, Object value) {
      return new Call(
          method, BuiltInFlow.appended(arguments, asJava(value)), data.with(name, value));
    }

    private static String asJava(Object value) {
      if (value instanceof List<?> items) {
        return items.stream().map(Call::asJava).collect(Collectors.joining(", "));
      }
      return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
    }
  }
}
