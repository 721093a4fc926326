package org.dyngal.notebook;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what is asked about in the public API, and writes it out as text. */
final class Help {
  private static final int WIDTH = 100;
  private static final int MOST_MATCHES = 25;
  private static final String INDENT = "    ";

  private static final String WAYS =
      """
      help(run)                     what a value can do
      help(Simulation.class)        the same for a type
      help("Simulation.timeStep")   a method in full, also as help(simulation, "timeStep")
      help("enstrophy")             every method with this name, or else those that mention it
      """;

  /** A method in a signature of JShell's, and the type that one ends with. */
  private static final Pattern METHOD = Pattern.compile("(\\w+)\\.(?:<[^(]*>)?(\\w+)\\(");

  private static final Pattern LAST_NAME =
      Pattern.compile("org\\.dyngal\\.[\\w.]*?(\\w+)(?::.*)?$");

  private Help() {}

  static String overview() {
    return WAYS
        + "\n"
        + brief(
            entries(ApiEntry::isType).sorted(Comparator.comparing(ApiEntry::signature)).toList());
  }

  /** About a name, a type, or the type of a value. */
  static String about(Object topic) {
    if (topic instanceof String name) {
      return named(name).orElseGet(() -> mentioning(name));
    }
    return typeOf(topic).map(Help::type).orElseGet(() -> foreign(topic, ""));
  }

  /** About one method of a value or a type. */
  static String about(Object owner, String member) {
    return typeOf(owner)
        .map(type -> about(type.type() + "." + member))
        .orElseGet(() -> foreign(owner, member));
  }

  /**
   * About what the cursor is on, given what JShell says that it is; none if that is not dyngal's.
   */
  static Optional<String> atCursor(String code, int cursor, String signatures) {
    if (signatures.isBlank()) {
      // JShell gives up on a variable that is not yet defined, and on most cells of several
      // statements.
      return nameAt(code, cursor)
          .flatMap(name -> named(name).or(() -> named(name.substring(name.indexOf('.') + 1))));
    }
    String first = signatures.lines().findFirst().orElseThrow();
    Matcher method = METHOD.matcher(first);
    Matcher type = LAST_NAME.matcher(first);
    if (method.find()) {
      return first.matches("(?:\\S+ )*?(?:java|tech)\\.[\\w.]+\\(.*")
          ? Optional.empty()
          : named(method.group(1) + "." + method.group(2));
    }
    return type.find() ? named(type.group(1)) : Optional.empty();
  }

  /**
   * The name under the cursor if it is a type's or a method's, or else that of the call around it.
   * With it comes any name before its dot.
   */
  private static Optional<String> nameAt(String code, int cursor) {
    int end = Math.min(cursor, code.length());
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String name = nameBefore(code, end);
    if (code.startsWith("(", end) || name.matches("[A-Z]\\w+|\\w*\\.[a-zA-Z]\\w*")) {
      return Optional.of(name);
    }
    for (int depth = 0; end > 0; ) {
      char c = code.charAt(--end);
      depth += c == ')' ? 1 : c == '(' ? -1 : 0;
      if (depth < 0) {
        return Optional.of(nameBefore(code, end));
      }
    }
    return Optional.empty();
  }

  private static String nameBefore(String code, int end) {
    return Pattern.compile("(\\w*\\.)?\\w*$")
        .matcher(code.substring(Math.max(0, end - WIDTH), end))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }

  private static Stream<ApiEntry> entries(Predicate<ApiEntry> test) {
    return ApiSources.entries().stream().filter(test);
  }

  /** The nearest public type that a value has. */
  private static Optional<ApiEntry> typeOf(Object value) {
    Class<?> type = value instanceof Class<?> given ? given : value.getClass();
    return entries(
            entry ->
                entry.isType()
                    && type.getName().startsWith("org.dyngal.")
                    && entry.type().equals(type.getSimpleName()))
        .findFirst()
        .or(
            () ->
                Stream.concat(
                        Stream.<Class<?>>ofNullable(type.getSuperclass()),
                        Stream.of(type.getInterfaces()))
                    .flatMap(parent -> typeOf(parent).stream())
                    .max(Comparator.comparing(entry -> members(entry).size())));
  }

