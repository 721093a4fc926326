package org.dyngal.internal.spectral.passes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.pointwise.PlaceTables;
import org.dyngal.internal.pointwise.PointwiseCode;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/** Carries out an {@link EvaluationPlan} on given modes, without allocating. */
public final class Evaluator {
  private final Transform transform;
  private final Team team;
  private final Modes modes;
  private final Spectrum[] sources;
  private final RunningPass[] passes;
  private final int repeatedPasses;
  private final Map<Operator, OperatorTable> tables = new HashMap<>();
  private final double[] speeds;

  // The evaluation at hand, which the transform's callbacks read.
  private double time;
  private boolean withSpeed;

  /**
   * Prepares to send each block of the results to {@code sink}, which may overwrite that block of
   * the sources. The transform must hold the plan's {@link EvaluationPlan#fields}.
   */
  public Evaluator(
      EvaluationPlan plan, Modes modes, Transform transform, Team team, Transform.Sink sink) {
    this.transform = transform;
    this.team = team;
    this.modes = modes;
    speeds = new double[team.size()];
    plan.operators().forEach(operator -> tables.put(operator, new OperatorTable(operator, modes)));
    sources = new Spectrum[plan.givenSources + plan.passes.size()];
    passes = new RunningPass[plan.passes.size()];
    passes[0] = new RunningPass(plan.passes.get(0), sink);
    for (int p = 1; p < passes.length; p++) {
      Spectrum stored = new Spectrum(modes, plan.passes.get(p).results.size());
      sources[plan.givenSources + p] = stored;
      passes[p] =
          new RunningPass(plan.passes.get(p), (b, from, worker) -> stored.block(b).set(from));
    }
    repeatedPasses = plan.repeatedPasses;
    if (repeatedPasses < passes.length) {
      passes[repeatedPasses].run();
    }
  }

  /** Sets one of the plan's given sources, until it is set again. */
  public void setSource(int source, Spectrum spectrum) {
    sources[source] = spectrum;
  }

  /** Evaluates at time {@code t}. Returns the largest speed if asked for it, and otherwise 0. */
  public double evaluate(double t, boolean measureSpeed) {
    time = t;
    Arrays.fill(speeds, 0);
    for (int p = repeatedPasses - 1; p >= 0; p--) {
      withSpeed = measureSpeed && p == 0;
      passes[p].run();
    }
    double largest = 0;
    for (double speed : speeds) {
      largest = Math.max(largest, speed);
    }
    return largest;
  }

  /** One block of the results of a plan without transforms. It serves until the worker's next. */
  public Block resultsIn(int block, int worker) {
    Block results = passes[0].resultBlocks[worker];
    combine(passes[0].results, block, results, results);
    return results;
  }

  private record TabulatedTerm(Pass.Term term, OperatorTable table) {}

  private TabulatedTerm[][] tabulated(List<List<Pass.Term>> rows) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .map(
                        t ->
                            new TabulatedTerm(
                                t, tables.getOrDefault(t.operator(), OperatorTable.IDENTITY)))
                    .toArray(TabulatedTerm[]::new))
        .toArray(TabulatedTerm[][]::new);
  }

  private void combine(TabulatedTerm[][] rows, int block, Block outputs, Block into) {
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length == 0) {
        into.clear(row);
      }
      for (int i = 0; i < rows[row].length; i++) {
        Pass.Term term = rows[row][i].term();
        OperatorTable table = rows[row][i].table();
        Block from = term.source() == Pass.OUTPUTS ? outputs : sources[term.source()].block(block);
        if (i == 0) {
          table.writeTo(into, row, term.factor(), block, from, term.component());
        } else {
          table.addTo(into, row, term.factor(), block, from, term.component());
        }
      }
    }
  }

  /** One pass, with its tables and each thread's scratch. */
  private final class RunningPass {
    private final Pass pass;
    private final Transform.Sink sink;
    private final TabulatedTerm[][] inputs;
    private final TabulatedTerm[][] results;
    private final int[] inputRegisters;
    private final int[] placeRegisters;

    /** By piece of the grid, then by atom. */
    private final double[][][] placeValues;

    private final double[][][] registers;
    private final Block[] resultBlocks;
    private final Transform.Source prepare = this::prepare;
    private final Transform.Pointwise compute = this::compute;
    private final Transform.Sink deliver = this::deliver;
    private final Team.Task deliverWithoutGrid;

    RunningPass(Pass pass, Transform.Sink sink) {
      this.pass = pass;
      this.sink = sink;
      // A transform needs a field each way, even for a term that only depends on the place.
      inputs = tabulated(pass.inputs.isEmpty() ? List.of(List.of()) : pass.inputs);
      results = tabulated(pass.results);
      inputRegisters = pass.code.suppliedSums().values().stream().mapToInt(r -> r).toArray();
      placeRegisters = pass.code.loadedAtoms().values().stream().mapToInt(r -> r).toArray();
      PlaceTables ofPlace = new PlaceTables(pass.code.loadedAtoms().keySet());
      placeValues = new double[transform.pieces()][][];
      Arrays.setAll(placeValues, piece -> ofPlace.at(axis -> transform.coordinates(piece, axis)));
      registers = new double[team.size()][pass.code.size()][PointwiseCode.STRETCH];
      resultBlocks = new Block[team.size()];
      Arrays.setAll(resultBlocks, worker -> new Block(modes, results.length));
      deliverWithoutGrid = (block, worker) -> deliver(block, resultBlocks[worker], worker);
    }

    void run() {
      int outputs = pass.outputRegisters.length;
      if (outputs > 0) {
        transform.multiply(prepare, inputs.length, compute, outputs, deliver);
        return;
      }
      if (withSpeed) {
        // The equation is linear, so its speed is a number.
        pass.code.run(pass.code.size(), registers[0], 1, time);
        speeds[0] = registers[0][pass.speedRegister][0];
      }
      team.run(modes.blocks(), deliverWithoutGrid);
    }

    private void prepare(int block, Block into, int worker) {
      combine(inputs, block, into, into);
    }

    private void compute(double[][] values, int from, int to, int piece, int worker) {
      double[][] own = registers[worker];
      for (int start = from; start < to; start += PointwiseCode.STRETCH) {
        int count = Math.min(PointwiseCode.STRETCH, to - start);
        for (int i = 0; i < inputRegisters.length; i++) {
          System.arraycopy(values[i], start, own[inputRegisters[i]], 0, count);
        }
        for (int i = 0; i < placeRegisters.length; i++) {
          System.arraycopy(placeValues[piece][i], start, own[placeRegisters[i]], 0, count);
        }
        pass.code.run(withSpeed ? own.length : pass.outputInstructions, own, count, time);
        if (withSpeed) {
          speeds[worker] = largestFinite(speeds[worker], own[pass.speedRegister], count);
        }
        for (int i = 0; i < pass.outputRegisters.length; i++) {
          System.arraycopy(own[pass.outputRegisters[i]], 0, values[i], start, count);
        }
      }
    }

    private void deliver(int block, Block outputs, int worker) {
      combine(results, block, outputs, resultBlocks[worker]);
      sink.accept(block, resultBlocks[worker], worker);
    }
  }

  /** Passes over what a function such as 1/u gives on the zeros that pad a piece. */
  private static double largestFinite(double least, double[] values, int count) {
    double largest = least;
    for (int i = 0; i < count; i++) {
      if (values[i] > largest && values[i] < Double.POSITIVE_INFINITY) {
        largest = values[i];
      }
    }
    return largest;
  }
}
