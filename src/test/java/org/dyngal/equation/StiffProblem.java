package org.dyngal.equation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.sin;

import java.util.Map;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;

/** Stiff and coupled equations, for the tests and for the benchmark against Dedalus. */
public enum StiffProblem {
  CAHN_HILLIARD("dt(c) = lap(c^3 - c - 0.01*lap(c))", 256, 5),
  SCHROEDINGER("n = a^2 + b^2; dt(a) = -lap(b) - 2*n*b; dt(b) = lap(a) + 2*n*a", 4096, 10),
  SHALLOW_WATER(
      "dt(h) = -dx(h*u) - dy(h*v); dt(u) = -u*dx(u) - v*dy(u) + 10*v - 100*dx(h); dt(v) = -u*dx(v) - v*dy(v) - 10*u - 100*dy(h)",
      128,
      10),
  KURAMOTO_SIVASHINSKY("dt(u) = -u*dx(u) - lap(u) - lap(u, 2)", 512, 60),
  SWIFT_HOHENBERG("dt(u) = -0.7*u - 2*lap(u) - lap(u, 2) - u^3", 192, 50);

  public final String text;
  public final int points;
  public final double end;

  StiffProblem(String text, int points, double end) {
    this.text = text;
    this.points = points;
    this.end = end;
  }

  public Simulation on(int n) {
    return Simulation.of(Equation.parse(text), start(n));
  }

  public Map<String, Field> start(int n) {
    return switch (this) {
      case CAHN_HILLIARD ->
          Map.of("c", Field.of(Grid.line(n).withLength(2 * PI), x -> 0.9 * sin(x)));
      case SCHROEDINGER -> soliton(n, 0);
      case SHALLOW_WATER ->
          Map.of(
              "h",
                  Field.of(
                      Grid.square(n),
                      (x, y) -> 1 + 0.01 * (sin(x) * sin(y) + 0.5 * cos(2 * x + y))),
              "u",
                  Field.of(
                      Grid.square(n), (x, y) -> -0.1 * (sin(x) * cos(y) - 0.5 * sin(2 * x + y))),
              "v", Field.of(Grid.square(n), (x, y) -> 0.1 * (cos(x) * sin(y) - sin(2 * x + y))));
      case KURAMOTO_SIVASHINSKY ->
          Map.of(
              "u",
              Field.of(Grid.line(n).withLength(32 * PI), x -> cos(x / 16) * (1 + sin(x / 16))));
      case SWIFT_HOHENBERG ->
          Map.of(
              "u",
              Field.of(
                  Grid.square(n).withLength(16 * PI),
                  (x, y) ->
                      0.1
                          * (cos(x)
                              + sin(x / 8 + y) * cos(y / 8)
                              + cos(3 * x / 4 + 5 * y / 8 + 1))));
    };
  }

  /** The exact solution of Schrödinger's equation above. */
  public static Map<String, Field> soliton(int n, double t) {
    Grid line = Grid.line(n).withLength(80);
    return Map.of(
        "a",
        Field.of(line, x -> cos(x - 30) / cosh(x - 30 - 2 * t)),
        "b",
        Field.of(line, x -> sin(x - 30) / cosh(x - 30 - 2 * t)));
  }

  /** The largest of the fields' distances from a reference, each over its standard deviation. */
  public static double error(Run run, Map<String, Field> reference) {
    return reference.entrySet().stream()
        .mapToDouble(
            field ->
                Math.sqrt(run.field(field.getKey()).minus(field.getValue()).meanSquare())
                    / Diagnostics.standardDeviation(field.getValue()))
        .max()
        .orElseThrow();
  }
}
