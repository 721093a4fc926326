package org.dyngal.simulation.internal.adaptive.subcells;

import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;

/** For each axis, the runs of blocks that follow each other along it, in tasks of similar size. */
final class Strips {
  /** A strip of more subcells would not stay in cache. */
  private static final int MOST_SUBCELLS = 1024;

  private static final int SUBCELLS_A_TASK = 2048;

  /** The most blocks of a strip. */
  final int longest;

  private final Mesh mesh;
  private final Borders borders;
  private final int axis;

  /** The blocks, strip by strip. */
  int[] order = {};

  /** By strip, where it begins in that order; and the same for a task's first strip. */
  int[] starts = {0};

  int[] firstStrips = {0};
  int tasks;

  Strips(Mesh mesh, Borders borders, Blocks shape, int axis) {
    this.mesh = mesh;
    this.borders = borders;
    this.axis = axis;
    longest = Math.max(1, MOST_SUBCELLS / shape.size);
  }

  void find(Blocks blocks) {
    if (order.length < blocks.count) {
      order = new int[blocks.count + blocks.count / 4];
      starts = new int[order.length + 1];
      firstStrips = new int[order.length + 1];
    }
    int listed = 0;
    int strips = 0;
    tasks = 0;
    for (int first = 0; first < blocks.count; first++) {
      if (startsStrip(blocks, first)) {
        int block = first;
        do {
          order[listed++] = block;
          block = borders.neighbour(block, 2 * axis + 1);
        } while (block >= 0 && !startsStrip(blocks, block));
        starts[++strips] = listed;
        if (listed == blocks.count
            || (listed - starts[firstStrips[tasks]]) * blocks.size >= SUBCELLS_A_TASK) {
          firstStrips[++tasks] = strips;
        }
      }
    }
  }

  /** Cutting at fixed places also opens a run that goes round a periodic axis. */
  private boolean startsStrip(Blocks blocks, int block) {
    return borders.neighbour(block, 2 * axis) < 0
        || (mesh.tree.position(mesh.tree.nodeOf(blocks.leaves[block]), axis) & (longest - 1)) == 0;
  }
}
