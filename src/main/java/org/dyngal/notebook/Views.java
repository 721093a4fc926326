package org.dyngal.notebook;

import java.util.Map;
import java.util.function.Supplier;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.report.Numbers;
import org.dyngal.plot.Animation;
import org.dyngal.plot.Figure;
import org.dyngal.plot.Plot;
import org.dyngal.plot.internal.draw.AnimatedPng;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.study.Claims;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.AbstractColumn;

/** How each kind of value appears at the end of a cell. */
final class Views {
  /** Drawing a larger field unasked could take the memory that its run needs to go on. */
  private static final int MOST_POINTS = 256 * 256 * 256;

  private static final String HIDE_NEXT =
      """
      <style class="dyngal-hide-next">
      :is(.jp-OutputArea-child, .output_area):has(.dyngal-hide-next) + * { display: none !important }
      </style>
      """;

  private Views() {}

  static void registerWith(Kernel kernel) {
    kernel.render(Figure.class, figure -> CellOutput.png(figure.toString(), figure.png()));
    kernel.render(Animation.class, Views::of);
    kernel.render(Table.class, TableView::of);
    kernel.render(AbstractColumn.class, column -> TableView.of(Table.create(column)));
    // Arrays have no type of their own in common.
    kernel.render(
        Cloneable.class,
        value ->
            new CellOutput(
                value.getClass().isArray() ? Map.of("text/plain", ArrayView.text(value)) : Map.of(),
                Map.of()));
    kernel.render(Claims.class, TableView::of);
    kernel.render(Field.class, Views::of);
    kernel.render(Run.class, Views::of);
    kernel.render(Snapshot.class, Views::of);
  }

  /** Where scripts are barred, the film plays without its slider. */
  static CellOutput of(Animation film) {
    CellOutput playing = CellOutput.png(film.toString(), AnimatedPng.fromGif(film.gif()), 1);
    String html = film.html();
    if (!html.contains("<input")) {
      return playing;
    }
    // The classic notebook wraps the output's element in a list.
    String script = "(element[0] || element).innerHTML = " + Html.quoted(HIDE_NEXT + html);
    Map<String, String> slider =
        Map.of(
            "text/plain",
            "Run or trust the notebook for the slider.",
            "application/javascript",
            script);
    return playing.under(new CellOutput(slider, Map.of()));
  }

  static CellOutput of(Field field) {
    String text = field + ", root mean square " + Numbers.brief(Math.sqrt(field.meanSquare()));
    return illustrated(text, FieldAccess.slabOf(field.grid()).gridPoints(), () -> picture(field));
  }

  static CellOutput of(Snapshot snapshot) {
    return illustrated(moment(snapshot), snapshot.cells(), () -> picture(snapshot));
  }

  static CellOutput of(Run run) {
    return illustrated(
        run.toString(),
        run.cells(),
        () ->
            Plot.panels(
                    picture(run), isAdaptive(run) ? Plot.history(run, "cells") : Plot.history(run))
                .withoutLetters());
  }

  static String moment(Snapshot snapshot) {
    return "t = "
        + Numbers.brief(snapshot.time())
        + ", step "
        + snapshot.step()
        + (Solution.of(snapshot).names().size() > 1
            ? ""
            : ", energy " + Numbers.brief(snapshot.energy()));
  }

  private static boolean isAdaptive(Snapshot snapshot) {
    return Solution.of(snapshot).isAdaptive();
  }

  private static Figure picture(Snapshot snapshot) {
    return isAdaptive(snapshot) ? Plot.field(snapshot) : picture(snapshot.field());
  }

  private static Figure picture(Field field) {
    Grid grid = field.grid();
    Figure figure = Plot.field(field);
    return grid.dimension() == 3
        ? figure.title("$z$ = " + Numbers.significant(grid.length(2) / 2, 3))
        : figure;
  }

  /** The picture is a courtesy: where there can be none, the text still shows. */
  private static CellOutput illustrated(String text, long points, Supplier<Figure> figure) {
    String reason = "the grid is large; Plot.slice draws a part of it.";
    if (points <= MOST_POINTS) {
      try {
        return CellOutput.png(text, figure.get().png()).under(CellOutput.note(text));
      } catch (IllegalArgumentException cannotBeDrawn) {
        reason = String.valueOf(cannotBeDrawn.getMessage());
      }
    }
    return CellOutput.html(text, Html.note(text) + Html.note("No picture: " + reason));
  }
}
