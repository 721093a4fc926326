package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.PowerSum;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.SharedKernel;

/** A typed flux that is one of the built-in ones, whose sharper solver it then gets. */
public record KnownFlux(Kind kind, int dimension, double parameter) {
  public enum Kind {
    BURGERS,
    WATER,
    GAS
  }

  /** Two rational functions that agree at a few ordinary states are taken to be the same. */
  public static Optional<KnownFlux> of(TypedFlux typed) {
    int dimension = typed.rows().dimension();
    int fields = typed.fields();
    boolean isRational =
        Sum.atomsIn(typed.fluxes().stream().flatMap(List::stream).toList()).stream()
            .allMatch(
                atom ->
                    atom.form() instanceof Atom.Call
                        ? PowerSum.exponent(atom.form()) % 1 == 0
                        : !(atom.form() instanceof Atom.Coded));
    if (!isRational
        || typed.usesPlaces()
        || (fields > 1 && fields <= dimension)
        || fields > dimension + 2) {
      return Optional.empty();
    }
    List<SharedKernel> kernels = typed.fluxes().stream().map(typed.rows()::kernel).toList();
    double[] atRest = new double[fields];
    atRest[0] = 1;
    atRest[fields - 1] = fields == dimension + 1 ? 0 : 1;
    double pressure = typed.probe(kernels.get(0), atRest)[Math.min(1, fields - 1)];
    KnownFlux guess =
        fields == 1
            ? new KnownFlux(Kind.BURGERS, dimension, 0)
            : fields == dimension + 1
                ? new KnownFlux(Kind.WATER, dimension, 2 * pressure)
                : new KnownFlux(Kind.GAS, dimension, 1 + pressure);
    Physics physics = guess.physics(new Bounds(1, 1), List.of());
    return Optional.of(guess)
        .filter(unused -> pressure > 0)
        .filter(
            unused ->
                IntStream.range(0, 3 * dimension)
                    .allMatch(
                        i -> {
                          double[] state = typed.ordinaryState(i);
                          return agrees(
                              physics,
                              i % dimension,
                              state,
                              typed.probe(kernels.get(i % dimension), state));
                        }));
  }

  private static boolean agrees(Physics physics, int axis, double[] state, double[] flux) {
    double[][] own = new double[state.length][1];
    physics.flux(
        axis,
        DoubleStream.of(state).mapToObj(q -> new double[] {q}).toArray(double[][]::new),
        own,
        1);
    return IntStream.range(0, flux.length)
        .allMatch(f -> Math.abs(own[f][0] - flux[f]) <= 1e-13 * Math.abs(flux[f]));
  }

  /** Takes the names that a user typed, or none for the built-in ones. */
  public Physics physics(Bounds bounds, List<String> typed) {
    return switch (kind) {
      case BURGERS -> new BurgersPhysics(bounds, typed.isEmpty() ? "u" : typed.get(0));
      case WATER -> new ShallowWaterPhysics(dimension, parameter, bounds, typed);
      case GAS -> new GasPhysics(dimension, parameter, typed);
    };
  }

  /** The same for water, over a bed. */
  public Physics overBed(Bounds bounds) {
    return new BedPhysics(dimension, parameter, bounds);
  }
}
