package org.dyngal.projector.internal;

import java.util.Arrays;
import org.dyngal.internal.parallel.Team;
import org.dyngal.wavelet.internal.Layout;

/**
 * Widens a set of coefficients by each member's neighbours along every axis, the other orientations
 * at its place, its parent and its children.
 *
 * <p>The relation is symmetric, so each coefficient can ask whether a relative is a member, and no
 * two threads write the same word. That is done for a <i>run</i> at once: up to 64 coefficients of
 * one scale and orientation that are neighbours along the last axis. Axes are (x, y, z) with z
 * last; x and y are 0 where the grid has none.
 */
public final class SafetyZone {
  private static final int BITS_A_TASK = 1 << 15;
  private static final long[] STRIPES = {
    0x5555555555555555L,
    0x3333333333333333L,
    0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL,
    0x0000FFFF0000FFFFL,
    0x00000000FFFFFFFFL
  };

  private final Layout layout;
  private final Team team;
  private final int n;
  private final int rowsATask;
  private final CoefficientSet zone;
  private final Team.Task widen = (task, worker) -> widen(task);
  private long[] members = {};

  /** Makes room for the zone of any set with this layout. */
  public SafetyZone(Layout layout, Team team) {
    this.layout = layout;
    this.team = team;
    n = 1 << layout.scales();
    rowsATask = Math.max(1, Math.min(BITS_A_TASK, layout.points()) / n);
    zone = new CoefficientSet(layout);
  }

  /** The set together with its zone. The result is live: the next call changes it. */
  public CoefficientSet around(CoefficientSet set) {
    members = set.words;
    Arrays.fill(zone.words, 0);
    team.run(layout.points() / n / rowsATask, widen);
    return zone;
  }

  private void widen(int task) {
    for (int row = task * rowsATask; row < (task + 1) * rowsATask; row++) {
      int x = row / n;
      int y = row % n;
      int coarsest = Integer.highestOneBit(x | y);
      int z = coarsest == 0 ? 1 : 0;
      while (z < n) {
        int side = Math.max(coarsest, Integer.highestOneBit(z));
        int width = Math.min(side, Long.SIZE);
        long orientations = orientations(x, y, z, side, width);
        for (int sheet = 0; sheet < layout.sheets(); sheet++) {
          long run = orientations | neighbours(sheet, x, y, z, side, width);
          run |= side > 1 ? parents(sheet, x, y, z, width) : 0;
          run |= 2 * side < n ? children(sheet, x, y, z, width) : 0;
          int index = row * n + z;
          zone.words[sheet * zone.wordsASheet + index / Long.SIZE] |= run << index;
        }
        z += width;
      }
    }
  }

  /** The members of any orientation at the run's place, its own included. */
  private long orientations(int x, int y, int z, int side, int width) {
    long any = 0;
    for (int sheet = 0; sheet < layout.sheets(); sheet++) {
      for (int band = 1; band < 1 << layout.dimension(); band++) {
        int bandX = (x & (side - 1)) + (band >> 2) * side;
        int bandY = (y & (side - 1)) + (band >> 1 & 1) * side;
        any |= read(sheet, bandX, bandY, (z & (side - 1)) + (band & 1) * side, width);
      }
    }
    return any;
  }

  private long neighbours(int sheet, int x, int y, int z, int side, int width) {
    long own = read(sheet, x, y, z, width);
    long any = own >>> 1 | ((own << 1) & ones(width));
    any |= read(sheet, x, y, step(z, -1, side), 1);
    any |= read(sheet, x, y, step(z, width, side), 1) << (width - 1);
    for (int by = -1; by <= 1; by += 2) {
      any |= layout.dimension() > 1 ? read(sheet, x, step(y, by, side), z, width) : 0;
      any |= layout.dimension() > 2 ? read(sheet, step(x, by, side), y, z, width) : 0;
    }
    return any;
  }

  private long parents(int sheet, int x, int y, int z, int width) {
    long bits = read(sheet, x / 2, y / 2, z / 2, width / 2);
    for (int i = 4; i >= 0; i--) {
      bits = (bits | bits << (1 << i)) & STRIPES[i];
    }
    return bits | bits << 1;
  }

  private long children(int sheet, int x, int y, int z, int width) {
    long first = 0;
    long second = 0;
    for (int row = 0; row < 1 << (layout.dimension() - 1); row++) {
      first |= read(sheet, 2 * x + row / 2, 2 * y + row % 2, 2 * z, width);
      second |= read(sheet, 2 * x + row / 2, 2 * y + row % 2, 2 * z + width, width);
    }
    return eitherOfTwo(first) | eitherOfTwo(second) << (width / 2);
  }

  /** Bit i of the result is bit 2i or bit 2i + 1. */
  private static long eitherOfTwo(long pairs) {
    long bits = (pairs | pairs >>> 1) & STRIPES[0];
    for (int i = 0; i <= 4; i++) {
      bits = (bits | bits >>> (1 << i)) & STRIPES[i + 1];
    }
    return bits;
  }

  /** Moves an index along its axis, periodically within a band of the given side. */
  private static int step(int index, int by, int side) {
    return (index & -side) | ((index + by) & (side - 1));
  }

  private long read(int sheet, int x, int y, int z, int width) {
    int index = (x * n + y) * n + z;
    return members[sheet * zone.wordsASheet + (index >> 6)] >>> index & ones(width);
  }

  private static long ones(int width) {
    return -1L >>> -width;
  }
}
