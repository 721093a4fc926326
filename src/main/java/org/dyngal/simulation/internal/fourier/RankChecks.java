package org.dyngal.simulation.internal.fourier;

import java.util.List;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.JobAgent;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.internal.StartingPoint;

/** What is refused of a run on several ranks. */
final class RankChecks {
  private RankChecks() {}

  static void check(StartingPoint start, Discretisation sizes, double end) {
    Ranks ranks = Ranks.all();
    Grid grid = sizes.grid();
    SimulationSettings settings = sizes.settings();
    if (grid.dimension() < 3) {
      ranks.requireAlone("A " + grid.dimension() + "D run", "Run it without --ranks");
      return;
    }
    JobAgent.tellIfNotJoined();
    for (String field : settings.fieldNames()) {
      FilterFactory projector = settings.projectors().of(field);
      if (projector != null && !projector.splits()) {
        ranks.requireAlone(
            projector.toString(),
            "Take the exponential filter or Cvs.of a finite orthogonal filter, such as Wavelet.coiflet(12), with a built-in threshold, or run it without --ranks");
      }
    }
    int most = Math.min(grid.size(0), sizes.box().cutoffs()[1] + 1);
    if (ranks.size() > most) {
      throw new IllegalArgumentException(
          "A run on "
              + grid
              + " takes at most "
              + most
              + " ranks, not "
              + ranks.size()
              + ": each needs a plane along x and a kept wavenumber along y. Use fewer ranks, with more threads in each.");
    }
    if (!ranks.isAlone()
        && !ranks.agreeOn(
            List.of(settings.identity(), settings.loop().snapshots(), grid, start.time(), end)
                .toString())) {
      throw new IllegalArgumentException(
          "The ranks were given different runs. No setting may depend on the rank, the clock or an unseeded random number.");
    }
  }
}
