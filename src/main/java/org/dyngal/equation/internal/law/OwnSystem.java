package org.dyngal.equation.internal.law;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.setting.Setting;

/** A user's system, of which only the flux and a wave speed are known. */
public final class OwnSystem extends SystemPhysics implements Law {
  private static final Set<String> TAKEN = Set.of("x", "y", "dx", "dy", "level");

  private final List<String> fields;
  private final List<UnaryOperator<double[]>> fluxes;
  private final ToDoubleFunction<double[]> speed;
  private final int[] positive;
  private final int[] mirrored;
  private final OwnStates admissible;

  private OwnSystem(
      List<String> fields,
      List<UnaryOperator<double[]>> fluxes,
      ToDoubleFunction<double[]> speed,
      int[] positive,
      int[] mirrored) {
    this.fields = fields;
    this.fluxes = fluxes;
    this.speed = speed;
    this.positive = positive;
    this.mirrored = mirrored;
    admissible = new OwnStates(speed, positive, names(positive));
  }

  /** Takes a flux for each axis. */
  public static OwnSystem of(
      List<String> fields, List<UnaryOperator<double[]>> fluxes, ToDoubleFunction<double[]> speed) {
    if (fields.size() < 2) {
      throw new IllegalArgumentException(
          "A system has two fields or more, not "
              + fields
              + ". For one, use ConservationLaw.scalar.");
    }
    // Tablesaw does not tell columns apart by case.
    Set<String> seen = new HashSet<>(TAKEN);
    for (String name : fields) {
      if (!Lexer.isName(name) || !seen.add(name.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "A field cannot be called \""
                + name
                + "\". Give each one word of its own, whatever the case of the letters, other than x, y, dx, dy and level.");
      }
    }
    return new OwnSystem(List.copyOf(fields), fluxes, speed, new int[0], new int[0]);
  }

  @Override
  public ConservationLaw keepingPositive(String... names) {
    return new OwnSystem(
        fields,
        fluxes,
        speed,
        IntStream.concat(IntStream.of(positive), indices(names)).sorted().distinct().toArray(),
        mirrored);
  }

  @Override
  public ConservationLaw reflecting(String... fieldByAxis) {
    if (fieldByAxis.length != fluxes.size()) {
      throw new IllegalArgumentException(
          "Name one field for each axis, the velocity or momentum along it: "
              + fluxes.size()
              + " here, not "
              + fieldByAxis.length
              + ".");
    }
    return new OwnSystem(fields, fluxes, speed, positive, indices(fieldByAxis).toArray());
  }

  @Override
  public List<Integer> vanishingFields() {
    return IntStream.of(positive).boxed().toList();
  }

  private IntStream indices(String[] names) {
    return Stream.of(names).mapToInt(name -> Checks.fieldIndex(fields, name));
  }

  private String names(int[] indices) {
    return IntStream.of(indices).mapToObj(fields::get).collect(Collectors.joining(", "));
  }

  @Override
  public Physics in(int dimension, Bounds bounds) {
    if (dimension != fluxes.size()) {
      throw new IllegalArgumentException(
          "This system has "
              + (fluxes.size() == 1 ? "one flux" : "two fluxes")
              + ", and the start is in "
              + dimension
              + "D. Give a flux for each axis.");
    }
    return this;
  }

  @Override
  public boolean livesIn(int dimension) {
    return dimension == fluxes.size();
  }

  @Override
  public SymbolicSystem inSymbols(int dimension) {
    SymbolicSystem system = SymbolicSystem.still(dimension, fieldNames(dimension));
    Algebra algebra = system.algebra();
    List<Sum> state = SymbolicSystem.entries(system.fields());
    for (int i = 0; i < dimension * fields.size(); i++) {
      int axis = i / fields.size();
      int field = i % fields.size();
      Sum flux = algebra.coded(values -> flux(axis, values)[field], state);
      system =
          system.plus(
              field, Tensor.scalar(algebra.apply(Operator.derivative(axis), flux.times(-1))));
    }
    return system;
  }

  @Override
  public Setting setting() {
    return Setting.of("system")
        .with("fields", String.join(", ", fields))
        .with("positive", names(positive))
        .with("reflecting", names(mirrored))
        .with("flux", Setting.OWN_CODE);
  }

  @Override
  public List<String> conserved() {
    return fields;
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    double[] state = new double[fields.size()];
    for (int i = 0; i < count; i++) {
      double[] flux = flux(axis, gather(states, i, state));
      for (int field = 0; field < flux.length; field++) {
        into[field][i] = flux[field];
      }
    }
  }

  private double[] flux(int axis, double[] state) {
    double[] flux = fluxes.get(axis).apply(state);
    if (flux.length != state.length) {
      throw new IllegalArgumentException(
          "The flux gives "
              + flux.length
              + " numbers, and needs one for each of "
              + String.join(", ", fields)
              + ".");
    }
    return flux;
  }

  @Override
  void raiseSpeeds(int axis, double[][] states, double[] speeds, int count) {
    double[] state = new double[fields.size()];
    for (int i = 0; i < count; i++) {
      speeds[i] = Math.max(speeds[i], Math.abs(speed.applyAsDouble(gather(states, i, state))));
    }
  }

  private static double[] gather(double[][] states, int point, double[] into) {
    for (int field = 0; field < into.length; field++) {
      into[field] = states[field][point];
    }
    return into;
  }

  @Override
  public boolean isConvex() {
    return false;
  }

  @Override
  public boolean isUnproven() {
    return true;
  }

  @Override
  public int mirrored(int axis) {
    return axis < mirrored.length ? mirrored[axis] : -1;
  }

  @Override
  public AdmissibleStates admissible() {
    return admissible;
  }

  @Override
  public String toString() {
    return "ConservationLaw.system("
        + fields
        + ", <your flux>)"
        + (positive.length == 0 ? "" : ".keepingPositive(" + names(positive) + ")")
        + (mirrored.length == 0 ? "" : ".reflecting(" + names(mirrored) + ")");
  }
}
