package org.dyngal.notebook;

import java.util.function.Consumer;
import java.util.function.Function;
import org.dyngal.internal.report.Progress;
import org.dyngal.plot.Figure;
import org.dyngal.simulation.Snapshot;
import org.jspecify.annotations.Nullable;

/** Redraws a figure of the running simulation in place, and removes it when the run ends. */
final class LivePlot implements Consumer<Snapshot> {
  private static final long SHORTEST_PAUSE_NANOS = 250_000_000L;
  private static final int PAUSE_PER_DRAWING = 4;

  private final Kernel kernel;
  private final Function<Snapshot, Figure> picture;
  private long nextDraw = System.nanoTime();
  private Kernel.@Nullable Slot slot;

  LivePlot(Kernel kernel, Function<Snapshot, Figure> picture) {
    this.kernel = kernel;
    this.picture = picture;
  }

  @Override
  public void accept(Snapshot snapshot) {
    if (System.nanoTime() - nextDraw >= 0) {
      Progress.current().ifPresent(run -> draw(run, snapshot));
    }
  }

  private void draw(Progress run, Snapshot snapshot) {
    long start = System.nanoTime();
    Kernel.Slot place = slot;
    if (place == null) {
      place = kernel.newSlot();
      slot = place;
      run.atEnd(this::remove);
    }
    String moment = Views.moment(snapshot);
    place.showForNow(moment, CellOutput.captioned(moment, picture.apply(snapshot).png()));
    long end = System.nanoTime();
    nextDraw = end + Math.max(SHORTEST_PAUSE_NANOS, PAUSE_PER_DRAWING * (end - start));
  }

  private void remove() {
    if (slot != null) {
      slot.show(CellOutput.NOTHING);
      slot = null;
    }
  }
}
