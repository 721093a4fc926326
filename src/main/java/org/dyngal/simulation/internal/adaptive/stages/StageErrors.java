package org.dyngal.simulation.internal.adaptive.stages;

import java.util.Arrays;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;

/**
 * Holds the errors that a step makes in sources and diffusion to what the tree allows itself in
 * space. The fluxes need no such control, since their stable step is accurate.
 */
public final class StageErrors {
  /** What a source's error may be in a step, as a share of a leaf's threshold; and at most. */
  private static final double OF_SOURCE = 0.05;

  private static final double MOST_OF_SOURCE = 1e-4;

  /**
   * Diffusion may have the whole threshold up to this, since its estimate is about a hundred times
   * its error.
   */
  private static final double MOST_OF_DIFFUSION = 0.02;

  /**
   * Cells that come and go stir a steady state by about the threshold, and must not hold its steps
   * back. So a step that changes it by less than so many thresholds may have so many times the
   * error.
   */
  private static final double NEARLY_STEADY = 1000;

  private static final double FOR_FLICKER = 8;

  /** A field that changes fast, whatever its range, has so many times that change for its scale. */
  private static final double OF_CHANGE = 10;

  /** A uniform run's threshold in time is no less than this, for an error near 10⁻⁹. */
  private static final double LEAST_OF_UNIFORM = 2e-7;

  private static final double ROUND_OFF = 1e-13;

  /**
   * A field that was zero everywhere has no scale, and must pass once the step is halved so often.
   */
  private static final int HALVINGS_FROM_ZERO = 20;

  /** So does any step under this share of the time, which is how a jump in time is crossed. */
  private static final double INSTANT = 1e-11;

  /** The first field's scale is at least this share of the range of the start and the sides. */
  private static final double FED = 0.1;

  /** A coefficient of the flux may bend by this share of its size within a step. */
  private static final double BEND = 3e-3;

  /** Any other function of time has jumped if it bends by this share. */
  private static final double JUMP = 0.2;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Stages stages;
  private final LawOnMesh law;
  private final AdaptiveSettings settings;

  // By level.
  private final double[] ofSource;
  private final double[] ofDiffusion;

  public StageErrors(Mesh mesh, LawOnMesh law, Stages stages, AdaptiveSettings settings) {
    this.mesh = mesh;
    this.law = law;
    this.stages = stages;
    cell = mesh.cell;
    this.settings = settings;
    ofSource = new double[AdaptiveSettings.HIGHEST_LEVEL + 1];
    ofDiffusion = new double[ofSource.length];
    Arrays.setAll(
        ofSource, level -> Math.min(MOST_OF_SOURCE, OF_SOURCE * settings.threshold(level)));
    Arrays.setAll(ofDiffusion, level -> Math.min(MOST_OF_DIFFUSION, settings.threshold(level)));
  }

  /** Whether the law has any error to control. */
  public boolean exist() {
    return law.terms().source() != null
        || law.terms().diffusion() != null
        || law.terms().given().times() > 0;
  }

  /** The largest error of a step from a time, over what is allowed. */
  public double of(
      double[] state, double[] proposal, double[] scales, double time, double dt, int halvings) {
    if (dt < INSTANT * time) {
      return 0;
    }
    boolean isSudden = halvings >= HALVINGS_FROM_ZERO;
    double largest = law.terms().given().times() > 0 && !isSudden ? ofFunctions(time, dt) : 0;
    for (int field = 0; field < cell.fields; field++) {
      largest = Math.max(largest, ofField(field, state, proposal, scales[field], isSudden));
    }
    return largest;
  }

