package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.TermKind;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.internal.spectral.passes.Evaluator;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the ledger of an entropy on a grid. The entropy is the mean over the points at which
 * products are taken. A term f of the equation changes it at the rate (v, f), where v is its
 * gradient, and the stepper's own quadrature integrates that.
 */
final class GridEntropy {
  private final Modes modes;
  private final FieldStages[] fields;
  private final @Nullable ExponentialStages exponential;
  private final List<EntropyPlans.Part> parts;
  private final Evaluator ofValue;
  private final Evaluator ofRates;
  private final double[] mean = new double[1];

  /** By field: the number of its first component, its Voigt factors, and L at k = 0. */
  private final int[] firstComponent;

  private final List<double[][]> slowdowns;
  private final double[] uniformRates;

  /** At the stage at hand, by field. */
  private final Spectrum[] variables;

  private final Spectrum[] inputs;

  /** By kind of term and block, what the step has added so far. */
  private final Map<TermKind, double[]> gains = new EnumMap<>(TermKind.class);

  private final double[][] densities;
  private final double[] totals = new double[EntropyLedger.SIZE];
  final EntropyLedger ledger = new EntropyLedger(totals);
  private final EntropyLedger proposed = new EntropyLedger(totals.clone());
  private boolean told;

  // The stage at hand, which the transform's callbacks read.
  private double duration;
  private boolean isFirstStage;

  GridEntropy(
      Discretisation sizes,
      EntropyPlans plans,
      List<FieldStages> stages,
      @Nullable ExponentialStages exponential,
      Transform products) {
    this.exponential = exponential;
    fields = stages.toArray(FieldStages[]::new);
    modes = fields[0].state().modes();
    parts = plans.parts();
    inputs = new Spectrum[fields.length];
    variables =
        stages.stream()
            .map(field -> new Spectrum(modes, field.state().components()))
            .toArray(Spectrum[]::new);
    firstComponent = new int[fields.length];
    Arrays.setAll(
        firstComponent, i -> i == 0 ? 0 : firstComponent[i - 1] + variables[i - 1].components());
    slowdowns =
        sizes.fields().stream()
            .map(field -> field.alpha() > 0 ? modes.table(field::slowdown) : new double[0][])
            .toList();
    uniformRates = stages.stream().mapToDouble(field -> field.linear().rateOfMean()).toArray();
    Stream.of(TermKind.values()).forEach(kind -> gains.put(kind, new double[modes.blocks()]));
    densities = new double[sizes.team().size()][modes.blockSize()];
    ofValue = new Evaluator(plans.value(), modes, products, sizes.team(), this::takeMean);
    ofRates = new Evaluator(plans.rates(), modes, products, sizes.team(), this::takeRates);
    List<Spectrum> given = sizes.nonlinearity().givenSources(modes);
    for (int i = 0; i < given.size(); i++) {
      ofRates.setSource(fields.length + i, given.get(i));
    }
  }

  double[] totals() {
    return totals.clone();
  }

  /** Opens the ledger at the state, with the totals of an earlier run if it had any. */
  void open(double[] earlier) {
    System.arraycopy(earlier, 0, totals, 0, earlier.length);
    ledger.openAt(measure(FieldStages::state));
  }

  /** Records what a projector that is new to the state has done to it. */
  void recordFirstJump() {
    ledger.jumpTo(measure(FieldStages::state), EntropyLedger.PROJECTION);
  }

  /** Opens a proposal, from a state that a forcing may have changed. */
  void begin(boolean isForced) {
    proposed.set(ledger);
    clearGains();
    if (isForced) {
      proposed.jumpTo(measure(FieldStages::state), EntropyLedger.SOURCE);
    }
  }

  /** Gets ready for the slopes of a stage, which act for so long. */
  void beginStage(Spectrum[] values, double time, double length, boolean isFirst) {
    duration = length;
    isFirstStage = isFirst;
    for (int i = 0; i < fields.length; i++) {
      inputs[i] = values[i];
      ofRates.setSource(i, values[i]);
    }
    ofRates.evaluate(time, false);
    for (Spectrum own : variables) {
      own.dropNyquistSines();
    }
  }

