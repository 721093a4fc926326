package org.dyngal.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Claims;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ViewsTest {
  private static final String MARKUP = "<b id='x'>a & \"b\"</b>";
  private static final String AS_TEXT = "&lt;b id=&#39;x&#39;&gt;a &amp; &quot;b&quot;&lt;/b&gt;";

  private static String html(CellOutput view) {
    return view.content().get("text/html");
  }

  private static String captionOfPicture(CellOutput view) {
    assertThat(view.content()).containsOnlyKeys("text/plain", "image/png");
    return html(view.heading());
  }

  @Test
  void fieldsOnUnequalAxesGetPictures() {
    Grid box = Grid.box(8, 4, 6).withLengths(4, 1, 2);

    assertThat(captionOfPicture(Views.of(Fields.taylorGreen(box)))).contains("root mean square");
  }

  @Test
  void textInTablesAndClaimsStaysText() {
    String table = html(TableView.of(Table.create(MARKUP, StringColumn.create(MARKUP, MARKUP))));
    String claims = html(TableView.of(new Claims().require(MARKUP, 1).atMost(2)));

    assertThat(table.split(AS_TEXT)).hasSize(4);
    assertThat(claims).contains(AS_TEXT);
    assertThat(table + claims).doesNotContain("<b ");
  }

  @Test
  void smallNumbersKeepTheirDigitsAndMissingOnesAreBlank() {
    Table table = Table.create(DoubleColumn.create("δ", 8.912345678e-13, Double.NaN, 2048));

    assertThat(TableView.of(table).content().get("text/plain")).isEqualTo("δ\n8.91235e-13\n\n2048");
  }

  @Test
  void aLongTableShowsBothEndsAndItsLength() {
    CellOutput view =
        TableView.of(Table.create(IntColumn.create("i", IntStream.range(0, 100_000))));

    assertThat(view.content().get("text/plain"))
        .startsWith("i\n0\n1\n2\n3\n4\n⋮\n99995\n99996\n99997\n99998\n99999\n100000 rows");
  }

  @Test
  void aMeasurementHasAsManyDigitsAsTheValueItIsComparedWith() {
    Claims claims =
        new Claims()
            .require("energy", 0.12495311751749)
            .near(0.124953117517, 1e-11)
            .compare("ratio", 2.512345)
            .withinFactor(10, 2);

    assertThat(html(TableView.of(claims)))
        .containsSubsequence(
            ">0.124953117517<", ">0.124953117517<", ">2.512<", "does not come out");
  }

  @Test
  @Tag("slow")
  void fieldsOfEveryShapeAndRunsGetAPicture() {
    Field line = Field.of(Grid.line(32), x -> Math.sin(2 * Math.PI * x));
    Field square = Field.of(Grid.square(16), (x, y) -> Math.sin(x) * Math.cos(y));
    Field cube = Field.of(Grid.cube(8), (x, y, z) -> Math.sin(x + y + z));

    for (Field field :
        new Field[] {
          line,
          square,
          Field.vector(square, square),
          cube,
          Field.vector(cube, cube, cube),
          Field.vector(cube, cube, cube).slice(0, 1),
          Field.vector(square, square).slice(0, 1)
        }) {
      assertThat(captionOfPicture(Views.of(field))).contains(field.toString());
    }
    assertThat(captionOfPicture(Views.of(Simulation.of(Burgers.inviscid(), line).runUntil(0.01))))
        .contains("Burgers.inviscid()");
    for (Simulation flow :
        List.of(
            Simulation.of(Flow2D.euler(), square),
            Simulation.of(Flow3D.euler(), Fields.abc(cube.grid())))) {
      Run run = flow.snapshotsAt(0).runUntil(0.01);
      assertThat(captionOfPicture(Views.of(run))).contains("energy");
      assertThat(captionOfPicture(Views.of(run.snapshots().get(0)))).contains("energy");
    }
  }
}
