package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyFlux;
import org.dyngal.equation.internal.law.HancockStep;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Strip;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;

/**
 * One finite-volume step of all blocks along one axis. It reads blocks that are stored row by row
 * along that axis, and writes them so for the axis that comes next.
 */
final class AxisSweep {
  /** How often the volumes without a slope may spread before the step is given up. */
  private static final int RETRIES = 3;

  private final Mesh mesh;
  private final Physics physics;
  private final Entropy entropy;
  private final Places places;
  private final Borders borders;
  private final Ghosts ghosts;
  private final Steepness steepness;
  private final Strips[] strips;
  private final Blocks shape;
  private final double[] scales;
  private final int fields;
  private List<Scratch> scratches = List.of();
  private final Team.Task task = this::advance;

  /** The ledger's entries, and after them the fastest wave, and 1 if a state is not admissible. */
  private final TaskSums sums;

  private final int fastest;

  /** By border and field, what the last sweep's flux there added to the mean of the rough cell. */
  double[] gained = {};

  /** By block and subcell, 1 where the last try gave a state that is not admissible. */
  private double[] failed = {};

  /** The same of all earlier tries. Around those subcells the step is of first order. */
  private double[] avoided = {};

  // The arguments of the tasks.
  private Plan plan = new Plan(1);
  private double[] from = {};
  private double[] into = {};
  private boolean retrying;

  /** What one sweep is to do. */
  static final class Plan {
    int axis;
    boolean turnsBlocks;

    /** The step over the width of a subcell. */
    double ratio;

    /** The same for the whole step if this sweep also looks at the solution, and else 0. */
    double inspectedRatio;

    /** The share of the domain that a rough cell covers. */
    double share;

    /** The time halfway through it. */
    double time;

    /** The time that the sources have covered. */
    double sourced;

    /** By axis, the time that earlier sweeps have covered. */
    final double[] swept;

    Plan(int dimension) {
      swept = new double[dimension];
    }
  }

  private final class Scratch {
    final Strip strip = new Strip(scales, shape.width, strips[0].longest * shape.perAxis);
    final HancockStep step = physics.stepOn(strip);
    final Steepness.Inspector inspector = steepness.inspector(strip);
    final double[][] marks = {new double[strip.sloped.length]};
    final double[] state = new double[fields];
    final EntropyFlux carried = new EntropyFlux(entropy, 2 * shape.width);
    boolean allSloped;
  }

  AxisSweep(
      Mesh mesh,
      Entropy entropy,
      Borders borders,
      Ghosts ghosts,
      Steepness steepness,
      Blocks shape,
      double[] scales) {
    this.scales = scales;
    this.mesh = mesh;
    this.entropy = entropy;
    physics = entropy.physics;
    places = new Places(mesh);
    this.borders = borders;
    this.ghosts = ghosts;
    this.steepness = steepness;
    this.shape = shape;
    fields = shape.fields;
    strips = new Strips[mesh.cell.dimension];
    Arrays.setAll(strips, axis -> new Strips(mesh, borders, shape, axis));

    fastest = TreeLedger.length(fields);
    sums = new TaskSums(fastest + 2);
  }

  /** Gets ready for these blocks, whose borders are known. */
  void link(Blocks blocks) {
    if (scratches.isEmpty() && blocks.count > 0) {
      // Only now, since a smooth run need not wait for the kernels.
      scratches = mesh.forEachWorker(Scratch::new);
    }
    for (Strips along : strips) {
      along.find(blocks);
    }
    gained = borders.withRoom(gained, fields);
    if (failed.length < blocks.count * blocks.size) {
      failed = new double[(blocks.count + blocks.count / 4) * blocks.size];
      avoided = new double[failed.length];
    }
  }

  /** Sweeps, and tells whether every state is admissible. */
  boolean run(Plan next, double[] source, double[] target) {
    plan = next;
    from = source;
    into = target;
    for (int tries = 0; tries <= RETRIES; tries++) {
      retrying = tries > 0;
      sums.start(strips[plan.axis].tasks);
      mesh.team().run(strips[plan.axis].tasks, task);
      if (sums.largest(fastest + 1) == 0) {
        return true;
      }
      for (int i = 0; i < failed.length; i++) {
        avoided[i] = failed[i] + (retrying ? avoided[i] : 0);
      }
      Arrays.fill(failed, 0);
      if (!(courant() <= 1)) {
        break;
      }
    }
    return false;
  }

