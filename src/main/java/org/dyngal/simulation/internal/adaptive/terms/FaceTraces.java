package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * Carries values between the mesh's traces and the points of some faces. Each thread needs its own.
 */
public final class FaceTraces {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final HangingSides hanging;

  /** Takes the states to keep to, unless the traces are of something else. */
  public FaceTraces(Mesh mesh, @Nullable AdmissibleStates admissible) {
    this.mesh = mesh;
    cell = mesh.cell;
    hanging = new HangingSides(mesh, admissible);
  }

  /** Reads the traces of the lower leaves, for 0, or of the upper ones. */
  public void gather(
      FaceList faces, int end, int first, int count, double[] coefficients, double[][] into) {
    if (faces.isCoarse(end)) {
      hanging.gather(faces, faces.places(end), first, count, coefficients, into);
    } else {
      gather(faces.places(end), first, count, into);
    }
  }

  /** Puts values in place of the traces that were last read. */
  public void scatter(FaceList faces, int end, int first, int count, double[][] values) {
    if (faces.isCoarse(end)) {
      hanging.scatter(faces, faces.places(end), first, count, values);
    } else {
      scatter(faces.places(end), first, count, values);
    }
  }

  private void gather(int[] places, int first, int count, double[][] into) {
    double[] traces = mesh.traces;
    for (int field = 0; field < cell.fields; field++) {
      double[] values = into[field];
      for (int q = 0; q < cell.sidePoints; q++) {
        int offset = (field * cell.traceRows + q) * Chunks.WIDTH;
        for (int i = 0; i < count; i++) {
          values[q * count + i] = traces[places[first + i] + offset];
        }
      }
    }
  }

  private void scatter(int[] places, int first, int count, double[][] flux) {
    double[] fluxes = mesh.traces;
    for (int field = 0; field < cell.fields; field++) {
      double[] values = flux[field];
      for (int q = 0; q < cell.sidePoints; q++) {
        int offset = (field * cell.traceRows + q) * Chunks.WIDTH;
        for (int i = 0; i < count; i++) {
          fluxes[places[first + i] + offset] = values[q * count + i];
        }
      }
    }
  }
}
