package org.dyngal.equation.internal;

import java.util.List;
import java.util.stream.Stream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;

/** The equation for one scalar u that a user builds by method calls. */
record OwnTerms(List<OwnTerm> terms) implements Model {
  OwnTerms plus(List<OwnTerm> more) {
    return new OwnTerms(Stream.concat(terms.stream(), more.stream()).toList());
  }

  @Override
  public List<String> fieldNames() {
    return List.of("u");
  }

  @Override
  public String needs(int field, Grid grid, int components) {
    return components == 1 && livesIn(grid.dimension())
        ? ""
        : "a scalar field on Grid." + (livesIn(1) ? "line(n)" : "square(n)");
  }

  private boolean livesIn(int dimension) {
    return terms.stream().allMatch(term -> term.livesIn(dimension));
  }

  @Override
  public OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
    Scope scope = new Scope(grid.dimension());
    Algebra algebra = scope.algebra();
    Sum u = algebra.source(0, 1).get(0);
    scope.define("u", Tensor.scalar(u));
    boolean transports = !terms.isEmpty() && terms.stream().allMatch(term -> term.axis() >= 0);
    double[] weights = FieldAccess.boxOf(grid).relativeResolutions();
    Sum slope = Sum.ZERO;
    Sum speed = Sum.ZERO;
    for (OwnTerm term : terms) {
      slope = slope.plus(term.value(algebra, u));
      speed = transports ? speed.plus(term.speed(algebra, u).times(weights[term.axis()])) : speed;
    }
    return new OnGrid(
        List.of(new StateField("u", 1, FieldKind.PLAIN, List.of())),
        new ExpressionTerms(
            List.of(Tensor.scalar(slope)),
            List.of(),
            speed,
            transports ? Nonlinearity.SpeedBound.COMPLETE : Nonlinearity.SpeedBound.NONE),
        scope);
  }

  @Override
  public SymbolicSystem inSymbols(int dimension, List<Integer> components) {
    if (!livesIn(dimension)) {
      throw new IllegalArgumentException(
          "A term of this equation has no meaning in "
              + dimension
              + "D. Start from "
              + (dimension == 1 ? "(x, y) -> …." : "x -> …."));
    }
    SymbolicSystem system = SymbolicSystem.still(dimension, fieldNames());
    for (OwnTerm term : terms) {
      system =
          system.plus(
              0, Tensor.scalar(term.value(system.algebra(), system.fields().get(0).get(0))));
    }
    return system;
  }
}
