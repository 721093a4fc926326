package org.dyngal.simulation.internal.adaptive.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dyngal.field.Csv;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.LagrangeCells;
import org.dyngal.simulation.internal.adaptive.SubcellValues;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;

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

  /** Each polynomial and each subcell has points of its own, so that jumps stay jumps. */
  public static LagrangeCells cells(TreeSolution solution) {
    Parts parts = new Parts(solution);
    LagrangeCells cells =
        new LagrangeCells(
            solution.dimension(),
            solution.basis().degree(),
            parts.smooth.length,
            parts.blocks.count * parts.blocks.size,
            parts::coordinate);
    IntStream.range(0, solution.names().size())
        .forEach(
            index ->
                cells.atPoints(
                    solution.names().get(index),
                    (part, place, unused) -> parts.value(index, part, place)));
    cells.inCells("level", part -> solution.level(parts.leaf(part)));
    if (parts.blocks.perAxis > 0) {
      cells.inCells("subcells", part -> solution.parts(parts.leaf(part)));
    }
    return cells;
  }

  /** The leaves that have polynomials, and after them the subcells of the others. */
  private static final class Parts {
    private final TreeSolution solution;
    private final Blocks blocks;
    private final int[] smooth;

    Parts(TreeSolution solution) {
      this.solution = solution;
      blocks = solution.blocks();
      smooth =
          IntStream.range(0, solution.cells()).filter(leaf -> solution.parts(leaf) == 1).toArray();
    }

    int leaf(int part) {
      return part < smooth.length
          ? smooth[part]
          : blocks.leaves[(part - smooth.length) / blocks.size];
    }

    private int[] subcell(int part) {
      int number = (part - smooth.length) % blocks.size;
      return Arrays.copyOf(
          new int[] {number / blocks.width, number % blocks.width}, solution.dimension());
    }

    double coordinate(int part, double[] place, int axis) {
      double inLeaf =
          part < smooth.length
              ? place[axis]
              : (2 * subcell(part)[axis] + 1 + place[axis]) / blocks.perAxis - 1;
      return solution.coordinate(leaf(part), axis, inLeaf);
    }

    double value(int index, int part, double[] place) {
      return part < smooth.length
          ? solution.inLeaf(index, leaf(part), place)
          : solution
              .physics()
              .show(index, new SubcellValues(solution).state(leaf(part), subcell(part), place));
    }
  }
}
