package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Calculus;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.EvaluationPlan;
import org.dyngal.internal.spectral.passes.Evaluator;
import org.jspecify.annotations.Nullable;

/** A right-hand side given by expressions, whether they were typed or built by method calls. */
public final class ExpressionTerms implements Nonlinearity {
  private final List<Tensor> slopes;
  private final List<Sum> entries;
  private final List<Field> givenFields;
  private final SpeedBound speedBound;
  private final Sum speed;
  private final EvaluationPlan plan;

  private final @Nullable Advection advection;

  /** Terms of a lone field's slope for which there is faster code, and that code. */
  private record Advection(List<Sum> entries, QuadraticTerm byHand) {}

  /** The expressions' sources are the fields of the state, then the given fields. */
  ExpressionTerms(List<Tensor> slopes, List<Field> givenFields, Sum speed, SpeedBound speedBound) {
    this(slopes, givenFields, speed, speedBound, null);
  }

  private ExpressionTerms(
      List<Tensor> slopes,
      List<Field> givenFields,
      Sum speed,
      SpeedBound speedBound,
      @Nullable Advection advection) {
    this.advection = advection;
    this.slopes = slopes;
    this.givenFields = givenFields;
    this.speedBound = speedBound;
    this.speed = speed;
    entries = slopes.stream().flatMap(slope -> slope.entries().stream()).toList();
    plan = new EvaluationPlan(slopes.size() + givenFields.size(), entries, speed);
  }

  /**
   * The same, with a term's own code for its entries, unless the others need a transform too. The
   * speed must be the term's.
   */
  ExpressionTerms evaluatedBy(QuadraticTerm term, List<Sum> its) {
    return slopes.size() == 1 && planWithout(its).transforms() == 0
        ? new ExpressionTerms(slopes, givenFields, speed, speedBound, new Advection(its, term))
        : this;
  }

  private EvaluationPlan planWithout(List<Sum> terms) {
    return new EvaluationPlan(
        slopes.size() + givenFields.size(),
        IntStream.range(0, entries.size())
            .mapToObj(i -> entries.get(i).minus(terms.get(i)))
            .toList(),
        Sum.ZERO);
  }

  /** The same without some terms of each entry. */
  ExpressionTerms minus(List<Sum> terms) {
    if (terms.stream().allMatch(Sum::isZero)) {
      return this;
    }
    Iterator<Sum> next = terms.iterator();
    List<Tensor> rest = new ArrayList<>();
    for (Tensor slope : slopes) {
      List<Sum> own = new ArrayList<>();
      slope.entries().forEach(entry -> own.add(entry.minus(next.next())));
      rest.add(Tensor.of(own));
    }
    ExpressionTerms fewer = new ExpressionTerms(rest, givenFields, speed, speedBound);
    return advection == null ? fewer : fewer.evaluatedBy(advection.byHand, advection.entries);
  }

  /** The same with another speed, or with none. */
  ExpressionTerms withSpeed(Optional<Sum> other) {
    return new ExpressionTerms(
        slopes,
        givenFields,
        other.orElse(Sum.ZERO),
        other.isPresent() ? SpeedBound.PARTIAL : SpeedBound.NONE);
  }

  @Override
  public int degree() {
    return entries.stream().mapToInt(Sum::degree).reduce(2, Math::max);
  }

  @Override
  public int fields() {
    return plan.fields();
  }

  /** How many fields go to the grid or come back in one evaluation. */
  public int transforms() {
    return plan.transforms();
  }

  @Override
  public SpeedBound speedBound() {
    return speedBound;
  }

  @Override
  public boolean dependsOnTime() {
    return entries.stream().anyMatch(Sum::dependsOnTime);
  }

  @Override
  public boolean dependsOnPlace() {
    return !givenFields.isEmpty() || entries.stream().anyMatch(Sum::dependsOnPlace);
  }

