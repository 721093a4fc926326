package org.dyngal.plot;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dyngal.field.internal.Checks;
import org.dyngal.plot.internal.Charts;
import org.dyngal.plot.internal.Corner;
import org.dyngal.plot.internal.Edits;
import org.dyngal.plot.internal.Export;
import org.dyngal.plot.internal.Page;
import org.dyngal.plot.internal.Panel;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.Note;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.plot.internal.layer.Slope;
import org.dyngal.plot.internal.layer.Span;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * A figure made by {@link Plot}. It is immutable: each method returns a changed copy, and on a
 * figure of several panels it changes them all.
 *
 * <p>Every label is plain text, in which Greek letters and signs such as ‖ or ² may be typed
 * directly, with LaTeX between dollar signs: {@code "enstrophy $\\|\\omega\\|^2/2$"}.
 */
public final class Figure {
  private static final double PRINT_DPI = 300;

  private final Page page;

  Figure(Page page) {
    this.page = page;
  }

  Page page() {
    return page;
  }

  private Figure map(UnaryOperator<Panel> change) {
    return new Figure(page.map(change));
  }

  /** Draws another figure on top of this one, whose labels and limits come first. */
  public Figure and(Figure other) {
    return new Figure(Edits.overlay(page, other.page));
  }

  /**
   * Draws another figure's curves against a second y axis on the right. That axis keeps the label,
   * limits and scale that the other figure has, and the legend says which curves belong to it.
   */
  public Figure andOnRight(Figure other) {
    return new Figure(Edits.overlayOnRight(page, other.page));
  }

  /**
   * Gives each point of the last curve a bar that reaches so far below and above it. NaN leaves one
   * out.
   */
  public Figure errorBars(double[] errors) {
    return errorBars(errors, errors);
  }

  /** Gives each point of the last curve a bar, with one distance below it and another above. */
  public Figure errorBars(double[] below, double[] above) {
    return map(panel -> Edits.withErrors(panel, true, below, above));
  }

  /**
   * Gives each point of the last curve a level bar, with one distance to its left and another to
   * its right.
   */
  public Figure xErrorBars(double[] left, double[] right) {
    return map(panel -> Edits.withErrors(panel, false, left, right));
  }

  /** Names the series in the order they were plotted; "" keeps one out of the legend. */
  public Figure legend(String... names) {
    return legend(List.of(names));
  }

  /** Names the series after these values: strings, numbers, wavelets or anything else. */
  public Figure legend(List<?> names) {
    return new Figure(Edits.named(page, names));
  }

  /** Moves the legend. */
  public Figure legendAt(LegendPosition position) {
    return map(panel -> panel.with(Corner.valueOf(position.name())));
  }

  /** Gives the series their pens, in the order they were plotted. */
  public Figure pens(Pen... pens) {
    return new Figure(Edits.penned(page, Arrays.stream(pens).map(Pen::look).toList()));
  }

  /** Marks the points of every curve, with a shape for each curve. */
  public Figure markers() {
    return map(Edits::marked);
  }

  /** Sets the title, which stands above the frame. */
  public Figure title(String text) {
    return map(panel -> panel.titled(Text.checked(text)));
  }

  /** Labels the horizontal axis. */
  public Figure xLabel(String text) {
    return map(panel -> panel.withX(axis -> axis.labelled(Text.checked(text))));
  }

  /** Labels the vertical axis. */
  public Figure yLabel(String text) {
    return map(panel -> panel.withY(axis -> axis.labelled(Text.checked(text))));
  }

  /** Limits the horizontal axis, and fits the vertical one to what is left. NaN frees an end. */
  public Figure xRange(double from, double to) {
    return map(panel -> panel.withX(axis -> axis.limited(from, to).checked("x")));
  }

  /** Limits the vertical axis. NaN frees an end. */
  public Figure yRange(double from, double to) {
    return map(panel -> panel.withY(axis -> axis.limited(from, to).checked("y")));
  }

  /** Makes the horizontal axis logarithmic. Zero and negative values become gaps. */
  public Figure logX() {
    return map(panel -> panel.withX(axis -> axis.logarithmic(true).checked("x")));
  }

  /** Makes the vertical axis logarithmic. Zero and negative values become gaps. */
  public Figure logY() {
    return map(panel -> panel.withY(axis -> axis.logarithmic(true).checked("y")));
  }

