package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.simulation.SavedRuns.assertSameToTheBit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Symbol;
import org.dyngal.field.Field;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Relative;
import org.dyngal.projector.Removal;
import org.dyngal.projector.Threshold;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SaveAndResumeTest {
  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("run.h5");
  }

  static Stream<Simulation> simulations() {
    Simulation plain = Simulation.of(Burgers.viscous(0.01), SavedRuns.wave(1));
    return Stream.of(
        SavedRuns.line(),
        SavedRuns.line().timeStep(1e-3).stepper(Stepper.RK3),
        plain.dealiasing(Dealiasing.PADDED).snapshotsEvery(0.07),
        plain.projector(Removal.fourierMode(2).during(0.16, 0.2)),
        plain.projector(Removal.waveletCoefficient(Wavelet.meyer(), 1, 1).during(0.16, 0.2)),
        plain.equation(
            Equation.named("à la Burgers").advectedBy(Symbol.constant(1)).viscosity(0.01)),
        plain.projector(Pruning.of(Wavelet.kingslets()).keeping(0.5)),
        plain.projector(Projector.exponentialFilter(36, 8)),
        plain.projector(
            Cvs.of(Wavelet.kingslets(18))
                .withThreshold(Threshold.keeping(0.2))
                .withSafetyZone(Relative.CHILDREN, Relative.NEIGHBOURS)),
        plain.projector(
            Cvs.of(Wavelet.orthonormal(Math.sqrt(0.5), Math.sqrt(0.5)))
                .withThreshold(Threshold.universal(2))
                .withoutSafetyZone()),
        plain
            .projector(
                Cvs.of(Wavelet.symlet(8)).withThreshold(Threshold.fixed(1e-3)).atEveryStage())
            .dealiasing(Dealiasing.PADDED),
        SavedRuns.square()
            .projector(Removal.waveletCoefficient(Wavelet.haar(), 1, 0, 1).withOrientation(2)),
        SavedRuns.square(),
        SavedRuns.square().dealiasing(Dealiasing.PADDED),
        SavedRuns.cube());
  }

  @ParameterizedTest
  @MethodSource("simulations")
  @Tag("slow")
  void resumingEqualsNeverStopping(Simulation simulation) {
    Run first = simulation.runUntil(0.1777);
    first.save(file);
    assertSameToTheBit(Run.read(file), first);
    assertThat(Field.read(file).values()).isEqualTo(first.field().values());
    Simulation.resume(file).runUntil(0.25).save(file);
    assertSameToTheBit(Simulation.resume(file).runUntil(0.3), simulation.runUntil(0.3));
  }

  @Test
  void ownProjectorResumesWhenPassedAgain() {
    Projector own = Projector.inFourierSpace((t, mode) -> mode.radius() < 20 ? 1 : 0.5);
    Simulation simulation = SavedRuns.line().projector(own);
    simulation.runUntil(0.1777).save(file);
    assertThatThrownBy(() -> Simulation.resume(file).runUntil(0.3))
        .hasMessageContainingAll("run.h5", "your code", ".projector(");
    Run.read(file).save(file);
    assertSameToTheBit(
        Simulation.resume(file).projector(own).runUntil(0.3), simulation.runUntil(0.3));
  }

  @Test
  void ownEquationResumesWhenPassedAgain() {
    Equation own = Equation.named("mine").flux(u -> u * u / 2).viscosity(0.01);
    Simulation simulation = SavedRuns.line().equation(own);
    simulation.runUntil(0.1777).save(file);
    assertThatThrownBy(() -> Simulation.resume(file).runUntil(0.3))
        .hasMessageContainingAll("run.h5", "your code", ".equation(");
    assertSameToTheBit(
        Simulation.resume(file).equation(own).runUntil(0.3), simulation.runUntil(0.3));
  }

  @Test
  void anotherLambdaTakesOverAtTheEndAndNoSooner() {
    double[] speed = {1};
    Equation reading = Equation.named("mine").flux(u -> speed[0] * u);
    Equation backward = Equation.named("mine").flux(u -> -u);
    Run first = Simulation.of(reading, SavedRuns.wave(0)).timeStep(0.004).runUntil(0.103);
    first.save(file);
    speed[0] = -1;

    for (Simulation back :
        List.of(
            first.simulation().equation(backward),
            Simulation.resume(file).equation(backward),
            first.simulation())) {
      assertThat(back.runUntil(0.206).field().values())
          .containsExactly(SavedRuns.wave(0).values(), within(1e-8));
    }
  }

  @Test
  void anotherRuleLeavesTheLastStepAsItWas() {
    Run first =
        SavedRuns.line().projector(Projector.inFourierSpace((t, mode) -> 1)).runUntil(0.103);
    first.save(file);
    Projector halving = Projector.inFourierSpace((t, mode) -> 0.5);
    Projector later = Projector.inFourierSpace((t, mode) -> t > 0.103 ? 0.5 : 1);

    for (Simulation next :
        List.of(
            first.simulation().projector(halving),
            first.simulation().projector(later),
            Simulation.resume(file).projector(halving))) {
      assertThat(Starts.column(next.runUntil(0.11), "energy"))
          .startsWith(Starts.column(first, "energy"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "threads, -3",
    "threads, 2**40",
    "history_interval, 0",
    "dimension, 2**32 + 1",
    "snapshot_interval, -1.0",
    "cfl, float('inf')"
  })
  @Tag("slow")
  void absurdSettingIsRefusedByName(String name, String value) throws Exception {
    SavedRuns.line().runUntil(0.01).save(file);
    Python.run(
        "import h5py\nwith h5py.File('run.h5', 'r+') as f: f['settings'].attrs['%s'] = %s"
            .formatted(name, value),
        file.getParent());

    assertThatThrownBy(() -> Run.read(file)).hasMessageContaining("run.h5: it is corrupt");
  }

  @Test
  void h5pyFindsWhatTheManualPromises() throws Exception {
    Run run = SavedRuns.cube().runUntil(0.2);
    run.save(file);
    String script =
        """
        import h5py, numpy as np, zlib
        with h5py.File("run.h5") as f:
            assert f.attrs["format"] == b"dyngal run" and f.attrs["format_version"] == 3
            K, n = f["settings/cutoffs"][0], f["settings/sizes"][0]
            k = np.r_[0:K + 1, -K:0]
            for field, modes in ("field", "state/modes"), ("snapshots/1/field", "snapshots/1/modes"):
                full = np.fft.rfftn(f[field], axes=(1, 2, 3)) / n**3
                assert abs(full[:, k][:, :, k][..., :K + 1] - f[modes][()] @ [1, 1j]).max() < 1e-14
            assert abs(f["history/energy"][-1] - (f["field"][()]**2).sum(0).mean() / 2) < 1e-14
            assert f["state/ledger"].attrs["energy"] == f["history/energy"][-1]
            def check(name, node):
                if isinstance(node, h5py.Dataset):
                    assert zlib.crc32(node[()].tobytes()) == node.attrs["crc32"]
            f.visititems(check)
            cvs = f["settings/fields/0/projector"]
            assert cvs.attrs["kind"] == b"CVS" and cvs.attrs["safety_zone"] == 1
            assert cvs["wavelet"].attrs["taps"] == 12 and cvs["threshold"].attrs["epsilon"] == 3
            assert f["settings/equation/terms/2/forcing"].attrs["power"] == 0.1
            print(f["settings/fields/0"].attrs["projector"].decode(), f["history/step"][-1])
        with h5py.File("run.h5", "r+") as f:
            f.attrs["note"] = "added by hand"
        """;
    assertThat(Python.run(script, file.getParent()))
        .contains("Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.fixed(3.0)) " + run.step());
    assertSameToTheBit(Run.read(file), run);
  }

  @Test
  @Tag("slow")
  void anyFlippedBitIsRefusedByName() throws IOException {
    SavedRuns.square().runUntil(0.15).save(file);
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int at = 0; at < whole.length; at += at < 48 ? 1 : 1 + random.nextInt(100)) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      assertThatThrownBy(() -> Simulation.resume(file), "byte %d", at)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageMatching("(?s).*run.h5: it is (corrupt|not an HDF5).*");
    }
    Files.write(file, Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> Simulation.resume(file))
        .hasMessageContaining("run.h5: it is truncated");
  }

  @Test
  void foreignAndNewerFilesAreRefusedByName() throws IOException {
    Files.writeString(file, "x,u\n0,1\n");
    assertThatThrownBy(() -> Simulation.resume(file))
        .hasMessageContaining("run.h5: it is not an HDF5");
    SavedRuns.wave(0).write(file);
    assertThatThrownBy(() -> Simulation.resume(file))
        .hasMessageContainingAll("run.h5", "Field.read");
    AtomicFile.replace(
        file, new Hdf5Node().set("format", "dyngal run").set("format_version", 4L)::writeTo);
    assertThatThrownBy(() -> Simulation.resume(file))
        .hasMessageContainingAll("run.h5", "format version 4", "newer release");
  }
}
