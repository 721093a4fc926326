package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldSamples;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.format.SnapshotSeries;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.Solution;

/** Writes a run's snapshots for other programs. */
public final class SeriesWriter {
  private SeriesWriter() {}

  /**
   * Writes the snapshots, and the end if it is not among them, in the format that the extension
   * names.
   */
  public static void write(RunRecord run, Path file) {
    List<KeptSnapshot> all = new ArrayList<>(run.snapshots());
    if (all.isEmpty() || all.get(all.size() - 1).step() < run.end().step()) {
      all.add(run.endSnapshot());
    }
    double[] times = all.stream().mapToDouble(KeptSnapshot::time).toArray();
    Solution last = all.get(all.size() - 1).solution();
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".pvd") && last.polynomials().isPresent()) {
      SnapshotSeries.writeCollection(
          times, ".vtu", i -> all.get(i).solution().polynomials().orElseThrow()::writeTo, file);
    } else if (name.endsWith(".pvd")) {
      SnapshotSeries.writeCollection(
          times, ".vti", i -> SnapshotSeries.image(samples(all.get(i).solution(), last)), file);
    } else if (name.endsWith(".nc")) {
      double[] origins = IntStream.range(0, last.dimension()).mapToDouble(last::origin).toArray();
      SnapshotSeries.writeNetcdf(times, origins, i -> samples(all.get(i).solution(), last), file);
    } else {
      throw new IllegalArgumentException(
          "Cannot write "
              + file
              + ": end the name in .nc for NetCDF or .pvd for ParaView. save(file) writes the whole run.");
    }
  }

  /** The fields under the names and on the grid of the last ones. */
  private static Map<String, Samples> samples(Solution solution, Solution last) {
    Map<String, Samples> fields = new LinkedHashMap<>();
    for (int index = 0; index < last.names().size(); index++) {
      Field field = solution.sample(index, last.usualSizes());
      fields.put(last.names().get(index), FieldSamples.of(field));
    }
    return fields;
  }
}
