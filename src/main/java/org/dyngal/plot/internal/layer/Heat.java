package org.dyngal.plot.internal.layer;

import java.awt.image.BufferedImage;
import org.dyngal.plot.internal.draw.Surface;

/** A 2D field in colour. Values are interpolated before they are coloured, never the colours. */
public record Heat(PlaneValues sheet) implements Layer {
  private static final int MOST_SAMPLES = 4;

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    sheet.extend(across, up);
  }

  @Override
  public void extendColors(PlotAxis x, PlotAxis y, Extent colors) {
    sheet.visit("", x, y, (series, left, up, value) -> colors.addFlush(value));
  }

  @Override
  public boolean isColored() {
    return true;
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    double cellsX = (view.x().to() - view.x().from()) / sheet.spacing(0);
    double cellsY = (view.y().to() - view.y().from()) / sheet.spacing(1);
    int width = view.pixels(view.box().getWidth());
    int height = view.pixels(view.box().getHeight());
    // Where a pixel covers several grid points it shows their mean, or noise would alias.
    int samples =
        (int) Math.min(MOST_SAMPLES, Math.ceil(Math.max(cellsX / width, cellsY / height)));
    double[] xs = positions(view.x(), width * samples);
    double[] ys = positions(view.y(), height * samples);
    int[] pixels = new int[width * height];
    for (int column = 0; column < width; column++) {
      for (int row = 0; row < height; row++) {
        double sum = 0;
        for (int s = 0; s < samples * samples; s++) {
          sum += sheet.sample(xs[column * samples + s / samples], ys[row * samples + s % samples]);
        }
        double mean = sum / (samples * samples);
        double fraction = view.color().log() && mean <= 0 ? 0 : view.color().fraction(mean);
        boolean covered = sheet.covers(xs[column * samples], ys[row * samples]);
        pixels[(height - 1 - row) * width + column] =
            covered ? view.palette().rgb(fraction) : 0xffffff;
      }
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    surface.image(image, view.box());
  }

  private static double[] positions(Scale scale, int count) {
    double[] positions = new double[count];
    for (int i = 0; i < count; i++) {
      positions[i] = scale.value((i + 0.5) / count);
    }
    return positions;
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    sheet.visit("field", x, y, rows);
  }
}
