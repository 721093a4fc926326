package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dyngal.equation.Equation;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each kind of term and boundary has the order p + 1, with a source that makes a chosen solution
 * exact.
 */
@Tag("slow")
class ManufacturedTest {
  private static final double END = 0.1;

  /** Takes the right-hand sides for u and v. The exact fields are U and V. */
  private static Adaptive problem(int dimension, String ofU, String ofV) {
    String phase = dimension == 1 ? "2*pi*x" : "2*pi*(x + y)";
    UnaryOperator<String> exact =
        terms -> terms.replaceAll("\\bu\\b", "U").replaceAll("\\bv\\b", "V");
    String text =
        "a = %s - 3*t; U = 2 + sin(a); V = cos(a); dt(u) = %s - 3*cos(a) - (%s)"
                .formatted(phase, ofU, exact.apply(ofU))
            + (ofV == null
                ? ""
                : "; dt(v) = %s + 3*sin(a) - (%s)".formatted(ofV, exact.apply(ofV)));
    return Adaptive.of(Equation.parse(text), ofV == null ? "u = U" : "u = U; v = V");
  }

  private static Adaptive with(Adaptive bare, String sides) {
    Adaptive adaptive = bare;
    for (String side : sides == null ? new String[0] : sides.split(",", -1)) {
      String[] words = side.split(":", -1);
      adaptive =
          adaptive.boundary(
              words[0], words.length > 2 ? words[1].strip() : "", words[words.length - 1]);
    }
    return adaptive;
  }

  private static double error(Adaptive adaptive, int dimension) {
    Run run = Overheard.inSilence(() -> adaptive.runUntil(END));
    return dimension == 1
        ? Problems.sizes(0, 1, x -> run.value(x) - 2 - sin(2 * PI * x - 3 * END)).getAverage()
        : Problems.meanOverSquare(
            (x, y) -> abs(run.value(x, y) - 2 - sin(2 * PI * (x + y) - 3 * END)));
  }

  private static double order(Adaptive adaptive, int dimension, int level) {
    Adaptive uniform = adaptive.uniform();
    return log(
            error(uniform.finestLevel(level), dimension)
                / error(uniform.finestLevel(level + 1), dimension))
        / log(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-u*dx(u) - u^3                       |                          |",
        "-(2 + sin(3*x + t))*dx(u)            |                          | left: u = U",
        "0.1*lap(u)                           |                          | left: u = U, right: dx(u) = dx(U)",
        "0.02*lap(u^3)                        |                          | left: dx(u) = dx(U), right: u = U",
        "-dx(u) + 0.05*(1 + x)*lap(u)         |                          | left: u = U, right: dx(u) = dx(U) + U - u",
        "-dx(v)                               | -dx(v^2/u + 4*u)         | left: v = V, right: u = U",
        "0.02*dx(u*dx(u) + dx(v)) + u*v       | 0.05*lap(v) - 0.01*lap(u) | left: u = U; dx(v) = dx(V), right: u = U; v = V"
      })
  void onLine(String ofU, String ofV, String sides) {
    for (int degree = 1; degree <= 3; degree++) {
      assertThat(order(with(problem(1, ofU, ofV), sides).degree(degree), 1, 4))
          .as("degree %d", degree)
          .isBetween(degree + 0.75, degree + 1.4);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-u*dx(u) - (1 + x)*dy(u) - u^2                  |                        | left: u = U, bottom: u = U",
        "0.02*(lap(u) + dx(dy(u)) + div(u*grad(u)))      |                        | left: u = U, right: dx(u) = dx(U), top: u = U, bottom: u = U, bottom: x < 0.5: dy(u) = dy(U)",
        "-dx(v) + 0.02*lap(u) + 0.01*lap(v)              | -dx(u) - dy(v) + 0.03*lap(v) |"
      })
  void onPlane(String ofU, String ofV, String sides) {
    // Without diffusion, a level as coarse as 3 would take subcells.
    assertThat(order(with(problem(2, ofU, ofV), sides), 2, ofU.contains("lap") ? 3 : 4))
        .isBetween(2.7, 3.4);
  }

  /** The tree has faces between cells of different sizes. */
  @Test
  void errorOnTreeFollowsTheThreshold() {
    Function<Double, Double> error =
        threshold -> {
          Run run =
              Adaptive.of(
                      Equation.parse("dt(u) = -dx(u) + 0.01*lap(u)"),
                      "u = exp(-((x - 0.4)^2 + (y - 0.5)^2)/0.004)")
                  .finestLevel(7)
                  .threshold(threshold)
                  .runUntil(0.1);
          assertThat(run.leaves().intColumn("level").countUnique()).isGreaterThan(2);
          return Problems.meanOverSquare(
              (x, y) ->
                  abs(run.value(x, y) - exp(-(pow(x - 0.5, 2) + pow(y - 0.5, 2)) / 0.008) / 2));
        };

    assertThat(error.apply(0.1)).isLessThan(0.1 / 128 * 0.25).isGreaterThan(4 * error.apply(0.005));
  }
}
