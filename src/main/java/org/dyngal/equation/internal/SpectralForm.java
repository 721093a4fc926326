package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.FluxForm;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.SystemForm;
import org.dyngal.internal.algebra.WaveSpeed;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.spectral.Box;

/** Cuts a system in symbols into what the Fourier solver takes: linear parts, and all the rest. */
final class SpectralForm {
  private final Scope scope;
  private final Algebra algebra;
  private final Set<String> solenoidal;
  private final List<String> names;
  private final List<Tensor> values;
  private final List<Tensor> rightSides;

  SpectralForm(SymbolicSystem system, Set<String> solenoidal) {
    this.solenoidal = solenoidal;
    scope = system.scope();
    algebra = system.algebra();
    names = system.names();
    values = system.fields();
    rightSides = system.rightSides();
  }

  Model.OnGrid on(Grid grid, boolean dealiased) {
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
            SymbolicSystem.entries(values),
            SymbolicSystem.entries(slopes),
            FieldAccess.boxOf(grid).relativeResolutions());
    if (dealiased) {
      slopes.replaceAll(slope -> slope.map(entry -> FluxForm.of(algebra, entry)));
    }
    // Without dealiasing, advection is not in flux form even where it could be.
    Model.Hazards hazards =
        new Model.Hazards(dealiased ? wrongAtShocks(slopes) : List.of(), positive(slopes));
    Optional<List<Sum>> advection =
        dealiased ? rewriteKnownAdvection(slopes, FieldAccess.boxOf(grid)) : Optional.empty();
    ExpressionTerms terms =
        new ExpressionTerms(
            slopes,
            List.of(),
            speed.orElse(Sum.ZERO),
            speed.isPresent() ? Nonlinearity.SpeedBound.PARTIAL : Nonlinearity.SpeedBound.NONE);
    return new Model.OnGrid(
        fields,
        advection
            .map(its -> terms.evaluatedBy(BuiltInFlow.byHand(grid.dimension()), its))
            .orElse(terms),
        scope,
        hazards);
  }

  /** Returns one that it found, unless a derivative beside it could make waves of another speed. */
  private Optional<List<Sum>> rewriteKnownAdvection(List<Tensor> slopes, Box box) {
    Optional<List<Sum>> found = Optional.empty();
    for (int i = 0; i < names.size(); i++) {
      if (box.dimension() == 3 ? solenoidal.contains(names.get(i)) : values.get(i).rank() == 0) {
        KnownAdvection known = new KnownAdvection(scope, names.get(i), values.get(i), box);
        Optional<Tensor> rewritten = known.rewrite(slopes.get(i));
        slopes.set(i, rewritten.orElse(slopes.get(i)));
        found = rewritten.filter(slope -> !hasDerivativeOfField(slope)).map(s -> known.entries());
      }
    }
    return found;
  }

  private static boolean hasDerivativeOfField(Tensor slope) {
    return slope.entries().stream()
        .flatMap(entry -> entry.terms().entrySet().stream())
        .anyMatch(term -> term.getKey().isComponent() && term.getValue().order() > 0);
  }

  private List<Integer> wrongAtShocks(List<Tensor> slopes) {
    List<Sum> components = SymbolicSystem.entries(values);
    List<Sum> entries = SymbolicSystem.entries(slopes);
    return IntStream.range(0, entries.size())
        .flatMap(c -> SystemForm.fieldsInNonconservativeProducts(components.get(c), entries.get(c)))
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
              return SystemForm.needsPositive(field, SymbolicSystem.entries(slopes))
                  || (SystemForm.isFactorOfEveryTerm(field, slopes.get(i).get(0))
                      && rightSides.get(i).get(0).operatorOn(field).order() <= 2);
            })
        .boxed()
        .toList();
  }
}
