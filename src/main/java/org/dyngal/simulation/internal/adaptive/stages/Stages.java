package org.dyngal.simulation.internal.adaptive.stages;

import java.util.Optional;
import java.util.function.Supplier;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.NumericalFlux;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.diffusion.Diffusivities;
import org.dyngal.simulation.internal.adaptive.entropy.EntropyCorrection;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.subcells.Subcells;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;
import org.dyngal.simulation.internal.adaptive.terms.FaceFluxes;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;

/**
 * Takes the solution through a step on the mesh's tree. The fluxes and sources take three stages.
 */
public abstract class Stages {
  /** By degree, the share of a cell that waves may cross in a stable step, summed over the axes. */
  private static final double[] STABLE = {1, 1.0 / 3, 1.0 / 5, 0.130, 0.089};

  /** The same for the root of the sum of their squares, which a run with the sharp flux goes by. */
  private static final double[] STABLE_IN_ANY_DIRECTION = {1, 0.39, 0.2, 0.125, 0.085};

  /** A step is too long if a wave in a later stage is this much faster than is stable. */
  static final double ACCELERATION = 1.5;

  final Mesh mesh;
  final AdaptiveSettings settings;
  final CellUpdate cells;
  final Limiter limiter;
  public final FaceFluxes faces;

  /** The share of a cell that waves may cross in a stable step. */
  public final double stable;

  /** Takes the share of the usual stable step that these stages have. */
  Stages(Mesh mesh, LawOnMesh law, AdaptiveSettings settings, Limiter limiter, double share) {
    this.mesh = mesh;
    this.settings = settings;
    this.limiter = limiter;
    Physics physics = law.physics();
    Optional<NumericalFlux> conserving =
        physics.conservingFlux().filter(unused -> settings.conserving());
    EntropyCorrection correction = conserving.isPresent() ? new EntropyCorrection(mesh) : null;
    Supplier<NumericalFlux> flux =
        () ->
            settings.hasSharpFlux()
                ? physics.sharpFlux()
                : conserving.map(physics.basicFlux()::andThen).orElseGet(physics::basicFlux);
    faces = new FaceFluxes(mesh, law, flux, settings.conserving(), correction);
    cells = new CellUpdate(mesh, law, correction);
    stable =
        share * (settings.hasSharpFlux() ? STABLE_IN_ANY_DIRECTION : STABLE)[settings.degree()];
  }

  public static Stages of(
      Mesh mesh, LawOnMesh law, AdaptiveSettings settings, Limiter limiter, Blocks blocks) {
    Diffusion diffusion = law.terms().diffusion();
    return diffusion == null
        ? new ExplicitStages(mesh, law, settings, limiter, blocks)
        : new DiffusingStages(mesh, law, settings, limiter, diffusion);
  }

  /** How many cells the fastest waves cross in unit time, over both axes. */
  public final double crossingRate() {
    double x = faces.crossingRate(0);
    double y = mesh.cell.dimension == 1 ? 0 : faces.crossingRate(1);
    return settings.hasSharpFlux() && y > 0 ? Math.hypot(x, y) : x + y;
  }

  /**
   * Finds the fluxes of a later stage from its traces, and tells whether the step is still stable.
   */
  final boolean findFluxes(double[] coefficients, double dt) {
    faces.find(coefficients, false);
    return !(crossingRate() * dt > ACCELERATION * stable);
  }

  /**
   * Takes a step from the mesh's time, and tells whether it could. The mesh must have the fluxes of
   * the state, and is left with the traces of the result.
   *
   * @param subcellRate how many cells the fastest wave in subcells is expected to cross in unit
   *     time
   */
  public abstract boolean take(
      double[] state, double dt, double subcellRate, double[] into, Blocks blocks, double[] totals);

  /** Whether the last step has met a troubled cell. */
  public final boolean hasLimitedSlopes() {
    return limiter.hasLimitedSlopes();
  }

  public Subcells subcells() {
    return Subcells.NONE;
  }

  public Optional<Diffusivities> diffusivities() {
    return Optional.empty();
  }

  /** By leaf and mode, an estimate of what the last step has got wrong of the sources. */
  final double[] sourceError() {
    return cells.sourceError;
  }

  /** The same for diffusion; empty without any. */
  double[] diffusionError() {
    return new double[0];
  }
}
