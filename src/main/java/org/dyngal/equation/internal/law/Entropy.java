package org.dyngal.equation.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.dyngal.equation.internal.SymbolicEntropy;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.pointwise.SumFormulas;

/** A law's entropy η and its gradient v = ∂η/∂u, on arrays of points. Threads may share it. */
public final class Entropy {
  /** Whether the law has one. If not, η and v are zero. */
  public final boolean exists;

  public final boolean usesPlaces;

  /** Whether it is the law's usual one, whose potential the physics knows. */
  public final boolean isUsual;

  public final Physics physics;

  /** Take the rows of {@link StateRows} without the slopes. */
  public final SharedKernel value;

  public final SharedKernel variables;

  /** Any other potential is integrated from this state. The solver keeps it an admissible one. */
  public final double[] reference;

  public Entropy(Law law, Physics physics, int dimension, Bounds bounds) {
    this.physics = physics;
    int fields = physics.conserved().size();
    reference = new double[fields];
    String text = law.entropyText(dimension);
    exists = !text.isEmpty();
    isUsual = exists && !law.hasTypedEntropy() && physics.hasEntropyPotential();
    // On the tree a bed is one more field.
    SymbolicSystem system =
        !exists || physics.gravityOverBed() > 0
            ? SymbolicSystem.still(dimension, physics.conserved())
            : law.inSymbols(dimension);
    SymbolicEntropy symbols =
        exists
            ? SymbolicEntropy.of(system.scope(), SymbolicSystem.entries(system.fields()), text)
            : new SymbolicEntropy(Sum.ZERO, Collections.nCopies(fields, Sum.ZERO));
    usesPlaces = symbols.value().dependsOnPlace();
    StateRows rows =
        new StateRows(
            StateRows.of(system, fields).atoms(),
            fields,
            dimension,
            physics.admissible().canThinOut() ? Set.of(0) : Set.of());
    Supplier<SumFormulas> formulas =
        () -> rows.on(Formula.inputs(0, rows.size(), 0), WaterStates.DRY_SHARE * bounds.deepest());
    value = new SharedKernel(() -> List.of(formulas.get().of(symbols.value())));
    variables = new SharedKernel(() -> formulas.get().of(symbols.variables()));
  }
}
