package org.dyngal.equation.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Eigenvalues;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;
import org.dyngal.internal.kernel.SharedKernel;
import org.dyngal.internal.pointwise.SumFormulas;
import org.jspecify.annotations.Nullable;

/**
 * The part of a law under a divergence that holds derivatives. Its kernels take {@link StateRows}.
 */
public final class Diffusion {
  /**
   * The stabilised steps bear eigenvalues whose imaginary part is up to this share of the real one.
   */
  private static final double NEARLY_REAL = 0.05;

  /** Explicit steps bear up to this share. */
  private static final double MOST_IMAGINARY = 3;

  /** A mixed derivative raises the rates above those along the axes by at most this factor. */
  private static final double WITH_MIXED_TERMS = 2;

  public final StateRows rows;

  /** By axis and field, what diffuses down that axis. */
  public final SharedKernel flux;

  /**
   * By axis, each field's own diffusivity and then a bound on all; and at last two numbers, which
   * are positive if its eigenvalues are complex and if it does not smooth.
   */
  public final SharedKernel diffusivities;

  /**
   * For a scalar whose flux is the gradient of a function of it, that function. It stays continuous
   * where the scalar jumps, as a temperature does where ice melts.
   */
  public final @Nullable SharedKernel potential;

  /** Whether the flux is the slopes times constants. */
  public final boolean isLinear;

  public final boolean usesPlaces;
  private final boolean[] acts;

  /**
   * Takes, by axis: each field's flux, its slope in that field's derivative, and the eigenvalues of
   * all such slopes.
   */
  public Diffusion(
      StateRows rows,
      List<List<Sum>> fluxes,
      List<List<Sum>> own,
      List<List<Eigenvalues.Block>> eigenvalues,
      Sum potential) {
    this.rows = rows;
    List<Sum> all = fluxes.stream().flatMap(sums -> padded(sums).stream()).toList();
    acts = new boolean[rows.fields()];
    IntStream.range(0, all.size()).forEach(i -> acts[i % acts.length] |= !all.get(i).isZero());
    flux = rows.kernel(all);
    isLinear = Sum.atomsIn(all).stream().allMatch(Atom::isComponent);
    usesPlaces = all.stream().anyMatch(sum -> sum.dependsOnPlace() || sum.dependsOnTime());
    this.potential = isLinear || potential.isZero() ? null : rows.kernel(List.of(potential));
    boolean isMixed =
        IntStream.range(0, all.size())
            .anyMatch(
                i ->
                    PointVariable.in(all.get(i)).stream()
                        .anyMatch(v -> v.order() > 0 && v.y() != i / acts.length));
    diffusivities =
        new SharedKernel(() -> diffusivities(own, eigenvalues, isMixed ? WITH_MIXED_TERMS : 1));
  }

  private List<Sum> padded(List<Sum> sums) {
    return Stream.concat(sums.stream(), Stream.of(Sum.ZERO)).limit(rows.fields()).toList();
  }

  private List<Formula> diffusivities(
      List<List<Sum>> own, List<List<Eigenvalues.Block>> eigenvalues, double factor) {
    SumFormulas at = rows.onInputs();
    List<Formula> outputs = new ArrayList<>();
    Formula complex = Formula.ZERO;
    Formula fault = Formula.ZERO;
    for (int axis = 0; axis < rows.dimension(); axis++) {
      outputs.addAll(at.of(padded(own.get(axis))));
      Formula largest = Formula.ZERO;
      for (Eigenvalues.Block block : eigenvalues.get(axis)) {
        Formula[] range = TypedFormulas.bounds(block, at);
        Formula mean = at.of(block.mean());
        Formula imaginary = range[1].minus(mean.times(1 + MOST_IMAGINARY));
        Formula negative = (block.rows().size() > 2 ? mean : range[0]).negated();
        fault = fault.max(at.of(block.variance()).ifBelow(Formula.ZERO, imaginary, negative));
        complex =
            complex.max(
                at.of(block.variance())
                    .ifBelow(
                        Formula.ZERO, range[1].minus(mean.times(1 + NEARLY_REAL)), Formula.ZERO));
        largest = range[1].max(largest);
      }
      outputs.add(largest.times(factor));
    }
    outputs.add(complex);
    outputs.add(fault);
    return outputs;
  }

  public boolean actsOn(int field) {
    return acts[field];
  }
}
