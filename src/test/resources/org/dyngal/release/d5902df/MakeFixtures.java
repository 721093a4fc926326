package org.dyngal.release;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.*;
import java.util.*;
import org.dyngal.equation.*;
import org.dyngal.field.*;
import org.dyngal.projector.*;
import org.dyngal.simulation.*;
import org.dyngal.study.*;
import org.dyngal.wavelet.*;

/**
 * Wrote the files beside it, with the jar of release d5902df. THEY MUST NEVER BE REGENERATED: they
 * stand for the files that users hold. This is kept as their record and as a model for later
 * releases.
 *
 * <p>runs/format-1.h5 is older than the release, and was only opened and continued here.
 */
final class MakeFixtures {
  /** A power of two, so that a run can end on a whole step. */
  private static final double DT = 1.0 / 1024;

  private static Path home;

  public static void main(String[] args) throws IOException {
    home = Path.of(args[0]);
    lines();
    squares();
    cubes();
    ownCode();
    checkpoint();
    record("format-1", 0.3);
    field("line.csv", front(Grid.line(16).withLength(2)));
    field("square.npy", eddies(Grid.square(8)));
    field("cube.h5", eddies(Grid.cube(8).withLength(3)));
    sweep();
  }

  private static void lines() throws IOException {
    Field front = front(Grid.line(256));
    save("line-kingslets", 0.0101, 0.02,
        Simulation.of(Burgers.inviscid(), front)
            .projector(Cvs.of(Wavelet.kingslets()))
            .snapshotsAt(0.004, 0.015));
    save("line-every-stage", 6.5 * DT, 12 * DT,
        Simulation.of(Burgers.inviscid(), front(Grid.line(128)))
            .projector(Cvs.of(Wavelet.daubechies(12)).withThreshold(Threshold.fixed(0.01)).atEveryStage())
            .dealiasing(Dealiasing.PADDED).stepper(Stepper.RK3).timeStep(DT));
    save("line-pruning", 0.006, 0.012,
        Simulation.of(Burgers.viscous(1e-4).spectralViscosity(1e-3, 0.5).forced(Forcing.random(0.5, 1, 3, 42)), front)
            .projector(Pruning.of(Wavelet.kingslets()).withRatio(0.4).keeping(0.3))
            .cfl(0.3));
    save("line-removed-mode", 6 * DT, 14 * DT,
        Simulation.of(Burgers.inviscid().hyperviscosity(1e-7, 4).forced(Forcing.constantPower(0.2, 2.5)),
                front(Grid.line(96).withLength(2)))
            .projector(Removal.fourierMode(3).during(0.003, 0.01))
            .timeStep(DT));
    save("line-removed-wavelet", 5.25 * DT, 14 * DT,
        Simulation.of(Burgers.inviscid(), front(Grid.line(128)))
            .projector(Removal.waveletCoefficient(Wavelet.meyer(), 1, 1).during(0.003, 0.01))
            .timeStep(DT));
    Symbol dx = Symbol.dx();
    save("line-own-symbols", 0.11, 0.2,
        Simulation.of(
                Equation.named("Kuramoto–Sivashinsky")
                    .linear(Symbol.laplacian().times(-1).minus(dx.pow(4)).plus(Symbol.constant(0.1)))
                    .product(Symbol.constant(-0.5), dx, dx),
                front(Grid.line(64).withLength(60)))
            .projector(Projector.exponentialFilter(2, 8))
            .timeStep(0.02));
    save("line-own-filter", 0.02, 0.04,
        Simulation.of(Burgers.viscous(1e-3).forced(Forcing.constantEnergy(0.5, 2.5)), front(Grid.line(128)))
            .projector(Cvs.of(Wavelet.orthonormal(0.48296291, 0.83651630, 0.22414387, -0.12940952))
                .withThreshold(Threshold.iterative(3))));
  }

  private static void squares() throws IOException {
    save("square-kingslets", 0.2, 0.4,
        Simulation.of(Flow2D.navierStokes(1e-3).forced(Forcing.constantEnergy(0.5, 2.5)), eddies(Grid.square(32)))
            .projector(Cvs.of(Wavelet.kingslets()).withThreshold(Threshold.universal(2)).withSafetyZone())
            .dealiasing(Dealiasing.SPHERICAL).snapshotsEvery(0.15));
    Symbol inverse = Symbol.fractionalLaplacian(-0.5);
    save("square-own-advection", 0.09, 0.2,
        Simulation.of(
                Equation.named("SQG").advectedBy(Symbol.dy().times(inverse), Symbol.dx().times(inverse).times(-1)),
                eddies(Grid.square(16)))
            .projector(Removal.waveletCoefficient(Wavelet.daubechies(4), 2, 1, 3).withOrientation(2).during(0.05, 0.15))
            .dealiasing(Dealiasing.PADDED).cfl(0.25));
  }

