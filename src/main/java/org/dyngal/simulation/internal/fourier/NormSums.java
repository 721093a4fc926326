package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.Objects;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.ledger.Norms;
import org.jspecify.annotations.Nullable;

/**
 * Adds up energy and enstrophy from densities over the modes. Each block has its own subtotal, so
 * the total does not depend on which thread or rank did what.
 */
final class NormSums {
  private static final Kernels KERNELS = Kernels.FASTEST;

  private final Modes modes;
  private final FieldKind kind;
  private final Team team;

  /** A flow's weights for the norm that is not the state's own mean square. */
  private final double[][] otherWeights;

  private final double[] ownByBlock;
  private final double[] otherByBlock;
  private final double[][] densities;
  private final Team.Task measureBlock = this::measureBlock;
  private @Nullable Spectrum measured;

  NormSums(Modes modes, FieldKind kind, Team team) {
    this.modes = modes;
    this.kind = kind;
    this.team = team;
    otherWeights = kind.isFlow() ? otherWeights(modes, kind) : new double[0][];
    ownByBlock = new double[modes.blocks()];
    otherByBlock = new double[modes.blocks()];
    densities = new double[team.size()][modes.blockSize()];
  }

  private static double[][] otherWeights(Modes modes, FieldKind kind) {
    double[][] weights =
        modes.table(
            (kx, ky, kz) -> {
              double k2 = kx * kx + ky * ky + kz * kz;
              return kind == FieldKind.VELOCITY ? kind.enstrophyFactor(k2) : kind.energyFactor(k2);
            });
    for (int b = 0; b < weights.length; b++) {
      KERNELS.multiply(weights[b], weights[b], modes.weight(b));
    }
    return weights;
  }

  /** Sets {@code into} to the energy and enstrophy of a state. */
  void measure(Spectrum state, Norms into) {
    clear();
    measured = state;
    team.run(modes.blocks(), measureBlock);
    total(into);
  }

  void clear() {
    Arrays.fill(ownByBlock, 0);
    Arrays.fill(otherByBlock, 0);
  }

  /** Adds {@code factor} times the inner products (a, b) of a block. */
  void add(int block, double factor, Block a, Block b, int worker) {
    a.innerProducts(b, densities[worker]);
    add(block, factor, densities[worker]);
  }

  /** Adds {@code factor} times the norms of a block, with a further factor for each mode. */
  void add(int block, double factor, double[] rates, Block a, int worker) {
    double[] density = densities[worker];
    a.innerProducts(a, density);
    KERNELS.multiply(density, density, rates);
    add(block, factor, density);
  }

  private void add(int block, double factor, double[] density) {
    ownByBlock[block] += factor * KERNELS.dot(density, modes.weight(block));
    if (kind.isFlow()) {
      otherByBlock[block] += factor * KERNELS.dot(density, otherWeights[block]);
    }
  }

  /** What a block has added to half the mean square of the state itself. */
  double ofState(int block) {
    return ownByBlock[block];
  }

  /** Sets {@code into} to all that was added since {@link #clear}. */
  void total(Norms into) {
    double own = modes.owners().sum(ownByBlock);
    double other = modes.owners().sum(otherByBlock);
    into.energy = kind == FieldKind.VORTICITY ? other : own;
    into.enstrophy = kind == FieldKind.VORTICITY ? own : other;
  }

  private void measureBlock(int block, int worker) {
    Block own = Objects.requireNonNull(measured).block(block);
    add(block, 0.5, own, own, worker);
  }
}
