package org.dyngal.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.simulation.internal.fourier.files.Format1Text;
import org.junit.jupiter.api.Test;

class SymbolTest {
  @Test
  void derivativesAreExactPowersOfIk() {
    Symbol third = Symbol.dx().pow(3);

    assertThat(third.re(7)).isZero();
    assertThat(third.im(7)).isEqualTo(-343);
    assertThat(Symbol.dx().pow(2).plus(Symbol.dy().pow(2)).minus(Symbol.laplacian()).re(3, 4))
        .isZero();
    assertThat(Symbol.dy().times(Symbol.fractionalLaplacian(-0.5)).im(3, 4))
        .isCloseTo(0.8, within(1e-15));
  }

  @Test
  void inversesSendTheMeanToZero() {
    assertThat(Symbol.laplacian().pow(-1).re(0, 0)).isZero();
    assertThat(Symbol.fractionalLaplacian(-1).re(0, 0)).isZero();
    assertThat(Symbol.fractionalLaplacian(0).re(0, 0)).isOne();
  }

  @Property(tries = 50, seed = "7")
  void aPowerIsUndoneByItsOppositeAndKeepsFieldsReal(
      @ForAll @DoubleRange(min = -9, max = 9) double k, @ForAll @IntRange(max = 7) int power) {
    Symbol base = Symbol.dx().plus(Symbol.constant(2));
    Symbol identity = base.pow(power).times(base.pow(-power));

    assertThat(identity.re(k)).isCloseTo(1, within(1e-13));
    assertThat(identity.im(k)).isCloseTo(0, within(1e-13));
    assertThat(base.pow(power).im(-k)).isCloseTo(-base.pow(power).im(k), within(0.0));
  }

  @Test
  void aFormulaThatWouldMakeTheFieldComplexIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Symbol.real(k -> -k))
        .withMessageContainingAll("even in k", "Math.abs");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Symbol.imaginary((kx, ky) -> kx * ky))
        .withMessageContaining("odd in k");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Symbol.real(k -> k > 50 ? -1 : 0).re(60))
        .withMessageContaining("at k = 60.0");
  }

  @Test
  void itsTextBuildsItAgainUnlessItHoldsALambda() {
    Symbol symbol = Symbol.dy().times(Symbol.fractionalLaplacian(-0.5)).minus(Symbol.dx().pow(-3));

    assertThat(Format1Text.evaluate(symbol.toString(), Symbol.class)).isEqualTo(symbol);
    assertThat(Symbol.real(k -> 1))
        .hasToString("Symbol.real(<your formula>)")
        .isNotEqualTo(Symbol.real(k -> 2));
  }
}
