package org.dyngal.release;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.*;
import java.util.*;
import java.util.function.Consumer;
import org.dyngal.equation.*;
import org.dyngal.field.*;
import org.dyngal.projector.*;
import org.dyngal.simulation.*;
import org.dyngal.study.*;
import org.dyngal.wavelet.*;

/**
 * Wrote the files beside it, with the jar of release ec0770f. THEY MUST NEVER BE REGENERATED: they
 * stand for the files that users hold. This is kept as their record.
 */
final class MakeFixtures {
  private static Path home;

  public static void main(String[] args) throws IOException {
    home = Path.of(args[0]);
    grids();
    trees();
    checkpoints();
    fields();
    sweep();
  }

  private static void grids() throws IOException {
    Grid circle = Grid.line(64).withLength(2 * PI);
    save("line-system", 0.4,
        Simulation.of(
                Equation.parse("r = a*b^2; dt(a) = nu*lap(a) - r + 0.2*(1 - a); dt(b) = 0.02*lap(b) + r - 0.3*b + 0.1*sin(x - t)",
                    Map.of("nu", 0.05)),
                Map.of("a", Field.of(circle, x -> 1 + 0.3 * sin(x + 0.2)), "b", Field.of(circle, x -> 0.5 + 0.2 * cos(2 * x))))
            .recordMean("reaction", "r").snapshotsAt(0.1, 0.3).runUntil(0.21));
    save("line-long-kingslets", 0.02,
        Simulation.of(Burgers.inviscid(), front(Grid.line(256)))
            .projector(Cvs.of(Wavelet.kingslets(16)).withThreshold(Threshold.keeping(0.2)).withSafetyZone(Relative.values()[0]))
            .historyEvery(3).runUntil(0.0101));
    Grid rectangle = Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI);
    Field dye = Field.of(rectangle, (x, y) -> sin(x / 2 + 0.1) + 0.3 * cos(y));
    save("rectangle-scalar", 0.4,
        Simulation.of(Flow2D.navierStokes(0.01).bodyForce("0.3*sin(2*y)*ex").passiveScalar("c", 0.02),
                Map.of("w", eddies(rectangle), "c", dye))
            .projector(Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.fixed(0.05)), "c")
            .snapshotsEvery(0.15).runUntil(0.2));
    save("rectangle-mean-flow", 0.25,
        Simulation.of(
                Flow2D.navierStokes(0.01).drag(0.1).meanFlow(0.4, -0.2)
                    .bodyForce(Field.vector(rectangle, (x, y) -> sin(y), (x, y) -> 0.2 * cos(x))),
                eddies(rectangle))
            .timeStep(1.0 / 32).runUntil(0.14));
    Grid square = Grid.square(16);
    save("square-vectors", 0.3,
        Simulation.of(
                Equation.parse("dt(u) = leray(div(b*b - u*u)) + 0.01*lap(u); dt(b) = curl(cross(u, b)) + 0.02*lap(b)"),
                Map.of("u", Diagnostics.of(eddies(square)).velocity(), "b", Field.vector(square, (x, y) -> -sin(y), (x, y) -> sin(2 * x))))
            .cfl(0.4).runUntil(0.15));
    save("box-forced", 0.6,
        Simulation.of(Flow3D.navierStokes(0.02).forced(Forcing.constantPower(0.1, 2.5)), eddies(Grid.box(12, 8, 10).withLengths(3 * PI, 2 * PI, 2 * PI)))
            .runUntil(0.3));
  }

  private static void trees() throws IOException {
    save("tree-line-burgers", 0.25,
        Adaptive.of(ConservationLaw.burgers(), x -> 0.5 + sin(2 * PI * x + 0.3)).finestLevel(7).snapshotsAt(0.1, 0.23).historyEvery(5).runUntil(0.2));
    save("tree-line-conserving", 0.22,
        Adaptive.of(ConservationLaw.burgers(), x -> 0.3 + sin(2 * PI * x + 0.7)).finestLevel(6).degree(3).energyConserving().historyEvery(5).runUntil(0.2));
    save("tree-line-gas", 0.08,
        Adaptive.of(ConservationLaw.gas(1.4), x -> x < 0.13 ? 1 : 0.125, x -> 0.1, x -> x < 0.13 ? 1 : 0.1)
            .on(-0.5, 0.7).boundaries(Boundary.WALL, Boundary.OUTFLOW).finestLevel(6).snapshotsAt(0.02).historyEvery(4).runUntil(0.05));
    save("tree-line-water", 0.05,
        Adaptive.of(ConservationLaw.shallowWater(9.81), x -> x < 0.43 ? 1 : 0.3, x -> 0.2)
            .boundaries(Boundary.OUTFLOW).finestLevel(5).degree(1).uniform().cfl(0.7).historyEvery(4).runUntil(0.03));
    save("tree-plane-burgers", 0.1,
        Adaptive.of(ConservationLaw.burgers(), (x, y) -> 0.2 + exp(-40 * ((x - 0.45) * (x - 0.45) + 1.3 * (y - 0.52) * (y - 0.52))))
            .finestLevel(4).threshold(0.05).withoutLimiter().snapshotsAt(0.03).runUntil(0.07));
    save("tree-plane-gas", 0.04, explosion().runUntil(0.025));
  }

  private static Adaptive explosion() {
    return Adaptive.of(ConservationLaw.gas(1.4),
            (x, y) -> hypot(x + 0.83, y - 0.11) < 0.33 ? 1 : 0.25, (x, y) -> 0.1, (x, y) -> -0.05,
            (x, y) -> hypot(x + 0.83, y - 0.11) < 0.33 ? 1 : 0.2)
        .on(-1, 1, 0, 1).boundaries(Boundary.WALL, Boundary.OUTFLOW, Boundary.WALL, Boundary.OUTFLOW).finestLevel(4);
  }

  /** What a crash in the eighth step would leave. */
  private static void checkpoints() throws IOException {
    Path live = Files.createTempDirectory("checkpoint").resolve("tree.h5");
    explosion().degree(1).snapshotsAt(0.01, 0.07).checkpointEvery(5, live).observe(copier(live, "tree-plane-checkpoint")).runUntil(0.08);
    record("tree-plane-checkpoint", 0.08);
    // A run with a lambda goes on alike on every processor only from a whole step.
    live = live.resolveSibling("scalar.h5");
    Adaptive.of(OwnCode.buckleyLeverett(), x -> x < 0.31 ? 0.95 : 0.05).boundaries(Boundary.OUTFLOW).finestLevel(6)
        .checkpointEvery(5, live).observe(copier(live, "tree-line-own-scalar")).runUntil(0.02);
    record("tree-line-own-scalar", 0.02);
    live = live.resolveSibling("system.h5");
    Adaptive.of(OwnCode.isothermalGas(), x -> x < 0.47 ? 3 : 1, x -> 0.1).boundaries(Boundary.WALL).finestLevel(6)
        .checkpointEvery(5, live).observe(copier(live, "tree-line-own-system")).runUntil(0.02);
    record("tree-line-own-system", 0.02);
    live = live.resolveSibling("grid.h5");
    Grid line = Grid.line(128);
    Simulation.of(
            Equation.parse("dt(h) = -dx(h*u); dt(u) = -dx(u^2/2 + h) + 1e-3*lap(u)"),
            Map.of("h", Field.of(line, x -> 1 + 0.2 * sin(2 * PI * x)), "u", Field.of(line, x -> 0.3 * cos(2 * PI * x + 1))))
        .snapshotsAt(0.005, 0.05).checkpointEvery(5, live).observe(copier(live, "line-system-checkpoint")).runUntil(0.06);
    record("line-system-checkpoint", 0.06);
  }

  private static Consumer<Snapshot> copier(Path live, String name) {
    return now -> {
      try {
        if (now.step() == 7) {
          Files.copy(live, home.resolve("runs/" + name + ".h5"));
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    };
  }

  private static void fields() throws IOException {
    Grid rectangle = Grid.rectangle(12, 8).withLengths(3, 2);
    field("rectangle.csv", eddies(rectangle));
    field("vectors.h5", Diagnostics.of(eddies(rectangle)).velocity());
    field("box.npy", eddies(Grid.box(8, 4, 6)));
  }

  private static void sweep() {
    Path folder = home.resolve("sweep");
    Sweep.over("level", 3, 4, 31).and("law", ConservationLaw.burgers()).keepIn(folder).run(p -> {
      Run run = Adaptive.of(ConservationLaw.burgers(), x -> sin(2 * PI * x)).finestLevel(p.integer("level")).runUntil(0.1);
      return Map.of("cells", run.cells(), "energy", run.energy(), "note", "é, \"quoted\"");
    });
    Csv.write(Sweep.gather(folder), home.resolve("sweep.gathered.csv"));
  }

  private static void field(String name, Field field) throws IOException {
    Path file = home.resolve("fields/" + name);
    field.write(file);
    Readings.of(Field.read(file)).write(home.resolve("fields/" + name.replaceFirst("\\..*", ".opened.txt")));
  }

  private static void save(String name, double end, Run run) throws IOException {
    run.save(home.resolve("runs/" + name + ".h5"));
    record(name, end);
  }

  private static void record(String name, double end) throws IOException {
    Path file = home.resolve("runs/" + name + ".h5");
    Run run = Run.read(file);
    Readings.of(run).write(file.resolveSibling(name + ".opened.txt"));
    Files.writeString(file.resolveSibling(name + ".settings.txt"), (Readings.isAdaptive(run) ? run.adaptive() : run.simulation()) + "\n");
    Readings.of(OwnCode.goOn(run, name, end)).write(file.resolveSibling(name + ".continued.txt"));
  }

  /** Steep, and without a symmetry that would make two coefficients tie. */
  private static Field front(Grid grid) {
    return Field.of(grid, x -> tanh(12 * sin(2 * PI * x + 0.3) + 2) + 0.3 * cos(4 * PI * x + 1));
  }

  /** Of mean zero. */
  private static Field eddies(Grid grid) {
    return Fields.withEnergy(Fields.random(grid, k -> k < 3 ? exp(-k) * k : 0, 1), 0.5);
  }
}
