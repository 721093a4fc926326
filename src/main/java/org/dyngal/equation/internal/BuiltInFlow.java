package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.FluxForm;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.language.Vocabulary;

/**
 * Burgers' equation, or incompressible flow in 2D or 3D. Alone it runs on its {@link
 * QuadraticTerm}; with a force or a scalar it is written in the equation language.
 *
 * @param drifts the advection by a uniform mean flow, which every field feels
 */
public record BuiltInFlow(
    int dimension,
    List<BodyForce> forces,
    List<PassiveScalar> scalars,
    List<LinearTerm.Drift> drifts)
    implements Model {
  // By dimension. The plane's form takes four transforms where u·∇ω takes five.
  private static final List<String> ADVECTION =
      List.of(
          "-dx(%1$s*%1$s)/2",
          "dy(dot(%1$s, ex)*dot(%1$s, ey), 2) - dx(dot(%1$s, ex)*dot(%1$s, ey), 2) - dx(dy(dot(%1$s, ey)^2 - dot(%1$s, ex)^2))",
          "-leray(div(%1$s*%1$s))");
  private static final List<String> FORCED = List.of("force", "curl(force)", "leray(force)");
  private static final List<QuadraticTerm> BY_HAND =
      List.of(new BurgersFlux(), new VorticityAdvection(), new MomentumFlux());
  private static final List<FieldKind> KINDS =
      List.of(FieldKind.PLAIN, FieldKind.VORTICITY, FieldKind.VELOCITY);
  private static final List<String> STARTS =
      List.of(
          "a scalar field on Grid.line(n)",
          "the vorticity, a scalar field on Grid.square(n) or Grid.rectangle(nx, ny)",
          "the velocity, a vector field on Grid.cube(n) or Grid.box(nx, ny, nz)");

  record PassiveScalar(String name, double diffusivity) {}

  public BuiltInFlow(int dimension) {
    this(dimension, List.of(), List.of(), List.of());
  }

  /** The advection of a flow as text, given the name of its field. */
  static String advection(int dimension, String field) {
    return ADVECTION
        .get(dimension - 1)
        .formatted(dimension == 2 ? "(-curl(invlap(" + field + ")))" : field);
  }

  /** The same, written out for speed. */
  static QuadraticTerm byHand(int dimension) {
    return BY_HAND.get(dimension - 1);
  }

  BuiltInFlow with(BodyForce force) {
    return new BuiltInFlow(dimension, appended(forces, force), scalars, drifts);
  }

  BuiltInFlow with(PassiveScalar scalar) {
    Vocabulary.requireFree(
        scalar.name(),
        Stream.concat(Stream.of("u", "w", "psi", "force"), fieldNames().stream())
            .distinct()
            .toList());
    return new BuiltInFlow(dimension, forces, appended(scalars, scalar), drifts);
  }

  BuiltInFlow with(LinearTerm.Drift drift) {
    return new BuiltInFlow(dimension, forces, scalars, appended(drifts, drift));
  }

  static <T> List<T> appended(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).toList();
  }

  @Override
  public List<String> fieldNames() {
    return Stream.concat(
            Stream.of(dimension == 2 ? "w" : "u"), scalars.stream().map(PassiveScalar::name))
        .toList();
  }

  @Override
  public boolean leadsWithFlow() {
    return true;
  }

  @Override
  public String needs(int field, Grid grid, int components) {
    if (field > 0) {
      return components == 1 ? "" : "a scalar field";
    }
    boolean fits = grid.dimension() == dimension && components == (dimension == 3 ? 3 : 1);
    return fits ? "" : STARTS.get(dimension - 1);
  }

  @Override
  public OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
    List<LinearTerm> carried = List.copyOf(drifts);
    List<StateField> fields = new ArrayList<>();
    fields.add(
        new StateField(fieldNames().get(0), components.get(0), KINDS.get(dimension - 1), carried));
    for (PassiveScalar scalar : scalars) {
      List<LinearTerm> linear =
          scalar.diffusivity() > 0
              ? appended(carried, new LinearTerm.Viscosity(scalar.diffusivity(), 2))
              : carried;
      fields.add(new StateField(scalar.name(), 1, FieldKind.PLAIN, linear));
    }
    Scope scope = scope(fields);
    boolean alone = forces.isEmpty() && scalars.isEmpty();
    Nonlinearity terms = alone ? byHand(dimension) : written(grid, scope);
    addMeanFlow(scope);
    return new OnGrid(fields, terms, scope);
  }

  @Override
  public SymbolicSystem inSymbols(int axes, List<Integer> components) {
    if (dimension > 1) {
      throw SymbolicSystem.onlyOnGrid(
          "The "
              + (dimension == 2
                  ? "velocity, which invlap finds from the vorticity,"
                  : "pressure, which leray stands for,")
              + " depends on the whole domain at once");
    }
    if (axes > 1) {
      throw new IllegalArgumentException(
          "Burgers' equation is on a line. In 2D, type it: Equation.parse(\"dt(u) = -u*dx(u) - u*dy(u) + 0.01*lap(u)\").");
    }
    SymbolicSystem system = SymbolicSystem.still(1, fieldNames());
    system = system.plus(Parser.statements("dt(u) = " + advection(1, "u")));
    for (BodyForce force : forces) {
      if (force instanceof BodyForce.Steady) {
        throw SymbolicSystem.onlyOnGrid(
            "A bodyForce that is a Field, and not a text or a lambda, lives on a grid");
      }
      system = system.plus(0, force.value(Grid.line(4), system.scope(), 0));
    }
    for (PassiveScalar scalar : scalars) {
      String text = "dt(%1$s) = -u*dx(%1$s) + %2$s*lap(%1$s)";
      system = system.plus(Parser.statements(text.formatted(scalar.name(), scalar.diffusivity())));
    }
    return system;
  }

  private Scope scope(List<StateField> fields) {
    Scope scope = new Scope(dimension);
    for (int i = 0; i < fields.size(); i++) {
      List<Sum> components = scope.algebra().source(i, fields.get(i).components());
      scope.define(fields.get(i).name(), Tensor.of(components));
      if (fields.get(i).kind().isSolenoidal()) {
        scope.algebra().assumeSolenoidal(components);
      }
    }
    if (dimension == 2) {
      scope.define("psi", scope.evaluate("invlap(w)"));
      scope.define("u", scope.evaluate("-curl(psi)"));
    } else if (dimension == 3) {
      scope.define("w", scope.evaluate("curl(u)"));
    }
    return scope;
  }

  /** In a user's expressions u is the whole velocity. Advection by its mean is a linear term. */
  private void addMeanFlow(Scope scope) {
    for (LinearTerm.Drift drift : drifts) {
      List<Sum> u = scope.evaluate("u").entries();
      Algebra algebra = scope.algebra();
      scope.define(
          "u",
          Tensor.of(
              List.of(
                  u.get(0).plus(algebra.number(drift.u())),
                  u.get(1).plus(algebra.number(drift.v())))));
    }
  }

  private Nonlinearity written(Grid grid, Scope scope) {
    Algebra algebra = scope.algebra();
    List<Field> given = new ArrayList<>();
    Tensor withoutMeanFlow = scope.evaluate("u");
    addMeanFlow(scope);
    List<Sum> total = new ArrayList<>(scope.evaluate("0*u").entries());
    for (BodyForce force : forces) {
      Tensor value = force.value(grid, scope, fieldNames().size() + given.size());
      given.addAll(force.fields(grid));
      for (int axis = 0; axis < dimension; axis++) {
        total.set(axis, total.get(axis).plus(value.get(axis)));
      }
    }
    scope.define("force", Tensor.of(total));
    scope.define("u", withoutMeanFlow);
    List<Tensor> slopes = new ArrayList<>();
    slopes.add(
        scope.evaluate(
            advection(dimension, fieldNames().get(0)) + " + " + FORCED.get(dimension - 1)));
    for (PassiveScalar scalar : scalars) {
      Tensor advection = scope.evaluate("-dot(u, grad(" + scalar.name() + "))");
      slopes.add(advection.map(term -> FluxForm.of(algebra, term)));
    }
    double[] weights = FieldAccess.boxOf(grid).relativeResolutions();
    Sum speed = Sum.ZERO;
    for (int axis = 0; axis < dimension; axis++) {
      Sum size = algebra.call(PointFunction.ABS, scope.evaluate("u").get(axis));
      speed = speed.plus(size.times(weights[axis]));
    }
    boolean feedsBack =
        forces.stream().anyMatch(BodyForce.Written.class::isInstance)
            && total.stream().anyMatch(f -> f.degree() > 0);
    return new ExpressionTerms(
            slopes,
            given,
            speed,
            feedsBack ? Nonlinearity.SpeedBound.PARTIAL : Nonlinearity.SpeedBound.COMPLETE)
        .evaluatedBy(
            byHand(dimension), scope.evaluate(advection(dimension, fieldNames().get(0))).entries());
  }
}
