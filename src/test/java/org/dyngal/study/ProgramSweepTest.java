package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Kept sweeps in a program that is edited, compiled and started again. */
@Tag("slow")
class ProgramSweepTest {
  /** A name, members of the program, and the experiment's result. An edit turns @ from 2 to 3. */
  private static final String RECOGNISED =
      """
      enumField | enum E { A(@); final int k; E(int k) { this.k = k; } } | E.A.k
      enumBody | enum E { A { int k() { return @; } }; int k() { return 0; } } | E.A.k()
      enumByName | enum E { A(@); int k; E(int k) { this.k = k; } } | E.valueOf("A").k
      enumOrder | enum E { A, B, «C, D|D, C» } | E.C.ordinal()
      enumLambda | enum E { A(() -> @); IntSupplier f; E(IntSupplier f) { this.f = f; } } | E.A.f.getAsInt()
      enumState | enum E { A; int k; } static { E.A.k = @; } | E.A.k
      enumKeys | enum E { A, B, C } static Map<E, Integer> m = Map.of(E.A, @, E.B, 0, E.C, 1); | m.get(E.A)
      switchMap | enum E { A, B } static int k(E e) { switch (e) { case «A|B»: return 2; default: return 3; } } | k(E.A)
      inlined | interface C { int K = @; } | C.K
      initialiser | static int[] k = {0}; static class C { static { k[0] = @; } static int go() { return 0; } } | C.go() + k[0]
      inherited | static class A { static int k = @; } static class B extends A {} | B.k
      overriding | static class A { int k() { return 0; } } static A a = new A() { int k() { return @; } }; | a.k()
      defaultMethod | interface I { int z(); default int k() { return @; } } static I i = () -> 0; | i.k()
      defaultOfNewLambda | interface I extends IntSupplier { int z(); default int getAsInt() { return @; } } static IntSupplier i() { return (I) () -> 0; } | i().getAsInt()
      compactConstructor | record R(int k) { R { k = @; } } | new R(0).k()
      innerClass | int k = @; class In { int k() { return k; } } static In in = new Study().new In(); | in.k()
      calledByTheJdk | public String toString() { return "@"; } | Integer.valueOf(String.valueOf(new Study()))
      methodReference | static int two() { return 2; } static int three() { return 3; } static IntSupplier f = Study::«two|three»; | f.getAsInt()
      comparator | static TreeSet<Integer> s = new TreeSet<>(«Comparator.<Integer>naturalOrder()|Comparator.<Integer>reverseOrder()»); | Stream.of(2, 3).min(s.comparator()).get()
      comparatorState | record By(int sign) implements Comparator<Integer> { public int compare(Integer a, Integer b) { return sign * (a - b); } } static SortedMap<Integer, Integer> m = Collections.unmodifiableSortedMap(new TreeMap<>(new By(«1|-1»))); | Stream.of(2, 3).min(m.comparator()).get()
      defaults | static Properties base = new Properties(), all = new Properties(base); static { base.put("k", "@"); } | Integer.valueOf(all.getProperty("k"))
      kindOfCollection | static Collection<Integer> c = new «ArrayList|ArrayDeque»<>(); | c instanceof List ? 2 : 3
      aliasing | static int[] a = {0}, b = «a|{0}»; | a == b ? 2 : 3
      atomic | static java.util.concurrent.atomic.AtomicReference<int[]> r = new java.util.concurrent.atomic.AtomicReference<>(new int[] {@}); | r.get()[0]
      composedFile | static int n = 1; | Integer.valueOf(Files.readString(Path.of("DATA/u" + n + ".txt")).strip())
      fileAddress | static java.net.URI u = Path.of("DATA/u1.txt").toUri(); | Integer.valueOf(Files.readString(Path.of(u)).strip())
      libraryState | static { library.Knob.set(@); } | library.Knob.get()
      """;

  /** These cannot be looked into, so they are computed every time. */
  private static final String DOUBTFUL =
      """
      reflectedMethod | static int k() { return @; } | Study.class.getDeclaredMethod("k").invoke(null)
      reflectedField | static int k = @; | Study.class.getDeclaredField("k").get(null)
      classByName | static class C { public String toString() { return "@"; } } | Integer.valueOf("" + Class.forName(Study.class.getName() + "$C").getDeclaredConstructor().newInstance())
      softReference | static int[] k = {@}; static java.lang.ref.Reference<int[]> r = new java.lang.ref.SoftReference<>(k); | r.get()[0]
      threadLocal | static ThreadLocal<Integer> t = ThreadLocal.withInitial(() -> @); | t.get()
      composedLambda | static IntUnaryOperator f = IntUnaryOperator.identity().andThen(x -> @); | f.applyAsInt(0)
      """;

  private static final String PROGRAM =
      """
      package %s;
      import java.nio.file.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      import org.dyngal.study.Sweep;
      public class Study {
        %s
        public static Object run(Path kept) {
          return Sweep.over("x", %s).keepIn(kept)
              .run(p -> Map.of("value", %s, "run", UUID.randomUUID().toString()));
        }
      }
      """;

