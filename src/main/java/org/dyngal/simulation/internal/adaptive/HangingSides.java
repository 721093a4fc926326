package org.dyngal.simulation.internal.adaptive;

import org.dyngal.equation.internal.law.Physics;
import org.dyngal.wavelet.internal.tree.GaussRule;
import org.dyngal.wavelet.internal.tree.Tree;

/** Carries values between the side of a coarse leaf and the part of it that a finer leaf covers. */
final class HangingSides {
  /** Parts down to this many halvings have their matrices made once. */
  private static final int KEPT_DEPTH = 4;

  private final Mesh mesh;
  private final Physics physics;
  private final GaussRule rule;
  private final int points;
  private final double[][] kept = new double[2 << KEPT_DEPTH][];

  HangingSides(Mesh mesh, Physics physics) {
    this.physics = physics;
    this.mesh = mesh;
    rule = mesh.cell.sideRule;
    points = rule.size();
    for (int depth = 0; depth <= KEPT_DEPTH; depth++) {
      for (int part = 0; part < 1 << depth; part++) {
        kept[(1 << depth) + part] = interpolation(depth, part);
      }
    }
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
    return depth <= KEPT_DEPTH ? kept[(1 << depth) + (int) part] : interpolation(depth, part);
  }

  /** Reads the coarse leaves' states at the points of so many faces. */
  void gather(FaceList faces, int[] coarseAt, int first, int count, double[][] into) {
    double[] traces = mesh.traces;
    for (int i = 0; i < count; i++) {
      double[] matrix = matrix(faces, first + i);
      for (int field = 0; field < into.length; field++) {
        int at = coarseAt[first + i] + field * mesh.cell.traceRows * Chunks.WIDTH;
        for (int q = 0; q < points; q++) {
          // Differences keep a constant exactly, and a dry bed at zero.
          double change = 0;
          for (int j = 1; j < points; j++) {
            change += matrix[q * points + j] * (traces[at + j * Chunks.WIDTH] - traces[at]);
          }
          into[field][q * count + i] = traces[at] + change;
        }
      }
    }
  }

  /** The limiter has made a coarse leaf safe at its own points only, and these are others. */
  void makeSafe(int[] coarse, int first, int count, double[] coefficients, double[][] states) {
    ReferenceCell cell = mesh.cell;
    double[] mean = new double[cell.fields];
    double[] state = new double[cell.fields];
    for (int i = 0; i < count; i++) {
      for (int field = 0; field < cell.fields; field++) {
        mean[field] =
            coefficients[
                Chunks.at(coarse[first + i], cell.rows()) + field * cell.modes * Chunks.WIDTH];
      }
      for (int point = i; point < points * count; point += count) {
        for (int field = 0; field < cell.fields; field++) {
          state[field] = states[field][point];
        }
        double share = physics.shrink(mean, state);
        for (int field = 0; share < 1 && field < cell.fields; field++) {
          states[field][point] = mean[field] + share * (state[field] - mean[field]);
        }
      }
    }
  }

  /** Gives the coarse leaves the fluxes at their own points that have the same moments. */
  void scatter(FaceList faces, int[] coarseAt, int first, int count, double[][] flux) {
    double[] fluxes = mesh.fluxes;
    for (int i = 0; i < count; i++) {
      int face = first + i;
      double[] matrix = matrix(faces, face);
      double part =
          mesh.refinement[Math.min(faces.lower[face], faces.upper[face])] / faces.refinement[face];
      boolean adding = faces.continuesSide(face);
      for (int field = 0; field < flux.length; field++) {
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
