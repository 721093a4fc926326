package org.dyngal.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.incubator.vector.DoubleVector;
import org.dyngal.internal.parallel.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Formulas, compiled to run over arrays of points. They are written once, and run on vectors where
 * the JVM has those. Each thread needs its own kernel, but equal ones share their code.
 */
public final class FormulaKernel {
  public static final int MOST_LANES = 8;

  /** The points that go through all loops before the next ones do, so as to stay in cache. */
  static final int TILE = 328;

  /** In a longer loop Java 17 allocates vectors. */
  private static final int MOST_VECTOR_OPERATIONS = 44;

  /** A longer method would not be compiled. */
  private static final int MOST_PLAIN_OPERATIONS = 250;

  private static final int LANES = Simd.AVAILABLE ? Species.LANES : 1;
  private static final Map<Listing, Code> COMPILED = new ConcurrentHashMap<>();

  /** A class of its own, which a JVM without the vector module never loads. */
  private static final class Species {
    static final int LANES = Math.min(MOST_LANES, DoubleVector.SPECIES_PREFERRED.length());
  }

  private record Code(LoopWriter.Loops plain, LoopWriter.Loops vectors) {
    static Code of(Listing listing) {
      LoopWriter.Loops plain = LoopWriter.compile(listing, 1, MOST_PLAIN_OPERATIONS);
      return new Code(
          plain, LANES == 1 ? plain : LoopWriter.compile(listing, LANES, MOST_VECTOR_OPERATIONS));
    }
  }

  private final CompiledLoop[] plain;
  private final CompiledLoop[] vectors;
  private final double[] constants;
  private final double[] parameters;
  private final double[] spare;
  private final int maxima;
  private final @Nullable FunctionCalls calls;

  /** A kernel that only fills arrays. */
  public FormulaKernel(List<Formula> outputs) {
    this(outputs, List.of());
  }

  /** A kernel that fills an array for each output, and finds some maxima. */
  public FormulaKernel(List<Formula> outputs, List<Formula> maxima) {
    this(outputs, maxima, FunctionCalls.in(outputs, maxima), true);
  }

  /** Unless it makes the calls itself, their results come before its inputs. */
  FormulaKernel(
      List<Formula> outputs, List<Formula> maxima, List<Formula> called, boolean makesCalls) {
    calls = makesCalls && !called.isEmpty() ? new FunctionCalls(called) : null;
    Listing.Builder builder = new Listing.Builder(called);
    Listing listing = new Listing(builder.instructions, builder.add(outputs), builder.add(maxima));
    Code code = COMPILED.computeIfAbsent(listing, Code::of);
    plain = code.plain().loops().toArray(CompiledLoop[]::new);
    vectors = code.vectors().loops().toArray(CompiledLoop[]::new);
    constants = builder.constants.stream().mapToDouble(constant -> constant).toArray();
    parameters =
        new double
            [builder.instructions.stream()
                .filter(instruction -> instruction.operation() == Formula.Operation.PARAMETER)
                .mapToInt(instruction -> instruction.index() + 1)
                .max()
                .orElse(0)];
    spare = new double[Math.max(code.plain().spare(), code.vectors().spare())];
    this.maxima = maxima.size();
  }

  /** Sets a {@link Formula#parameter} for the runs that follow. */
  public void set(int parameter, double value) {
    if (parameter < parameters.length) {
      parameters[parameter] = value;
    }
    if (calls != null) {
      calls.set(parameter, value);
    }
  }

  /** Runs over the first so many points. */
  public void run(double[][] inputs, double[][] outputs, int count) {
    run(inputs, outputs, 0, 0, count);
  }

  /** Runs over the points from {@code from} up to {@code to}. No output may be an input too. */
  public void run(double[][] inputs, double[][] outputs, int stride, int from, int to) {
    Arrays.fill(spare, 0, maxima * MOST_LANES, 0);
    int whole = to - (to - from) % LANES;
    double[][] all = calls == null ? inputs : calls.make(inputs, stride, from, to);
    run(vectors, all, outputs, stride, from, whole);
    run(plain, all, outputs, stride, whole, to);
  }

  private void run(
      CompiledLoop[] loops, double[][] inputs, double[][] outputs, int stride, int from, int to) {
    for (int first = from; first < to; first += TILE) {
      int end = Math.min(to, first + TILE);
      for (CompiledLoop loop : loops) {
        loop.run(inputs, outputs, parameters, constants, spare, stride, first, end);
      }
    }
  }

  /** One of the last run's maxima, or 0 if that is larger. NaN is passed over. */
  public double maximum(int index) {
    double maximum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      double value = spare[index * MOST_LANES + lane];
      maximum = value > maximum ? value : maximum;
    }
    return maximum;
  }
}
