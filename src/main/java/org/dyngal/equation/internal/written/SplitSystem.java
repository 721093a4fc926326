package org.dyngal.equation.internal.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.GivenFunctions;
import org.dyngal.equation.internal.law.Source;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.law.TypedFlux;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.ChainRule;
import org.dyngal.internal.algebra.DivergenceForm;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.PowerSum;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.UnsuitableTermException;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the terms of a system in symbols into a flux, a diffusion and a source. One thread may use
 * it.
 */
final class SplitSystem {
  /**
   * A variance of the speeds may fall below zero by this share of their squared mean, as round-off.
   */
  private static final double ROUND_OFF = 1e-10;

  private final Algebra algebra;
  private final ChainRule derivatives;
  private final List<DivergenceForm> forms = new ArrayList<>();
  private final List<Integer> fields;
  private final List<Integer> axes;

  /** The rows in which no field is kept positive yet. */
  private final StateRows plain;

  /** By axis and by two fields, the slope of one's diffusive flux in the other's derivative. */
  private final List<List<List<Sum>>> diffusivities;

  private final List<Integer> fluxNeedsPositive;
  private final Set<Integer> positive;

  /** Refuses a term that is none of the three. */
  SplitSystem(SymbolicSystem system) {
    algebra = system.algebra();
    derivatives = new ChainRule(algebra);
    List<String> owners = new ArrayList<>();
    for (int i = 0; i < system.names().size(); i++) {
      for (Sum rightSide : system.rightSides().get(i).entries()) {
        owners.add(system.names().get(i));
        try {
          forms.add(DivergenceForm.of(algebra, rightSide));
        } catch (UnsuitableTermException fault) {
          throw TermRefusal.of(system, system.names().get(i), fault);
        }
      }
    }
    fields = IntStream.range(0, forms.size()).boxed().toList();
    axes = IntStream.range(0, algebra.dimension()).boxed().toList();
    plain = StateRows.of(system, forms.size());
    diffusivities =
        axes.stream()
            .map(axis -> jacobian(diffusion(axis), field -> plain.variable(field).derived(axis, 1)))
            .toList();
    for (int field : fields) {
      if (!isSmoothed(field)) {
        throw TermRefusal.ofCrossTerm(system, owners.get(field));
      }
      if (potential().isZero() && stopsDiffusing(field)) {
        throw new IllegalArgumentException(
            "The diffusivity of "
                + owners.get(field)
                + " is zero over a range of values, so it can jump. The tree takes that only for one field, and written as a Laplacian, as in dt(u) = lap(max(u - 1, 0)).");
      }
    }
    List<Sum> fluxes = all(DivergenceForm::flux);
    fluxNeedsPositive = fields.stream().filter(f -> needsPositive(f, fluxes, true)).toList();
    positive =
        fields.stream()
            .filter(
                f ->
                    fluxNeedsPositive.contains(f)
                        || needsPositive(f, all(DivergenceForm::diffusion), true)
                        || needsPositive(f, sources(), false)
                        || diffusesBackwardBelowZero(f))
            .collect(Collectors.toUnmodifiableSet());
  }

  private List<Sum> all(Function<DivergenceForm, List<Sum>> part) {
    return forms.stream().flatMap(form -> part.apply(form).stream()).toList();
  }

  private List<Sum> flux(int axis) {
    return forms.stream().map(form -> form.flux().get(axis)).toList();
  }

  private List<Sum> diffusion(int axis) {
    return forms.stream().map(form -> form.diffusion().get(axis)).toList();
  }

  private List<Sum> sources() {
    return forms.stream().map(DivergenceForm::source).toList();
  }

  private List<List<Sum>> jacobian(List<Sum> sums, IntFunction<PointVariable> variable) {
    return sums.stream()
        .map(
            sum ->
                fields.stream()
                    .map(
                        field ->
                            PowerSum.simplified(
                                algebra, derivatives.partial(sum, variable.apply(field))))
                    .toList())
        .toList();
  }

  private Stream<Sum> ownDiffusivities(int field) {
    return diffusivities.stream()
        .map(matrix -> matrix.get(field).get(field))
        .filter(sum -> !sum.isZero());
  }

  /** Whether a field has no second derivatives, or one of a field that diffuses by itself. */
  private boolean isSmoothed(int field) {
    List<PointVariable> slopes =
        forms.get(field).diffusion().stream()
            .flatMap(sum -> PointVariable.in(sum).stream())
            .filter(variable -> variable.order() > 0)
            .toList();
    return slopes.isEmpty()
        || slopes.stream()
            .anyMatch(
                slope ->
                    ownDiffusivities(plain.atoms().indexOf(slope.atom())).findAny().isPresent());
  }

  /** Whether some sums take a root or the logarithm of a field, or if that counts divide by it. */
  private boolean needsPositive(int field, List<Sum> sums, boolean dividing) {
    Sum own = plain.variable(field).asSum();
    return Sum.atomsIn(sums).stream()
        .anyMatch(
            atom -> {
              double exponent = PowerSum.exponent(atom.form());
              return atom.form() instanceof Atom.Call call
                  && call.arguments().get(0).leading() > 0
                  && call.arguments().get(0).normalised().equals(own)
                  && (call.function().equals(PointFunction.LOG)
                      || Math.abs(exponent % 1) > 0
                      || (dividing && exponent < 0));
            });
  }

