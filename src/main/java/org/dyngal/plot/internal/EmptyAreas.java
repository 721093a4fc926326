package org.dyngal.plot.internal;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.draw.Pixels;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a frame with no ink in them, from a coarse picture of its data. */
final class EmptyAreas {
  /** The distance kept from the frame, which clears the ticks. */
  static final double MARGIN = 4.5;

  private static final double CLEARANCE = 2;

  /** Places in order of preference, as fractions of the free travel across and down. */
  private static final double[][] PLACES = {
    {1, 0}, {0, 0}, {0, 1}, {1, 1}, {0.5, 0}, {0.5, 1}, {1, 0.5}, {0, 0.5}, {1, 0.25}, {0, 0.25},
    {1, 0.75}, {0, 0.75}, {0.75, 0}, {0.25, 0}, {0.25, 1}, {0.75, 1}
  };

  private final Rectangle2D frame;
  private final BufferedImage picture;

  EmptyAreas(Drawing data, Rectangle2D frame) {
    this.frame = frame;
    picture = Pixels.of(data, 72);
  }

  /** The first empty place for a box, or null if there is none. */
  @Nullable Rectangle2D find(double width, double height) {
    if (width > frame.getWidth() - 2 * MARGIN || height > frame.getHeight() - 2 * MARGIN) {
      return null;
    }
    Rectangle2D best = emptiest(width, height);
    return ink(best) == 0 ? best : null;
  }

  /** The place where a box covers the least. */
  Rectangle2D emptiest(double width, double height) {
    Rectangle2D best = at(frame, 1, 0, width, height);
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < PLACES.length && least > 0; i++) {
      Rectangle2D box = at(frame, PLACES[i][0], PLACES[i][1], width, height);
      int ink = ink(box);
      if (ink < least) {
        least = ink;
        best = box;
      }
    }
    return best;
  }

  static Rectangle2D at(
      Rectangle2D frame, double across, double down, double width, double height) {
    return new Rectangle2D.Double(
        frame.getX() + MARGIN + across * (frame.getWidth() - 2 * MARGIN - width),
        frame.getY() + MARGIN + down * (frame.getHeight() - 2 * MARGIN - height),
        width,
        height);
  }

  /** How many square points in and around a box have ink. */
  int ink(Rectangle2D box) {
    int count = 0;
    int right = (int) Math.min(picture.getWidth(), box.getMaxX() + CLEARANCE);
    int bottom = (int) Math.min(picture.getHeight(), box.getMaxY() + CLEARANCE);
    for (int y = (int) Math.max(0, box.getY() - CLEARANCE); y < bottom; y++) {
      for (int x = (int) Math.max(0, box.getX() - CLEARANCE); x < right; x++) {
        count += picture.getRGB(x, y) == 0xffffffff ? 0 : 1;
      }
    }
    return count;
  }
}
