package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Field;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Watches for a shock that the form of the equations or a projector may get wrong, and for a
 * density below zero.
 */
final class HazardCheck {
  private static final int STEPS_BETWEEN_CHECKS = 8;

  /**
   * A shock has most of its squared gradient above a third of the cutoff, a filtered one this
   * share.
   */
  private static final double SHARE_AT_SHOCK = 0.1;

  /** A projector that has taken less than this share of a field has met nothing. */
  private static final double LEAST_LOSS = 1e-9;

  /** How far below zero a field may fall, as a share of its largest value. */
  private static final double UNDERSHOOT = 1e-3;

  private final EvolvingField[] fields;
  private final Transform products;
  private final List<Integer> wrongAtShocks = new ArrayList<>();
  private final List<Integer> positive = new ArrayList<>();
  private final double[][] values;

  /**
   * Whether the flux of a lone scalar is not convex over its start. It is asked once, at the first
   * shock.
   */
  private @Nullable BooleanSupplier hasInflection;

  /** Takes the fields as they were before the cutoff, which makes a dry bed ring. */
  HazardCheck(Discretisation sizes, EvolvingField[] fields, List<Field> start, Transform products) {
    this.fields = fields;
    this.products = products;
    boolean filtered = sizes.settings().hasProjector();
    if (filtered) {
      wrongAtShocks.addAll(sizes.hazards().wrongAtShocks());
    }
    Pde equation = sizes.settings().equation();
    if (filtered
        && fields.length == 1
        && start.get(0).components() == 1
        && sizes.grid().dimension() < 3
        && !equation.model().leadsWithFlow()) {
      double least = start.get(0).min();
      double most = start.get(0).max();
      hasInflection = () -> equation.hasInflection(sizes.grid().dimension(), least, most);
    }
    Slab slab = Slab.of(sizes.productSizes());
    if ((filtered || fields.length > 1) && Ranks.all().every(Heap.fits(16 * slab.mostPoints()))) {
      sizes.hazards().positive().stream()
          .filter(i -> start.get(i).min() >= -UNDERSHOOT * start.get(i).max())
          .forEach(positive::add);
    }
    values = new double[1][positive.isEmpty() ? 0 : slab.length()];
  }

  void review(double time, long steps, boolean isLast) {
    if (isLast || steps % STEPS_BETWEEN_CHECKS == 0) {
      if (!wrongAtShocks.isEmpty()
          && wrongAtShocks.stream().anyMatch(i -> tellOfShock(fields[i], time))) {
        wrongAtShocks.clear();
      }
      if (hasInflection != null && hasShock(fields[0])) {
        if (hasInflection.getAsBoolean()) {
          Notices.tell(
              "By t = "
                  + Numbers.significant(time, 3)
                  + " the projector has met a shock, and the flux is not convex. It can then hold up a shock that should split into"
                  + " a shock and a fan, on every grid. Compare with Adaptive, which finds the entropy solution.");
        }
        hasInflection = null;
      }
      if (!positive.isEmpty()) {
        positive.removeIf(i -> tellIfNegative(fields[i], time));
      }
    }
  }

  private boolean hasShock(EvolvingField field) {
    Spectrum state = field.stages.state();
    Modes modes = state.modes();
    double[] squaredGradient =
        modes.sums(
            2,
            (sums, block, i, mx, my, mz) -> {
              boolean high =
                  modes.shareOfCutoff(modes.kx()[i], modes.ky(block)[i], modes.kz(block)[i])
                      > 1 / 3.0;
              sums[high ? 1 : 0] += modes.squaredWavenumber(mx, my, mz) * state.power(block, i);
            });
    return squaredGradient[1] > SHARE_AT_SHOCK * (squaredGradient[0] + squaredGradient[1])
        && Stream.of(fields)
            .anyMatch(any -> any.ledger.filtered() > LEAST_LOSS * any.ledger.energy());
  }

  private boolean tellOfShock(EvolvingField field, double time) {
    boolean found = hasShock(field);
    if (found) {
      Notices.tell(
          "By t = "
              + Numbers.significant(time, 3)
              + " the projector has met a shock in "
              + field.description.name()
              + ", whose derivative the equations multiply outside any flux. They are not in conservation form, so the shock's speed and height"
              + " can be wrong on every grid. Write each as dt(q) = -div(flux) for a conserved q: in shallow water the depth h and the discharge h*u.");
    }
    return found;
  }

  private boolean tellIfNegative(EvolvingField field, double time) {
    products.toGrid(
        (block, into, worker) -> into.set(0, field.stages.state().block(block), 0), values);
    DoubleSummaryStatistics range = Arrays.stream(values[0]).summaryStatistics();
    Ranks ranks = field.stages.state().modes().ranks();
    double least = ranks.min(range.getMin());
    boolean found = least < -UNDERSHOOT * ranks.max(range.getMax());
    if (found) {
      String name = field.description.name();
      Notices.tell(
          "By t = "
              + Numbers.significant(time, 3)
              + ", "
              + name
              + " has become negative, down to "
              + Numbers.significant(least, 2)
              + ", where the exact solution is not. Neither Fourier modes nor projectors keep a depth or a density positive."
              + " Use a finer grid or smoother data, or Adaptive, which does.");
    }
    return found;
  }
}
