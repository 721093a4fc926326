package org.dyngal.simulation.internal;

import java.util.Locale;
import org.dyngal.equation.internal.Band;
import org.dyngal.equation.internal.Stirrer;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Simd;
import org.dyngal.internal.report.Notices;

/** What is refused, or pointed out, before a run takes its first step. */
final class Preflight {
  private static final double MOST_STEPS = 1e9;
  private static final int ROWS_FOR_CFL = 1024;

  /** A band with less than this share of the energy holds only round-off. */
  private static final double EMPTY_BAND = 1e-24;

  private Preflight() {}

  /** Refuses a run that makes no sense or cannot fit; returns how many steps to make room for. */
  static int check(Origin origin, Discretisation sizes, double end) {
    Settings settings = sizes.settings();
    if (!(end >= origin.time() && Double.isFinite(end))) {
      throw new IllegalArgumentException(
          "The run is at t = "
              + origin.time()
              + " and cannot run until "
              + end
              + ". Give a finite time that is not earlier.");
    }
    if (!settings.hasFixedStep() && !settings.equation().nonlinearity().hasSpeed()) {
      throw new IllegalArgumentException(
          settings.equation()
              + " has no advecting speed for a CFL number to go by. Give it a timeStep(dt).");
    }
    double snapshots = settings.snapshots().count(origin.time(), end);
    double span = end - origin.time();
    double steps =
        snapshots + (settings.hasFixedStep() ? span / settings.timeStep() : ROWS_FOR_CFL);
    if (steps > MOST_STEPS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Reaching t = %s would take %.3g steps, and a history holds a billion at most. Use a"
                  + " longer time step, or fewer snapshots.",
              end,
              steps));
    }
    int columns = Ledger.columns(settings.equation().variable()).size();
    Heap.require(
        sizes.bytes() + (long) (snapshots * sizes.stateBytes() + 8 * steps * columns),
        "a run on "
            + sizes.grid()
            + (snapshots > 0 ? " with " + (long) snapshots + " snapshots" : ""));
    if (!Simd.MODULE_PRESENT) {
      Notices.once(
          "dyngal is running on JTransforms. For its own Fourier engine, several times faster, start"
              + " Java with --add-modules jdk.incubator.vector (for a notebook, use dyngal's kernel,"
              + " or add that option to the kernel's argv).");
    }
    return (int) steps + 8;
  }

  /** Refuses a forcing that can only rescale, if there is nothing to rescale. */
  static void checkForcing(Stirrer stirrer, Band band, double energy) {
    if (!stirrer.startsFromRest() && band.energy() <= EMPTY_BAND * energy) {
      throw new IllegalArgumentException(
          stirrer
              + " rescales the modes in its band, but the field has no energy there. Widen the"
              + " band, or use Forcing.random.");
    }
  }
}
