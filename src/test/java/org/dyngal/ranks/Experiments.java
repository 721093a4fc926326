package org.dyngal.ranks;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Csv;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.internal.hash.Digest;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Relative;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.SavedRun;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.wavelet.Wavelet;
import tech.tablesaw.api.Table;

/**
 * A user's program that prints every digit of many 3D results. It takes a folder to write to, and a
 * checkpoint to go on from.
 */
final class Experiments {
  static final String REFUSALS = "What ranks cannot do";
  private static final Grid BOX = Grid.box(24, 16, 8).withLengths(3 * PI, 2 * PI, PI);

  private Experiments() {}

  public static void main(String[] arguments) {
    // mpirun forwards the two streams in no fixed order.
    System.setErr(System.out);
    Path folder = Path.of(arguments[0]);
    Field flow = fields(folder);
    Run filtered = filtered().checkpointEvery(2, folder.resolve("filtered.h5")).runUntil(0.11);
    show("filtered", filtered);
    show("resumed", Simulation.resume(arguments[1]).runUntil(0.11));
    show("coarse", SavedRun.open(folder.resolve("filtered.h5")).resample(8));
    filtered.field().slice(1, 3).write(folder.resolve("slice.npy"));
    Csv.write(filtered.history(), folder.resolve("history.csv"));
    filtered.writeSnapshots(folder.resolve("series.nc"));
    flow.write(folder.resolve("flow.npy"));
    flow.write(folder.resolve("flow.vti"));
    otherRuns(flow);
    System.out.println(REFUSALS);
    refusals(flow, folder);
  }

  static Simulation filtered() {
    Field start = Fields.random(BOX, k -> Math.exp(-k), 1);
    return Simulation.of(Flow3D.navierStokes(0.01).forced(Forcing.constantPower(0.1, 2.5)), start)
        .projector(Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.iterative(3)))
        .snapshotsAt(0.02)
        .threads(2);
  }

  private static Field fields(Path folder) {
    Field flow =
        Field.vector(
            BOX,
            (x, y, z) -> sin(y) * cos(2 * z) + sin(2 * x),
            (x, y, z) -> cos(2 * x / 3 + 4 * z),
            (x, y, z) -> exp(sin(2 * x + y)));
    Field w = flow.component(2);
    show(
        "numbers",
        List.of(
            w.min(),
            w.max(),
            w.mean(),
            w.meanSquare(),
            w.at(23, 2, 1),
            w.interpolate(1, 2, 3),
            Diagnostics.flatness(flow)));
    attempt(() -> Field.of(BOX, (x, y, z) -> Math.sqrt(9 - x)));
    show("density", Diagnostics.pdf(flow, 9));
    show("finer", flow.resample(36, 20, 10).highPass(2));
    // Fewer planes and wavenumbers than some jobs have ranks.
    show("few modes", Fields.taylorGreen(BOX).resample(4));
    show("slice", flow.shifted(5, 1, 0).slice(0, 17));
    Diagnostics measured = Diagnostics.of(flow);
    show("spectra", measured.spectra());
    show("flux", measured.flux());
    show("pressure", measured.pressure().plus(measured.qCriterion()));
    show("expression", Fields.evaluate("dot(u, curl(u)) + sin(y)", Map.of("u", flow)));
    show(
        "split", Cvs.of(Wavelet.meyer()).withThreshold(Threshold.iterative(2)).split(w).coherent());
    flow.write(folder.resolve("flow.h5"));
    show("read", Field.read(folder.resolve("flow.h5")));
    return flow;
  }

  private static void otherRuns(Field flow) {
    Equation stirred =
        Flow3D.euler().hyperviscosity(1e-4, 4).voigt(0.05).forced(Forcing.random(0.5, 1, 3, 7));
    show(
        "stirred",
        Simulation.of(stirred, flow)
            .dealiasing(Dealiasing.SPHERICAL)
            .projector(Projector.exponentialFilter(36, 8))
            .runUntil(0.05));
    Equation carried =
        Flow3D.navierStokes(0.02).bodyForce("sin(y + t)*ex").passiveScalar("c", 0.01);
    Field ramp = Field.of(BOX, (x, y, z) -> x);
    show(
        "carried",
        Simulation.of(carried, Map.of("u", flow, "c", ramp))
            .dealiasing(Dealiasing.PADDED)
            .projector(Cvs.of(Wavelet.daubechies(4)).withThreshold(Threshold.universal(2)), "c")
            .projector(
                Cvs.of(Wavelet.daubechies(4))
                    .withThreshold(Threshold.keeping(0.05))
                    .withSafetyZone(Relative.PARENT, Relative.NEIGHBOURS),
                "u")
            .recordMean("flux", "c*dot(u, ex)")
            .cfl(0.3)
            .runUntil(0.04));
    Equation waves = Equation.parse("dt(a) = b; dt(b) = 50*lap(a) - a^3");
    show(
        "exponential",
        Simulation.of(waves, Map.of("a", flow.component(0), "b", flow.component(1)))
            .stepper(Stepper.ETDRK4)
            .recordMax("top", "abs(a)")
            .recordAt("probe", "b", 1, 2, 3)
            .stopWhen("t > 0.1")
            .runUntil(1));
  }

  private static void refusals(Field flow, Path folder) {
    Simulation euler = Simulation.of(Flow3D.euler(), flow);
    Random random = new Random(1);
    attempt(() -> euler.projector(Cvs.of(Wavelet.meyer())).runUntil(0));
    Cvs own = Cvs.of(Wavelet.haar()).withThreshold(Threshold.fromModuli(moduli -> moduli[0]));
    attempt(() -> euler.projector(own).runUntil(0));
    attempt(() -> euler.projector(Pruning.of(Wavelet.daubechies(4))).runUntil(0));
    attempt(() -> Simulation.of(Flow2D.euler(), Fields.taylorGreen(Grid.square(8))).runUntil(0));
    attempt(() -> Simulation.of(Flow3D.euler(), Fields.taylorGreen(Grid.cube(6))).runUntil(0));
    attempt(() -> flow.map(value -> value + random.nextDouble()));
    attempt(() -> Fields.taylorGreen(Grid.cube(2048)).values());
    attempt(() -> euler.runUntil(0).save(folder.resolve("flow.h5").resolve("run.h5")));
  }

  private static void attempt(Runnable call) {
    try {
      call.run();
    } catch (IllegalArgumentException | UncheckedIOException refusal) {
      System.out.println("Refused: " + refusal.getMessage());
    }
  }

  private static String text(Object result) {
    if (result instanceof Run run) {
      return text(run.history()) + run.fields().values().stream().map(Experiments::text).toList();
    }
    if (result instanceof Table table) {
      return table.numericColumns().stream()
          .map(column -> Arrays.toString(column.asDoubleArray()))
          .toList()
          .toString();
    }
    return result instanceof Field field
        ? new Digest().addDoubles(field.values()).hex()
        : result.toString();
  }

  private static void show(String name, Object result) {
    System.out.println(name + ": " + text(result));
  }
}
