package org.dyngal.notebook;

import org.dyngal.internal.report.Screen;
import org.jspecify.annotations.Nullable;

/** Draws progress in the running cell. The runs of one cell take turns in the same place. */
final class CellScreen implements Screen {
  private final Kernel kernel;
  private Kernel.@Nullable Slot latest;

  CellScreen(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public synchronized Bar openBar() {
    if (latest == null || !latest.isInRunningCell()) {
      latest = kernel.newSlot();
    }
    return new CellBar(latest);
  }

  @Override
  public void tell(String text) {
    kernel.print(text);
  }

  private record CellBar(Kernel.Slot slot) implements Bar {
    @Override
    public void draw(String label, double fraction, String timeLeft) {
      int percent = (int) (100 * fraction);
      String state = percent + " %" + (timeLeft.isEmpty() ? "" : ", " + timeLeft);
      String html =
          "<div style=\"display:flex;gap:1em;align-items:center\">"
              + Html.note(label)
              + ("<progress max=\"100\" value=\"" + percent + "\" style=\"width:16em\"></progress>")
              + Html.note(state)
              + "</div>";
      slot.showForNow(label + ": " + state, html);
    }

    @Override
    public void erase() {
      slot.show(CellOutput.NOTHING);
    }

    @Override
    public void stopped(String note) {
      slot.show(CellOutput.note(note));
    }
  }
}
