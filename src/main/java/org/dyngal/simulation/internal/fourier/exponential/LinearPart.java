package org.dyngal.simulation.internal.fourier.exponential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dyngal.equation.internal.LinearCoupling;
import org.dyngal.equation.internal.LinearTerm;
import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** The whole linear part L of a system, and the functions of it that a step needs. */
public final class LinearPart {
  /** Beyond the three that a measured step needs, lengths are kept only within so many bytes. */
  private static final long SPARE_BYTES = 1 << 27;

  private static final int LEAST_KEPT = 3;
  private static final int MOST_KEPT = 10;

  /** A function of L for a step of length h. */
  public enum Factor {
    /** exp(hL/2) − 1. */
    HALF_CHANGE,
    /** h φ₁(hL/2)/2. */
    HALF_FIRST,
    /** h φ₂(hL/2). */
    HALF_SECOND,
    /** exp(hL) − 1. */
    CHANGE,
    /** h φ₁(hL), and so on. */
    FIRST,
    SECOND,
    THIRD
  }

  private final Team team;
  private final int[][] groups;

  /** By group, the first one with the same matrix, as the components of a vector often have. */
  private final int[] sameAs;

  // By block and group: L, and the part of it that came from the nonlinear term.
  private final ModeMatrix[][] whole;
  private final ModeMatrix[][] coupled;

  /** The latest comes first. */
  private final List<Step> kept = new ArrayList<>();

  private final int capacity;

  /** By block, group and factor. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(double length, ModeMatrix[][][] factors) {}

  public LinearPart(List<StateField> fields, LinearCoupling coupling, Modes modes, Team team) {
    this.team = team;
    groups =
        coupling.groups().stream()
            .map(group -> group.stream().mapToInt(c -> c).toArray())
            .toArray(int[][]::new);
    List<StateField> owners =
        fields.stream()
            .flatMap(field -> Collections.nCopies(field.components(), field).stream())
            .toList();
    IntPredicate isPlain =
        g -> groups[g].length == 1 && coupling.entry(groups[g][0], groups[g][0]).isZero();
    sameAs = new int[groups.length];
    whole = new ModeMatrix[modes.blocks()][groups.length];
    coupled = new ModeMatrix[modes.blocks()][groups.length];
    for (int g = 0; g < groups.length; g++) {
      boolean repeats =
          g > 0
              && isPlain.test(g)
              && isPlain.test(g - 1)
              && owners.get(groups[g][0]).equals(owners.get(groups[g - 1][0]));
      sameAs[g] = repeats ? sameAs[g - 1] : g;
      tabulate(g, owners, coupling, modes);
    }
    long bytes = bytes(coupling, modes.box()) / LEAST_KEPT;
    capacity =
        (int)
            Math.min(
                MOST_KEPT, LEAST_KEPT + (Heap.fits(4 * SPARE_BYTES) ? SPARE_BYTES / bytes : 0));
  }

  /** About how much one holds. */
  public static long bytes(LinearCoupling coupling, Box box) {
    return 16L
        * box.places()
        * (LEAST_KEPT * Factor.values().length + 2)
        * coupling.groups().stream().mapToInt(group -> group.size() * group.size()).sum();
  }

  private void tabulate(int g, List<StateField> owners, LinearCoupling coupling, Modes modes) {
    int[] group = groups[g];
    for (int b = 0; b < whole.length; b++) {
      whole[b][g] = new ModeMatrix(group.length, modes.blockSize());
      coupled[b][g] = new ModeMatrix(group.length, modes.blockSize());
    }
    for (int row = 0; row < group.length; row++) {
      StateField field = owners.get(group[row]);
      add(whole, g, row, row, field, modes);
      for (int column = 0; column < group.length; column++) {
        Operator entry = coupling.entry(group[row], group[column]);
        List<LinearTerm> term =
            entry.isZero() ? List.of() : List.of((on, kx, ky, kz) -> entry.at(kx, ky, kz));
        add(
            whole,
            g,
            row,
            column,
            new StateField(field.name(), 1, field.kind(), term, field.alpha()),
            modes);
        add(coupled, g, row, column, new StateField(field.name(), 1, field.kind(), term), modes);
      }
    }
  }

  private static void add(
      ModeMatrix[][] matrices, int g, int row, int column, StateField terms, Modes modes) {
    if (!terms.linear().isEmpty()) {
      Spectrum rates = terms.rates(modes);
      for (int b = 0; b < matrices.length; b++) {
        matrices[b][g].add(row, column, rates.block(b));
      }
    }
  }

  /** Gets the factors ready for a step of this length. */
  public void setStep(double wanted) {
    if (!kept.isEmpty() && kept.get(0).length == wanted) {
      return;
    }
    double length = StepLadder.snapped(wanted);
    int place = 0;
    while (place < kept.size() && kept.get(place).length != length) {
      place++;
    }
    if (place == capacity) {
      kept.remove(--place);
    }
    kept.add(0, place < kept.size() ? kept.remove(place) : compute(length));
  }

  private Step compute(double length) {
    ModeMatrix[][][] factors = new ModeMatrix[whole.length][groups.length][];
    team.run(
        whole.length,
        (b, worker) ->
            Arrays.setAll(
                factors[b],
                g -> sameAs[g] < g ? factors[b][sameAs[g]] : factors(whole[b][g], length)));
    return new Step(length, factors);
  }

  /** In the order of {@link Factor}. */
  private static ModeMatrix[] factors(ModeMatrix rates, double h) {
    PhiFunctions half = PhiFunctions.of(rates, h / 2);
    PhiFunctions full = half.doubled();
    return new ModeMatrix[] {
      half.change(),
      half.first().times(h / 2),
      half.second().times(h),
      full.change(),
      full.first().times(h),
      full.second().times(h),
      full.third().times(h)
    };
  }

  /** Adds a factor times x to y. Both have a real and an imaginary array for each component. */
  @SuppressWarnings("EnumOrdinal") // the factors were made in this order
  public void add(Factor factor, int block, double[][] x, double[][] y) {
    ModeMatrix[][] factors = kept.get(0).factors[block];
    for (int g = 0; g < groups.length; g++) {
      factors[g][factor.ordinal()].addProduct(groups[g], x, y);
    }
  }

  /** Adds L x to y. */
  public void addRates(int block, double[][] x, double[][] y) {
    add(whole[block], x, y);
  }

  /** The same for the terms that the rest of the nonlinear term lacks. */
  public void addCoupling(int block, double[][] x, double[][] y) {
    add(coupled[block], x, y);
  }

  private void add(ModeMatrix[] matrices, double[][] x, double[][] y) {
    for (int g = 0; g < groups.length; g++) {
      matrices[g].addProduct(groups[g], x, y);
    }
  }

  public boolean couples() {
    return Stream.of(groups).anyMatch(group -> group.length > 1);
  }

  /** Roughly the fastest frequency at which components exchange a mode. */
  public double frequency(int block, int place) {
    double fastest = 0;
    for (int g = 0; g < groups.length; g++) {
      fastest =
          groups[g].length > 1 ? Math.max(fastest, whole[block][g].frequency(place)) : fastest;
    }
    return fastest;
  }
}
