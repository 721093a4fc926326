package org.dyngal.equation.internal.written;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.KnownFlux;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Quantities;
import org.dyngal.equation.internal.law.TypedFlux;
import org.dyngal.equation.internal.law.TypedPhysics;
import org.jspecify.annotations.Nullable;

/**
 * A written law in one dimension, as the tree takes it.
 *
 * @param physics what makes its arithmetic, given the range of the start
 */
record TreeForm(Function<Bounds, Physics> physics, AddedTerms terms) {
  /** The form of a system whose fields go by its own names, or else by those of a built-in law. */
  static TreeForm of(SymbolicSystem system, @Nullable Law builtIn) {
    List<String> names = system.componentNames();

    SplitSystem split = new SplitSystem(system);
    TypedFlux flux = split.flux();
    // Only the typed physics keeps a scalar positive.
    Optional<KnownFlux> known =
        KnownFlux.of(flux).filter(unused -> names.size() > 1 || flux.rows().positive().isEmpty());
    boolean isWater = known.filter(found -> found.kind() == KnownFlux.Kind.WATER).isPresent();
    int dimension = system.algebra().dimension();
    Quantities typed = () -> names;
    return new TreeForm(
        bounds ->
            known.isPresent()
                ? known.get().physics(bounds, builtIn == null ? names : List.of())
                : new TypedPhysics(
                    flux, builtIn == null ? typed : builtIn.in(dimension, bounds), bounds),
        split.terms(isWater, null));
  }
}
