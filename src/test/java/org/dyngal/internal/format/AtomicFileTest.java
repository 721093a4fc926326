package org.dyngal.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void failedWriteKeepsTheOldContentAndLeavesNoDraft() {
    Path file = folder.resolve("new folder/a.txt");
    AtomicFile.replace(file, "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.replace(file, failing))
        .hasMessageContainingAll("a.txt", "No space left", "unchanged");
    assertThat(file).hasContent("old");
    assertThat(file.getParent().toFile().list()).containsExactly("a.txt");
  }

  @Test
  void writesAfterTheStopButton() {
    Thread.currentThread().interrupt();
    try {
      AtomicFile.replace(folder.resolve("a"), "text");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.resolve("a")).hasContent("text");
  }

  @Test
  void refusesFolder() {
    assertThatThrownBy(() -> AtomicFile.replace(folder, "x")).hasMessageContaining("is a folder");
  }

  @Test
  void removesOnlyTheDraftsOfDeadProcesses() throws IOException {
    String live = ".a." + ProcessHandle.current().pid() + "-1f.part";
    for (String name : new String[] {live, ".a.999999999-1f.part", ".b.999999999-1f.part"}) {
      Files.createFile(folder.resolve(name));
    }
    AtomicFile.removeAbandonedDrafts(folder.resolve("a"));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(live, ".b.999999999-1f.part");
  }

  @Test
  void aChainOfRelativeLinksToNothingYetIsFollowedAndKept() throws IOException {
    Files.createDirectories(folder.resolve("deep/er"));
    Files.createSymbolicLink(folder.resolve("short"), Path.of("deep/er"));
    Path second = Files.createSymbolicLink(folder.resolve("short/second"), Path.of("../new/a"));
    Path first = Files.createSymbolicLink(folder.resolve("first"), Path.of("short/second"));

    for (String text : new String[] {"created", "replaced"}) {
      AtomicFile.replace(first, text);
      assertThat(first).isSymbolicLink().hasContent(text);
      assertThat(second).isSymbolicLink();
      assertThat(folder.resolve("deep/new/a")).hasContent(text);
    }
  }

  @Test
  void aLinkToAFolderThatIsNotThereYetIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("out"), folder.resolve("scratch"));
    AtomicFile.replace(link.resolve("a"), "text");

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("scratch/a")).hasContent("text");
  }

  @Test
  void aLoopOfLinksIsRefusedAndKept() throws IOException {
    Path a = Files.createSymbolicLink(folder.resolve("a"), Path.of("b"));
    Files.createSymbolicLink(folder.resolve("b"), Path.of("a"));

    assertThatThrownBy(() -> AtomicFile.replace(a, "x")).hasMessageContaining("loop");
    assertThatThrownBy(() -> AtomicFile.replace(a.resolve("c"), "x")).hasMessageContaining("loop");
    assertThat(a).isSymbolicLink();
  }
}
