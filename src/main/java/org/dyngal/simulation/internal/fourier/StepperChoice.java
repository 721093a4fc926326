package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.equation.internal.LinearCoupling;
import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.algebra.TermKind;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.StartingPoint;

/**
 * Picks the stepper of a run that names none. Exponential stages cost more, and are taken where
 * they should save steps.
 */
public final class StepperChoice {
  /** A step times the rate of a coupling, above which explicit stages would limit the step. */
  private static final double FAST_COUPLING = 1;

  /** The same for a field's own linear terms, above which an integrating factor is inaccurate. */
  private static final double STIFF = 10;

  /** Linear terms up to this order are a viscosity, which seldom balances advection alone. */
  private static final double VISCOUS_ORDER = 2.5;

  private static final double OUTWEIGHS = 4;

  private StepperChoice() {}

  /** The settings with the stepper that suits the equation at its start. */
  public static SimulationSettings settle(StartingPoint start, SimulationSettings settings) {
    if (!settings.choosesStepper()) {
      return settings;
    }
    return settings.withStepper(
        !settings.leadsWithFlow() && isStiff(start, settings)
            ? Stepper.ETDRK4
            : settings.stepper());
  }

  private static boolean isStiff(StartingPoint start, SimulationSettings settings) {
    Discretisation sizes = new Discretisation(start, settings.withStepper(Stepper.ETDRK4));
    boolean hasSpeed = sizes.nonlinearity().speedBound() != Nonlinearity.SpeedBound.NONE;
    List<Sum> entries = sizes.nonlinearity().entries();
    // The length of a step is a parameter of a filter too. And a linear equation is exact either
    // way.
    if ((hasSpeed && settings.hasProjector())
        || entries.stream().allMatch(Sum::isZero)
        || !Ranks.all().every(Heap.fits(sizes.bytes()))) {
      return false;
    }
    Modes modes = sizes.modes();
    List<Spectrum> state =
        StartingFields.inOrder(start, settings.equation()).stream()
            .map(field -> FieldAccess.spectrum(field).on(modes))
            .toList();
    LinearCoupling coupling = sizes.coupling(sizes.uniformState(state), true);
    double[] k = new double[3];
    Arrays.setAll(k, axis -> modes.unit(axis) * modes.cutoff(axis));
    double coupled =
        Math.max(
            coupling.fastestRate(k[0], k[1], k[2]),
            Math.max(coupling.fastestRate(k[0], 0, 0), coupling.fastestRate(modes.unit(0), 0, 0)));
    double own = ownRate(sizes, modes, k, 1);
    boolean reacts =
        entries.stream()
            .anyMatch(sum -> TermKind.FLUX.in(sum, state.size()).plus(sum.times(-1)).degree() > 0);
    boolean balances =
        !hasSpeed || reacts || own > Math.pow(2, VISCOUS_ORDER) * ownRate(sizes, modes, k, 0.5);
    // At a given step, an integrating factor shows its full order on a dispersive wave sooner.
    balances &= settings.stepChoice().controlsError() || damps(sizes, modes, k);
    if (coupled == 0 && !(balances && own > 0)) {
      return false;
    }
    double step =
        settings.stepChoice().isFixed()
            ? settings.stepChoice().timeStep()
            : settings.stepChoice().cfl()
                * sizes.grid().spacing(0)
                / speed(
                    sizes,
                    settings.stepChoice().controlsError() ? coupling.rest() : sizes.nonlinearity(),
                    state);
    return (coupled * step > FAST_COUPLING || (balances && own * step > STIFF))
        && !onlyDrifts(sizes, state);
  }

  /**
   * Whether a uniform drift outweighs all other terms. An integrating factor takes no step for
   * that.
   */
  private static boolean onlyDrifts(Discretisation sizes, List<Spectrum> state) {
    Modes modes = state.get(0).modes();
    double[] drift = PassingTime.velocityOfLongestWave(sizes.fields().get(0), modes);
    if (sizes.nonlinearity().dependsOnPlace() || Arrays.stream(drift).allMatch(c -> c == 0)) {
      return false;
    }
    double[][] slopes = new double[state.size()][modes.blocks()];
    evaluate(
        sizes,
        sizes.nonlinearity(),
        state,
        Stream.of(slopes)
            .<Transform.Sink>map(
                own -> (block, slope, worker) -> own[block] = 2 * slope.sumOfSquares())
            .toList());
    double carried = 0;
    double others = 0;
    for (int field = 0; field < state.size(); field++) {
      Spectrum own = state.get(field);
      Spectrum rates = sizes.fields().get(field).rates(modes);
      double[] squares =
          modes.sums(
              2,
              (sums, block, i, mx, my, mz) -> {
                double frequency =
                    drift[0] * modes.kx()[i]
                        + drift[1] * modes.ky(block)[i]
                        + drift[2] * modes.kz(block)[i];
                sums[0] += frequency * frequency * own.power(block, i);
                sums[1] +=
                    Math.pow(
                            Math.hypot(
                                rates.block(block).re(0)[i],
                                rates.block(block).im(0)[i] + frequency),
                            2)
                        * own.power(block, i);
              });
      carried += squares[0];
      others += squares[1] + modes.owners().sum(slopes[field]);
    }
    return carried > OUTWEIGHS * OUTWEIGHS * others;
  }

  private static boolean damps(Discretisation sizes, Modes modes, double[] k) {
    return sizes.fields().stream()
        .flatMap(field -> field.linear().stream())
        .anyMatch(term -> term.at(modes, k[0], k[1], k[2])[0] != 0);
  }

  /** The largest modulus of any field's own linear terms, at a share of a wavevector. */
  private static double ownRate(Discretisation sizes, Modes modes, double[] k, double share) {
    return sizes.fields().stream()
        .mapToDouble(
            field ->
                field.linear().stream()
                        .map(term -> term.at(modes, share * k[0], share * k[1], share * k[2]))
                        .mapToDouble(rate -> Math.hypot(rate[0], rate[1]))
                        .sum()
                    * field.slowdown(share * k[0], share * k[1], share * k[2]))
        .max()
        .orElseThrow();
  }

  private static double speed(Discretisation sizes, Nonlinearity terms, List<Spectrum> state) {
    if (terms.speedBound() == Nonlinearity.SpeedBound.NONE) {
      return 0;
    }
    return evaluate(
        sizes, terms, state, Collections.nCopies(state.size(), (block, from, worker) -> {}));
  }

  /** Hands the terms at the start to a sink for each field, and returns their speed. */
  private static double evaluate(
      Discretisation sizes, Nonlinearity terms, List<Spectrum> state, List<Transform.Sink> sinks) {
    Modes modes = state.get(0).modes();
    Transform products =
        Transform.of(modes, sizes.productSizes(), sizes.transformFields(), sizes.team());

    return modes
        .ranks()
        .max(
            terms
                .start(modes, products, sizes.team(), sinks)
                .evaluate(state.toArray(Spectrum[]::new), 0, true));
  }
}
