package org.dyngal.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class HelpTest {
  private static final Simulation SIMULATION =
      Simulation.of(Burgers.inviscid(), Field.of(Grid.line(8), x -> 1)).snapshotsAt(0);

  @Test
  void everyPublicMethodHasItsCommentWithNoMarkupLeft() {
    JavaClasses library =
        new ClassFileImporter()
            .importUrl(Notebook.class.getProtectionDomain().getCodeSource().getLocation());
    List<Method> methods =
        library.stream()
            .filter(
                type ->
                    !type.getPackageName().contains("internal")
                        && type.isTopLevelClass()
                        && !type.isEnum())
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(
                method ->
                    Modifier.isPublic(method.getModifiers())
                        && !Set.of("equals", "hashCode", "toString").contains(method.getName()))
            .toList();

    assertThat(methods)
        .hasSizeGreaterThan(400)
        .allSatisfy(
            method ->
                assertThat(Help.about(method.getDeclaringClass(), method.getName()))
                    .contains("." + method.getName() + "(")
                    .doesNotContain("Nothing is called", "{@", "<p>", "&lt;", "<sup>"));
  }

  @Test
  void aMethodComesWithItsParametersAndTheirUnits() {
    assertThat(Help.about(Burgers.inviscid(), "viscosity"))
        .startsWith("equation.viscosity(double nu) → Equation")
        .contains("nu: in length²/time");
    assertThat(Help.about("simulation.TIMESTEP(0.1)"))
        .isEqualTo(Help.about(SIMULATION, "timeStep"));
  }

  @Test
  void aValueListsItsOwnMethodsAndThoseThatItInherits() {
    Run run = SIMULATION.runUntil(0.1);

    assertThat(Help.about(run))
        .startsWith("Run\n")
        .contains("run.last(String column)", ".energy()")
        .doesNotContain("sameTime");
    assertThat(Help.about(run.snapshots().get(0))).startsWith("Snapshot\n");
    assertThat(Help.about(run.history())).contains("not dyngal's", "sortAscendingOn");
    assertThat(Help.about("slider")).contains("withSlider()");
    assertThat(Help.about("xyzzy")).contains("help()");
    assertThat(Help.overview()).contains("Adaptive\n", "Sweep.Parameters\n");
  }

  @Test
  void aMisspeltNameGetsTheNearOnes() {
    assertThat(Help.about("Simulaton")).containsSubsequence("Did you mean", "Simulation");
    assertThat(Help.about("Simulation.timeStpe")).contains("Did you mean timeStep");
    assertThat(Help.about(SIMULATION, "runUntill")).contains("Did you mean runUntil");
    assertThat(Help.about("a word", "lenght")).contains("length");
    assertThat(Help.about("xyzzy")).doesNotContain("Did you mean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.cfl(0.^5)|.cfl(double",
        "a.c^fl(1)|.cfl(double",
        "Grid.line(max(1, 2), ^|Grid.line(int n)",
        "Wave^let.haar()|A family of",
        "x = 1^|",
        "^|"
      })
  void withoutJshellsHelpTheNameAtTheCursorCounts(String code, String expected) {
    Optional<String> found = CursorHelp.at(code.replace("^", ""), code.indexOf('^'), "");

    assertThat(found.isPresent()).isEqualTo(expected != null);
    found.ifPresent(text -> assertThat(text).contains(expected));
  }

  @Test
  void arraysShowTheirValuesAndLongOnesTheirEnds() {
    assertThat(ArrayView.text(new double[][] {{1, 2.5}, {1e-20, Double.NaN}}))
        .isEqualTo("[[1, 2.5],\n [1e-20, NaN]]");
    assertThat(ArrayView.text(IntStream.range(0, 1000).toArray()))
        .isEqualTo("[0, 1, 2, 3, 4, …, 995, 996, 997, 998, 999]  (1000 in all)");
  }
}
