package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Carries values between the side of a coarse leaf and the part of it that a finer leaf covers.
 * Each thread needs its own.
 */
final class HangingSides {
  /** Parts down to this many halvings have their matrices made once. */
  private static final int KEPT_DEPTH = 5;

  private final Mesh mesh;
  private final @Nullable AdmissibleStates admissible;
  private final GaussRule rule;
  private final int points;
  private final double[][] kept = new double[2 << KEPT_DEPTH][];

  /** By face of the last batch. */
  private final double[][] matrices = new double[Mesh.FACES_A_TASK][];

  /**
   * By field and point, the traces of the last coarse side, whose first fluxes may have replaced
   * them.
   */
  private final double[][] side;

  private final double[] mean;
  private final double[] state;

  HangingSides(Mesh mesh, @Nullable AdmissibleStates admissible) {
    this.admissible = admissible;
    this.mesh = mesh;
    rule = mesh.cell.sideRule;
    points = rule.size();
    side = new double[mesh.cell.fields][points];
    mean = new double[mesh.cell.fields];
    state = new double[mesh.cell.fields];
  }

  /** Lagrange's weights of the side's point j at the part's point q, at q · points + j. */
  private double[] interpolation(int depth, long part) {
    double[] matrix = new double[points * points];
    for (int q = 0; q < points; q++) {
      double x = Math.scalb(2 * part + 1 + rule.point(q), -depth) - 1;
      for (int j = 0; j < points; j++) {
        double weight = 1;
        for (int other = 0; other < points; other++) {
          weight *= other == j ? 1 : (x - rule.point(other)) / (rule.point(j) - rule.point(other));
        }
        matrix[q * points + j] = weight;
      }
    }
    return matrix;
  }

  private double[] matrix(FaceList faces, int face) {
    Tree tree = mesh.tree;
    int fine = tree.nodeOf(Math.max(faces.lower[face], faces.upper[face]));
    int depth =
        tree.level(fine) - tree.level(tree.nodeOf(Math.min(faces.lower[face], faces.upper[face])));
    long part = tree.position(fine, 1 - faces.axis) & ((1L << depth) - 1);
    if (depth > KEPT_DEPTH) {
      return interpolation(depth, part);
    }
    int place = (1 << depth) + (int) part;
    if (kept[place] == null) {
      kept[place] = interpolation(depth, part);
    }
    return kept[place];
  }

  /** Reads the coarse leaves' states at the points of a batch of faces. */
  void gather(
      FaceList faces,
      int[] coarseAt,
      int first,
      int count,
      double[] coefficients,
      double[][] into) {
    ReferenceCell cell = mesh.cell;
    for (int i = 0; i < count; i++) {
      int face = first + i;
      for (int field = 0; !faces.continuesSide(face) && field < cell.fields; field++) {
        for (int j = 0; j < points; j++) {
          side[field][j] =
              mesh.traces[coarseAt[face] + (field * cell.traceRows + j) * Chunks.WIDTH];
        }
        mean[field] =
            coefficients[
                Chunks.at(Math.min(faces.lower[face], faces.upper[face]), cell.rows())
                    + field * cell.modes * Chunks.WIDTH];
      }
      matrices[i] = matrix(faces, face);
      for (int q = 0; q < points; q++) {
        interpolate(matrices[i], q);
        // The limiter has made the coarse leaf safe at its own points only.
        double share = admissible != null && cell.fields > 1 ? admissible.shrink(mean, state) : 1;
        for (int field = 0; field < cell.fields; field++) {
          into[field][q * count + i] =
              share < 1 ? mean[field] + share * (state[field] - mean[field]) : state[field];
        }
      }
    }
  }

  /** Differences keep a constant exactly, and a dry bed at zero. */
  private void interpolate(double[] matrix, int q) {
    for (int field = 0; field < state.length; field++) {
      double[] values = side[field];
      double change = 0;
      for (int j = 1; j < points; j++) {
        change += matrix[q * points + j] * (values[j] - values[0]);
      }
      state[field] = values[0] + change;
    }
  }

  /**
   * Gives the coarse leaves of that batch the fluxes at their own points that have the same
   * moments.
   */
  void scatter(FaceList faces, int[] coarseAt, int first, int count, double[][] flux) {
    double[] fluxes = mesh.traces;
    for (int i = 0; i < count; i++) {
      int face = first + i;
      double[] matrix = matrices[i];
      double part =
          mesh.refinement[Math.min(faces.lower[face], faces.upper[face])] / faces.refinement[face];
      boolean adding = faces.continuesSide(face);
      for (int field = 0; field < side.length; field++) {
        for (int j = 0; j < points; j++) {
          double moment = 0;
          for (int q = 0; q < points; q++) {
            moment += rule.weight(q) * matrix[q * points + j] * flux[field][q * count + i];
          }
          int at = coarseAt[face] + (field * mesh.cell.traceRows + j) * Chunks.WIDTH;
          fluxes[at] = (adding ? fluxes[at] : 0) + part * moment / rule.weight(j);
        }
      }
    }
  }
}
