package org.dyngal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.simulation.Adaptive;

/**
 * A flow of air on an interval or a square.
 *
 * @param start ρ, u, v and p at a point
 * @param sizes the grids of {@code muscl.c}
 * @param levels the finest levels of the tree
 */
record GasProblem(
    String name,
    int dimension,
    double length,
    Boundary sides,
    double end,
    Start start,
    List<Integer> sizes,
    List<Integer> levels) {
  static final ConservationLaw AIR = ConservationLaw.gas(1.4);
  static final int POINTS = 1_000_000;

  interface Start {
    double[] at(double x, double y);
  }

  private static final double[] DENSE = {1, 0, 0, 1};
  private static final double[] THIN = {0.125, 0, 0, 0.1};
  private static final double[][] QUADRANTS = {
    {0.138, 1.206, 1.206, 0.029}, {0.5323, 1.206, 0, 0.3}, {0.5323, 0, 1.206, 0.3}, {1.5, 0, 0, 1.5}
  };
  private static final List<Integer> LINES = List.of(1024, 2048, 4096, 8192);
  private static final List<Integer> SQUARES = List.of(128, 256, 512);

  static final GasProblem EXPLOSION =
      new GasProblem(
          "Explosion",
          2,
          2,
          Boundary.OUTFLOW,
          0.25,
          (x, y) -> (x - 1) * (x - 1) + (y - 1) * (y - 1) < 0.16 ? DENSE : THIN,
          List.of(256, 512, 1024, 2048),
          List.of(4, 5, 6, 7));

  static final List<GasProblem> ALL =
      List.of(
          new GasProblem(
              "Sod",
              1,
              1,
              Boundary.OUTFLOW,
              0.2,
              (x, y) -> x < 0.5 ? DENSE : THIN,
              LINES,
              List.of(6, 7, 8, 9)),
          new GasProblem(
              "Lax",
              1,
              1,
              Boundary.OUTFLOW,
              0.13,
              (x, y) ->
                  x < 0.5 ? new double[] {0.445, 0.698, 0, 3.528} : new double[] {0.5, 0, 0, 0.571},
              LINES,
              List.of(6, 7, 8, 9)),
          new GasProblem(
              "Shu–Osher",
              1,
              10,
              Boundary.OUTFLOW,
              1.8,
              (x, y) ->
                  x < 1
                      ? new double[] {3.857143, 2.629369, 0, 10.33333}
                      : new double[] {1 + 0.2 * Math.sin(5 * (x - 5)), 0, 0, 1},
              LINES,
              List.of(6, 7, 8, 9)),
          new GasProblem(
              "Blasts",
              1,
              1,
              Boundary.WALL,
              0.038,
              (x, y) -> new double[] {1, 0, 0, x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01},
              LINES,
              List.of(6, 7, 8, 9)),
          EXPLOSION,
          new GasProblem(
              "Quadrants",
              2,
              1,
              Boundary.OUTFLOW,
              0.3,
              (x, y) -> QUADRANTS[(x > 0.5 ? 2 : 0) + (y > 0.5 ? 1 : 0)],
              SQUARES,
              List.of(3, 4, 5, 6)),
          new GasProblem(
              "Kelvin–Helmholtz",
              2,
              1,
              Boundary.PERIODIC,
              1,
              GasProblem::shearLayers,
              SQUARES,
              List.of(3, 4, 5, 6)));

  /** Layers of a finite width, since sharp ones have no limit on fine grids. */
  private static double[] shearLayers(double x, double y) {
    double inside = (Math.tanh((y - 0.25) / 0.025) - Math.tanh((y - 0.75) / 0.025)) / 2;
    return new double[] {1 + inside, inside - 0.5, 0.01 * Math.sin(4 * Math.PI * x), 2.5};
  }

  /** With the default settings, on one thread. */
  Adaptive adaptive() {
    IntFunction<DoubleUnaryOperator> onLine = field -> x -> start.at(x, 0)[field];
    IntFunction<DoubleBinaryOperator> onPlane = field -> (x, y) -> start.at(x, y)[field];
    Adaptive adaptive =
        dimension == 1
            ? Adaptive.of(AIR, onLine.apply(0), onLine.apply(1), onLine.apply(3)).on(0, length)
            : Adaptive.of(
                    AIR, onPlane.apply(0), onPlane.apply(1), onPlane.apply(2), onPlane.apply(3))
                .on(0, length, 0, length);
    return adaptive.boundaries(sides).threads(1);
  }

  /** A function's values at the points where {@code muscl.c} measures. */
  double[] sample(ToDoubleFunction<double[]> function) {
    return IntStream.range(0, POINTS)
        .mapToObj(
            k ->
                new double[] {
                  (k + 0.5) * 0.7548776662466927 % 1 * length,
                  (k + 0.5) * 0.5698402909980532 % 1 * length
                })
        .mapToDouble(point -> function.applyAsDouble(Arrays.copyOf(point, dimension)))
        .toArray();
  }
}