  /** As u does in lap(u^2). */
  private boolean diffusesBackwardBelowZero(int field) {
    return ownDiffusivities(field)
        .anyMatch(
            sum ->
                withField(sum, field, Sum.ZERO).isZero()
                    && withField(sum, field, algebra.number(-0x1p-10)).leading() < 0);
  }

  private Sum withField(Sum sum, int field, Sum value) {
    PointVariable own = plain.variable(field);
    return derivatives.substituted(
        sum, variable -> variable.equals(own) ? value : variable.asSum());
  }

  private Sum potential() {
    Sum own = forms.get(0).potential();
    return fields.size() > 1 || own.dependsOnPlace() || own.dependsOnTime() ? Sum.ZERO : own;
  }

  /** Where it does, the field can jump, and a diffusivity times a slope has no meaning. */
  private boolean stopsDiffusing(int field) {
    return ownDiffusivities(field)
        .anyMatch(
            sum ->
                DoubleStream.of(1e-9, 1e-8, 0.1, 0.2, 0.5, 0.6, 0.9, 1.1, 1.2, 1e8, 1e9)
                            .filter(value -> withField(sum, field, algebra.number(value)).isZero())
                            .count()
                        > 1
                    && ChainRule.jumpsWith(
                        derivatives.partial(sum, plain.variable(field)).plus(sum),
                        plain.variable(field)::equals));
  }

  private boolean diffuses() {
    return !all(DivergenceForm::diffusion).stream().allMatch(Sum::isZero);
  }

  TypedFlux flux() {
    List<List<Eigenvalues.Block>> speeds =
        axes.stream()
            .map(axis -> Eigenvalues.of(algebra, jacobian(flux(axis), plain::variable)))
            .toList();
    List<List<Sum>> margins = speeds.stream().map(this::margins).toList();
    return new TypedFlux(
        rows(0), axes.stream().map(this::flux).toList(), speeds, fluxNeedsPositive, margins);
  }

  /** With diffusion, waves need no real speeds. */
  private List<Sum> margins(List<Eigenvalues.Block> speeds) {
    return speeds.stream()
        .filter(
            block ->
                !diffuses() && !(block.variance().isNumber() && block.variance().leading() >= 0))
        .map(
            block ->
                block.variance().plus(algebra.times(block.mean(), block.mean()).times(ROUND_OFF)))
        .filter(margin -> !margin.dependsOnPlace() && !margin.dependsOnTime())
        .toList();
  }

  private StateRows rows(int beds) {
    return new StateRows(plain.atoms(), fields.size() + beds, axes.size(), positive);
  }

  AddedTerms terms(boolean isWater, @Nullable DoubleBinaryOperator bed) {
    StateRows rows = rows(bed == null ? 0 : 1);
    List<Sum> rates =
        fields.stream()
            .filter(field -> isWater)
            .map(field -> derivatives.partial(sources().get(field), plain.variable(field)))
            .toList();
    Diffusion diffusion =
        diffuses()
            ? new Diffusion(
                rows,
                axes.stream().map(this::diffusion).toList(),
                diffusivities.stream()
                    .map(matrix -> fields.stream().map(f -> matrix.get(f).get(f)).toList())
                    .toList(),
                diffusivities.stream().map(matrix -> Eigenvalues.of(algebra, matrix)).toList(),
                potential())
            : null;
    List<Sum> everything =
        Stream.of(all(DivergenceForm::flux), all(DivergenceForm::diffusion), sources())
            .flatMap(List::stream)
            .toList();
    Optional<Sum> rate = fields.size() == 1 ? rateOfConstant() : Optional.empty();
    return new AddedTerms(
        sources().stream().allMatch(Sum::isZero)
            ? null
            : new Source(rows, sources(), rates, growthRates()),
        diffusion,
        bed,
        GivenFunctions.in(everything, axes.size()),
        everything.stream().anyMatch(Sum::dependsOnTime),
        rate.filter(sum -> PowerSum.vanishes(algebra, sum)).isPresent(),
        rate.map(sum -> withField(sum, 0, Sum.ZERO))
            .filter(sum -> sum.isNumber() && sum.leading() >= 0)
            .isPresent());
  }

  /** They matter only beside diffusion. For over two rows a bound would be far too high. */
  private List<Eigenvalues.Block> growthRates() {
    List<List<Sum>> slopes = diffuses() ? jacobian(sources(), plain::variable) : List.of();
    return Eigenvalues.of(algebra, slopes).stream()
        .flatMap(
            block ->
                block.rows().size() <= 2
                    ? Stream.of(block)
                    : block.rows().stream()
                        .map(
                            f -> new Eigenvalues.Block(List.of(f), slopes.get(f).get(f), Sum.ZERO)))
        .toList();
  }

  /** How fast a scalar changes where it is level; empty if its flux may jump with the place. */
  private Optional<Sum> rateOfConstant() {
    Sum rate = forms.get(0).source();
    for (int axis : axes) {
      PointVariable coordinate = PointVariable.of(algebra.coordinate(axis));
      Sum flux = forms.get(0).flux().get(axis);
      if (ChainRule.jumpsWith(flux, coordinate::equals)
          || Sum.atomsIn(List.of(flux)).stream()
              .anyMatch(atom -> atom.form() instanceof Atom.Given)) {
        return Optional.empty();
      }
      rate = rate.minus(derivatives.partial(flux, coordinate));
    }
    return Optional.of(rate);
  }
}
