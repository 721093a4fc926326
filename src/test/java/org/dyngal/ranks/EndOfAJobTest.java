package org.dyngal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.dyngal.Mpirun;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Snapshot;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * However a job on two ranks is cut short, all of it ends, it says why once, and its checkpoint is
 * whole.
 */
@Tag("slow")
class EndOfAJobTest {
  private static final String STEPPING = "stepping";

  @TempDir Path folder;

  /**
   * Runs for ever, until its fault comes at step 3. It takes a checkpoint, the steps between two,
   * and the fault.
   */
  static final class Endless {
    private Endless() {}

    public static void main(String[] arguments) {
      Simulation.of(Flow3D.euler(), Fields.abc(Grid.cube(8)))
          .timeStep(1e-3)
          .checkpointEvery(Integer.parseInt(arguments[1]), arguments[0])
          .observe(now -> misbehave(now, now.step() == 3 ? arguments[2] : ""))
          .runUntil(1e3);
    }

    private static void misbehave(Snapshot now, String fault) {
      boolean second = Integer.getInteger("dyngal.rank") == 1;
      if (fault.equals("all throw") || (second && fault.equals("one throws"))) {
        throw new ArithmeticException("planned");
      } else if (second && fault.equals("one exits")) {
        System.exit(0);
      } else if (second && fault.equals("one measures")) {
        now.field().meanSquare();
      } else if (fault.equals("none")) {
        System.out.println(STEPPING);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, one throws, Exception on rank 1: java.lang.ArithmeticException: planned",
    "MPICH, all throw, ArithmeticException: planned",
    "MPICH, one exits, Rank 1 has ended while rank 0 still computes",
    "OPEN_MPI, one measures, Ranks 0 and 1 are at different calls"
  })
  void aFaultIsReportedOnce(Mpirun mpi, String fault, String report) throws IOException {
    RankJob.Result result = RankJob.run(mpi, 2, Endless.class, checkpoint(), 1, fault);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.lines())
        .filteredOn(line -> line.contains("Exception"))
        .singleElement()
        .asString()
        .contains(report);
    assertThat(Run.read(checkpoint()).step()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN_MPI", "MPICH"})
  void aKilledRankEndsTheOthers(Mpirun mpi) throws IOException {
    try (RankJob job = new RankJob(mpi, 2, Map.of(), Endless.class, checkpoint(), 1, "none")) {
      job.await(STEPPING);
      List<ProcessHandle> ranks = job.ranks();
      ranks.get(1).destroyForcibly();

      assertThat(job.finish().status()).isNotZero();
      assertThat(ranks.get(0).onExit()).succeedsWithin(Duration.ofMinutes(5));
    }
    assertThat(Run.read(checkpoint()).step()).isGreaterThanOrEqualTo(2);
  }

  /** Takes a checkpoint, and whether rank 1 dies while rank 0 writes the one of step 2. */
  static final class Saving {
    private Saving() {}

    static Simulation flow() {
      return Simulation.of(Flow3D.euler(), Fields.taylorGreen(Grid.cube(32))).timeStep(0.01);
    }

    public static void main(String[] arguments) {
      Path file = Path.of(arguments[0]);
      boolean dies = Boolean.parseBoolean(arguments[1]) && Integer.getInteger("dyngal.rank") == 1;
      flow()
          .checkpointEvery(1, file)
          .observe(
              now -> {
                if (dies && now.step() == 2) {
                  new Thread(() -> dieOnDraft(file.getParent().toFile())).start();
                }
              })
          .runUntil(0.04);
    }

    private static void dieOnDraft(File folder) {
      while (folder.list().length == 1) {
        Thread.onSpinWait();
      }
      Runtime.getRuntime().halt(9);
    }
  }

  @Test
  void aRankThatDiesDuringASaveLeavesACheckpointThatGoesOnOnOtherRanks() throws IOException {
    RankJob.Result killed = RankJob.run(Mpirun.OPEN_MPI_TCP, 2, Saving.class, checkpoint(), true);

    assertThat(killed.status()).as(String.join("\n", killed.lines())).isEqualTo(9);
    assertThat(Run.read(checkpoint()).step()).isBetween(1L, 3L);
    assertThat(folder.toFile().list()).as("the checkpoint and the broken draft").hasSize(2);

    RankJob.Result again = RankJob.run(Mpirun.MPICH, 3, Saving.class, checkpoint(), false);

    assertThat(again.lines()).anyMatch(line -> line.contains("Picked up at t = 0.0"));
    assertThat(folder.toFile().list()).containsExactly("run.h5");
    assertThat(Run.read(checkpoint()).field().values())
        .containsExactly(Saving.flow().runUntil(0.04).field().values(), within(1e-14));
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN_MPI", "MPICH"})
  void sigtermToOneRankHasAllWriteACheckpoint(Mpirun mpi) throws IOException {
    try (RankJob job =
        new RankJob(mpi, 2, Map.of(), Endless.class, checkpoint(), 1_000_000, "none")) {
      job.await(STEPPING);
      job.ranks().get(1).destroy();
      RankJob.Result result = job.finish();

      assertThat(result.status()).isNotZero();
      assertThat(result.lines())
          .filteredOn(line -> line.startsWith("Ended by a signal"))
          .hasSize(1);
    }
    assertThat(Run.read(checkpoint()).step()).isGreaterThanOrEqualTo(3);
    assertThat(folder.toFile().list()).containsExactly("run.h5");
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, libmpich.so.12, 'is MPICH, but the job was started by Open MPI'",
    "MPICH, libmpi.so.40, 'is Open MPI, but the job was started by MPICH'",
    "OPEN_MPI, libmissing.so, cannot load libmissing.so",
    "OPEN_MPI, libm.so.6, neither Open MPI nor"
  })
  void aWrongLibraryGetsOneLine(Mpirun mpi, String library, String cause) throws IOException {
    try (RankJob job =
        new RankJob(
            mpi,
            2,
            Map.of("DYNGAL_MPI_LIBRARY", library),
            Endless.class,
            checkpoint(),
            1,
            "all throw")) {
      RankJob.Result result = job.finish();

      assertThat(result.status()).isNotZero();
      assertThat(result.lines()).singleElement().asString().contains(cause, "DYNGAL_MPI_LIBRARY");
    }
  }

  private Path checkpoint() {
    return folder.resolve("run.h5");
  }
}
