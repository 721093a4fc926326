package org.dyngal.plot.internal.draw;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reduces an image to 256 colours by splitting the cluster of largest variance, again and again.
 */
public final class Quantizer {
  private static final int COLORS = 256;
  private static final int WHITE = 0xffffffff;

  private Quantizer() {}

  /** The image with a palette. White stays exactly white, and there is no dithering. */
  public static BufferedImage reduce(BufferedImage image) {
    return reduce(List.of(image)).get(0);
  }

  /** The images, all with one palette. */
  static List<BufferedImage> reduce(List<BufferedImage> images) {
    List<Cluster> clusters = new ArrayList<>(List.of(Cluster.of(shadesOtherThanWhite(images))));
    while (clusters.size() < COLORS - 1) {
      clusters.sort(Comparator.comparingDouble(Cluster::spread));
      if (clusters.get(clusters.size() - 1).spread() == 0) {
        break;
      }
      clusters.addAll(clusters.remove(clusters.size() - 1).split());
    }
    int[] palette = new int[COLORS];
    Arrays.fill(palette, WHITE);
    Map<Integer, Byte> indices = new HashMap<>();
    for (int i = 0; i < clusters.size(); i++) {
      palette[i + 1] = clusters.get(i).color();
      for (Shade shade : clusters.get(i).shades()) {
        indices.put(shade.rgb(), (byte) (i + 1));
      }
    }
    IndexColorModel model = new IndexColorModel(8, COLORS, palette, 0, false, -1, 0);
    return images.stream().map(image -> indexed(image, model, indices)).toList();
  }

  private static BufferedImage indexed(
      BufferedImage image, IndexColorModel model, Map<Integer, Byte> indices) {
    int[] pixels = Pixels.rgb(image);
    BufferedImage reduced =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] out = ((DataBufferByte) reduced.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      if (pixels[i] != WHITE) {
        out[i] = indices.getOrDefault(pixels[i], (byte) 0);
      }
    }
    return reduced;
  }

  private static List<Shade> shadesOtherThanWhite(List<BufferedImage> images) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (BufferedImage image : images) {
      int[] sorted =
          Arrays.stream(Pixels.rgb(image)).filter(rgb -> rgb != WHITE).sorted().toArray();
      int start = 0;
      for (int i = 1; i <= sorted.length; i++) {
        if (i == sorted.length || sorted[i] != sorted[start]) {
          counts.merge(sorted[start], (long) i - start, Long::sum);
          start = i;
        }
      }
    }
    return counts.entrySet().stream().map(e -> new Shade(e.getKey(), e.getValue())).toList();
  }

  private record Shade(int rgb, long count) {
    int channel(int c) {
      return (rgb >> (8 * c)) & 255;
    }
  }

  private record Cluster(List<Shade> shades, int color, int widest, double middle, double spread) {
    static Cluster of(List<Shade> shades) {
      int color = 0xff000000;
      int widest = 0;
      double middle = 0;
      double spread = 0;
      for (int c = 0; c < 3; c++) {
        double count = 0;
        double sum = 0;
        for (Shade shade : shades) {
          count += shade.count();
          sum += (double) shade.count() * shade.channel(c);
        }
        double mean = sum / Math.max(1, count);
        double variance = 0;
        for (Shade shade : shades) {
          variance += shade.count() * (shade.channel(c) - mean) * (shade.channel(c) - mean);
        }
        color |= (int) Math.round(mean) << (8 * c);
        if (variance > spread) {
          widest = c;
          middle = mean;
          spread = variance;
        }
      }
      return new Cluster(shades, color, widest, middle, spread);
    }

    List<Cluster> split() {
      List<Shade> low = new ArrayList<>();
      List<Shade> high = new ArrayList<>();
      for (Shade shade : shades) {
        (shade.channel(widest) < middle ? low : high).add(shade);
      }
      return List.of(of(low), of(high));
    }
  }
}
