package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Text that is large or odd is read or refused in a small heap, and never quoted at length. */
@Tag("slow")
class LargeTextTest {
  /** Prints what each file gives. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        Overheard.during(
            () ->
                System.out.println(
                    Field.read(Path.of(file), FileLayout.detect().withoutEndPoint()).grid()));
      } catch (IllegalArgumentException refusal) {
        System.out.println(refusal.getMessage().replace('\n', ' '));
      }
    }
  }

  @Test
  void eachEndsWithAFieldOrAShortMessage(@TempDir Path folder) throws Exception {
    String four = "1\n2\n3\n4\n";
    String many = "9".repeat(300_000);
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("0.125\n-0.25\n".repeat(500_000), "Grid.line(1000000)");
    texts.put("1\n2\n".repeat(1_500_000), "Not enough memory|Grid.line(3000000)");
    texts.put("1,2,".repeat(1_500_000), "Not enough memory");
    texts.put("title\n".repeat(300_000) + four, "Grid.line(4)");
    texts.put("\"\",".repeat(5000) + "\n" + four, "Grid.line(4)");
    texts.put("u" + " ".repeat(300_000) + "v,w\n0,1\n1,2\n2,3\n3,1\n", "Grid.line(4)");
    texts.put(
        "x,u," + "ax ".repeat(30_000) + "\n0,1,1\n1,2,1\n2,3,1\n3,1,1\n", "not taken for a grid");
    texts.put("% ".repeat(50_000) + "\n" + four, "Grid.line(4)");
    texts.put(four + many + "\n1\n", "too large");
    texts.put("0." + many + "\n1,5\n2.5\n3\n", "decimal");
    texts.put(four + "a".repeat(300_000), "not a number");
    texts.put("-1e308 1\n0 2\n1e308 3\n1.5e308 4\n", "too large");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx51m",
                "-cp",
                System.getProperty("java.class.path"),
                LargeTextTest.class.getName()));
    for (String text : texts.keySet()) {
      command.add(Files.writeString(folder.resolve(command.size() + ".csv"), text).toString());
    }
    Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = jvm.inputReader().lines().toList();

    assertThat(lines).hasSameSizeAs(texts.values()).allMatch(line -> line.length() < 600);
    Iterator<String> line = lines.iterator();
    texts
        .values()
        .forEach(expected -> assertThat(line.next()).containsAnyOf(expected.split("\\|")));
  }
}
