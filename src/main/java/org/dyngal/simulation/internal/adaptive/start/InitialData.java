package org.dyngal.simulation.internal.adaptive.start;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/** What an adaptive run starts from: a function of the point for each of the law's given fields. */
public interface InitialData {
  /** Takes (x, y); on a line y has no meaning. */
  List<DoubleBinaryOperator> on(Law law, Domain domain);

  /** The same, followed by the law's bed if it has one. */
  default List<DoubleBinaryOperator> withBed(AdaptiveSettings settings) {
    Stream<DoubleBinaryOperator> bed =
        Stream.ofNullable(settings.law().terms(settings.domain().dimension()).bed());
    return Stream.concat(on(settings.law(), settings.domain()).stream(), bed).toList();
  }

  /**
   * Functions of x. These are records, so that a sweep can tell by them whether a case has changed.
   */
  record OnLine(List<DoubleUnaryOperator> functions) implements InitialData {
    @Override
    public List<DoubleBinaryOperator> on(Law law, Domain domain) {
      return functions.stream()
          .<DoubleBinaryOperator>map(f -> (x, y) -> f.applyAsDouble(x))
          .toList();
    }
  }

  /** Functions of x and y. */
  record OnPlane(List<DoubleBinaryOperator> functions) implements InitialData {
    @Override
    public List<DoubleBinaryOperator> on(Law law, Domain domain) {
      return functions;
    }
  }

  /** The number of points along an axis that it takes to see all of the data, if that is known. */
  default int resolution() {
    return 0;
  }
}
