package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.pointwise.SumFormulas;

/** Any flux that a user typed. Its kernels are compiled when they are first needed. */
public final class TypedPhysics implements Physics {
  /**
   * Under this share of the start, a positive field is none. Any thicker film is held in subcells.
   */
  private static final double VACUUM = 1e-9;

  private final TypedFlux typed;
  private final Quantities quantities;
  private final Bounds bounds;
  private final double vacuum;
  private final boolean usesPlaces;
  private final boolean hasPotential;
  private final TypedStates admissible;

  // By axis.
  private final List<SharedKernel> fluxes;
  private final List<SharedKernel> speeds;
  private final Map<Integer, TypedFormulas> formulas = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> mirrored = new ConcurrentHashMap<>();

  public TypedPhysics(TypedFlux typed, Quantities quantities, Bounds bounds) {
    this.typed = typed;
    this.quantities = quantities;
    this.bounds = bounds;
    vacuum = VACUUM * Math.max(-bounds.least(), bounds.most());
    usesPlaces = typed.usesPlaces();
    hasPotential = typed.fields() == 1 && !usesPlaces && typed.degree() <= 3;
    admissible = new TypedStates(typed, quantities.conserved(), bounds, vacuum);
    fluxes =
        typed.fluxes().stream().map(sums -> new SharedKernel(() -> onInputs().of(sums))).toList();
    speeds =
        typed.speeds().stream()
            .map(blocks -> new SharedKernel(() -> speedsOfFields(blocks)))
            .toList();
  }

  private SumFormulas onInputs() {
    return typed.rows().on(Formula.inputs(0, typed.fields() + StateRows.PLACES, 0), vacuum);
  }

  /** A field has the slowest speed of its block if all of them go one way, and else 0. */
  private List<Formula> speedsOfFields(List<Eigenvalues.Block> blocks) {
    Formula[] byField = new Formula[typed.fields()];
    SumFormulas at = onInputs();
    for (Eigenvalues.Block block : blocks) {
      Formula[] range = TypedFormulas.bounds(block, at);
      block.rows().forEach(field -> byField[field] = Slopes.minmod(range[0], range[1]));
    }
    return List.of(byField);
  }

  private TypedFormulas formulas(int axis) {
    return formulas.computeIfAbsent(
        axis,
        unused ->
            new TypedFormulas(
                typed,
                axis,
                typed.coefficients(axis),
                typed.fields() > 1 || typed.degree() <= 2
                    ? new double[0]
                    : Inflections.of(
                        u -> typed.probe(speeds.get(axis), new double[] {u})[0], bounds),
                vacuum));
  }

  private IntStream axes() {
    return IntStream.range(0, fluxes.size());
  }

  @Override
  public List<String> conserved() {
    return quantities.conserved();
  }

  @Override
  public List<String> given() {
    return quantities.given();
  }

  @Override
  public void conserve(double[] values) {
    quantities.conserve(values);
  }

  @Override
  public double show(int index, double[] state) {
    return quantities.show(index, state);
  }

  /** Exact for a scalar's flux up to a cubic. A system gets the rule of the built-in ones. */
  @Override
  public int points(int dimension, int degree) {
    int power = typed.fields() > 1 ? 1 : Math.min(3, typed.degree());
    return Math.max(degree + 1, ((power + 1) * degree + dimension) / 2);
  }

  @Override
  public boolean usesPlaces() {
    return usesPlaces;
  }

  @Override
  public boolean hasNonlinearWaves() {
    return typed.fields() > 1 && typed.degree() > 1 && !usesPlaces;
  }

  @Override
  public boolean movesAlong(int axis) {
    return typed.movesAlong(axis);
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    fluxes.get(axis).get().run(states, into, count);
  }

  // The formulas are each for their own axis, so no fields change places.
  @Override
  public NumericalFlux basicFlux() {
    List<CompiledFlux> byAxis = axes().mapToObj(axis -> new CompiledFlux(formulas(axis))).toList();
    return (axis, faces, count) -> byAxis.get(axis).solve(0, faces, count);
  }

  @Override
  public HancockStep stepOn(Strip strip) {
    List<CompiledHancockStep> byAxis =
        axes().mapToObj(axis -> new CompiledHancockStep(formulas(axis), strip)).toList();
    return new HancockStep() {
      private int last;

      @Override
      public double advance(int axis, double ratio) {
        last = axis;
        return byAxis.get(axis).advance(0, ratio);
      }

      @Override
      public boolean isInDoubt() {
        return byAxis.get(last).isInDoubt();
      }
    };
  }

  @Override
  public boolean hasPotential() {
    return hasPotential;
  }

  /** Two Gauss points integrate a cubic. */
  @Override
  public double potential(int axis, double u) {
    double sum = 0;
    for (int sign = -1; hasPotential && sign <= 1; sign += 2) {
      sum += fluxes.get(axis).at(new double[] {u / 2 * (1 + sign / Math.sqrt(3))})[0];
    }
    return sum * u / 2;
  }

  @Override
  public AdmissibleStates admissible() {
    return admissible;
  }

  @Override
  public void waves(int axis, double[] state, Waves into) {
    into.reset();
    if (state.length > typed.fields()) {
      System.arraycopy(speeds.get(axis).at(state), 0, into.speeds, 0, typed.fields());
    }
  }

  @Override
  public boolean isConvex() {
    return typed.fields() > 1
        ? typed.degree() <= 1
        : axes().allMatch(axis -> formulas(axis).inflections().length == 0);
  }

  @Override
  public boolean isUnproven() {
    return typed.fields() > 1 && !isUncoupled();
  }

  @Override
  public List<Integer> vanishingFields() {
    return typed.fields() > 1 ? typed.needsPositive() : List.of();
  }

  private boolean isUncoupled() {
    return typed.speeds().stream().allMatch(blocks -> blocks.size() == typed.fields());
  }

  @Override
  public boolean hasWalls(int axis) {
    return mirrored(axis) >= 0 || typed.speeds().get(axis).size() == typed.fields();
  }

  /** The one field whose sign a mirror can change, or else the one that is a vector's component. */
  @Override
  public int mirrored(int axis) {
    return mirrored.computeIfAbsent(
        axis,
        unused -> {
          int[] fitting =
              IntStream.range(0, isUncoupled() ? 0 : typed.fields())
                  .filter(field -> isSymmetric(axis, field))
                  .toArray();
          return fitting.length == 1
              ? fitting[0]
              : IntStream.of(fitting)
                  .filter(field -> isComponent(field, axis))
                  .findFirst()
                  .orElse(-1);
        });
  }

  private boolean isComponent(int field, int axis) {
    int first = field - axis;
    List<Atom> atoms = typed.rows().atoms();
    return first >= 0
        && first + 1 < atoms.size()
        && atoms.get(first + 1).form() instanceof Atom.Component second
        && second.component() == 1;
  }

  private boolean isSymmetric(int axis, int field) {
    double[] state = typed.ordinaryState(0);
    double[] flux = typed.probe(fluxes.get(axis), state);
    state[field] = -state[field];
    double[] image = typed.probe(fluxes.get(axis), state);
    return movesAlong(axis)
        && IntStream.range(0, flux.length)
            .allMatch(
                f ->
                    Math.abs(image[f] + (f == field ? -1 : 1) * flux[f])
                        <= 1e-12 * Math.abs(flux[f]));
  }
}