  private static final String SHARDS =
      """
      import java.nio.file.Path;
      import java.util.*;
      import org.dyngal.study.Sweep;
      public class Shards {
        enum Kind { A, B, C, D }
        static final Map<Kind, Integer> GAINS = Map.of(Kind.A, 1, Kind.B, 2, Kind.C, 3, Kind.D, 4);
        static final Set<Kind> DOUBLED = new HashSet<>(List.of(Kind.A, Kind.C, Kind.D));
        static final Thread UNUSED = Thread.currentThread();
        static int shard;
        static int one() throws Exception { return Integer.class.getField("BYTES").getInt(null) / 4; }
        public static void main(String[] args) {
          shard = Integer.parseInt(args[0]);
          Sweep.over("kind", List.of(Kind.values())).keepIn(Path.of(args[1])).shard(shard, 2)
              .run(p -> one() * GAINS.get(p.get("kind")) * (DOUBLED.contains(p.get("kind")) ? 2 : 1));
        }
      }
      """;

  private static final String CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> !entry.endsWith(".jar") || entry.contains("tablesaw"))
          .collect(Collectors.joining(File.pathSeparator));

  @TempDir static Path scratch;
  @TempDir Path kept;

  private static Stream<String[]> rows(String table) {
    return table.lines().map(line -> line.split(" \\| "));
  }

  static Stream<String> recognised() {
    return rows(RECOGNISED).map(row -> row[0]);
  }

  static Stream<String> doubtful() {
    return rows(DOUBTFUL).map(row -> row[0]);
  }

  @BeforeAll
  static void compileEveryProgramBeforeAndAfterItsEdit() throws IOException {
    Path library = scratch.resolve("library");
    String knob =
        "package library; public class Knob { private static int k;"
            + " public static void set(int to) { k = to; } public static int get() { return k; } }";
    tool("javac", "-d", "" + library, "" + write(library.resolve("Knob.java"), knob));
    tool("jar", "cf", library + ".jar", "-C", "" + library, "library");
    String data = scratch.resolve("data").toString().replace('\\', '/');
    for (int k : new int[] {2, 3}) {
      Path folder = scratch.resolve("edit" + k);
      List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", "" + folder, "-cp"));
      arguments.add(CLASS_PATH + File.pathSeparator + library + ".jar");
      List<String[]> rows = new ArrayList<>(rows(RECOGNISED + DOUBTFUL).toList());
      rows.add(new String[] {"growing", "static final int[] XS = «{1}|{1, 2}»;", "0"});
      for (String[] row : rows) {
        String values = row[0].equals("growing") ? "XS)«|.where(p -> true)».threads(1" : "1";
        String source =
            PROGRAM
                .formatted(row[0], row[1], values, row[2])
                // «a|b» is a before the edit, and b after it.
                .replaceAll("«(.*?)\\|(.*?)»", k == 2 ? "$1" : "$2")
                .replace("@", "" + k)
                .replace("DATA", data);
        arguments.add("" + write(folder.resolve(row[0]).resolve("Study.java"), source));
      }
      tool("javac", arguments.toArray(String[]::new));
    }
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static void tool(String name, String... arguments) {
    var log = new StringWriter();
    var out = new PrintWriter(log);
    int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments);
    assertThat(status).as("%s", log).isZero();
  }

  /** Starts a program afresh, with classes of its own. */
  private Table start(String name, int edit) throws Exception {
    URL[] path = {
      scratch.resolve("edit" + edit).toUri().toURL(), scratch.resolve("library.jar").toUri().toURL()
    };
    try (var loader = new URLClassLoader(path, getClass().getClassLoader())) {
      return (Table)
          loader.loadClass(name + ".Study").getMethod("run", Path.class).invoke(null, kept);
    }
  }

  private Table requireBothValues(String name) throws Exception {
    write(scratch.resolve("data/u1.txt"), "2");
    assertThat(start(name, 2).getString(0, "value")).isEqualTo("2");
    write(scratch.resolve("data/u1.txt"), "3\n");
    Table edited = start(name, 3);
    assertThat(edited.getString(0, "value")).isEqualTo("3");
    return edited;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("recognised")
  void anEditIsComputedAgainAndARestartIsNot(String name) throws Exception {
    String run = requireBothValues(name).getString(0, "run");
    assertThat(start(name, 3).getString(0, "run")).isEqualTo(run);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("doubtful")
  void whatCannotBeLookedIntoIsAlwaysComputedAgain(String name) throws Exception {
    String run = requireBothValues(name).getString(0, "run");
    assertThat(start(name, 3).getString(0, "run")).isNotEqualTo(run);
  }

  @Test
  void aListThatGrowsBesideTheExperimentKeepsItsCases() throws Exception {
    String first = start("growing", 2).getString(0, "run");
    assertThat(start("growing", 3).stringColumn("run").asList()).hasSize(2).startsWith(first);
  }

  @Test
  void shardsInSeparateProcessesAgree() throws Exception {
    Path source = write(scratch.resolve("Shards.java"), SHARDS);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    for (int shard = 0; shard < 2; shard++) {
      List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1"));
      // Two JVMs may well draw the same identity hashes, which would hide a dependence on them.
      command.addAll(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=" + 3 * shard));
      command.addAll(List.of("" + source, "" + shard, "" + kept));
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
      Process process = builder.start();
      String log = new String(process.getInputStream().readAllBytes());
      assertThat(process.waitFor()).as(log).isZero();
    }
    assertThat(Sweep.gather(kept).intColumn("value").asList()).containsExactly(2, 2, 6, 8);
  }
}
