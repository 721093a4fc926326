package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Csv;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkedFilesTest {
  @Test
  void everyWriterGoesThroughALinkToNothingYet(@TempDir Path folder) throws IOException {
    Field sine = Field.of(Grid.line(16), x -> Math.sin(2 * Math.PI * x));
    Simulation simulation = Simulation.of(Burgers.inviscid(), sine).snapshotsAt(0, 0.01);
    Run run = simulation.runUntil(0.01);
    Map<String, Consumer<Path>> writers =
        Map.of(
            "field.npy", sine::write,
            "table.csv", file -> Csv.write(run.history(), file),
            "run.h5", run::save,
            "checkpoint.h5", file -> simulation.checkpoint(file).runUntil(0.01),
            "figure.svg", Plot.profile(sine)::save,
            "numbers.csv", file -> Plot.profile(sine).save(file.resolveSibling("numbers.svg")),
            "film.gif", Plot.animation(run)::save);

    for (var writer : writers.entrySet()) {
      Path target = Path.of("elsewhere", writer.getKey());
      Path link = Files.createSymbolicLink(folder.resolve(writer.getKey()), target);
      writer.getValue().accept(link);
      assertThat(link).isSymbolicLink();
      assertThat(folder.resolve(target)).isNotEmptyFile();
    }
  }
}
