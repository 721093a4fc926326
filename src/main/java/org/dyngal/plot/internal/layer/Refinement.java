package org.dyngal.plot.internal.layer;

/** Doubles the points of a periodic box by cubic interpolation, keeping the given values. */
final class Refinement {
  private Refinement() {}

  static double[] doubled(double[] box, int nx, int ny, int nz) {
    double[] alongX = doubledAlong(box, 1, nx, ny * nz);
    double[] alongY = doubledAlong(alongX, 2 * nx, ny, nz);
    return doubledAlong(alongY, 4 * nx * ny, nz, 1);
  }

  /** Refines the middle index of an array of shape outer × n × inner. */
  private static double[] doubledAlong(double[] values, int outer, int n, int inner) {
    double[] fine = new double[2 * values.length];
    for (int o = 0; o < outer; o++) {
      for (int i = 0; i < n; i++) {
        int before = (o * n + (i + n - 1) % n) * inner;
        int here = (o * n + i) * inner;
        int next = (o * n + (i + 1) % n) * inner;
        int after = (o * n + (i + 2) % n) * inner;
        for (int k = 0; k < inner; k++) {
          fine[2 * here + k] = values[here + k];
          fine[2 * here + inner + k] =
              (9 * (values[here + k] + values[next + k]) - values[before + k] - values[after + k])
                  / 16;
        }
      }
    }
    return fine;
  }
}
