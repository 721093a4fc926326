package org.dyngal.simulation.internal.adaptive;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** What an adaptive run starts from: a function of the point for each of the law's given fields. */
public interface InitialData {
  /** Takes (x, y); on a line y is 0. */
  List<DoubleBinaryOperator> on(Domain domain);

  /** The number of points along an axis that it takes to see all of the data, if that is known. */
  default int resolution() {
    return 0;
  }
}
