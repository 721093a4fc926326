package org.dyngal.plot.internal.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Test;

class IsolinesTest {
  @Test
  void aConeGivesOneClosedCircle() {
    Field cone = Field.of(Grid.square(64), (x, y) -> Math.hypot(x - 3, y - 2));
    List<Points> lines =
        Isolines.of(new Sheet(cone.values(), cone), 1.5, PlotAxis.FREE, PlotAxis.FREE);

    assertThat(lines).hasSize(1);
    Points circle = lines.get(0);
    assertThat(circle.x(circle.size() - 1)).isCloseTo(circle.x(0), within(1e-12));
    for (int i = 0; i < circle.size(); i++) {
      assertThat(Math.hypot(circle.x(i) - 3, circle.y(i) - 2)).isCloseTo(1.5, within(1e-3));
    }
  }

  @Property(tries = 30, seed = "3")
  void inNoiseEveryCrossedEdgeIsVisitedOnTheLevel(@ForAll long seed) {
    int n = 8;
    Sheet sheet =
        new Sheet(
            new Random(seed).doubles(n * n).toArray(),
            new GridLines.Periodic(n, 0, n),
            new GridLines.Periodic(n, 0, n));
    int crossings = 0;
    for (int i = 0; i <= n; i++) {
      for (int j = 0; j < n; j++) {
        crossings += (sheet.at(i, j) > 0.5) == (sheet.at(i, j + 1) > 0.5) ? 0 : 1;
        crossings += (sheet.at(j, i) > 0.5) == (sheet.at(j + 1, i) > 0.5) ? 0 : 1;
      }
    }
    Set<List<Float>> visited = new HashSet<>();
    for (Points line : Isolines.of(sheet, 0.5, PlotAxis.FREE, PlotAxis.FREE)) {
      for (int i = 0; i < line.size(); i++) {
        assertThat(sheet.sample(line.x(i), line.y(i))).isCloseTo(0.5, within(1e-12));
        visited.add(List.of((float) line.x(i), (float) line.y(i)));
      }
    }

    assertThat(visited).hasSize(crossings);
  }
}
