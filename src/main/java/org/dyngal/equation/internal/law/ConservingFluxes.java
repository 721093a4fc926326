package org.dyngal.equation.internal.law;

/**
 * Fluxes between two states that neither make nor destroy entropy: the jump of v times the flux is
 * the jump of ψ (Tadmor's condition). They fill in {@link FaceStates#central} alone.
 */
final class ConservingFluxes {
  private ConservingFluxes() {}

  /** It also keeps a uniform pressure and velocity, as at a contact (Ranocha 2018). */
  static NumericalFlux ofGas(int dimension, double gamma) {
    int energy = dimension + 1;
    return (axis, faces, count) -> {
      double[][] a = faces.lower;
      double[][] b = faces.upper;
      for (int i = 0; i < count; i++) {
        double pa = pressure(a, i, dimension, gamma);
        double pb = pressure(b, i, dimension, gamma);
        double ua = a[1 + axis][i] / a[0][i];
        double ub = b[1 + axis][i] / b[0][i];
        double mass = logarithmicMean(a[0][i], b[0][i]) * (ua + ub) / 2;
        double carried = 1 / ((gamma - 1) * logarithmicMean(a[0][i] / pa, b[0][i] / pb));
        for (int m = 1; m <= dimension; m++) {
          double va = a[m][i] / a[0][i];
          double vb = b[m][i] / b[0][i];
          faces.central[m][i] = mass * (va + vb) / 2 + (m == 1 + axis ? (pa + pb) / 2 : 0);
          carried += va * vb / 2;
        }
        faces.central[0][i] = mass;
        faces.central[energy][i] = mass * carried + (pa * ub + pb * ua) / 2;
      }
    };
  }

  private static double pressure(double[][] states, int i, int dimension, double gamma) {
    double square = 0;
    for (int m = 1; m <= dimension; m++) {
      square += states[m][i] * states[m][i];
    }
    return (gamma - 1) * (states[dimension + 1][i] - square / states[0][i] / 2);
  }

  /** (b − a)/ln(b/a), by a series where that would be 0/0. */
  private static double logarithmicMean(double a, double b) {
    double s = (b - a) / (b + a) * ((b - a) / (b + a));
    return s < 1e-4
        ? (a + b) / (2 + s * (2.0 / 3 + s * (2.0 / 5 + s * (2.0 / 7))))
        : (b - a) / StrictMath.log(b / a);
  }

  /** Water that is no deeper than {@code dry} is at rest. */
  static NumericalFlux ofWater(int dimension, double gravity, double dry) {
    return (axis, faces, count) -> {
      double[][] a = faces.lower;
      double[][] b = faces.upper;
      for (int i = 0; i < count; i++) {
        double overA = a[0][i] > dry ? 1 / a[0][i] : 0;
        double overB = b[0][i] > dry ? 1 / b[0][i] : 0;
        double mass = (a[1 + axis][i] + b[1 + axis][i]) / 2;
        faces.central[0][i] = mass;
        for (int m = 1; m <= dimension; m++) {
          faces.central[m][i] =
              mass * (a[m][i] * overA + b[m][i] * overB) / 2
                  + (m == 1 + axis ? gravity * a[0][i] * b[0][i] / 2 : 0);
        }
      }
    };
  }
}