  private static void cubes() throws IOException {
    save("cube-coiflets", 0.125, 0.25,
        Simulation.of(Flow3D.euler().hyperviscosity(1e-4, 4).voigt(0.1).forced(Forcing.constantPower(0.1, 2.5)),
                eddies(Grid.cube(16)))
            .projector(Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.fixed(5)))
            .dealiasing(Dealiasing.SPHERICAL).timeStep(1.0 / 32));
    save("cube-shannon", 0.3, 0.6,
        Simulation.of(Flow3D.navierStokes(0.01).forced(Forcing.random(0.1, 1, 2, 5)), eddies(Grid.cube(8)))
            .projector(Cvs.of(Wavelet.shannon()).withThreshold(Threshold.universal(1)))
            .dealiasing(Dealiasing.PADDED).snapshotsAt(0.1, 0.5));
    save("cube-plain", 0.3, 0.6,
        Simulation.of(Flow3D.euler(), eddies(Grid.cube(8))).stepper(Stepper.RK3).cfl(0.3));
  }

  /** Each ends on a whole step. */
  private static void ownCode() throws IOException {
    Field front = front(Grid.line(128));
    save("line-own-flux", 3 * DT, 6 * DT,
        Simulation.of(OwnCode.kortewegDeVries(), front).timeStep(DT / 2));
    save("line-own-fourier-rule", 6 * DT, 12 * DT,
        Simulation.of(Burgers.inviscid(), front).timeStep(DT));
    save("line-own-reaction-and-wavelet-rule", 6 * DT, 12 * DT,
        Simulation.of(OwnCode.reaction(), front).timeStep(DT));
    save("square-own-thresholded-rule", 0.125, 0.25,
        Simulation.of(Flow2D.euler(), eddies(Grid.square(16))).timeStep(1.0 / 32));
  }

  /** What a crash in the eighth step would leave. */
  private static void checkpoint() throws IOException {
    Path live = Files.createTempDirectory("checkpoint").resolve("live.h5");
    Equation betaPlane = Flow2D.navierStokes(1e-3)
        .linear(Symbol.dx().times(Symbol.laplacian().pow(-1)).times(-5))
        .forced(Forcing.random(0.1, 1, 3, -7_000_000_000L));
    Projector cvs = Cvs.of(Wavelet.symlet(8)).withThreshold(Threshold.fixed(0.2)).withoutSafetyZone();
    Simulation.of(betaPlane, eddies(Grid.square(32)))
        .projector(cvs).stepper(Stepper.RK4).cfl(0.4).threads(2).snapshotsAt(0.05, 0.3)
        .checkpointEvery(5, live)
        .observe(now -> {
          try {
            if (now.step() == 7) {
              Files.copy(live, home.resolve("runs/square-checkpoint.h5"));
            }
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        })
        .runUntil(0.4);
    record("square-checkpoint", 0.4);
  }

  private static void sweep() {
    Path folder = home.resolve("sweep");
    Sweep.over("N", 16, 32, 64, 128).and("wavelet", Wavelet.haar()).keepIn(folder).run(p -> {
      if (p.integer("N") == 64) {
        throw new IllegalStateException("a case that fails");
      }
      return Map.of("error", 1.0 / p.integer("N"), "steps", 7, "stable", true, "note", "δ\tx\\");
    });
    Csv.write(Sweep.gather(folder), home.resolve("sweep.gathered.csv"));
  }

  private static void field(String name, Field field) throws IOException {
    field.write(home.resolve("fields/" + name));
    Readings.of(field).write(home.resolve("fields/" + name.replaceFirst("\\..*", ".opened.txt")));
  }

  private static void save(String name, double saved, double end, Simulation simulation) throws IOException {
    OwnCode.passedTo(simulation, name).runUntil(saved).save(home.resolve("runs/" + name + ".h5"));
    record(name, end);
  }

  private static void record(String name, double end) throws IOException {
    Path file = home.resolve("runs/" + name + ".h5");
    Readings.of(Run.read(file)).write(file.resolveSibling(name + ".opened.txt"));
    try (var hdf5 = new io.jhdf.HdfFile(file)) {
      var settings = hdf5.getByPath("settings");
      String text = settings.getAttribute("equation").getData() + "\n" + settings.getAttribute("projector").getData();
      Files.writeString(file.resolveSibling(name + ".settings.txt"), text.strip() + "\n");
    }
    Run continued = OwnCode.passedTo(Simulation.resume(file), name).runUntil(end);
    Readings.of(continued).write(file.resolveSibling(name + ".continued.txt"));
  }

  /** Steep, and without a symmetry that would make two coefficients tie. */
  private static Field front(Grid grid) {
    double k = 2 * PI / grid.length();
    return Field.of(grid, x -> tanh(12 * sin(k * x + 0.3) + 2) + 0.3 * cos(2 * k * x + 1));
  }

  /** Of mean zero. */
  private static Field eddies(Grid grid) {
    return Fields.withEnergy(Fields.random(grid, k -> 3 * k < grid.size() ? Math.exp(-k) * k : 0, 1), 0.5);
  }
}