  /** Makes both axes logarithmic. */
  public Figure logLog() {
    return logX().logY();
  }

  /** Makes both axes linear. */
  public Figure linear() {
    return map(panel -> panel.withX(x -> x.logarithmic(false)).withY(y -> y.logarithmic(false)));
  }

  /** Makes a unit of x as long as a unit of y, as it is for 2D fields. */
  public Figure equalAxes() {
    return map(panel -> panel.with(Panel.Frame.EQUAL));
  }

  /** Puts the ticks of the horizontal axis at these values. */
  public Figure xTicks(double... values) {
    return xTicks(values, new String[0]);
  }

  /** Puts the ticks of the horizontal axis at these values, with a label for each. */
  public Figure xTicks(double[] values, String... labels) {
    return map(panel -> panel.withX(axis -> Edits.ticked(axis, values, labels)));
  }

  /** Puts the ticks of the vertical axis at these values. */
  public Figure yTicks(double... values) {
    return yTicks(values, new String[0]);
  }

  /** Puts the ticks of the vertical axis at these values, with a label for each. */
  public Figure yTicks(double[] values, String... labels) {
    return map(panel -> panel.withY(axis -> Edits.ticked(axis, values, labels)));
  }

  /** Draws a reference line at a height. */
  public Figure horizontalLine(double y) {
    return horizontalLine(y, "");
  }

  /** Draws a reference line at a height, and names it in the legend. */
  public Figure horizontalLine(double y, String label) {
    return map(panel -> Edits.ruled(panel, false, y, label));
  }

  /** Draws an upright reference line. */
  public Figure verticalLine(double x) {
    return verticalLine(x, "");
  }

  /** Draws an upright reference line, and names it in the legend. */
  public Figure verticalLine(double x, String label) {
    return map(panel -> Edits.ruled(panel, true, x, label));
  }

  /** Shades an interval of the horizontal axis. */
  public Figure span(double from, double to) {
    return span(from, to, "");
  }

  /** Shades an interval of the horizontal axis, and names it in the legend. */
  public Figure span(double from, double to, String label) {
    Edits.requireInterval("A span", from, to);
    return map(panel -> panel.plus(new Span(from, to, Text.checked(label))));
  }

  /** Draws a power law on logarithmic axes, just above the stretch of data most like it. */
  public Figure slope(double exponent) {
    return map(panel -> panel.plus(Slope.of(exponent, Double.NaN, Double.NaN, null)));
  }

  /** Draws a power law on logarithmic axes, just above the data between two values of x. */
  public Figure slope(double exponent, double from, double to) {
    return map(panel -> panel.plus(Slope.of(exponent, from, to, null)));
  }

  /** Draws a power law between two values of x, with a label other than the power of x. */
  public Figure slope(double exponent, double from, double to, String label) {
    return map(panel -> panel.plus(Slope.of(exponent, from, to, Text.checked(label))));
  }

  /** Writes text centred on a point of the data's coordinates. */
  public Figure text(String text, double x, double y) {
    return arrow(text, x, y, Double.NaN, Double.NaN);
  }

  /** Writes text, which may be "", at (x, y), with an arrow from it to (toX, toY). */
  public Figure arrow(String text, double x, double y, double toX, double toY) {
    return map(panel -> panel.plus(new Note(Text.checked(text), x, y, toX, toY)));
  }

  /** Puts a small figure where this one is emptiest, and outlines the region if it is a zoom. */
  public Figure inset(Figure small) {
    Panel inner = small.page.only("An inset");
    return map(panel -> panel.plus(Panel.Inset.floating(inner)));
  }

  /** Puts a small figure at a chosen place, given in fractions of this figure's frame. */
  public Figure inset(Figure small, double left, double bottom, double width, double height) {
    Panel inner = small.page.only("An inset");
    return map(panel -> panel.plus(Panel.Inset.at(inner, left, bottom, width, height)));
  }

  /** Chooses the colour map of a field. */
  public Figure colorMap(ColorMap map) {
    return map(panel -> panel.with(Palette.valueOf(map.name())));
  }

  /** Limits the colour bar; values beyond it take the colours of its ends. NaN frees an end. */
  public Figure colorRange(double from, double to) {
    return map(panel -> panel.withColor(axis -> axis.limited(from, to).checked("colour")));
  }

