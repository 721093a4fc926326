package org.dyngal.internal.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Writes fields at several times: as one NetCDF file, or as a list of files that ParaView plays.
 */
public final class SnapshotSeries {
  private SnapshotSeries() {}

  /**
   * Writes NetCDF with the axes (time, x, y, z), and for a vector the component after the time.
   *
   * @param origins the coordinates of the first point
   * @param fields by the number of a time, the fields by name; each is asked for once, in turn
   */
  public static void writeNetcdf(
      double[] times, double[] origins, IntFunction<Map<String, Samples>> fields, Path file) {
    AtomicFile.removeAbandonedDrafts(file);
    AtomicFile.replace(file, out -> new NetcdfWriter(times, origins, fields).writeTo(out));
  }

  /** Writes a .pvd file, last, after the file of each time in a folder of its name. */
  public static void writeCollection(
      double[] times, String extension, IntFunction<AtomicFile.Content> pieces, Path file) {
    String name = String.valueOf(file.getFileName());
    String folder = name.substring(0, name.lastIndexOf('.')) + "_files";
    StringBuilder list =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
    for (int i = 0; i < times.length; i++) {
      String piece = String.format(Locale.ROOT, "%s/%04d%s", folder, i, extension);
      AtomicFile.replace(file.resolveSibling(piece), pieces.apply(i));
      list.append("<DataSet timestep=\"" + times[i] + "\" file=\"" + Vtk.escaped(piece) + "\"/>\n");
    }
    AtomicFile.replace(file, list + "</Collection>\n</VTKFile>\n");
  }

  /** The .vti file of several fields on one grid. */
  public static AtomicFile.Content image(Map<String, Samples> fields) {
    Map<String, Samples> whole = new LinkedHashMap<>(fields);
    whole.replaceAll((name, field) -> field.whole());
    return out -> Vtk.writeXml(whole, out);
  }
}
