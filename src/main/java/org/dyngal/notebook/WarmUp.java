package org.dyngal.notebook;

import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Simd;
import org.dyngal.internal.report.Progress;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.jspecify.annotations.Nullable;

/**
 * Has Java compile the vector kernels while the user reads or types. Until it has, they are a
 * hundred times slower, which costs a first run over a second.
 */
final class WarmUp {
  private static final int RUNS = 4;

  private WarmUp() {}

  /** Does nothing unless there is a core to spare. */
  static void inBackground() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(() -> Progress.muted(WarmUp::run), "dyngal-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** A line uses nearly all the kernels of larger grids. */
  private static @Nullable Run run() {
    Run run = null;
    for (int i = 0; Simd.AVAILABLE && i < RUNS; i++) {
      Field sine = Field.of(Grid.line(2048), x -> Math.sin(2 * Math.PI * x));
      run =
          Simulation.of(Burgers.inviscid(), sine)
              .projector(Cvs.of(Wavelet.kingslets()))
              .runUntil(0.25);
    }
    return run;
  }
}
