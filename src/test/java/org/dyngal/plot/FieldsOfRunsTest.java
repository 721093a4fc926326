package org.dyngal.plot;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.BurgersSolution;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user does first with the field of a run, in each dimension. */
class FieldsOfRunsTest {
  private static final Field WAVE = Field.of(Grid.square(16), (x, y) -> 6 * sin(3 * x));
  private static final Run LINE =
      run(Burgers.inviscid(), Field.of(Grid.line(16), x -> sin(2 * Math.PI * x)));

  // Both flows are steady.
  private static final Run SQUARE = run(Flow2D.euler(), WAVE);
  private static final Run CUBE = run(Flow3D.euler(), Fields.abc(Grid.cube(8), 1, 2, 3));

  @TempDir Path folder;

  private static Run run(Equation equation, Field start) {
    return Simulation.of(equation, start).snapshotsAt(0, 0.01).runUntil(0.01);
  }

  private static double drawn(Figure figure, String column, int row) {
    return figure.data().doubleColumn(column).getDouble(row);
  }

  @Test
  void theSpectrumOfARunIsOfItsEnergy() throws IOException {
    // v = −2 cos 3x.
    assertThat(drawn(Plot.spectrum(SQUARE), "y", 3)).isCloseTo(1, within(1e-13));
    assertThat(drawn(Plot.spectrum(CUBE), "y", 1)).isCloseTo(7, within(1e-13));
    Run scalar = Simulation.of(Equation.named("rest"), WAVE).timeStep(1).runUntil(1);
    assertThat(drawn(Plot.spectrum(scalar), "y", 3)).isCloseTo(9, within(1e-13));
    assertThat(Pictures.text(Plot.spectrum(SQUARE, LINE), folder)).contains("E(k)");
  }

  @Test
  void theSpectrumOfAVorticityIsNotCalledE() throws IOException {
    Figure figure = Plot.spectrum(SQUARE.field());
    assertThat(drawn(figure, "y", 3)).isCloseTo(9, within(1e-13));
    assertThat(Pictures.text(figure, folder)).contains("shell").doesNotContain("E");
  }

  @Test
  void aLabelSaysWhatAColumnIsOf() throws IOException {
    Field eddies = Fields.random(Grid.square(8), k -> 1, 1);
    assertThat(
            Pictures.text(
                Plot.columns(Diagnostics.of(eddies).flux(), "k", "energy", "enstrophy"), folder))
        .contains("energy flux");
    assertThat(Plot.history(SQUARE, "energy", "work").data().stringColumn("series").asSet())
        .containsOnly("energy", "work (enstrophy)");
    assertThat(Plot.history(LINE, "energy", "work").data().stringColumn("series").asSet())
        .containsOnly("energy", "work");
  }

  @Test
  void aSliceOfAVelocityKeepsItsComponentsAndIsDrawnByItsMagnitude() throws IOException {
    Field plane = CUBE.field().slice(2, 4);
    Grid square = Grid.square(8);
    Field w = Field.of(square, (x, y) -> 3 * sin(y) + 2 * cos(x));
    assertThat(plane.component(2).values()).containsExactly(w.values(), within(1e-13));
    // At (0, 0, π) the velocity is (3, −1, 2).
    for (Figure figure : List.of(Plot.field(CUBE.field()), Plot.slice(CUBE.field(), 2, 4))) {
      assertThat(drawn(figure, "value", 0)).isCloseTo(Math.sqrt(14), within(1e-13));
      assertThat(Pictures.text(figure, folder).replaceAll("\\s", "")).contains("magnitude");
    }
    assertThat(drawn(Plot.slice(plane, 1, 0), "y", 0)).isCloseTo(Math.sqrt(14), within(1e-13));
  }

  @Test
  void aSliceOfAVelocityIsNotTakenForAFlow() {
    Field plane = CUBE.field().slice(2, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagnostics.of(plane))
        .withMessageContaining("slice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurgersSolution.entropy(plane.slice(0, 0)))
        .withMessageContaining("component");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulation.of(Flow2D.euler(), plane).runUntil(1));
  }

  @Test
  void everyFieldAndSliceTakesEveryOperation() {
    Field plane = CUBE.field().slice(0, 1);
    Field velocity = Diagnostics.of(SQUARE.field()).velocity();
    for (Field field :
        List.of(
            LINE.field(),
            SQUARE.field(),
            CUBE.field(),
            plane,
            plane.slice(0, 2),
            velocity.slice(1, 0))) {
      int n = field.grid().size();
      Field last = field.component(field.components() - 1);
      assertThat(field.resample(2 * n).resample(n).minus(field).meanSquare()).isLessThan(1e-26);
      assertThat(field.laplacian().derivative(0).component(field.components() - 1).values())
          .containsExactly(last.derivative(0).laplacian().values(), within(1e-8));
      assertThat(field.spectrum().doubleColumn("energy").sum())
          .isCloseTo(field.magnitude().meanSquare() / 2, within(1e-12));
      assertThat(Wavelet.haar().transform(field).toField().minus(field).meanSquare())
          .isLessThan(1e-26);
      for (String format : List.of("npy", "csv", "h5", "vti", "vtk")) {
        field.write(folder.resolve("field." + format));
        assertThat(folder.resolve("field." + format)).isNotEmptyFile();
      }
    }
  }

  @Test
  @Tag("slow")
  void everyRunTakesEveryPlotOfItsDimension() {
    for (Run run : List.of(LINE, SQUARE, CUBE)) {
      Field field = run.field();
      List<Figure> figures =
          new ArrayList<>(
              List.of(
                  Plot.field(field),
                  Plot.spectrum(field),
                  Plot.spectrum(run),
                  Plot.history(run),
                  Plot.ledger(run),
                  Plot.coefficients(Cvs.of(Wavelet.haar()).split(field))));
      figures.addAll(
          switch (field.grid().dimension()) {
            case 1 -> List.of(Plot.profile(field));
            case 2 -> List.of(Plot.contours(field), Plot.slice(field, 1, 0));
            default -> List.of(Plot.isosurface(field, 4), Plot.contours(field.slice(0, 0)));
          });
      assertThat(Pictures.hasClearEdge(Pictures.of(Plot.panels(figures)))).isTrue();
      assertThat(Plot.animation(run).gif()).startsWith('G', 'I', 'F');
    }
  }
}