  /**
   * A uniform run has no threshold. Its error in time follows that in space, of which the highest
   * modes tell.
   */
  private void followSpace(int field, double[] state, double scale) {
    int degree = settings.degree();
    double highest = mesh.blocks.count > 0 ? scale : 0;
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      for (int mode = cell.modes - (cell.dimension == 1 ? 1 : degree + 1);
          mode < cell.modes;
          mode++) {
        highest =
            Math.max(highest, Math.abs(state[cell.meanAt(leaf, field) + mode * Chunks.WIDTH]));
      }
    }
    double ofWave = 60 * Math.pow(settings.finestWidth(), degree + 1);
    double found = highest > 0 ? 10 * Math.pow(highest / scale, 1 + 1.0 / degree) : 0;
    double threshold = Math.max(LEAST_OF_UNIFORM, Math.max(ofWave, found));
    Arrays.fill(ofSource, Math.min(MOST_OF_SOURCE, OF_SOURCE * threshold));
    // The stabilised steps are of second order.
    Arrays.fill(ofDiffusion, Math.min(MOST_OF_DIFFUSION, 2 * Math.pow(threshold, 1.5)));
  }

  private double ofField(
      int field, double[] state, double[] proposal, double ownScale, boolean isSudden) {
    // What a side lets in sets the scale before it is inside.
    double range = law.bounds().most() - law.bounds().least();
    boolean isFed =
        field == 0
            && law.sides().parts.stream()
                .anyMatch(
                    part -> part.prescription().givesValue(0) && !part.prescription().givesZero(0));
    double scale = isFed ? Math.max(ownScale, FED * range) : ownScale;
    double size = 0;
    double change = 0;
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      int at = cell.meanAt(leaf, field);
      change = Math.max(change, Math.abs(proposal[at] - state[at]));
      size = Math.max(size, Math.abs(state[at]));
    }
    if (isSudden && size == 0) {
      return 0;
    }
    scale = Math.max(Math.max(scale, OF_CHANGE * change), ownScale == 0 ? size : 0);
    if (settings.isUniform()) {
      followSpace(field, state, scale);
    }
    double[] source = stages.sourceError();
    double[] diffusion = stages.diffusionError();
    // Diffusion answers each limited slope however short the step, and only finer cells would help.
    int unlimited = settings.finestLevel() + (stages.limiter.hasLimitedSlopes() ? 0 : 1);
    double largest = 0;
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      int at = cell.meanAt(leaf, field);
      int level = mesh.tree.level(mesh.tree.nodeOf(leaf));
      if (source.length > 0) {
        double error = Math.sqrt(source[at] * source[at] + Chunks.variance(source, at, cell.modes));
        largest =
            Math.max(
                largest, error / (ofSource[level] * scale + ROUND_OFF * size + Double.MIN_NORMAL));
      }
      // Higher modes hold what a change of the tree has left, which dies out within any step.
      if (diffusion.length > 0 && level < unlimited) {
        double allowed = ofDiffusion[level] * scale + 100 * ROUND_OFF * size + Double.MIN_NORMAL;
        double slack =
            change < NEARLY_STEADY * allowed
                    && ofDiffusion[level] < MOST_OF_DIFFUSION / FOR_FLICKER / FOR_FLICKER
                ? FOR_FLICKER
                : 1;
        largest = Math.max(largest, Math.abs(diffusion[at]) / (slack * allowed));
      }
    }
    return largest;
  }

  /**
   * A flux may change faster than its waves cross a cell, and a source may jump after the last
   * stage.
   */
  private double ofFunctions(double time, double dt) {
    Domain domain = mesh.domain;
    int last = domain.dimension() - 1;
    double[][] values = new double[3][];
    for (int i = 0; i < values.length; i++) {
      double[] point = {
        domain.from(0) + 0.4142 * domain.length(0),
        domain.from(last) + 0.618 * domain.length(last),
        time + i * dt / 2
      };
      values[i] = law.terms().given().ofTime().at(point).clone();
    }
    double largest = 0;
    for (int k = 0; k < values[0].length; k++) {
      double bend =
          Math.abs(values[0][k] - 2 * values[1][k] + values[2][k])
              / Math.max(1, Math.abs(values[0][k]));
      largest = bend > largest ? bend : largest;
    }
    return Math.pow(largest / (law.physics().usesPlaces() ? BEND : JUMP), 1.5);
  }
}
