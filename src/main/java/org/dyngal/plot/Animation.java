package org.dyngal.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.plot.internal.Film;
import org.dyngal.plot.internal.Page;
import org.jspecify.annotations.Nullable;

/**
 * A looping GIF made by {@link Plot#animation}. Axes and colour bars that the frames leave free
 * take the range of the whole film, so that they stand still.
 */
public final class Animation {
  private static final double FRAMES_PER_SECOND = 10;
  private static final double DPI = 130;

  private final List<Page> frames;
  private final double framesPerSecond;

  /** Kept because a cell that saves a film usually shows it too. */
  private byte @Nullable [] shown;

  private Animation(List<Page> frames, double framesPerSecond) {
    this.frames = frames;
    this.framesPerSecond = framesPerSecond;
  }

  static Animation of(List<Page> frames) {
    Film.requireMatching(frames);
    return new Animation(frames, FRAMES_PER_SECOND);
  }

  /** Sets the pace; the default is 10. */
  public Animation framesPerSecond(double rate) {
    if (!(rate >= 0.1 && rate <= 50)) {
      throw new IllegalArgumentException(
          "A GIF shows between 0.1 and 50 frames a second, not "
              + rate
              + "."
              + Checks.hintIfZero(rate));
    }
    return new Animation(frames, rate);
  }

  /** The GIF at 130 dots per inch, which is what a notebook shows. */
  public synchronized byte[] gif() {
    if (shown == null) {
      shown = Film.gif(frames, framesPerSecond, DPI);
    }
    return shown.clone();
  }

  /** Writes the GIF that a notebook shows, and returns this animation. */
  public Animation save(Path file) {
    return save(file, DPI);
  }

  /** Writes the GIF at so many dots per inch, and returns this animation. */
  public Animation save(Path file, double dpi) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gif")) {
      throw new IllegalArgumentException(
          "An animation is saved as a GIF: end the name \"" + file + "\" with .gif.");
    }
    byte[] bytes = dpi == DPI ? gif() : Film.gif(frames, framesPerSecond, dpi);
    AtomicFile.replace(file, out -> out.write(bytes));
    return this;
  }

  @Override
  public String toString() {
    return "Animation of " + frames.size() + " frames";
  }
}