  private void takeRates(int block, Block results, int worker) {
    int components = 0;
    for (int i = 0; i < fields.length; i++) {
      Block own = variables[i].block(block);
      for (int c = 0; c < own.components(); c++) {
        own.set(c, results, components++);
      }
      if (fields[i].linear().isPresent()) {
        addLinearPart(i, block, densities[worker]);
      }
      if (slowdowns.get(i).length > 0) {
        own.setProduct(own, slowdowns.get(i)[block]);
      }
    }
    if (exponential != null) {
      Block[] coupling = exponential.coupling(inputs, block, worker);
      for (int i = 0; i < coupling.length; i++) {
        absorb(i, block, coupling[i], worker);
      }
    }
    for (int p = 0; p < parts.size(); p++) {
      int field = fields.length - 1;
      while (firstComponent[field] > parts.get(p).component()) {
        field--;
      }
      Block own = variables[field].block(block);
      int c = parts.get(p).component() - firstComponent[field];
      double[] density = densities[worker];
      Kernels.FASTEST.multiply(density, own.re(c), results.re(components + p));
      Kernels.FASTEST.addProduct(density, own.im(c), results.im(components + p));
      double gain = duration * Kernels.FASTEST.dot(density, modes.weight(block));
      gains(parts.get(p).kind())[block] += gain;
      // The whole slope counts as flux when it comes.
      gains(TermKind.FLUX)[block] -= gain;
    }
  }

  /** L at k = 0 is a source, the rest of its real part diffusion, and its imaginary part flux. */
  private void addLinearPart(int field, int block, double[] density) {
    LinearFlow linear = fields[field].linear();
    Block v = variables[field].block(block);
    Block u = inputs[field].block(block);
    double[] weights = modes.weight(block);
    v.innerProducts(u, density);
    double source = duration * uniformRates[field] * Kernels.FASTEST.dot(density, weights);
    Kernels.FASTEST.multiply(
        density, density, isFirstStage ? linear.firstStageWork(block) : linear.rates(block));
    gains(TermKind.SOURCE)[block] += source;
    gains(TermKind.DIFFUSION)[block] +=
        (isFirstStage ? 1 : duration) * Kernels.FASTEST.dot(density, weights) - source;
    double turned = 0;
    for (int c = 0; c < v.components(); c++) {
      for (int i = 0; i < weights.length; i++) {
        turned +=
            weights[i]
                * linear.frequency(block, i)
                * (v.im(c)[i] * u.re(c)[i] - v.re(c)[i] * u.im(c)[i]);
      }
    }
    gains(TermKind.FLUX)[block] += duration * turned;
  }

  /** Takes in one block of a field's slope at that stage. */
  void absorb(int field, int block, Block slope, int worker) {
    gains(TermKind.FLUX)[block] += duration * product(field, block, slope, worker);
  }

  private double product(int field, int block, Block change, int worker) {
    variables[field].block(block).innerProducts(change, densities[worker]);
    return Kernels.FASTEST.dot(densities[worker], modes.weight(block));
  }

  /** Takes stock of the stages of a step from this time. */
  void finishStages(double time) {
    proposed.add(EntropyLedger.SOURCE, modes.owners().sum(gains(TermKind.SOURCE)));
    proposed.add(EntropyLedger.DIFFUSION, -modes.owners().sum(gains(TermKind.DIFFUSION)));
    proposed.add(EntropyLedger.FLUX, -modes.owners().sum(gains(TermKind.FLUX)));
    proposed.setEntropy(measure(FieldStages::proposal));
    if (Stream.of(fields).anyMatch(field -> field.removedAtStages() != null)) {
      proposed.add(
          EntropyLedger.PROJECTION,
          (removed(FieldStages::state, time) + removed(FieldStages::proposal, time)) / 2);
    }
  }

  /** The gradient at some values, times what projectors have removed at the stages. */
  private double removed(Function<FieldStages, Spectrum> values, double time) {
    beginStage(Stream.of(fields).map(values).toArray(Spectrum[]::new), time, 0, false);
    double[] byBlock = new double[modes.blocks()];
    for (int i = 0; i < fields.length; i++) {
      Spectrum removed = fields[i].removedAtStages();
      for (int block = 0; removed != null && block < byBlock.length; block++) {
        byBlock[block] += product(i, block, removed.block(block), 0);
      }
    }
    return modes.owners().sum(byBlock);
  }

  /** Records a jump of the proposal, as one term of the ledger. */
  void recordJump(int term) {
    proposed.jumpTo(measure(FieldStages::proposal), term);
  }

  void accept() {
    ledger.set(proposed);
  }

  void review(double time) {
    if (!told && !ledger.isFinite()) {
      told = true;
      EntropyLedger.tellOfGap(time);
    }
  }

  private double measure(Function<FieldStages, Spectrum> values) {
    for (int i = 0; i < fields.length; i++) {
      ofValue.setSource(i, values.apply(fields[i]));
    }
    ofValue.evaluate(0, false);
    // The mean is a mode of rank 0, whose numbers come first.
    return modes.ranks().gather(mean)[0];
  }

  private void takeMean(int block, Block values, int worker) {
    if (modes.holdsMean(block)) {
      mean[0] = values.re(0)[0];
    }
  }

  private void clearGains() {
    gains.values().forEach(byBlock -> Arrays.fill(byBlock, 0));
  }

  private double[] gains(TermKind kind) {
    return Objects.requireNonNull(gains.get(kind));
  }
}
