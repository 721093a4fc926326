package org.dyngal.equation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the equation language means, and what it says of mistakes. */
class LanguageTest {
  private static final Grid GRID = Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI);
  private static final Field A = Field.of(GRID, (x, y) -> sin(x / 2) * cos(2 * y));
  private static final Field U =
      Field.vector(GRID, (x, y) -> sin(y) + cos(x), (x, y) -> sin(x + y));
  private static final List<String> WORDS =
      List.of(
          "dt(u)",
          "dt(",
          "u",
          "v",
          "nu",
          "x",
          "t",
          "ex",
          "2",
          "0",
          "1e400",
          ".5",
          "=",
          "+",
          "-",
          "*",
          "/",
          "^",
          "(",
          ")",
          ",",
          "\n",
          ";",
          "#",
          " ",
          "dx(",
          "grad(",
          "dot(",
          "leray(",
          "sin(",
          "fraclap(",
          "ψ",
          "²",
          "\"",
          "\\",
          "\0");

  /** A random expression, and its value at a point where a has a given value. */
  private record Sample(String text, DoubleUnaryOperator value) {
    static Sample draw(Random random, int depth) {
      if (depth == 0) {
        double number = 1 + random.nextInt(8) / 4.0;
        return random.nextBoolean()
            ? new Sample("a", a -> a)
            : new Sample("" + number, a -> number);
      }
      Sample p = draw(random, depth - 1);
      Sample q = draw(random, random.nextInt(depth));
      return switch (random.nextInt(7)) {
        case 0 -> new Sample("(" + p.text + " + " + q.text + ")", a -> p.at(a) + q.at(a));
        case 1 -> new Sample("(" + p.text + " -\n " + q.text + ")", a -> p.at(a) - q.at(a));
        case 2 -> new Sample("(" + p.text + "*" + q.text + ")", a -> p.at(a) * q.at(a));
        case 3 ->
            new Sample(
                "(" + p.text + "/cosh(sin(" + q.text + ")))", a -> p.at(a) / cosh(sin(q.at(a))));
        case 4 -> new Sample("(-" + p.text + "^2)", a -> -p.at(a) * p.at(a));
        case 5 ->
            new Sample("max(" + p.text + ", " + q.text + ")", a -> Math.max(p.at(a), q.at(a)));
        default -> new Sample("tanh(" + p.text + ")", a -> tanh(p.at(a)));
      };
    }

    double at(double a) {
      return value.applyAsDouble(a);
    }
  }

  private static Field value(String expression) {
    return Fields.evaluate(expression, Map.of("a", A, "u", U, "nu", 3, "t", 0.5));
  }

  private static void assertValue(String expression, DoubleBinaryOperator exact) {
    assertThat(value(expression).values())
        .as(expression)
        .containsExactly(Field.of(GRID, exact).values(), within(1e-12));
  }

  @Property(tries = 200, seed = "1")
  @net.jqwik.api.Tag("slow")
  void arithmeticAgreesWithJava(@ForAll long seed) {
    Sample sample = Sample.draw(new Random(seed), 4);
    Field expected = A.map(sample.value());

    assertThat(value(sample.text()).values())
        .as(sample.text())
        .containsExactly(expected.values(), within(1e-11 * (1 + expected.magnitude().max())));
  }

  @ParameterizedTest
  @CsvSource({
    "1/2, 0.5",
    "-2^2, -4",
    "2^-1, 0.5",
    "2^3^2, 512",
    "8/4/2, 1",
    "1 - 2 - 3, -4",
    "2*-nu, -6",
    "−1.5e1 + .5, -14.5",
    "nu*t, 1.5"
  })
  void operatorsBindAsInMathematics(String expression, double expected) {
    assertValue(expression, (x, y) -> expected);
  }

  @Test
  void calculusAgreesWithClosedForms() {
    assertValue("dx(a, 3)", (x, y) -> -cos(x / 2) * cos(2 * y) / 8);
    assertValue("invlap(a + 7)", (x, y) -> -sin(x / 2) * cos(2 * y) / 4.25);
    assertValue("fraclap(a, 1/2)", (x, y) -> sqrt(4.25) * sin(x / 2) * cos(2 * y));
    assertValue("lap(invlap(a + 7)) + mean(a^2)", (x, y) -> sin(x / 2) * cos(2 * y) + 0.25);
    assertValue("div(u)", (x, y) -> cos(x + y) - sin(x));
    assertValue("curl(u)", (x, y) -> cos(x + y) - cos(y));
    assertValue("dot(ex, curl(a))", (x, y) -> -2 * sin(x / 2) * sin(2 * y));
    assertValue("cross(ex, u) + dot(ey, cross(1, ex))", (x, y) -> sin(x + y) + 1);
    assertValue("dot(ex, leray(u))", (x, y) -> sin(y) - sin(x + y) / 2);
    assertValue(
        "dot(ex, dot(u, grad(u)))", (x, y) -> -(sin(y) + cos(x)) * sin(x) + sin(x + y) * cos(y));
    assertValue("dot(ey, div(u*ey))", (x, y) -> cos(x + y) - sin(x));
    assertValue("dy(cos(4*y))*cos(x - t)", (x, y) -> -4 * sin(4 * y) * cos(x - 0.5));
  }

  @Test
  void derivativesOfProductsCanEnterProducts() {
    assertValue(
        "a*dx(a*dx(a^2))",
        (x, y) -> {
          double s = sin(x / 2);
          return s * (s - 1.5 * s * s * s) * Math.pow(cos(2 * y), 4);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a + 1e-50)^8",
        "(1e-300 + a)^8",
        "((a + 1e-9)^4)^2",
        "(a + 1e-320*dx(a))^8",
        "(1e-50*a*1e25)^8*1e200",
        "(1e-45*big)^8",
        "(1e45*small)^8",
        "(1e-310*big + a)^8"
      })
  void extremeCoefficientsNeitherUnderflowNorOverflow(String expression) {
    Field found =
        Fields.evaluate(expression, Map.of("a", A, "big", A.times(1e45), "small", A.times(1e-45)));

    assertThat(found.values()).containsExactly(A.map(a -> Math.pow(a, 8)).values(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "abs(", "-(", "1*(0 + ", "(+"})
  void fiftyLevelsOfBracketsAreTheLimit(String opening) {
    assertThat(value(opening.repeat(50) + "2" + ")".repeat(50)).mean()).isCloseTo(2, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> value(opening.repeat(51) + "2" + ")".repeat(51)))
        .withMessageContaining("over 50 deep");
  }

  @ParameterizedTest
  @CsvSource({
    "dx(x + a), 1",
    "a*lap(y^2*a), 1",
    "invlap(sin(x/3)), 1",
    "x*dx(a), 0",
    "mean(x*a), 0",
    "dx(cos(x)*a) + y, 0"
  })
  void derivativeOfWhatIsNotPeriodicIsPointedOut(String expression, int notices) {
    assertThat(Overheard.during(() -> Fields.evaluate(expression, Map.of("a", A))))
        .hasSize(notices)
        .allMatch(notice -> notice.contains("not periodic"));
  }

  @Test
  void missingParameterIsShownHowToBeGiven() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse("dt(u) = nu*lap(u)"))
        .withMessageContaining("Map.of(\"nu\", 0.01)")
        .withMessageNotContaining("Did you mean");
  }

  @Test
  void symbolActsOnField() {
    assertThat(Symbol.dy().times(Symbol.laplacian().pow(-1)).applyTo(U).values())
        .containsExactly(value("dy(invlap(u))").values(), within(1e-14));
    assertThat(Symbol.dx().applyTo(A).at(0, 0)).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void mistakeIsShownWithItsLineAndCaret() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Equation.parse("# heat\ndt(u) = kapa*lap(u)  # typo\n", Map.of("kappa", 1)))
        .withMessageStartingWith("Line 2: \"kapa\" is not known. Did you mean kappa?")
        .withMessageEndingWith("\n    dt(u) = kapa*lap(u)  # typo\n            ^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dt(u) = u**2 | u^2",
        "dt(u) = 2u | Write a product with *",
        "dt(u) = u(1 - u) | u*(…)",
        "dt(u) = laplacian(u) | Did you mean lap?",
        "dt(u) = Math.sin(u) | without \"Math.\"",
        "dt(u) = dx(u | never closed",
        "dt(u) = dx(u)) | closes nothing",
        "dt(u) + u*dx(u) = 0 | Move every other term",
        "dt(u) = dt(u) | add a field",
        "dt(u) = 0,5*u | 0.5",
        "dt(u) = sin(u, u) | one argument",
        "dt(u) = u + | is missing before the end",
        "dt(u) = u; dt(u) = 1 | has a meaning already",
        "dt(t) = 1 | has a meaning already",
        "p = q; q = u; dt(u) = p | defined on a line above",
        "u = 1 | has 0 equations",
        "dt(u) = dz(u) | no meaning in 2D",
        "dt(u) = grad(u) | is a scalar, and the right-hand side is a vector",
        "dt(u) = u + ex | multiply it by ex",
        "dt(u) = div(u) | if its initial field is",
        "dt(u) = abs(grad(u)) | dot(u, u)",
        "dt(u) = dx(u, 0.5) | fraclap",
        "dt(u) = u/(1 - 1) | not a finite number",
        "dt(u) = sin(u) | dealiasedForDegree"
      })
  void mistakeIsAnsweredWithItsLikelyFix(String text, String fix) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulation.of(Equation.parse(text), A).runUntil(0.01))
        .withMessageContaining(fix);
  }

  @Test
  void statementGoesOnOverLines() {
    String broken = "\uFEFFdt(u) = dx(\r\n  u) +  # a comment\r\n\r\n  u\r\n  - 1\r\n";

    assertThat(Equation.parse(broken)).hasToString("Equation.parse(\"dt(u) = dx( u) + u - 1\")");
  }

  @Property(tries = 3000, seed = "2")
  void anyTextIsRunOrRefusedInFewWords(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        "dt(u) = "
            + random
                .ints(random.nextInt(8), 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining());
    Equation equation;
    try {
      equation = Equation.parse(text, Map.of("nu", 2));
      Simulation.of(equation.dealiasedForDegree(2), A).memory();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .message()
          .hasSizeLessThan(700);
      return;
    }
    String oneLine = equation.toString().split("\"")[1];
    assertThat(Equation.parse(oneLine, Map.of("nu", 2))).hasToString(equation.toString());
  }

  static Stream<String> absurdTexts() {
    return Stream.of(
        "dt(u) = " + "u + ".repeat(1_000_000) + "u",
        "dt(u) = " + "(".repeat(7000) + "u" + ")".repeat(7000),
        "dt(u) = " + "-".repeat(15_000) + "u",
        "dt(u) = " + "u^".repeat(7000) + "u",
        "dt(u) = " + "u*".repeat(7000) + "u",
        "dt(u) = " + "9".repeat(15_000),
        definitions("sin(@)"),
        definitions("@*@"),
        definitions("dx(@) + dy(@)"),
        definitions("@*dx(@) + sin(@)*dy(@)"));
  }

  private static String definitions(String step) {
    return IntStream.range(0, 300)
        .mapToObj(i -> "a" + (i + 1) + "=" + step.replace("@", "a" + i))
        .collect(Collectors.joining("\n", "a0=u\n", "\ndt(u) = a300"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("absurdTexts")
  void absurdTextIsRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulation.of(Equation.parse(text), A))
        .withMessageMatching("(?s).{0,300}(characters|deep|too large).{0,300}");
  }
}