  /** How many subcells the fastest wave of the last sweep crossed. */
  double courant() {
    return sums.largest(fastest) * plan.ratio;
  }

  /** Adds the last sweep's work, and what it let through the boundary. */
  void addToLedger(double[] totals) {
    sums.addTo(totals, 1);
  }

  private void advance(int number, int worker) {
    Strips along = strips[plan.axis];
    Scratch scratch = scratches.get(worker);
    Strip strip = scratch.strip;
    double[] row = sums.open(number);
    for (int i = along.firstStrips[number]; i < along.firstStrips[number + 1]; i++) {
      int first = along.starts[i];
      int count = along.starts[i + 1] - first;
      int below = borders.neighbour(along.order[first], 2 * plan.axis);
      int above = borders.neighbour(along.order[first + count - 1], 2 * plan.axis + 1);
      strip.end = strip.start() + count * shape.size;
      gather(from, strip.states, along.order, first, count, below, above);
      for (int side = 0; side < 2; side++) {
        int beyond = side == 0 ? below : above;
        if (beyond < 0) {
          ghosts.fill(-1 - beyond, plan, strip, worker);
        }
      }
      if (physics.usesPlaces() || entropy.usesPlaces) {
        findPlaces(mesh.blocks.leaves[along.order[first]], strip);
      }
      chooseSlopes(scratch, first, count, below, above);
      row[fastest] = Math.max(row[fastest], scratch.step.advance(plan.axis, plan.ratio));
      for (int side = 0; side < 2; side++) {
        int beyond = side == 0 ? below : above;
        if (beyond < 0) {
          crossBorder(-1 - beyond, strip, worker, row);
        }
      }
      if (physics.gravityOverBed() > 0) {
        addPush(strip, row);
      }
      if (scratch.step.isInDoubt() && findFailures(scratch, first)) {
        row[fastest + 1] = 1;
      }
      scatter(strip, first, count);
      if (plan.inspectedRatio > 0) {
        scratch.inspector.inspect(plan, along.order, first, row);
      }
    }
  }

  /** Copies some blocks into a strip's arrays, with the ghosts that lie in other blocks. */
  private void gather(
      double[] source, double[][] target, int[] order, int first, int count, int below, int above) {
    int size = shape.size;
    int margin = Strip.GHOSTS * shape.width;
    int stride = target.length * size;
    for (int field = 0; field < target.length; field++) {
      for (int i = 0; i < count; i++) {
        System.arraycopy(
            source,
            order[first + i] * stride + field * size,
            target[field],
            margin + i * size,
            size);
      }
      if (below >= 0) {
        System.arraycopy(
            source, below * stride + (field + 1) * size - margin, target[field], 0, margin);
      }
      if (above >= 0) {
        System.arraycopy(
            source, above * stride + field * size, target[field], margin + count * size, margin);
      }
    }
  }

  /** Takes the leaf with which the strip begins. */
  private void findPlaces(int leaf, Strip strip) {
    int width = strip.width;
    int end = strip.end + Strip.GHOSTS * width;
    double[] along = strip.statesAndPlaces[fields + plan.axis];
    double[] across = strip.statesAndPlaces[fields + 1 - plan.axis];
    for (int i = 0; width > 1 && i < width; i++) {
      across[i] = places.of(leaf, 1 - plan.axis, (2.0 * i + 1) / width - 1);
    }
    for (int row = 0; row * width < end; row++) {
      double place = (2.0 * (row - Strip.GHOSTS) + 1) / shape.perAxis - 1;
      Arrays.fill(along, row * width, (row + 1) * width, places.within(leaf, plan.axis, place));
      System.arraycopy(across, 0, across, row * width, width);
    }
    Arrays.fill(strip.statesAndPlaces[fields + 2], 0, end, plan.time);
  }

  /** Over a bed, the momentum changes by more than its flux explains. */
  private void addPush(Strip strip, double[] row) {
    int field = 1 + plan.axis;
    double[] before = strip.states[field];
    double[] after = strip.advanced[field];
    double[] flux = strip.flux[field];
    double gain = 0;
    double work = 0;
    for (int i = strip.start(); i < strip.end; i++) {
      double push = after[i] - before[i] + plan.ratio * (flux[i + strip.width] - flux[i]);
      gain += push;
      work += push * (before[i] + after[i]) / 2;
    }
    SubcellSources.addToLedger(row, field, plan.share / shape.size, gain, work);
  }