  @Override
  public boolean hasSource() {
    return !givenFields.isEmpty() || dependsOnTime() || entries.stream().anyMatch(Sum::hasSource);
  }

  @Override
  public boolean multipliesFields() {
    return entries.stream().anyMatch(Sum::multipliesFields);
  }

  @Override
  public boolean canAlias(int dealiasedDegree) {
    return entries.stream()
        .anyMatch(sum -> sum.degree() > dealiasedDegree || sum.hasCoefficientOfPlace());
  }

  @Override
  public boolean tellOfMisfit(Modes modes) {
    return plan.tellOfJumpInAnyTerm(modes.box())
        || givenFields.stream()
            .anyMatch(
                force ->
                    LostModes.tell(
                        "The body force",
                        LostModes.shareOf(FieldAccess.spectrum(force), modes::holds),
                        modes));
  }

  @Override
  public List<Sum> entries() {
    return entries;
  }

  @Override
  public List<Spectrum> givenSources(Modes modes) {
    return givenFields.stream().map(field -> onModes(field, modes)).toList();
  }

  @Override
  public int givenCount() {
    return givenFields.size();
  }

  @Override
  public long bytes(Box box, long points) {
    return plan.bytes(box, points)
        + 16 * box.places() * givenFields.stream().mapToInt(Field::components).sum();
  }

  @Override
  public Tendency start(Modes modes, Transform transform, Team team, List<Transform.Sink> sinks) {
    if (advection != null) {
      return startByHand(advection, modes, transform, team, sinks.get(0));
    }
    Block[][] byField = new Block[team.size()][slopes.size()];
    for (Block[] own : byField) {
      Arrays.setAll(own, field -> new Block(modes, slopes.get(field).size()));
    }
    Transform.Sink dealOut =
        (block, all, worker) -> {
          int entry = 0;
          for (int field = 0; field < sinks.size(); field++) {
            Block slope = byField[worker][field];
            for (int c = 0; c < slope.components(); c++) {
              slope.set(c, all, entry++);
            }
            sinks.get(field).accept(block, slope, worker);
          }
        };
    Evaluator evaluator =
        evaluator(plan, modes, transform, team, sinks.size() == 1 ? sinks.get(0) : dealOut);
    return (state, t, measureSpeed) -> {
      for (int field = 0; field < state.length; field++) {
        evaluator.setSource(field, state[field]);
      }
      return evaluator.evaluate(t, measureSpeed);
    };
  }

  private Tendency startByHand(
      Advection known, Modes modes, Transform transform, Team team, Transform.Sink sink) {
    if (entries.equals(known.entries)) {
      return known.byHand.start(modes, transform, team, List.of(sink));
    }
    Evaluator others = evaluator(planWithout(known.entries), modes, transform, team, sink);
    Transform.Sink addOthers =
        (block, slope, worker) -> {
          slope.setSum(slope, 1, others.resultsIn(block, worker));
          sink.accept(block, slope, worker);
        };
    Tendency advected = known.byHand.start(modes, transform, team, List.of(addOthers));
    return (state, t, measureSpeed) -> {
      others.setSource(0, state[0]);
      return advected.evaluate(state, t, measureSpeed);
    };
  }

  private Evaluator evaluator(
      EvaluationPlan of, Modes modes, Transform transform, Team team, Transform.Sink sink) {
    Evaluator evaluator = new Evaluator(of, modes, transform, team, sink);
    for (int i = 0; i < givenFields.size(); i++) {
      evaluator.setSource(slopes.size() + i, onModes(givenFields.get(i), modes));
    }
    return evaluator;
  }

  private static Spectrum onModes(Field field, Modes modes) {
    Spectrum given = FieldAccess.spectrum(field);
    Grid grid = FieldAccess.gridOf(modes);
    return (field.grid().equals(grid) ? given : Calculus.resampled(given, FieldAccess.boxOf(grid)))
        .on(modes);
  }
}
