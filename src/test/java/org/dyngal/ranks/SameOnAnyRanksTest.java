package org.dyngal.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dyngal.Mpirun;
import org.dyngal.simulation.SavedRun;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link Experiments} on several ranks of real MPIs, against one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class SameOnAnyRanksTest {
  private Path folder;
  private Path checkpoint;
  private List<String> alone;

  @BeforeAll
  void runAlone(@TempDir Path temporary) throws IOException {
    folder = temporary;
    checkpoint = folder.resolve("start.h5");
    Experiments.filtered().checkpoint(checkpoint).runUntil(0.05);
    alone = experiments(Mpirun.MPICH, 1);
    assertThat(SavedRun.open(folder.resolve("1/filtered.h5")).history().doubleColumn("kept").min())
        .isStrictlyBetween(0.05, 0.95);
  }

  private List<String> experiments(Mpirun mpi, int ranks) throws IOException {
    RankJob.Result result =
        RankJob.run(mpi, ranks, Experiments.class, folder.resolve("" + ranks), checkpoint);
    assertThat(result.status()).as(String.join("\n", result.lines())).isZero();
    return result.lines();
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 2", "MPICH, 3", "OPEN_MPI_TCP, 4"})
  void everyBitAndEveryNoticeIsTheSame(Mpirun mpi, int ranks) throws IOException {
    List<String> split = experiments(mpi, ranks);

    assertThat(results(split)).containsExactlyElementsOf(results(alone)).hasSizeGreaterThan(15);
    assertThat(split).filteredOn(line -> line.contains("c is not periodic")).hasSize(1);
    Path own = folder.resolve("" + ranks);
    assertThat(own.toFile().list())
        .containsExactlyInAnyOrder(
            "filtered.h5",
            "flow.h5",
            "flow.npy",
            "flow.vti",
            "history.csv",
            "series.nc",
            "slice.npy");
    for (String name : own.toFile().list()) {
      assertThat(own.resolve(name)).hasSameBinaryContentAs(folder.resolve("1").resolve(name));
    }
    assertThat(String.join("\n", split))
        .contains(
            "Refused: Cvs.of(Wavelet.meyer()) cannot be split over ranks",
            "fromModuli(<your rule>)) cannot be split over ranks",
            "Refused: Pruning.of",
            "Refused: The field would be NaN at x = 9.03",
            "Refused: A 2D run cannot be split",
            "another value each time",
            "Ask for its slice(axis, index)",
            "Refused: Could not write");
    assertThat(split)
        .filteredOn(line -> line.contains("takes at most 2 ranks"))
        .hasSize(ranks > 2 ? 1 : 0);
  }

  /** The results and their notices, up to what only a lone process can do. */
  private static List<String> results(List<String> lines) {
    return lines.subList(0, lines.indexOf(Experiments.REFUSALS));
  }
}
