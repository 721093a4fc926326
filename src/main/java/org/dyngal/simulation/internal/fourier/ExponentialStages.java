package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.fourier.exponential.LinearPart;

/**
 * Exponential time differencing of order four, with Krogstad's (2005) stages. With N₀ to N₃ the
 * nonlinear term at the stages, and e(τ) the exact solution while that stays N₀:
 *
 * <pre>
 * u₁ = e(h/2)
 * u₂ = e(h/2) + h φ₂(hL/2) (N₁ − N₀)
 * u₃ = e(h) + 2h φ₂ (N₂ − N₀)
 * u′ = e(h) + h φ₂ (2N₁ + 2N₂ − 3N₀ − N₃) + 4h φ₃ (N₀ − N₁ − N₂ + N₃)
 * </pre>
 *
 * <p>The work is that of e, which is exact, and Simpson's rule on the difference. So it is right
 * for a linear equation and for a steady state, however stiff they are.
 */
final class ExponentialStages {
  final LinearPart linear;
  private final FieldStages[] fields;
  private final Modes modes;
  private final Team team;

  // By field: N₀, N₁ + N₂, and e.
  private final Spectrum[] firstSlopes;
  private final Spectrum[] middleSlopes;
  private final Spectrum[] frozen;

  /**
   * By field and block, the square of the last term, by which the step differs from one of order
   * two.
   */
  private final double[][] lastTerms;

  private final Scratch[] scratches;
  private double dt;

  /** One block of every field. */
  private final class Blocks {
    final Block[] byField = new Block[fields.length];
    final double[][] parts =
        new double[2 * Stream.of(fields).mapToInt(field -> field.state().components()).sum()][];

    Blocks() {
      Arrays.setAll(byField, i -> new Block(modes, fields[i].state().components()));
      link();
    }

    Blocks at(Spectrum[] spectra, int block) {
      for (int i = 0; i < byField.length; i++) {
        byField[i] = spectra[i].block(block);
      }
      return link();
    }

    private Blocks link() {
      int next = 0;
      for (Block own : byField) {
        for (int c = 0; c < own.components(); c++) {
          parts[next++] = own.re(c);
          parts[next++] = own.im(c);
        }
      }
      return this;
    }

    Blocks set(Blocks x) {
      for (int i = 0; i < byField.length; i++) {
        byField[i].set(x.byField[i]);
      }
      return this;
    }

    Blocks setSum(Blocks x, double factor, Blocks y) {
      for (int i = 0; i < byField.length; i++) {
        byField[i].setSum(x.byField[i], factor, y.byField[i]);
      }
      return this;
    }

    Blocks clear() {
      for (double[] part : parts) {
        Arrays.fill(part, 0);
      }
      return this;
    }

    Blocks add(LinearPart.Factor factor, int block, Blocks x) {
      linear.add(factor, block, x.parts, parts);
      return this;
    }

    Blocks addRates(int block, Blocks x) {
      linear.addRates(block, x.parts, parts);
      return this;
    }
  }

  /** The first three are a thread's own, and the others show the block at hand. */
  private final class Scratch {
    final Blocks slope = new Blocks();
    final Blocks one = new Blocks();
    final Blocks other = new Blocks();
    final Blocks start = new Blocks();
    final Blocks next = new Blocks();
    final Blocks first = new Blocks();
    final Blocks middle = new Blocks();
    final Blocks exact = new Blocks();
  }

  private final Spectrum[] starts;
  private final Spectrum[] proposals;

  ExponentialStages(List<FieldStages> stages, LinearPart linear, Team team) {
    this.linear = linear;
    this.team = team;
    fields = stages.toArray(FieldStages[]::new);
    modes = fields[0].state().modes();
    starts = new Spectrum[fields.length];
    proposals = new Spectrum[fields.length];
    firstSlopes = registers();
    middleSlopes = registers();
    frozen = registers();
    lastTerms = new double[fields.length][modes.blocks()];
    scratches = Stream.generate(Scratch::new).limit(team.size()).toArray(Scratch[]::new);
  }

  private Spectrum[] registers() {
    return Stream.of(fields)
        .map(field -> new Spectrum(modes, field.state().components()))
        .toArray(Spectrum[]::new);
  }

  /** Opens a step that the fields have begun. */
  void begin(double length) {
    dt = length;
    linear.setStep(length);
    for (int i = 0; i < fields.length; i++) {
      starts[i] = fields[i].input(0);
      proposals[i] = fields[i].proposal();
    }
  }

