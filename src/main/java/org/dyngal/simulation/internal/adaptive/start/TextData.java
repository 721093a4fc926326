package org.dyngal.simulation.internal.adaptive.start;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.written.Prescription;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/** A start that was typed, in any variables that decide the state. */
public record TextData(String text) implements InitialData {
  /** Refuses a text that is no start of the law. */
  public Prescription checked(Law law, int dimension) {
    Prescription start = new Prescription(law, law.in(dimension), dimension, text);
    start.requireWholeState();
    return start;
  }

  /** The functions share the last state that was found, so one thread must call them. */
  @Override
  public List<DoubleBinaryOperator> on(Law law, Domain domain) {
    Solutions solutions =
        new Solutions(checked(law, domain.dimension()), law.in(domain.dimension()));
    return IntStream.range(0, solutions.given.length)
        .<DoubleBinaryOperator>mapToObj(field -> (x, y) -> solutions.at(x, y)[field])
        .toList();
  }

  private static final class Solutions {
    private final Prescription start;
    private final int fields;
    private final double[] point;
    private final double[] given;
    private double[] lastInputs = {};

    Solutions(Prescription start, Physics physics) {
      this.start = start;
      fields = physics.conserved().size();
      point = new double[fields + StateRows.PLACES];
      point[fields] = Double.NaN;
      given = new double[physics.given().size()];
    }

    double[] at(double x, double y) {
      if (x == point[fields] && y == point[fields + 1]) {
        return given;
      }
      point[fields] = x;
      point[fields + 1] = y;
      double[] inputs = start.inputsOfStart.at(point);
      if (!Arrays.equals(inputs, lastInputs)) {
        lastInputs = inputs.clone();
        Arrays.fill(given, 1);
        if (!start.solve(point, given)) {
          Arrays.fill(given, Double.NaN);
        }
      }
      return given;
    }
  }
}
