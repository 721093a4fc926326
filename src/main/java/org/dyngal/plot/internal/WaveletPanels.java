package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.layer.Lattice;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Tiles;
import org.dyngal.plot.internal.layer.Tiles.Tile;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;

/** Maps of wavelet coefficients in position and scale. */
public final class WaveletPanels {
  private static final List<Look> SHADES =
      List.of(Look.BLACK, Look.SKY, Look.RED, Look.ORANGE, Look.GREEN, Look.PURPLE);

  /** The colour bar of moduli stops this far below the largest. */
  private static final double DYNAMIC_RANGE = 1e-8;

  private WaveletPanels() {}

  /** On a line, each group in a colour; on a square or a cube, the finest scale in any group. */
  public static Panel groups(
      Coefficients all, List<Predicate<Coefficient>> groups, List<String> names) {
    if (all.grid().dimension() > 1) {
      return finestScale(all, groups.stream().reduce(k -> false, Predicate::or));
    }
    List<List<Tile>> tiles = new ArrayList<>();
    groups.forEach(group -> tiles.add(new ArrayList<>()));
    for (Coefficient k : all.list()) {
      IntStream.range(0, groups.size())
          .filter(g -> groups.get(g).test(k))
          .findFirst()
          .ifPresent(g -> tiles.get(g).add(tile(all, k)));
    }
    List<Layer> layers = new ArrayList<>(List.of(lattice(all)));
    for (int g = 0; g < groups.size(); g++) {
      String name = g < names.size() ? names.get(g) : "";
      layers.add(new Tiles(name, List.copyOf(tiles.get(g)), false, SHADES.get(g % SHADES.size())));
    }
    return plane(all, layers);
  }

  /** The modulus of every coefficient of a line, on a logarithmic colour bar. */
  public static Panel moduli(Coefficients all) {
    if (all.grid().dimension() > 1) {
      throw new IllegalArgumentException(
          "On a square or a cube, say which coefficients to map, as in"
              + " Plot.coefficients(c, k -> k.modulus() > 0.1).");
    }
    List<Tile> tiles = all.list().stream().map(k -> tile(all, k)).toList();
    var sizes = tiles.stream().mapToDouble(Tile::value).summaryStatistics();
    double floor = DYNAMIC_RANGE * sizes.getMax();
    double from = sizes.getMin() < floor ? floor : Double.NaN;
    return plane(all, List.of(lattice(all), new Tiles("", tiles, true, null)))
        .withColor(bar -> bar.labelled("modulus").logarithmic(true).limited(from, Double.NaN));
  }

  private static Lattice lattice(Coefficients all) {
    return new Lattice(all.scales(), positions(all, 0, 0), all.grid().length(0));
  }

  private static int positions(Coefficients all, int scale, int axis) {
    return all.grid().size(axis) >> (all.scales() - scale);
  }

  private static double side(Coefficients all, Coefficient k, int axis) {
    return all.grid().length(axis) / positions(all, k.scale(), axis);
  }

  private static Tile tile(Coefficients all, Coefficient k) {
    return new Tile(k.coordinate(0), k.scale(), side(all, k, 0), 1, k.modulus());
  }

  private static Panel plane(Coefficients all, List<Layer> layers) {
    return Panel.of(layers, "$x$", "").withY(axis -> scales(axis, all));
  }

  private static PlotAxis scales(PlotAxis axis, Coefficients all) {
    List<Double> whole = IntStream.range(0, all.scales()).asDoubleStream().boxed().toList();
    return axis.labelled("scale $j$").ticked(whole, List.of());
  }

  /** Fine cells lie over coarse ones. Of a cube, only the middle plane is shown. */
  private static Panel finestScale(Coefficients all, Predicate<Coefficient> chosen) {
    boolean cube = all.grid().dimension() == 3;
    List<Tile> tiles =
        all.list().stream()
            .filter(k -> !cube || k.position(2) == positions(all, k.scale(), 2) / 2)
            .filter(chosen)
            .map(
                k ->
                    new Tile(
                        k.coordinate(0),
                        k.coordinate(1),
                        side(all, k, 0),
                        side(all, k, 1),
                        k.scale()))
            .distinct()
            .toList();
    return Panel.of(List.of(new Tiles("", tiles, true, null)), "$x$", "$y$")
        .withX(axis -> axis.limited(0, all.grid().length(0)))
        .withY(axis -> axis.limited(0, all.grid().length(1)))
        .withColor(
            bar -> scales(bar, all).labelled("finest scale $j$").limited(0, all.scales() - 1))
        .with(Palette.VIRIDIS)
        .with(Panel.Frame.EQUAL);
  }
}
