package org.dyngal.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.simulation.Simulation;

/**
 * The public API as lines of text. Each line is something that a program may rely on, worded so
 * that a compatible change only ever adds lines.
 */
final class PublicApi {
  /** The documentation says that only dyngal implements these, so they may gain methods. */
  private static final Set<String> CLOSED =
      Set.of(
          "org.dyngal.equation.ConservationLaw",
          "org.dyngal.equation.Equation",
          "org.dyngal.equation.Forcing",
          "org.dyngal.projector.Cvs",
          "org.dyngal.projector.Projector",
          "org.dyngal.projector.Pruning",
          "org.dyngal.projector.Removal",
          "org.dyngal.simulation.Snapshot");

  private PublicApi() {}

  /** Prints the listing of the dyngal that comes first on the class path. */
  public static void main(String[] args) throws Exception {
    ofLibrary().forEach(System.out::println);
  }

  static SortedSet<String> ofLibrary()
      throws IOException, URISyntaxException, ReflectiveOperationException {
    Path home =
        Path.of(Simulation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return under(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return under(jar.getPath("/"));
    }
  }

  private static SortedSet<String> under(Path root)
      throws IOException, ReflectiveOperationException {
    SortedSet<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.walk(root.resolve("org/dyngal"))) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.endsWith(".class") && !name.contains(".internal.")) {
          Class<?> type =
              Class.forName(
                  name.replaceFirst("\\.class$", ""), false, PublicApi.class.getClassLoader());
          if (isApi(type)) {
            facts(type).forEach(fact -> lines.add(shorten(type.getName() + ": " + fact)));
          }
        }
      }
    }
    return lines;
  }

  static List<String> facts(Class<?> type) throws IllegalAccessException {
    List<String> facts = new ArrayList<>();
    addAccess(facts, type.getModifiers(), "is " + kind(type) + bounds(type.getTypeParameters()));
    supertypes(type).forEach(parent -> facts.add("is a " + parent.getTypeName()));
    if (type.isRecord()) {
      facts.add("has the components " + Arrays.toString(type.getRecordComponents()));
    }
    if (type.isEnum()) {
      for (Object value : type.getEnumConstants()) {
        Enum<?> constant = (Enum<?>) value;
        facts.add("constant " + constant.ordinal() + " is " + constant.name());
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        addAccess(facts, constructor.getModifiers(), signature(constructor, "new"));
        if (!Modifier.isAbstract(type.getModifiers())) {
          facts.add("is not abstract");
        }
      }
    }
    addFields(facts, type);
    addMethods(facts, type);
    return facts;
  }

  private static void addFields(List<String> facts, Class<?> type) throws IllegalAccessException {
    Stream<Field> declared = lineage(type).flatMap(c -> Stream.of(c.getDeclaredFields()));
    for (Field field : Stream.concat(Stream.of(type.getFields()), declared).toList()) {
      if (isVisible(field) && isOurs(field) && !field.isEnumConstant()) {
        String text = staticWord(field) + field.getGenericType().getTypeName();
        addAccess(facts, field.getModifiers(), text + " " + field.getName());
        if (!Modifier.isFinal(field.getModifiers())) {
          facts.add("can assign " + field.getName());
        } else if (Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class)) {
          // The compiler copies such a value into the user's program.
          field.setAccessible(true);
          facts.add(field.getName() + " = " + field.get(null));
        }
      }
    }
  }

  /** Inherited methods count, so that one may move to a supertype. */
  private static void addMethods(List<String> facts, Class<?> type) {
    Stream<Method> guarded =
        lineage(type)
            .flatMap(c -> Stream.of(c.getDeclaredMethods()))
            .filter(method -> Modifier.isProtected(method.getModifiers()));
    boolean open = isOpen(type);
    SortedSet<String> required = new TreeSet<>();
    for (Method method : Stream.concat(Stream.of(type.getMethods()), guarded).toList()) {
      int modifiers = method.getModifiers();
      String call = method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
      if (Modifier.isAbstract(modifiers)) {
        required.add(call);
      }
      // These three stay callable whether or not a class overrides them.
      boolean fromObject =
          call.matches("toString\\(\\)|hashCode\\(\\)|equals\\(java.lang.Object\\)");
      if (isOurs(method) && !method.isSynthetic() && !fromObject) {
        String returned = method.getGenericReturnType().getTypeName();
        addAccess(facts, modifiers, signature(method, method.getName()) + " -> " + returned);
        if (open && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
          facts.add("can override " + call);
        }
      }
    }
    if (open) {
      facts.add("can be extended by implementing " + required);
    }
  }

  private static boolean isOpen(Class<?> type) {
    return !CLOSED.contains(type.getName())
        && !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(PublicApi::isVisible));
  }

  private static void addAccess(List<String> facts, int modifiers, String fact) {
    facts.add(Modifier.isProtected(modifiers) ? fact + " (protected)" : fact);
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    if (type.isEnum() || type.isRecord()) {
      return type.isEnum() ? "enum" : "record";
    }
    return type.isMemberClass() && !Modifier.isStatic(type.getModifiers())
        ? "inner class"
        : "class";
  }

  private static String signature(Executable member, String name) {
    String parameters = names(member.getGenericParameterTypes(), ", ");
    String thrown = names(member.getGenericExceptionTypes(), ", ");
    return staticWord(member)
        + name
        + bounds(member.getTypeParameters())
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String bounds(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  /** Stops at the JDK's own types, whose supertypes differ from one Java to the next. */
  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(
            parent -> {
              Class<?> raw =
                  (Class<?>) (parent instanceof ParameterizedType p ? p.getRawType() : parent);
              Stream<Type> own =
                  isApi(raw) && raw != Object.class ? Stream.of(parent) : Stream.empty();
              return isOurs(raw) ? Stream.concat(own, supertypes(raw)) : own;
            });
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.iterate(type, c -> c != null && isOurs(c), Class::getSuperclass);
  }

  private static boolean isApi(Class<?> type) {
    return type == null
        || (isVisible(type.getModifiers())
            && !type.getName().contains(".internal.")
            && isApi(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isOurs(Member member) {
    return isOurs(member.getDeclaringClass());
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("org.dyngal.");
  }

  private static String staticWord(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private static String shorten(String line) {
    return line.replace("org.dyngal.", "").replace("java.lang.", "");
  }
}
