package org.dyngal.simulation.internal.adaptive.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dyngal.field.Csv;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.LagrangeCells;
import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** Writes the leaves of a tree for other programs. */
public final class LeafFiles {
  private LeafFiles() {}

  public static void write(TreeSolution solution, Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv")) {
      Csv.write(solution.leaves(), file);
    } else if (name.endsWith(".vtu")) {
      AtomicFile.replace(file, cells(solution)::writeTo);
    } else {
      throw new IllegalArgumentException(
          "Adaptive cells are written as .vtu for ParaView or as .csv, not as "
              + file.getFileName()
              + ". For values on a grid use sample(n).write(file), and for the whole run save(file).");
    }
  }

  /** Each leaf has points of its own, so that jumps stay jumps. */
  public static LagrangeCells cells(TreeSolution solution) {
    LagrangeCells cells =
        new LagrangeCells(
            solution.dimension(),
            solution.basis().degree(),
            solution.cells(),
            (leaf, place, axis) -> solution.coordinate(leaf, axis, place[axis]));
    IntStream.range(0, solution.names().size())
        .forEach(
            index ->
                cells.atPoints(
                    solution.names().get(index),
                    (leaf, place, unused) -> solution.inLeaf(index, leaf, place)));
    cells.inCells("level", solution::level);
    return cells;
  }
}
