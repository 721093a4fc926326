package org.dyngal.simulation.internal.adaptive.entropy;

import java.util.Arrays;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/**
 * Makes each cell conserve entropy, given a flux at its sides that does. For ½u² Galerkin's method
 * sees to that. Another entropy's gradient is no polynomial, so a cell has a small defect. It is
 * removed by a multiple of the polynomial less its mean, much as Abgrall (2018) does.
 */
public final class EntropyCorrection {
  /** A cell whose variation holds under this share of its entropy is constant but for round-off. */
  private static final double CONSTANT = 1e-12;

  private final Mesh mesh;
  private final ReferenceCell cell;

  /**
   * By leaf and side, the rate at which entropy leaves, as a change of the mean over the domain.
   */
  private double[] leaving = {};

  public EntropyCorrection(Mesh mesh) {
    this.mesh = mesh;
    cell = mesh.cell;
  }

  /** Gets ready for the fluxes of a stage. */
  public void clear() {
    leaving = Chunks.withRoom(leaving, mesh.leaves, cell.sides);
    Arrays.fill(leaving, 0);
  }

  /** Takes the entropy flux at the points of some faces. */
  public void addFaces(FaceList faces, int first, int count, double[] carried) {
    for (int point = 0; point < count * cell.sidePoints; point++) {
      int face = first + point % count;
      double rate = cell.sideRule.weight(point / count) * faces.weight[face] * carried[point];
      if (faces.kind != FaceList.Kind.LOWER_BOUNDARY) {
        leaving[faces.lower[face] * cell.sides + 2 * faces.axis + 1] += rate;
      }
      if (faces.kind != FaceList.Kind.UPPER_BOUNDARY) {
        leaving[faces.upper[face] * cell.sides + 2 * faces.axis] -= rate;
      }
    }
  }

  /**
   * Corrects the slopes that the fluxes give a chunk. They are those of root cells, in rows that
   * lie {@code count} apart.
   */
  public void apply(int chunk, int count, double[] state, double[][] gradient, double[][] slopes) {
    for (int i = 0; i < Chunks.size(chunk, mesh.leaves); i++) {
      int leaf = chunk * Chunks.WIDTH + i;
      double defect = 0;
      for (int side = 0; side < cell.sides; side++) {
        defect += leaving[leaf * cell.sides + side] / (mesh.share[leaf] * mesh.refinement[leaf]);
      }
      double variation = 0;
      double least = 0;
      for (int field = 0; field < cell.fields; field++) {
        for (int mode = 0; mode < cell.modes; mode++) {
          double v = gradient[field][mode * Chunks.WIDTH + i];
          double u = state[cell.meanAt(leaf, field) + mode * Chunks.WIDTH];
          defect += v * slopes[field][mode * count + i];
          variation += mode > 0 ? v * u : 0;
          least += mode > 0 ? 0 : CONSTANT * Math.abs(v * u);
        }
      }
      for (int field = 0; variation > least && field < cell.fields; field++) {
        for (int mode = 1; mode < cell.modes; mode++) {
          slopes[field][mode * count + i] -=
              defect / variation * state[cell.meanAt(leaf, field) + mode * Chunks.WIDTH];
        }
      }
    }
  }
}
