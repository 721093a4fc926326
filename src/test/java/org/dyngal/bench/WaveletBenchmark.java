package org.dyngal.bench;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;
import org.dyngal.projector.Relative;
import org.dyngal.projector.internal.Selection;
import org.dyngal.projector.internal.ThresholdRule;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.OccupiedBlocks;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.dyngal.wavelet.internal.WaveletTransform;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The wavelet part of a CVS step, from grid values to grid values, on an intermittent field. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class WaveletBenchmark {
  /** The cases, on one thread in 1D and two otherwise. */
  public enum Case {
    KINGSLETS_16384(Wavelet.kingslets(), Grid.line(16384)),
    MEYER_16384(Wavelet.meyer(), Grid.line(16384)),
    KINGSLETS_1024_SQUARED(Wavelet.kingslets(), Grid.square(1024)),
    KINGSLETS_1536_BY_768(Wavelet.kingslets(), Grid.rectangle(1536, 768)),
    COIFLET_96_CUBED(Wavelet.coiflet(12), Grid.cube(96)),
    COIFLET_128_CUBED(Wavelet.coiflet(12), Grid.cube(128)),
    COIFLET_256_CUBED(Wavelet.coiflet(12), Grid.cube(256));

    private final Wavelet wavelet;
    private final Grid grid;

    Case(Wavelet wavelet, Grid grid) {
      this.wavelet = wavelet;
      this.grid = grid;
    }
  }

  @Param public Case setting;

  private WaveletTransform transform;
  private Selection selection;
  private double[][] field;

  /** Makes coefficients that grow towards coarse scales, in patches of log-normal strength. */
  @Setup
  public void plan() {
    int dimension = setting.grid.dimension();
    int components = dimension == 3 ? 3 : 1;
    Team team = Team.of(Math.min(2, dimension));
    Pyramid pyramid =
        new Pyramid(WaveletAccess.get().basis(setting.wavelet), setting.grid, components);
    CoefficientLayout layout = pyramid.layout();
    SplittableRandom random = new SplittableRandom(1);
    double patch = 1;
    for (int slot = 0; slot < layout.slots(); slot++) {
      patch = slot % 16 == 0 ? Math.exp(random.nextGaussian()) : patch;
      for (int part = 0; layout.holds(slot) && part < pyramid.sheet(0).length; part++) {
        int depth = Math.min(6, layout.scales() - layout.scale(slot));
        pyramid.set(slot, part, random.nextDouble(-1, 1) * patch * (1 << 3 * depth));
      }
    }
    transform = new WaveletTransform(pyramid, team);
    transform.synthesise(OccupiedBlocks.ALL);
    field = new double[components][];
    for (int c = 0; c < components; c++) {
      field[c] = transform.values()[c].clone();
    }
    boolean orthogonal = setting.wavelet.isOrthogonal();
    selection =
        new Selection(
            pyramid,
            team,
            ThresholdRule.iterative(orthogonal ? 8 : 5),
            orthogonal ? EnumSet.allOf(Relative.class) : Set.of());
  }

  /** Puts the field where a run's Fourier transform leaves it. */
  @Setup(Level.Invocation)
  public void refill() {
    for (int c = 0; c < field.length; c++) {
      System.arraycopy(field[c], 0, transform.values()[c], 0, field[c].length);
    }
  }

  /** The transform and its inverse. */
  @Benchmark
  public double transforms() {
    transform.analyse(transform.values());
    return transform.synthesise(OccupiedBlocks.ALL);
  }

  /** The same with the threshold iteration, the zone and the removal between them. */
  @Benchmark
  public double filter() {
    transform.analyse(transform.values());
    selection.choose();
    return selection.removeTheRest() + transform.synthesise(selection.kept().occupiedBlocks());
  }
}