  /** Takes in one block of a field's slope, and acts once it has that of the last field. */
  void absorb(int field, int stage, int block, Block slope, int worker) {
    Scratch s = scratches[worker];
    s.slope.byField[field].set(slope);
    if (field < fields.length - 1) {
      return;
    }
    s.start.at(starts, block);
    s.next.at(proposals, block);
    s.first.at(firstSlopes, block);
    s.middle.at(middleSlopes, block);
    s.exact.at(frozen, block);
    // The fields have added the work of N themselves.
    if (stage > 0) {
      addWork(
          block,
          dt * RungeKutta.CLASSICAL.weights[stage],
          s.next,
          s.one.clear().addRates(block, s.next),
          worker);
    }
    switch (stage) {
      case 0 -> {
        s.first.set(s.slope);
        s.exact
            .set(s.start)
            .add(LinearPart.Factor.HALF_CHANGE, block, s.start)
            .add(LinearPart.Factor.HALF_FIRST, block, s.first);
        s.next.set(s.exact);
        addWork(block, -dt / 6, s.start, s.first, worker);
        addWork(block, -2 * dt / 3, s.exact, s.one.set(s.first).addRates(block, s.exact), worker);
      }
      case 1 -> {
        s.middle.set(s.slope);
        s.next
            .set(s.exact)
            .add(LinearPart.Factor.HALF_SECOND, block, s.one.setSum(s.slope, -1, s.first));
      }
      case 2 -> {
        s.middle.setSum(s.middle, 1, s.slope);
        s.other
            .clear()
            .add(LinearPart.Factor.CHANGE, block, s.start)
            .add(LinearPart.Factor.FIRST, block, s.first);
        s.exact.setSum(s.start, 1, s.other);
        addWork(block, 1, s.one.setSum(s.start, 0.5, s.other), s.other, worker);
        addWork(block, -dt / 6, s.exact, s.one.set(s.first).addRates(block, s.exact), worker);
        s.one.setSum(s.slope, -1, s.first);
        s.next.set(s.exact).add(LinearPart.Factor.SECOND, block, s.one.setSum(s.one, 1, s.one));
      }
      default -> finish(block, s);
    }
  }

  private void finish(int block, Scratch s) {
    Blocks bend = s.one.setSum(s.first, -1, s.middle).setSum(s.one, 1, s.slope);
    s.other.clear().add(LinearPart.Factor.THIRD, block, bend);
    for (int i = 0; i < fields.length; i++) {
      lastTerms[i][block] = 16 * s.other.byField[i].sumOfSquares();
    }
    Blocks rise = s.slope.setSum(s.middle, -2, s.first).setSum(s.slope, -1, bend);
    s.next.setSum(s.exact, 4, s.other).add(LinearPart.Factor.SECOND, block, rise);
  }

  private void addWork(int block, double factor, Blocks values, Blocks rates, int worker) {
    for (int i = 0; i < fields.length; i++) {
      fields[i].addWork(block, factor, values.byField[i], rates.byField[i], worker);
    }
  }

  /** Roughly the size of a field's last term in the proposal. */
  double lastTerm(int field) {
    return Math.sqrt(2 * modes.owners().sum(lastTerms[field]));
  }

  /**
   * Puts into each field's scratch where the linear part alone would take its state in the last
   * step.
   */
  void findLinearFlow() {
    Spectrum[] states = Stream.of(fields).map(FieldStages::state).toArray(Spectrum[]::new);
    Spectrum[] results = Stream.of(fields).map(FieldStages::scratch).toArray(Spectrum[]::new);
    team.run(
        modes.blocks(),
        (block, worker) -> {
          Scratch s = scratches[worker];
          s.next
              .at(results, block)
              .set(s.start.at(states, block))
              .add(LinearPart.Factor.CHANGE, block, s.start);
        });
  }

  /**
   * What the matrix has taken out of the nonlinear term at some values, by field, in scratch of
   * this thread's.
   */
  Block[] coupling(Spectrum[] values, int block, int worker) {
    Scratch s = scratches[worker];
    linear.addCoupling(block, s.start.at(values, block).parts, s.one.clear().parts);
    return s.one.byField;
  }

  /** By field, the last step times the size of that, at its start and at its end. */
  double[] changeByCoupling() {
    double[][] squares = new double[fields.length][modes.blocks()];
    team.run(
        modes.blocks(),
        (block, worker) -> {
          for (Spectrum[] values : List.of(starts, proposals)) {
            Block[] coupled = coupling(values, block, worker);
            for (int i = 0; i < fields.length; i++) {
              squares[i][block] += coupled[i].sumOfSquares();
            }
          }
        });
    return Stream.of(squares).mapToDouble(own -> dt * Math.sqrt(modes.owners().sum(own))).toArray();
  }

  /**
   * L²u of the state, in the same way. A wave of frequency ω has ω² times its size there, and a
   * balanced flow nothing.
   */
  Block[] acceleration(int block) {
    Scratch s = scratches[0];
    s.start.at(Stream.of(fields).map(FieldStages::state).toArray(Spectrum[]::new), block);
    return s.other.clear().addRates(block, s.one.clear().addRates(block, s.start)).byField;
  }
}