  /** "Type", "Type.member" or "member". Capitals count only where they tell two things apart. */
  private static Optional<String> named(String asked) {
    String name = asked.strip().replaceFirst("\\(.*", "");
    String owner = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    String last = name.substring(name.lastIndexOf('.') + 1);
    Stream<ApiEntry> candidates =
        owner.isEmpty()
            ? entries(entry -> true)
            : entries(entry -> entry.isType() && entry.type().equalsIgnoreCase(owner))
                .flatMap(
                    type ->
                        Stream.concat(
                            members(type).stream(),
                            entries(
                                inner ->
                                    inner.isType()
                                        && inner.signature().startsWith(type.type() + "."))));
    Function<ApiEntry, String> own = entry -> entry.isType() ? entry.type() : entry.member();
    List<ApiEntry> alike =
        candidates.filter(entry -> own.apply(entry).equalsIgnoreCase(last)).toList();
    List<ApiEntry> exact = alike.stream().filter(entry -> own.apply(entry).equals(last)).toList();
    return Optional.of(
            (exact.isEmpty() ? alike : exact)
                .stream()
                    .map(entry -> entry.isType() ? type(entry) : full(entry))
                    .collect(Collectors.joining("\n")))
        .filter(text -> !text.isEmpty());
  }

  private static String mentioning(String asked) {
    String word =
        asked
            .strip()
            .replaceFirst("\\(.*", "")
            .replaceFirst(".*\\.(?=\\p{L})", "")
            .toLowerCase(Locale.ROOT);
    Predicate<String> mentions = text -> text.toLowerCase(Locale.ROOT).contains(word);
    List<ApiEntry> found =
        Stream.concat(
                entries(entry -> mentions.test(entry.isType() ? entry.type() : entry.member())),
                entries(entry -> mentions.test(entry.comment())))
            .distinct()
            .toList();
    if (found.isEmpty()) {
      return "Nothing in dyngal is called or mentions \"" + word + "\". help() lists its types.\n";
    }
    return "Nothing is called "
        + asked
        + ". These mention \""
        + word
        + "\""
        + (found.size() > MOST_MATCHES ? ", and " + (found.size() - MOST_MATCHES) + " more" : "")
        + ":\n\n"
        + brief(found.subList(0, Math.min(MOST_MATCHES, found.size())));
  }

  /** Its own, and those of its parents that it does not describe again. */
  private static List<ApiEntry> members(ApiEntry type) {
    Stream<ApiEntry> own = entries(entry -> !entry.isType() && entry.type().equals(type.type()));
    Stream<ApiEntry> inherited =
        entries(entry -> entry.isType() && type.parents().contains(entry.type()))
            .flatMap(parent -> members(parent).stream())
            .filter(entry -> Character.isLowerCase(entry.signature().charAt(0)));
    return List.copyOf(
        Stream.concat(own, inherited)
            .collect(
                Collectors.toMap(
                    entry -> entry.signature().replaceAll("^\\w+| →.*", ""),
                    entry -> entry,
                    (first, second) -> first,
                    LinkedHashMap::new))
            .values());
  }

  private static String type(ApiEntry type) {
    return full(type) + "\n" + brief(members(type));
  }

  private static String full(ApiEntry entry) {
    return entry.signature() + "\n" + indented(entry.comment());
  }

  private static String brief(List<ApiEntry> entries) {
    return entries.stream()
        .map(entry -> entry.signature() + "\n" + indented(entry.summary()))
        .collect(Collectors.joining());
  }

  private static String indented(String text) {
    return text.lines()
        .map(line -> line.startsWith(" ") ? line : wrapped(line))
        .collect(Collectors.joining("\n"))
        .indent(INDENT.length());
  }

  private static String wrapped(String line) {
    return line.replaceAll("\\G(.{1," + WIDTH + "})(?: |$)", "$1\n").strip();
  }

  /** Of other libraries' types only the names of the methods are known. */
  private static String foreign(Object value, String member) {
    Class<?> type = value instanceof Class<?> given ? given : value.getClass();
    Stream<Method> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass() != Object.class && !method.isBridge());
    Stream<String> lines =
        member.isEmpty()
            ? Stream.of(
                wrapped(
                    methods
                        .map(Method::getName)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", "))))
            : methods
                .filter(method -> method.getName().equals(member))
                .map(
                    method ->
                        member
                            + Stream.of(method.getParameterTypes())
                                .map(Class::getSimpleName)
                                .collect(Collectors.joining(", ", "(", ")"))
                            + " → "
                            + method.getReturnType().getSimpleName())
                .sorted();
    return type.getTypeName()
        + " is not dyngal's, so its comments are not at hand. It has:\n"
        + lines.collect(Collectors.joining("\n")).indent(INDENT.length());
  }
}
