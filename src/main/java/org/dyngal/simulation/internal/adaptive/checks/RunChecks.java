package org.dyngal.simulation.internal.adaptive.checks;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.TypedPhysics;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.diffusion.Diffusivities;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.refinement.Adaptation;
import org.dyngal.simulation.internal.adaptive.stages.Stages;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.Stop;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Looks at a run now and then, and tells the user once of each thing that makes it doubtful. */
public final class RunChecks {
  private static final int STEPS_BETWEEN_CHECKS = 64;

  /** After so many steps a boundary has taken the values that it can. */
  private static final int STEPS_TO_SETTLE = 16;

  /** A layer is too thin if the limiter and the fluxes take this share of what diffusion does. */
  private static final double UNRESOLVED = 0.1;

  /**
   * A source is stiff if it changes a subcell by this share of the scale while a wave crosses it.
   */
  private static final double STIFF = 0.1;

  /** A field that diffuses is not resolved if it jumps by this share of its scale. */
  private static final double LARGE_JUMP = 0.2;

  /** Under this share of the first depth, water that diffuses has no meaningful velocity. */
  private static final double FILM = 1e-5;

  private static final String DRY =
      "Water with diffusion must not run dry, and here it does. Leave the diffusion out, or keep some depth everywhere.";

  private static final String TOO_THIN =
      "A layer or a front is thinner than the finest cells. To resolve it, raise finestLevel.";

  private static final String NOT_SMOOTHING =
      "its second derivatives do not diffuse everywhere: a diffusivity is negative, or the fields' are coupled into waves. Check the signs";

  private final AdaptiveSettings settings;
  private final LawOnMesh law;
  private final Mesh mesh;
  private final Stages stages;
  private final Adaptation adaptation;
  private final BoundaryCheck boundaries;
  private final Set<String> told = new HashSet<>();

  /** What was found wrong with the speed of a user's system. */
  private @Nullable String speedFault;

  public RunChecks(
      Mesh mesh, AdaptiveSettings settings, LawOnMesh law, Stages stages, Adaptation adaptation) {
    this.adaptation = adaptation;
    this.settings = settings;
    this.law = law;
    this.mesh = mesh;
    this.stages = stages;
    boundaries = new BoundaryCheck(law, settings.domain());
  }

  /** Refuses a start at which the second derivatives do not smooth. */
  public void requireSmoothing(double[] state) {
    if (isDry(state)) {
      throw new IllegalArgumentException(DRY);
    }
    stages.diffusivities().ifPresent(each -> each.measure(state));
    if (failsToSmooth()) {
      throw SymbolicSystem.onlyOnGrid("At the start of " + settings.law() + ", " + NOT_SMOOTHING);
    }
  }

  private boolean isDry(double[] state) {
    return law.terms().diffusion() != null
        && law.physics().admissible().canThinOut()
        && IntStream.range(0, mesh.leaves)
            .anyMatch(leaf -> state[mesh.cell.meanAt(leaf, 0)] < FILM * law.bounds().deepest());
  }

  private boolean failsToSmooth() {
    return stages.diffusivities().filter(Diffusivities::isFaulty).isPresent();
  }

  /** Stops a run whose fault has made it unstable. */
  public void requireStable(Clock clock, double[] state, double[] totals) throws Stop {
    if (isDry(state)) {
      throw Stop.blowUp(clock, Double.NaN, DRY);
    }
    if (speedFault != null && TreeLedger.looksUnstable(totals)) {
      throw Stop.blowUp(clock, Double.NaN, speedFault);
    }
    if (law.terms().diffusion() != null && failsToSmooth()) {
      throw Stop.blowUp(
          clock, Double.NaN, "The equation is no longer well posed, since " + NOT_SMOOTHING + ".");
    }
  }

  /** Takes how many steps this solver has taken, and whether the run ends here. */
  public void review(
      Supplier<TreeSolution> solution,
      double time,
      long steps,
      boolean isLast,
      double[] totals,
      double[] scales) {
    if (steps > STEPS_TO_SETTLE
        && !law.physics().admissible().canThinOut()
        && stages.subcells().largestChangeBySource() > STIFF) {
      tell(
          "stiff",
          time,
          "the source acts on a jump in less time than a wave takes to cross a subcell. Such a front can move at a wrong speed. Raise finestLevel until its speed no longer changes.");
    }
    if (!isLast && steps % STEPS_BETWEEN_CHECKS != 0 && steps != STEPS_TO_SETTLE) {
      return;
    }
    if (law.physics().isUnproven()
        && speedFault == null
        && (law.terms().diffusion() == null || law.physics() instanceof OwnSystem)) {
      speedFault = SpeedCheck.fault(solution.get(), time).orElse(null);
      if (speedFault != null) {
        Notices.tell(speedFault);
      }
    }
    if (settings.conserving() && !law.physics().isConvex() && stages.hasLimitedSlopes()) {
      tell(
          "convex",
          time,
          "a shock has formed, and the flux is not convex. With a conserving flux it can stay whole where it should split. Compare with the usual flux.");
    }
    reviewEntropy(solution, time, totals, scales);
    if (adaptation.lengths.neededLevel() > settings.finestLevel() + 1) {
      tell(
          "front",
          time,
          "the source makes disturbances grow faster than diffusion crosses the finest cells. A front then moves at a wrong speed. Use finestLevel("
              + adaptation.lengths.neededLevel()
              + ").");
    }
    if (!law.sides().parts.isEmpty()) {
      boundaries.review(solution.get(), time, scales, steps >= STEPS_TO_SETTLE || isLast);
    }
    for (int field : law.physics().admissible().nonnegativeFields()) {
      TreeSolution now = solution.get();
      if (IntStream.range(0, now.cells())
          .anyMatch(leaf -> now.coefficient(leaf, field, 0) < -1e-2 * scales[field])) {
        String name = law.physics().conserved().get(field);
        tell(
            "negative " + name,
            time,
            name
                + " has become negative. A term has no meaning there, and takes it as 0. Look for a sink that does not stop at 0.");
      }
    }
    if (isLast
        && law.terms().diffusion() != null
        && solution.get().tree().finestLevel() == settings.finestLevel()) {
      reviewLayers(time, totals);
      reviewJumps(solution.get(), time, scales);
    }
  }

