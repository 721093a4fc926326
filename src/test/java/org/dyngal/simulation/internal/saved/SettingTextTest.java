package org.dyngal.simulation.internal.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.internal.format.BadFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTextTest {
  @Property(tries = 100, seed = "3")
  void numbersSurviveToTheBit(@ForAll long seed) {
    double nu = Math.scalb(1 + (seed >>> 11) * 0x1p-53, (int) (seed % 300));
    Equation equation =
        Flow3D.navierStokes(nu).hyperviscosity(nu, 8).forced(Forcing.random(nu, 1, 2, seed));
    assertThat(SettingText.evaluate(equation.toString(), Equation.class)).isEqualTo(equation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Math.sqrt(2.0)",
        "java.lang.Math.sqrt(2.0)",
        "Grid.line(8)",
        "Pde.of(Burgers.inviscid())",
        "Burgers.inviscid().getClass()",
        "Burgers.inviscid().toString()",
        "Burgers.inviscid().nonlinearity()",
        "Burgers.viscous(\"text\")",
        "Burgers.viscous(-1.0)",
        "Burgers.viscous(1.0",
        "Burgers.viscous(99999999999999999999)",
        "Burgers.inviscid(); Burgers.inviscid()",
        "Equation.viscosity(1.0)"
      })
  void nothingButSettingsCanBeBuilt(String text) {
    assertThatThrownBy(() -> SettingText.evaluate(text, Object.class))
        .isInstanceOf(BadFileException.class);
  }

  @Test
  void deepNestingIsRefusedNotRecursedInto() {
    assertThatThrownBy(() -> SettingText.evaluate("Burgers.viscous(".repeat(4000), Object.class))
        .hasMessageContaining("nested too deeply");
  }
}
