package org.dyngal.simulation.internal.adaptive.subcells;

import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;

/** What a step does for its rough cells. The defaults are those of a run that can have none. */
public interface Subcells {
  Subcells NONE = new Subcells() {};

  /** Takes the blocks that the next step starts from, on the mesh's tree. */
  default void link(Blocks blocks) {}

  /** Chooses the first rough cells, beside those that are linked. The traces must be fresh. */
  default void chooseAtStart(double[] coefficients, Blocks into, double[] totals) {}

  /**
   * The step, or a somewhat shorter one that saves the subcells steps of their own.
   *
   * @param rate how many cells their fastest wave crosses in unit time
   */
  default double fittedStep(double dt, double rate) {
    return dt;
  }

  /** Takes the subcells through a step, and tells whether they can take it. */
  default boolean advance(double[] state, double dt, double rate, double[] totals) {
    return true;
  }

  /** The rate that the last step met, or 0 if no cell was rough. */
  default double rate() {
    return 0;
  }

  /** Gives the rough leaves their traces after a share of the step. */
  default void imposeTraces(double share) {}

  /** Reads the fluxes that have replaced those traces, which act for so long. */
  default void recordFluxes(double duration, double[] totals) {}

  /**
   * Joins their step to the polynomials' last stage, finds the traces, and chooses the rough cells
   * of the next step.
   */
  default void finish(double[] coefficients, CellUpdate lastStage, Blocks into, double[] totals) {}

  /** Whether the last choice wanted subcells in a leaf that is too coarse for them. */
  default boolean lacksCells() {
    return false;
  }

  /**
   * How much more the source changed one subcell than another between two sweeps, over the field's
   * scale.
   */
  default double largestChangeBySource() {
    return 0;
  }
}
