package org.dyngal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** A subspace of ℝⁿ, given by its orthogonal projector P. A lambda {@code u -> Pu} is one too. */
@FunctionalInterface
public interface Subspace {
  /** Pu, leaving u as it is. */
  double[] project(double[] u);

  /** The span of some vectors, which need be neither orthogonal nor independent. */
  static Subspace spannedBy(double[]... vectors) {
    List<RealVector> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      RealVector rest = new ArrayRealVector(vector);
      double size = rest.getNorm();
      if (!Double.isFinite(size)) {
        throw new IllegalArgumentException("The vectors that span a subspace must be finite.");
      }
      for (int pass = 0; pass < 2; pass++) { // Gram–Schmidt needs two to be exact to round-off
        rest = rest.subtract(projection(basis, rest));
      }
      if (rest.getNorm() > 1e-13 * size) {
        basis.add(rest.unitVector());
      }
    }
    return u -> projection(basis, new ArrayRealVector(u)).toArray();
  }

  /** The span of the coordinate axes, counted from 0, that pass a test. */
  static Subspace ofAxes(IntPredicate kept) {
    return u -> IntStream.range(0, u.length).mapToDouble(i -> kept.test(i) ? u[i] : 0).toArray();
  }

  private static RealVector projection(List<RealVector> basis, RealVector u) {
    RealVector sum = new ArrayRealVector(u.getDimension());
    for (RealVector direction : basis) {
      if (direction.getDimension() != u.getDimension()) {
        throw new IllegalArgumentException(
            "Vectors of "
                + direction.getDimension()
                + " and "
                + u.getDimension()
                + " numbers meet in one subspace. Give them all the length of the state.");
      }
      sum.combineToSelf(1, direction.dotProduct(u), direction);
    }
    return sum;
  }
}
