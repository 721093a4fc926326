package org.dyngal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.notebook.Notebook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  /** From the top down. A package may use those after it; x.internal belongs to x. */
  private static final List<String> LAYERS =
      List.of(
          "notebook",
          "plot",
          "study",
          "simulation",
          "projector",
          "equation",
          "wavelet",
          "field",
          "internal");

  private static final String FOURIER = "org.dyngal.simulation.internal.fourier..";
  private static final String ADAPTIVE = "org.dyngal.simulation.internal.adaptive..";

  /** What a notebook imports beside dyngal, whole. */
  private static final List<String> NEIGHBOURS =
      List.of(
          "java.lang",
          "java.io",
          "java.math",
          "java.net",
          "java.nio.file",
          "java.util",
          "java.util.concurrent",
          "java.util.function",
          "java.util.prefs",
          "java.util.regex",
          "java.util.stream",
          "tech.tablesaw.api");

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Notebook.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesOnlyUseThoseBelowThem() {
    assertThat(LIBRARY).allMatch(type -> layer(type) >= 0, "is in a known layer");
    assertThat(
            LIBRARY.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> layer(use.getTargetClass()) >= 0)
                .filter(use -> layer(use.getTargetClass()) < layer(use.getOriginClass())))
        .isEmpty();
  }

  @Test
  void theLoopAndTheSavedRunsKnowNoSolver() {
    noClasses()
        .that()
        .resideInAPackage("org.dyngal.simulation.internal..")
        .and()
        .resideOutsideOfPackages(FOURIER, ADAPTIVE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(FOURIER, ADAPTIVE)
        .check(LIBRARY);
  }

  @Test
  void neitherSolverKnowsTheOther() {
    forbid(FOURIER, ADAPTIVE);
    forbid(ADAPTIVE, FOURIER);
  }

  @Test
  void symbolsAndPointwiseCodeKnowNoSolver() {
    allowOnly("internal.algebra");
    allowOnly("internal.kernel", "internal.parallel");
    allowOnly("internal.pointwise", "internal.algebra", "internal.kernel");
  }

  @Test
  void eachOutsideLibraryStaysInItsPackage() {
    confine("io.github.spencerpark..", "org.dyngal.notebook..");
    confine("org.apache.spark..", "org.dyngal.study..");
    confine("org.knowm.xchart..", "org.dyngal.plot..");
    confine("org.jtransforms..", "org.dyngal.internal.fft..");
    confine("com.sun.jna..", "org.dyngal.internal.mpi..");
    confine("jdk.incubator.vector..", "..internal..");
  }

  @Test
  void noPublicSignatureMentionsAnInternalType() {
    assertThat(publicTypes().flatMap(ArchitectureTest::signatures))
        .isNotEmpty()
        .filteredOn(signature -> signature.contains(".internal."))
        .isEmpty();
  }

  @Test
  void wildcardImportsDoNotClash() {
    List<String> names =
        publicTypes().filter(type -> !type.isMemberClass()).map(Class::getSimpleName).toList();

    assertThat(names).doesNotHaveDuplicates();
    assertThat(NEIGHBOURS.stream().flatMap(other -> names.stream().map(name -> other + "." + name)))
        .filteredOn(ArchitectureTest::isPublicClass)
        .isEmpty();
  }

  @Test
  void eachNameMeansOneThing() {
    assertThat(LIBRARY.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  private static void confine(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(LIBRARY);
  }

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(LIBRARY);
  }

  /** Of dyngal, a package may use only itself and these. */
  private static void allowOnly(String user, String... used) {
    String[] allowed =
        Stream.concat(Stream.of(user), Stream.of(used))
            .map(name -> "org.dyngal." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(resideInAPackage("org.dyngal..").and(resideOutsideOfPackages(allowed)))
        .check(LIBRARY);
  }

  private static int layer(JavaClass type) {
    String[] parts = type.getBaseComponentType().getPackageName().split("\\.");
    return parts.length > 2 && parts[1].equals("dyngal") ? LAYERS.indexOf(parts[2]) : -1;
  }

  private static Stream<Class<?>> publicTypes() {
    return LIBRARY.stream()
        .filter(type -> !type.getPackageName().contains(".internal"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(ArchitectureTest::isReachable);
  }

  private static boolean isReachable(Class<?> type) {
    return type == null
        || (isVisible(type.getModifiers()) && isReachable(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<String> signatures(Class<?> type) {
    List<Type> parents = new ArrayList<>(Arrays.asList(type.getGenericInterfaces()));
    parents.add(type.getGenericSuperclass());
    return Stream.of(
            Stream.of(type.getName() + " extends " + parents),
            Stream.<Executable[]>of(type.getDeclaredMethods(), type.getDeclaredConstructors())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()))
                .map(Executable::toGenericString),
            Arrays.stream(type.getFields()).map(Field::toGenericString))
        .flatMap(signatures -> signatures);
  }

  private static boolean isPublicClass(String name) {
    try {
      return Modifier.isPublic(Class.forName(name).getModifiers());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