  private void chooseSlopes(Scratch scratch, int first, int count, int below, int above) {
    Strip strip = scratch.strip;
    if (retrying) {
      double[] marks = scratch.marks[0];
      Arrays.fill(marks, 0);
      gather(avoided, scratch.marks, strips[plan.axis].order, first, count, below, above);
      for (int i = strip.width; i < strip.end + strip.width; i++) {
        strip.sloped[i] = marks[i - strip.width] + marks[i] + marks[i + strip.width] > 0 ? 0 : 1;
      }
    } else if (!scratch.allSloped) {
      Arrays.fill(strip.sloped, 1);
    }
    scratch.allSloped = !retrying;
  }

  private void crossBorder(int border, Strip strip, int worker, double[] row) {
    int outward = ReferenceCell.outward(borders.side[border]);
    int face = outward < 0 ? strip.start() : strip.end;
    int last = outward < 0 ? face : face - strip.width;
    double weight = outward * plan.ratio / shape.size;
    for (int field = 0; field < fields; field++) {
      double[] flux = strip.flux[field];
      for (int i = 0; i < strip.width; i++) {
        if (ghosts.blocksFlux(border, i, worker)) {
          flux[face + i] = 0;
          strip.advanced[field][last + i] =
              strip.states[field][last + i]
                  - plan.ratio * (flux[last + i + strip.width] - flux[last + i]);
        }
      }
      double passed = 0;
      for (int i = 0; i < strip.width; i++) {
        passed += flux[face + i];
      }
      gained[border * fields + field] = -weight * passed;
      if (borders.beyond[border] == Borders.BOUNDARY) {
        double energy = 0;
        for (int i = 0; i < strip.width; i++) {
          double u = (strip.states[field][last + i] + strip.advanced[field][last + i]) / 2;
          energy += flux[face + i] * u - physics.potential(plan.axis, u);
        }
        int at = field * TreeLedger.SIZE;
        row[at + TreeLedger.OUTFLOW] += plan.share * weight * passed;
        row[at + TreeLedger.BOUNDARY] += plan.share * weight * energy;
        row[at + TreeLedger.FLUX] -= plan.share * weight * energy;
      }
    }
    if (entropy.exists && borders.beyond[border] == Borders.BOUNDARY) {
      EntropyFlux carried = scratches.get(worker).carried;
      for (int i = 0; i < strip.width; i++) {
        int ghost = ghosts.blocksFlux(border, i, worker) ? last : last + outward * strip.width;
        carried.add(
            plan.axis,
            plan.share * weight / 2,
            strip.statesAndPlaces,
            last + i,
            strip.flux,
            face + i);
        carried.add(
            plan.axis,
            plan.share * weight / 2,
            strip.statesAndPlaces,
            ghost + i,
            strip.flux,
            face + i);
      }
      double leaving = carried.takeSum();
      row[TreeLedger.entropyAt(fields) + EntropyLedger.BOUNDARY] += leaving;
      row[TreeLedger.entropyAt(fields) + EntropyLedger.SUBCELLS] -= leaving;
    }
  }

  private boolean findFailures(Scratch scratch, int first) {
    Strip strip = scratch.strip;
    boolean any = false;
    for (int i = 0; i < strip.end - strip.start(); i++) {
      for (int field = 0; field < fields; field++) {
        scratch.state[field] = strip.advanced[field][strip.start() + i];
      }
      if (!physics.admissible().admits(scratch.state)) {
        failed[strips[plan.axis].order[first + i / shape.size] * shape.size + i % shape.size] = 1;
        any = true;
      }
    }
    return any;
  }

  private void scatter(Strip strip, int first, int count) {
    int n = shape.perAxis;
    double[] target = into;
    for (int i = 0; i < count; i++) {
      int source = strip.start() + i * shape.size;
      for (int field = 0; field < fields; field++) {
        double[] advanced = strip.advanced[field];
        int at = shape.at(strips[plan.axis].order[first + i], field);
        if (!plan.turnsBlocks) {
          System.arraycopy(advanced, source, target, at, shape.size);
          continue;
        }
        // Four rows at a time, since a loop this short is mostly its own overhead.
        for (int row = 0; row < n; row += 4) {
          for (int column = 0; column < n; column++) {
            int read = source + row * n + column;
            int written = at + column * n + row;
            target[written] = advanced[read];
            target[written + 1] = advanced[read + n];
            target[written + 2] = advanced[read + 2 * n];
            target[written + 3] = advanced[read + 3 * n];
          }
        }
      }
    }
  }
}
