package org.dyngal.plot.internal.draw;

import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * Pictures under a slider, as HTML that needs no kernel and no network. Where scripts are barred,
 * the first picture still shows.
 */
public final class Slider {
  private Slider() {}

  /** The HTML, with the pictures shown so many pixels wide. */
  public static String of(
      List<BufferedImage> frames, double dpi, long width, double framesPerSecond) {
    List<String> sources =
        frames.stream()
            .map(
                frame ->
                    "data:image/png;base64,"
                        + Base64.getEncoder().encodeToString(Png.of(frame, dpi)))
            .toList();
    return String.format(
        Locale.ROOT,
        """
      <div>
      <img alt="figure" width="%d" style="display:block;margin:0" src="%s">
      <button type="button" aria-label="play or pause" style="width:2.5em" onclick="
      const slider = this.nextElementSibling;
      this.timer = this.timer ? clearInterval(this.timer) : setInterval(() => {
        slider.value = (+slider.value + 1) %% (+slider.max + 1);
        slider.oninput();
        if (!this.isConnected) clearInterval(this.timer);
      }, %d);
      this.textContent = this.timer ? 'II' : '&#9654;';">&#9654;</button>
      <input type="range" aria-label="frame" min="0" max="%d" value="0" autocomplete="off" \
      style="display:inline-block;vertical-align:middle;width:%dpx;max-width:80%%" \
      onkeydown="event.stopPropagation()" oninput="
      this.frames = this.frames || this.dataset.frames.split(' ');
      this.parentNode.querySelector('img').src = this.frames[this.value];" data-frames="%s">
      </div>
      """,
        width,
        sources.get(0),
        Math.round(1000 / framesPerSecond),
        frames.size() - 1,
        Math.max(80, width - 50),
        String.join(" ", sources));
  }
}