  /** Labels the colour bar. */
  public Figure colorLabel(String text) {
    return map(panel -> panel.withColor(axis -> axis.labelled(Text.checked(text))));
  }

  /** Makes the colour bar logarithmic. */
  public Figure logColors() {
    return map(panel -> panel.withColor(axis -> axis.logarithmic(true).checked("colour")));
  }

  /** Chooses the values at which contours are drawn. */
  public Figure levels(double... values) {
    return map(panel -> Edits.levelled(panel, values));
  }

  /**
   * Sets the magnitude that the arrow in the legend stands for. The default is the largest in
   * sight.
   */
  public Figure arrowScale(double magnitude) {
    Checks.positive(magnitude, "The scale of arrows");
    return map(panel -> Edits.withArrowScale(panel, magnitude, false));
  }

  /** Turns an isosurface: degrees about the z axis, and above the horizon. Default: 30, 22. */
  public Figure viewFrom(double azimuth, double elevation) {
    return map(panel -> Edits.viewed(panel, azimuth, elevation));
  }

  /** Gives all panels the same horizontal axis, numbered under the lowest only. */
  public Figure shareX() {
    return new Figure(page.with(Page.Option.SHARE_X));
  }

  /** Gives all panels the same vertical axis, numbered at the left only. */
  public Figure shareY() {
    return new Figure(page.with(Page.Option.SHARE_Y));
  }

  /** Gives all panels the same colour scale, with one bar at the end of each row. */
  public Figure shareColors() {
    return new Figure(page.with(Page.Option.SHARE_COLORS));
  }

  /** Leaves out (a), (b), (c). */
  public Figure withoutLetters() {
    return new Figure(page.with(Page.Option.NO_LETTERS));
  }

  /** Makes the figure 86 mm wide, the default for one column of panels. */
  public Figure singleColumn() {
    return width(Page.SINGLE_COLUMN);
  }

  /** Makes the figure 178 mm wide, the default for panels side by side. */
  public Figure doubleColumn() {
    return width(Page.DOUBLE_COLUMN);
  }

  /** Sets the width in millimetres; the height follows, and the type keeps its size. */
  public Figure width(double millimetres) {
    return size(millimetres, Double.NaN);
  }

  /** Sets the size in millimetres, labels included; the type keeps its size. */
  public Figure size(double width, double height) {
    return new Figure(page.sized(width, height));
  }

  /** Sets the size of labels in points. The default is 9, with legends and insets at 8. */
  public Figure fontSize(double points) {
    return new Figure(page.withFontSize(points));
  }

  /**
   * Hands the XChart chart to {@code change} each time the figure is drawn. Its series, their
   * styles and axis groups, its annotations, titles and limits take effect; one of its pixels is
   * one point.
   */
  public Figure customize(Consumer<XYChart> change) {
    return map(panel -> panel.customized(change));
  }

  /** A new XChart chart of this figure's curves, with XChart's own axes and legend. */
  public XYChart chart() {
    return Charts.standalone(page.only("A figure asked for its chart()"));
  }

  /**
   * The plotted numbers, one point a row: panel, series, x, y and value.
   *
   * <p>A series without a legend has its axis's label or its kind as a name, and the ends of error
   * bars are series of their own. x and y are empty between two contours or streamlines. For a
   * ledger's term they are the outer edge of its band. The value is that of a field, an arrow's
   * component, a contour, a term or a modulus. An isosurface lists only its level and the share of
   * points inside.
   */
  public Table data() {
    return Export.numbers(page);
  }

  /** A compact PNG for the screen, which is what a notebook shows. */
  public byte[] png() {
    return Export.preview(page);
  }

  /** Saves as {@link #save(Path, double)} does, at 300 dots per inch. */
  public Figure save(Path file) {
    return save(file, PRINT_DPI);
  }

  /**
   * Writes PDF, SVG, EPS or PNG, by the extension, and {@link #data} as a CSV file of the same
   * name. In the first three, lines and text are vector and {@code dpi} concerns only fields.
   *
   * @return this figure, so that a cell which saves it also shows it
   */
  public Figure save(Path file, double dpi) {
    Export.save(page, file, dpi);
    return this;
  }

  /** {@link #save(Path)} or {@link #save(Path, double)}, with the path as text. */
  public Figure save(String file, double... dpi) {
    return Checks.isGiven(dpi.length, "resolution")
        ? save(Path.of(file), dpi[0])
        : save(Path.of(file));
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
