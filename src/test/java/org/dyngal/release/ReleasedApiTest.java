package org.dyngal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If this fails, restore the API. A release's listing is never edited. */
class ReleasedApiTest {
  private static final Pattern METHOD =
      Pattern.compile("(\\S+: )(?:static )?(\\w+)\\((.*)\\).* gives .*");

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

  /**
   * A case's {@code get} takes the type that its call asks for, so two overloads would both fit.
   */
  @ParameterizedTest
  @MethodSource("listings")
  void noNewOverloadMakesAGenericArgumentAmbiguous(Path listing) throws Exception {
    Set<Call> released = calls(Files.readAllLines(listing));
    Set<Call> added = calls(PublicApi.ofLibrary());
    added.removeAll(released);

    assertThat(released).isNotEmpty();
    assertThat(added.stream().filter(call -> released.stream().anyMatch(call::competesWith)))
        .isEmpty();
  }

  @Test
  void onlyAnOverloadThatDiffersInOneReferenceTypeCompetes() {
    Call old = new Call("Figure: save", List.of("Path", "double"));

    assertThat(new Call("Figure: save", List.of("String", "double")).competesWith(old)).isTrue();
    assertThat(new Call("Figure: save", List.of("String", "double...")).competesWith(old))
        .isFalse();
    assertThat(new Call("Figure: save", List.of("String", "int")).competesWith(old)).isFalse();
  }

  @Test
  void aSweptLawOrEquationStillFindsItsOwnSolver() {
    Field start = Field.of(Grid.line(16), x -> 1);

    assertThat(Adaptive.of(swept(ConservationLaw.burgers()), x -> 1).toString())
        .contains("burgers");
    assertThat(Adaptive.of(swept(ConservationLaw.burgers()), start).toString()).contains("burgers");
    assertThat(Simulation.of(swept(Burgers.inviscid()), start).toString()).contains("inviscid");
    assertThat(Simulation.of(swept(Burgers.inviscid()), Map.of("u", start)).toString())
        .contains("inviscid");
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T swept(Object value) {
    return (T) value;
  }

  private static Set<Call> calls(Collection<String> lines) {
    Set<Call> calls = new HashSet<>();
    for (String line : lines) {
      Matcher method = METHOD.matcher(withoutTypeArguments(line.replace(" -> ", " gives ")));
      if (method.matches()) {
        calls.add(
            new Call(method.group(1) + method.group(2), List.of(method.group(3).split(", "))));
      }
    }
    return calls;
  }

  private static String withoutTypeArguments(String line) {
    String shorter = line.replaceAll("<[^<>]*>", "");
    return shorter.equals(line) ? line : withoutTypeArguments(shorter);
  }

  private record Call(String name, List<String> parameters) {
    boolean competesWith(Call other) {
      if (!name.equals(other.name) || parameters.size() != other.parameters.size()) {
        return false;
      }
      int[] differing =
          IntStream.range(0, parameters.size())
              .filter(i -> !parameters.get(i).equals(other.parameters.get(i)))
              .toArray();
      // The compiler tries varargs only when nothing else fits, and prefers a subtype to
      // EquationOrLaw.
      return differing.length == 1
          && isVarargs() == other.isVarargs()
          && !parameters.get(differing[0]).endsWith("EquationOrLaw")
          && Stream.of(this, other)
              .noneMatch(
                  call -> call.parameters.get(differing[0]).matches("|int|long|double|boolean"));
    }

    private boolean isVarargs() {
      return parameters.get(parameters.size() - 1).endsWith("...");
    }
  }
}