  private void reviewEntropy(
      Supplier<TreeSolution> solution, double time, double[] totals, double[] scales) {
    if (!new EntropyLedger(totals).isFinite() && told.add("entropy")) {
      EntropyLedger.tellOfGap(time);
    }
    if (law.entropy().exists && !law.entropy().isUsual && !told.contains("entropy")) {
      new EntropyCheck(law.entropy())
          .fault(solution.get(), time, scales)
          .ifPresent(fault -> tell("entropy", time, fault));
    }
  }

  private void reviewLayers(double time, double[] totals) {
    // In a system the fluxes also move the square of one field into that of another.
    boolean scalar = mesh.cell.fields == 1;
    for (int at = 0; at < TreeLedger.entropyAt(mesh.cell.fields); at += TreeLedger.SIZE) {
      double diffused = totals[at + TreeLedger.DIFFUSION];
      double numerical =
          totals[at + TreeLedger.LIMITED] + (scalar ? totals[at + TreeLedger.FLUX] : 0);
      if (diffused > 1e-9 * totals[at + TreeLedger.INITIAL] && numerical > UNRESOLVED * diffused) {
        tell(
            "layer",
            time,
            "the scheme has dissipated "
                + Numbers.significant(numerical / diffused, 2)
                + " times as much of "
                + law.physics().conserved().get(at / TreeLedger.SIZE)
                + " as the diffusion. "
                + TOO_THIN
                + (scalar ? "" : " If there is no shock, withoutLimiter() does better."));
      }
    }
  }

  /** A front that is too thin for the cells may also stand still, and dissipate nothing. */
  private void reviewJumps(TreeSolution solution, double time, double[] scales) {
    Tree tree = solution.tree();
    Diffusion diffusion = Objects.requireNonNull(law.terms().diffusion());
    for (int i = 0; time > 0 && i < solution.cells() * solution.dimension(); i++) {
      int leaf = i / solution.dimension();
      int axis = i % solution.dimension();
      int next = tree.neighbour(tree.nodeOf(leaf), 2 * axis + 1);
      if (next != Tree.NONE && tree.level(next) == settings.finestLevel()) {
        double[] place = new double[solution.dimension()];
        place[axis] = 1;
        double[] below = solution.state(leaf, place);
        place[axis] = -1;
        double[] above = solution.state(tree.leafOf(next), place);
        for (int field = 0; field < scales.length; field++) {
          if (diffusion.potential == null
              && diffusion.actsOn(field)
              && Math.abs(above[field] - below[field]) > LARGE_JUMP * scales[field]) {
            tell(
                "layer",
                time,
                law.physics().conserved().get(field)
                    + " jumps between two cells, although it diffuses. "
                    + TOO_THIN);
          }
        }
      }
    }
  }

  private void tell(String topic, double time, String text) {
    if (told.add(topic)) {
      Notices.tell("By t = " + Numbers.significant(time, 3) + " " + text);
    }
  }

  /** What to do about a run for which no step is short enough. */
  public String remedy() {
    String needs = law.physics().admissible().describe();
    if (law.terms().source() != null || law.physics() instanceof TypedPhysics) {
      return "No step was short enough to keep the state finite and accurate"
          + (needs.isEmpty() ? "" : ", with " + needs)
          + ". The solution itself may blow up there. If it should not, check the signs, and that every term is finite at each state that it can reach.";
    }
    return settings.holdsCode()
        ? "Check that your flux is finite at every state that the solution can reach"
            + (law.physics().conserved().size() > 1
                ? ", that the speed is no less than the fastest wave's, and that keepingPositive names each field that must not fall below zero."
                    + (settings.hasSubcells() ? " Near a vacuum, subcells(0) may get through." : "")
                : ".")
        : "No step was short enough to keep the state finite"
            + (needs.isEmpty() ? "" : ", with " + needs)
            + ". Its range may be beyond what doubles can hold: use milder data"
            + (settings.limited() ? "." : ", or the limiter.");
  }
}
