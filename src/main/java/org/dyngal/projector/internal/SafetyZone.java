package org.dyngal.projector.internal;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.Relative;
import org.dyngal.wavelet.internal.CoefficientLayout;

/**
 * Widens a set of coefficients by the chosen {@link Relative}s of each member.
 *
 * <p>Each coefficient asks whether it is the relative of a member, so that no two threads write the
 * same word. That is done for a <i>run</i> at once: up to 64 coefficients of one scale and
 * orientation that are neighbours along the last axis. Axes are (x, y, z) with z last; x and y are
 * 0 where the grid has none.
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

  private final CoefficientLayout layout;
  private final Team team;
  private final int ny;
  private final int nz;
  private final int rows;
  private final int rowsATask;
  private final CoefficientSet zone;
  private final Team.Task widen = (task, worker) -> widen(task);
  private final int firstX;
  private final RelatedPlanes related;
  private final boolean addsNeighbours;
  private final boolean addsOrientations;
  private final boolean addsParent;
  private final boolean addsChildren;
  private long[] members = {};

  /** Makes room for the zone of any set with this layout. */
  public SafetyZone(CoefficientLayout layout, Team team, Set<Relative> added) {
    addsNeighbours = added.contains(Relative.NEIGHBOURS);
    addsOrientations = added.contains(Relative.ORIENTATIONS);
    addsParent = added.contains(Relative.PARENT);
    addsChildren = added.contains(Relative.CHILDREN);
    this.layout = layout;
    this.team = team;
    ny = positions(layout.scales(), 1);
    nz = layout.rowLength();
    rows = layout.points() / nz;
    // Rows are multiples of 8 bits long, so eight of them end with a word. A grid of 4 is one task.
    rowsATask = 8 * Math.max(1, BITS_A_TASK / 8 / nz);
    zone = new CoefficientSet(layout);
    firstX = layout.slab().first();
    related = new RelatedPlanes(layout.slab(), this::relatives);
  }

  /** The set together with its zone. The result is live: the next call changes it. */
  public CoefficientSet around(CoefficientSet set) {
    members = related.around(set.words);
    Arrays.fill(zone.words, 0);
    team.run((rows + rowsATask - 1) / rowsATask, widen);
    return zone;
  }

  /** The planes that widening a plane of a box reads. */
  private IntStream relatives(int x) {
    IntStream.Builder planes = IntStream.builder().add(x / 2);
    for (int scale = 0; scale < layout.scales(); scale++) {
      int side = positions(scale, 0);
      if (x < 2 * side) {
        planes.add(x % side).add(x % side + side).add(step(x, -1, side)).add(step(x, 1, side));
      }
    }
    return 2 * x < layout.slab().allPlanes()
        ? planes.add(2 * x).add(2 * x + 1).build()
        : planes.build();
  }

  private void widen(int task) {
    int end = Math.min(rows, (task + 1) * rowsATask);
    for (int row = task * rowsATask; row < end; row++) {
      int x = firstX + row / ny;
      int y = row % ny;
      // A row crosses two bands of the scale that it starts in, then one of each finer scale.
      int first =
          Integer.SIZE
              - 1
              - Integer.numberOfLeadingZeros(x / positions(0, 0) | y / positions(0, 1));
      for (int scale = Math.max(0, first); scale < layout.scales(); scale++) {
        int side = positions(scale, 2);
        for (int band = scale == first ? 0 : side; band <= side; band += side) {
          for (int z = band; z < band + side; z += Long.SIZE) {
            widenRun(scale, x, y, z, Math.min(Long.SIZE, band + side - z));
          }
        }
      }
    }
  }

  private void widenRun(int scale, int x, int y, int z, int width) {
    long orientations = addsOrientations ? orientations(scale, x, y, z, width) : 0;
    for (int sheet = 0; sheet < layout.sheets(); sheet++) {
      long own = read(sheet, x, y, z, width);
      long run = own | orientations;
      run |= addsNeighbours ? neighbours(own, sheet, scale, x, y, z, width) : 0;
      // The children of the members are those whose parent is a member, and the other way round.
      run |= addsChildren && scale > 0 ? parents(sheet, x, y, z, width) : 0;
      run |= addsParent && scale < layout.scales() - 1 ? children(sheet, x, y, z, width) : 0;
      add(sheet, ((x - firstX) * ny + y) * nz + z, width, run);
    }
  }

  /** The members of any orientation at the run's place, its own included. */
  private long orientations(int scale, int x, int y, int z, int width) {
    int sideX = positions(scale, 0);
    int sideY = positions(scale, 1);
    int sideZ = positions(scale, 2);
    int atX = x - bandStart(x, sideX);
    int atY = y - bandStart(y, sideY);
    int atZ = z - bandStart(z, sideZ);
    long any = 0;
    for (int sheet = 0; sheet < layout.sheets(); sheet++) {
      for (int band = 1; band < 1 << layout.dimension(); band++) {
        int bandX = atX + (band >> 2) * sideX;
        int bandY = atY + (band >> 1 & 1) * sideY;
        any |= read(sheet, bandX, bandY, atZ + (band & 1) * sideZ, width);
      }
    }
    return any;
  }

  private long neighbours(long own, int sheet, int scale, int x, int y, int z, int width) {
    int side = positions(scale, 2);
    long any = own >>> 1 | ((own << 1) & ones(width));
    any |= read(sheet, x, y, step(z, -1, side), 1);
    any |= read(sheet, x, y, step(z + width - 1, 1, side), 1) << (width - 1);
    for (int by = -1; by <= 1; by += 2) {
      any |=
          layout.dimension() > 1 ? read(sheet, x, step(y, by, positions(scale, 1)), z, width) : 0;
      any |=
          layout.dimension() > 2 ? read(sheet, step(x, by, positions(scale, 0)), y, z, width) : 0;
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
    // The children of a run take up to two words.
    int inFirst = Math.min(2 * width, Long.SIZE);
    int inSecond = 2 * width - inFirst;
    long first = 0;
    long second = 0;
    for (int row = 0; row < 1 << (layout.dimension() - 1); row++) {
      int childX = 2 * x + row / 2;
      int childY = 2 * y + row % 2;
      first |= read(sheet, childX, childY, 2 * z, inFirst);
      second |= inSecond > 0 ? read(sheet, childX, childY, 2 * z + Long.SIZE, inSecond) : 0;
    }
    return eitherOfTwo(first) | eitherOfTwo(second) << (Long.SIZE / 2);
  }

  /** Bit i of the result is bit 2i or bit 2i + 1. */
  private static long eitherOfTwo(long pairs) {
    long bits = (pairs | pairs >>> 1) & STRIPES[0];
    for (int i = 0; i <= 4; i++) {
      bits = (bits | bits >>> (1 << i)) & STRIPES[i + 1];
    }
    return bits;
  }

  /** The positions of a scale along x, y or z. An axis that the grid lacks has one. */
  private int positions(int scale, int axis) {
    int onGrid = axis + layout.dimension() - 3;
    return onGrid < 0 ? 1 : layout.positions(scale, onGrid);
  }

  /** Where the band of an index starts along its axis. */
  private static int bandStart(int index, int side) {
    return index < side ? 0 : side;
  }

  /** Moves an index by 1 or −1 along its axis, periodically within a band of the given side. */
  private static int step(int index, int by, int side) {
    int position = index - bandStart(index, side) + by;
    return index + by + (position < 0 ? side : position == side ? -side : 0);
  }

  private long read(int sheet, int x, int y, int z, int width) {
    long index = related.firstBit(x) + (long) y * nz + z;
    int word = sheet * zone.wordsASheet + (int) (index >> 6);
    long bits = members[word] >>> index;
    if (straddles((int) index, width)) {
      bits |= members[word + 1] << -index;
    }
    return bits & ones(width);
  }

  private void add(int sheet, int index, int width, long run) {
    int word = sheet * zone.wordsASheet + (index >> 6);
    zone.words[word] |= run << index;
    if (straddles(index, width)) {
      zone.words[word + 1] |= run >>> -index;
    }
  }

  /** Whether a run goes on into the next word, which it never does on powers of two. */
  private static boolean straddles(int index, int width) {
    return (index & (Long.SIZE - 1)) + width > Long.SIZE;
  }

  private static long ones(int width) {
    return -1L >>> -width;
  }
}
