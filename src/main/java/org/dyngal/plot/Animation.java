package org.dyngal.plot;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.plot.internal.Film;
import org.dyngal.plot.internal.Page;
import org.dyngal.plot.internal.draw.Gif;
import org.dyngal.plot.internal.draw.Mp4;
import org.dyngal.plot.internal.draw.Slider;
import org.jspecify.annotations.Nullable;

/**
 * A film made by {@link Plot#animation}. Axes, colour bars and the scale of arrows that the frames
 * leave free take the range of the whole film, so that they stand still.
 */
public final class Animation {
  private static final double FRAMES_PER_SECOND = 10;
  private static final double DPI = 130;
  private static final double MP4_DPI = 260;
  private static final String PAGE =
      "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Animation</title>\n";

  private final List<Page> frames;
  private final double framesPerSecond;
  private final boolean slider;

  /** Kept because a cell that saves a film usually shows it too. */
  private @Nullable List<BufferedImage> shown;

  private Animation(List<Page> frames, double framesPerSecond, boolean slider) {
    this.frames = frames;
    this.framesPerSecond = framesPerSecond;
    this.slider = slider;
  }

  static Animation of(List<Page> frames) {
    Film.requireMatching(frames);
    return new Animation(frames, FRAMES_PER_SECOND, false);
  }

  /** Sets the pace; the default is 10. */
  public Animation framesPerSecond(double rate) {
    if (!(rate >= 0.1 && rate <= 50)) {
      throw new IllegalArgumentException(
          "A film shows between 0.1 and 50 frames a second, not "
              + rate
              + "."
              + Checks.hintIfZero(rate));
    }
    return new Animation(frames, rate, slider);
  }

  /**
   * Shows the frames under a slider with a play button, in place of a looping GIF. It also works in
   * a notebook exported as HTML, unless the export removes scripts.
   */
  public Animation withSlider() {
    return new Animation(frames, framesPerSecond, true);
  }

  /** The GIF at 130 dots per inch. */
  public byte[] gif() {
    return Gif.of(images(DPI), framesPerSecond);
  }

  /** The GIF or the slider, as a piece of HTML that holds its pictures. */
  public String html() {
    return slider
        ? slider(DPI)
        : "<img alt=\"figure\" width=\""
            + images(DPI).get(0).getWidth()
            + "\" src=\"data:image/gif;base64,"
            + Base64.getEncoder().encodeToString(gif())
            + "\">";
  }

  /** Saves as {@link #save(Path, double)} does, at 130 dots per inch, or an MP4 at 260. */
  public Animation save(Path file) {
    return save(file, extension(file).equals(".mp4") ? MP4_DPI : DPI);
  }

  /**
   * Writes a looping .gif, an .mp4 in H.264, or an .html page with a slider, by the extension.
   *
   * @param dpi dots per inch
   * @return this animation, so that a cell which saves it also shows it
   */
  public Animation save(Path file, double dpi) {
    byte[] bytes =
        switch (extension(file)) {
          case ".gif" -> Gif.of(images(dpi), framesPerSecond);
          case ".html" -> (PAGE + slider(dpi)).getBytes(StandardCharsets.UTF_8);
          case ".mp4" -> mp4(dpi);
          default ->
              throw new IllegalArgumentException(
                  "Cannot tell a film's format from the name \""
                      + file
                      + "\": end it with .gif, .mp4 or .html.");
        };
    AtomicFile.replace(file, out -> out.write(bytes));
    return this;
  }

  /** {@link #save(Path)} or {@link #save(Path, double)}, with the path as text. */
  public Animation save(String file, double... dpi) {
    return Checks.isGiven(dpi.length, "resolution")
        ? save(Path.of(file), dpi[0])
        : save(Path.of(file));
  }

  @Override
  public String toString() {
    return "Animation of " + frames.size() + " frames";
  }

  private static String extension(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", ".");
  }

  private synchronized List<BufferedImage> images(double dpi) {
    if (dpi != DPI) {
      return Film.reduced(frames, dpi);
    }
    if (shown == null) {
      shown = Film.reduced(frames, dpi);
    }
    return shown;
  }

  private String slider(double dpi) {
    List<BufferedImage> images = images(dpi);
    return Slider.of(
        images, dpi, Math.round(images.get(0).getWidth() * DPI / dpi), framesPerSecond);
  }

  private byte[] mp4(double dpi) {
    Mp4 video = new Mp4(framesPerSecond);
    Film.draw(frames, dpi, video);
    return video.bytes();
  }
}
