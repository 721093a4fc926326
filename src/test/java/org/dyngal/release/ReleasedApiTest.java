package org.dyngal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If this fails, restore the API. A release's listing is never edited. */
class ReleasedApiTest {
  static List<Path> listings() throws IOException {
    return Releases.find("api.txt");
  }

  @ParameterizedTest
  @MethodSource("listings")
  void nothingReleasedHasGoneOrChanged(Path listing) throws Exception {
    Set<String> current = PublicApi.ofLibrary();
    List<String> released = Files.readAllLines(listing);

    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !current.contains(line)))
        .as("the lines of %s that are no longer true", listing)
        .isEmpty();
  }
}
