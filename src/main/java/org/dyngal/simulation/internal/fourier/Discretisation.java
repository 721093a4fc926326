package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.LinearCoupling;
import org.dyngal.equation.internal.Model;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.EvaluationPlan;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.fourier.exponential.LinearPart;
import org.dyngal.simulation.internal.fourier.files.MissingCode;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.jspecify.annotations.Nullable;

/** An equation on a grid, and the sizes that follow, known before anything is allocated. */
public final class Discretisation {
  private final Grid grid;
  private final SimulationSettings settings;
  private final Model.OnGrid system;
  private final List<GridExpression> recorded = new ArrayList<>();
  private final @Nullable EntropyPlans entropy;

  /** Refuses settings that do not fit the fields at the start. */
  public Discretisation(StartingPoint start, SimulationSettings settings) {
    this.settings = settings;
    grid = StartingFields.grid(start);
    List<Integer> components =
        StartingFields.inOrder(start, settings.equation()).stream().map(Field::components).toList();
    system = settings.equation().on(grid, components, settings.dealiasing() != Dealiasing.NONE);
    for (String field : settings.projectors().chosen().keySet()) {
      if (!settings.fieldNames().contains(field)) {
        throw new IllegalArgumentException(
            "There is no field "
                + field
                + " for a projector to act on, only "
                + String.join(", ", settings.fieldNames())
                + ".");
      }
    }
    if (!(settings.equation().model() instanceof MissingCode.Equations)) {
      for (Recorded number : settings.recorded().values()) {
        number.pointIn(grid.dimension());
        recorded.add(new GridExpression(scalar(number.expression()), number.kind()));
      }
    }
    String text = settings.equation().entropyText();
    entropy = text.isEmpty() ? null : EntropyPlans.of(system, text);
    columns();
    if (start instanceof StartingPoint.Continued continued) {
      requireFit(continued.past());
    }
  }

  private Sum scalar(String expression) {
    Tensor value = system.scope().evaluate(expression);
    if (value.rank() > 0) {
      throw new IllegalArgumentException(
          "A mean, a maximum or a probe is of a scalar, and "
              + expression
              + " is "
              + value
              + ". Take a component as dot(u, ex).");
    }
    return value.get(0);
  }

  private void requireFit(RunRecord past) {
    SimulationSettings before = SimulationSettings.of(past);
    FourierState state = FourierState.of(past.end());
    if (!state.kinds().equals(fields().stream().map(StateField::kind).toList())
        || settings.dealiasing() != before.dealiasing()
        || !Arrays.equals(box().cutoffs(), state.modes().box().cutoffs())) {
      throw new IllegalArgumentException(
          "A run of "
              + before.equation()
              + " with "
              + before.dealiasing()
              + " dealiasing cannot go on as "
              + settings.equation()
              + " with "
              + settings.dealiasing()
              + ": the modes or the kind of field differ. Start a new one with"
              + " Simulation.of(equation, run.field()).");
    }
  }

  public Grid grid() {
    return grid;
  }

  SimulationSettings settings() {
    return settings;
  }

  List<StateField> fields() {
    return system.fields();
  }

  Nonlinearity nonlinearity() {
    return system.nonlinearity();
  }

  /** See {@link LinearCoupling#uniformState}. */
  double[] uniformState(List<Spectrum> state) {
    return LinearCoupling.uniformState(system, state);
  }

  /** See {@link LinearCoupling#of}. */
  LinearCoupling coupling(double[] about, boolean withoutWaves) {
    return LinearCoupling.of(system, grid, about, withoutWaves);
  }

  Model.Hazards hazards() {
    return system.hazards();
  }

  List<GridExpression> recorded() {
    return recorded;
  }

  /** How to evaluate what those expressions need. */
  EvaluationPlan recordedPlan() {
    return new EvaluationPlan(
        fields().size(),
        recorded.stream().flatMap(each -> each.needs().stream()).toList(),
        Sum.ZERO);
  }

  Optional<EntropyPlans> entropy() {
    return Optional.ofNullable(entropy);
  }

  Accounts accounts(List<Ledger> ledgers, @Nullable EntropyLedger ofEntropy) {
    return new Accounts(
        settings.fieldNames(),
        ledgers,
        settings.leadsWithFlow(),
        List.copyOf(settings.recorded().keySet()),
        ofEntropy);
  }

