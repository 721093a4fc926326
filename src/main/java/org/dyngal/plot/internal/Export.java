package org.dyngal.plot.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.text.TableCsv;
import org.dyngal.internal.report.Notices;
import org.dyngal.plot.internal.draw.Eps;
import org.dyngal.plot.internal.draw.Pdf;
import org.dyngal.plot.internal.draw.Pixels;
import org.dyngal.plot.internal.draw.Png;
import org.dyngal.plot.internal.draw.Quantizer;
import org.dyngal.plot.internal.draw.Svg;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Series;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Turns a page into files: the picture, and its numbers beside it. */
public final class Export {
  /** The resolution of pictures in a notebook. */
  public static final double SCREEN_DPI = 160;

  private static final String HEADER = "panel,series,x,y";
  private static final double MOST_PIXELS = 2e8;

  private Export() {}

  /** A small PNG of 256 colours. */
  public static byte[] preview(Page page) {
    return Png.of(
        Quantizer.reduce(Pixels.of(Composer.draw(page, SCREEN_DPI), SCREEN_DPI)), SCREEN_DPI);
  }

  /** Writes the format that the extension names, and the CSV. */
  public static void save(Page page, Path path, double dpi) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    requireSensible(page, dpi);
    byte[] bytes =
        switch (name.substring(Math.max(0, dot)).toLowerCase(Locale.ROOT)) {
          case ".pdf" -> Pdf.of(Composer.draw(page, dpi));
          case ".svg" -> Svg.of(Composer.draw(page, dpi));
          case ".eps" -> Eps.of(Composer.draw(page, dpi));
          case ".png" -> Png.of(Pixels.of(Composer.draw(page, dpi), dpi), dpi);
          default ->
              throw new IllegalArgumentException(
                  "Cannot tell a figure's format from the name \""
                      + name
                      + "\": end it with .pdf, .svg, .eps or .png.");
        };
    AtomicFile.replace(path, out -> out.write(bytes));
    TableCsv.write(numbers(page), csvBeside(path, name.substring(0, dot)));
  }

  static void requireSensible(Page page, double dpi) {
    double height =
        Double.isNaN(page.height()) ? page.width() * page.rows() / page.columns() : page.height();
    if (!(dpi >= 10) || page.width() * height * Math.pow(dpi / 25.4, 2) > MOST_PIXELS) {
      throw new IllegalArgumentException(
          "Cannot draw this figure at "
              + dpi
              + " dots per inch: that is under 10, or more than 200 million pixels. Journals ask"
              + " for 300 to 1200.");
    }
  }

  /** A CSV of the same name that no figure wrote may be the user's data, so it is left alone. */
  private static Path csvBeside(Path picture, String stem) {
    Path csv = picture.resolveSibling(stem + ".csv");
    if (!Files.exists(csv) || holdsFigureNumbers(csv)) {
      return csv;
    }
    Path other = csvBeside(picture, stem + ".figure");
    Notices.once(csv + " holds other data and is kept; the figure's numbers are in " + other + ".");
    return other;
  }

  private static boolean holdsFigureNumbers(Path csv) {
    try (InputStream in = Files.newInputStream(csv)) {
      return new String(in.readNBytes(HEADER.length()), StandardCharsets.UTF_8).equals(HEADER);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + csv + ", which saving would replace.", e);
    }
  }

  /** The plotted numbers, one point a row. */
  public static Table numbers(Page page) {
    Table table =
        Table.create(
            "figure",
            StringColumn.create("panel"),
            StringColumn.create("series"),
            DoubleColumn.create("x"),
            DoubleColumn.create("y"),
            DoubleColumn.create("value"));
    for (int i = 0; i < page.panels().size(); i++) {
      append(table, Page.name(i), page.panels().get(i));
    }
    DoubleColumn values = table.doubleColumn("value");
    return values.countMissing() == values.size() ? table.removeColumns("value") : table;
  }

  /**
   * Without a name in the legend, a curve is named after its axis and the rest after their kind.
   */
  private static String name(Series series, PlotAxis y) {
    String label = series.label().isBlank() && series instanceof Curve ? y.label() : series.label();
    String plain = Text.plain(label);
    return plain.isBlank() ? series.getClass().getSimpleName().toLowerCase(Locale.ROOT) : plain;
  }

  private static void append(Table table, String name, Panel described) {
    Panel panel = Customization.readBack(Scene.settled(described));
    StringColumn panels = table.stringColumn("panel");
    StringColumn series = table.stringColumn("series");
    DoubleColumn xs = table.doubleColumn("x");
    DoubleColumn ys = table.doubleColumn("y");
    DoubleColumn values = table.doubleColumn("value");
    Layer.Rows rows =
        (label, x, y, value) -> {
          panels.append(name);
          series.append(label);
          xs.append(x);
          ys.append(y);
          values.append(value);
        };
    Set<String> names = new HashSet<>();
    for (int i = 0; i < panel.layers().size(); i++) {
      Layer layer = panel.layers().get(i);
      Layer named =
          layer instanceof Series s
              ? s.styled(Charts.unique(name(s, panel.yOf(i)), names), s.pen())
              : layer;
      named.export(panel.x(), panel.yOf(i), rows);
    }
    for (int i = 0; i < panel.insets().size(); i++) {
      append(table, name + " inset " + (i + 1), panel.insets().get(i).panel());
    }
  }
}
