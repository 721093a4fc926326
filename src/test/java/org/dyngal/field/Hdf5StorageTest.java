package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.field.FieldOrder.BY_CONTENT;

import java.nio.file.Path;
import java.util.List;
import org.dyngal.internal.format.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every way that h5py stores an array reads exactly, or is refused with its true cause. */
class Hdf5StorageTest {
  @Test
  @Tag("slow")
  void seededFilesReadExactly(@TempDir Path folder) throws Exception {
    List<String> lines = Python.run(getClass(), "make_chunked.py", folder).lines().toList();
    FileLayout plain = FileLayout.detect().withLength(1).withoutEndPoint();

    assertThat(lines).hasSizeGreaterThan(400).anyMatch(line -> line.endsWith("never written"));
    for (String line : lines) {
      String[] words = line.split(" ", 3);
      Path file = folder.resolve(words[0] + ".h5");
      FileLayout layout =
          words[1].equals("-") ? plain : plain.timeIndex(Integer.parseInt(words[1]));
      if (words[2].isEmpty()) {
        assertThat(Field.read(file, layout))
            .as(line)
            .usingComparator(BY_CONTENT)
            .isEqualTo(Field.read(folder.resolve(words[0] + ".npy"), plain));
      } else {
        assertThatThrownBy(() -> Field.read(file, layout), line).hasMessageContaining(words[2]);
      }
    }
  }
}