  /** The columns of the history. */
  List<String> columns() {
    return accounts(
            fields().stream().map(field -> new Ledger(field.kind())).toList(),
            entropy == null ? null : new EntropyLedger(new double[EntropyLedger.SIZE]))
        .columns();
  }

  /** The degree of the products that are kept free of aliasing. */
  public int degree() {
    int stated = settings.equation().statedDegree();
    if (settings.dealiasing() == Dealiasing.NONE || stated > 0) {
      return settings.dealiasing() == Dealiasing.NONE ? 1 : stated;
    }
    if (nonlinearity().degree() > Algebra.HIGHEST_DEGREE) {
      throw new IllegalArgumentException(
          "A term of your equation is not a polynomial in the fields of degree "
              + Algebra.HIGHEST_DEGREE
              + " or less, so no cutoff frees it of aliasing. Say how much dealiasing you want: add"
              + " .dealiasedForDegree(3) to the equation, and check that a higher degree or a finer"
              + " grid gives the same result.");
    }
    return nonlinearity().degree();
  }

  /** The grid's sizes, with the largest mode numbers kept. */
  public Box box() {
    boolean solenoidal = fields().stream().anyMatch(field -> field.kind().isSolenoidal());
    return FieldAccess.boxOf(grid)
        .withCutoffs(
            axis ->
                settings.dealiasing() == Dealiasing.PADDED
                    ? grid.size(axis) / 2 - (solenoidal ? 1 : 0)
                    : (grid.size(axis) - 1) / (degree() + 1));
  }

  Modes modes() {
    return new Modes(box(), settings.dealiasing() == Dealiasing.SPHERICAL);
  }

  /** The sizes of the grid where no product aliases onto a kept mode; doubling keeps it fast. */
  int[] productSizes() {
    Box box = box();
    return box.byAxis(
        axis -> {
          int size = grid.size(axis);
          while (size <= (degree() + 1) * box.cutoffs()[axis]) {
            size *= 2;
          }
          return size;
        });
  }

  /** How many fields the products' transform holds at once. */
  int transformFields() {
    return IntStream.of(nonlinearity().fields(), recordedPlan().fields(), mostComponents())
        .reduce(entropy == null ? 0 : entropy.fields(), Math::max);
  }

  int mostComponents() {
    return fields().stream().mapToInt(StateField::components).max().orElseThrow();
  }

  Team team() {
    return settings.team(grid);
  }

  /** The size of one state. */
  long stateBytes() {
    return 16 * box().places() * fields().stream().mapToInt(StateField::components).sum();
  }

  /** The size of everything that a step works with, on each rank. */
  public long bytes() {
    Box box = box();
    int threads = team().size();
    long points = Slab.of(productSizes()).mostPoints();
    long bytes = (settings.stepChoice().controlsError() ? 4 : 3) * stateBytes();
    bytes += Transform.bytes(box, productSizes(), transformFields(), threads);
    bytes += nonlinearity().bytes(box, points) + recordedPlan().bytes(box, points);
    bytes += entropy == null ? 0 : stateBytes() + entropy.bytes(box, points);
    if (settings.stepper() == Stepper.ETDRK4) {
      bytes +=
          3 * stateBytes()
              + LinearPart.bytes(coupling(new double[system.components().size()], false), box);
    }
    for (Recorded.Kind kind : settings.recorded().values().stream().map(Recorded::kind).toList()) {
      bytes +=
          kind == Recorded.Kind.MEAN
              ? 0
              : stateBytes() + (kind == Recorded.Kind.MAX ? 16 * points : 0);
    }
    // Tables with a number for each mode: weights, 1/k², and what the linear terms need.
    int tables = settings.dealiasing() == Dealiasing.SPHERICAL ? 3 : 2;
    for (StateField field : fields()) {
      tables += field.alpha() > 0 ? 1 : 0;
      tables += field.linear().isEmpty() ? 0 : settings.stepper() == Stepper.RK3 ? 5 : 3;
      FilterFactory projector = settings.projectors().of(field.name());
      bytes += projector == null ? 0 : projector.bytes(grid, field.components());
    }
    if (settings.hasProjector() && !Arrays.equals(productSizes(), box.sizes())) {
      bytes += Transform.bytes(box, box.sizes(), mostComponents(), threads);
    }
    return bytes + 8 * box.places() * tables;
  }
}
