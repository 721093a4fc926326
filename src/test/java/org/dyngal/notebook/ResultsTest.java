package org.dyngal.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest {
  @TempDir Path root;

  @Test
  void eachProfileHasItsOwnCheckpoints() {
    Path quick = new Results(root, "06-cvs", SizeProfile.QUICK).work("run.h5");
    Path paper = new Results(root, "06-cvs", SizeProfile.named(" Paper")).work("run.h5");

    assertThat(quick).isEqualTo(root.resolve("work/06-cvs/quick/run.h5"));
    assertThat(paper).isEqualTo(root.resolve("work/06-cvs/paper/run.h5"));
    assertThat(paper.getParent()).isDirectory();
  }

  @Test
  void unlabelledResultsAreKeptIfTheirNotebookRanInThePaperProfile() throws IOException {
    Results quick = new Results(root, "06-cvs", SizeProfile.QUICK);
    Files.createFile(Path.of(quick.paperFigure(5, "") + ".pdf"));
    assertThat(quick.paperFigure(5, "")).isEqualTo(root.resolve("figures/figure-05"));

    Files.writeString(
        Files.createDirectory(root.resolve("notebooks")).resolve("06-cvs.ipynb"),
        "  \"dyngal\": {\n   \"profile\": \"paper\",\n");

    assertThat(quick.paperFigure(5, "")).isEqualTo(root.resolve("quick/figures/figure-05"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "..", "../x", "a/b", "a\\b", "/x"})
  void aNameCannotLeaveItsFolder(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Results(root, "n", SizeProfile.QUICK).work(name))
        .withMessageContaining("letters, digits");
  }

  @Test
  void anUnknownProfileIsRefusedWithTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SizeProfile.named("full"))
        .withMessageContainingAll("full", "quick", "paper");
  }
}
