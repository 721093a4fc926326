package org.dyngal.notebook;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes out what the public API says of a topic. */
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

  private Help() {}

  static String overview() {
    return WAYS
        + "\n"
        + brief(ApiIndex.types().sorted(Comparator.comparing(ApiEntry::signature)).toList());
  }

  /** About a name, a type, or the type of a value. */
  static String about(@Nullable Object topic) {
    if (topic == null) {
      return "That is null. If a variable was reset because its class was declared again, run the"
          + " cell that made it again.\n";
    }
    if (topic instanceof String name) {
      return named(name).orElseGet(() -> mentioning(name));
    }
    return ApiIndex.typeOf(topic).map(Help::type).orElseGet(() -> foreign(topic, ""));
  }

  /** About one method of a value or a type. */
  static String about(Object owner, String member) {
    return ApiIndex.typeOf(owner)
        .map(type -> about(type.type() + "." + member))
        .orElseGet(() -> foreign(owner, member));
  }

  /** What has exactly this name, in full. */
  static Optional<String> named(String name) {
    return Optional.of(ApiIndex.named(name))
        .filter(found -> !found.isEmpty())
        .map(
            found ->
                found.stream()
                    .map(entry -> entry.isType() ? type(entry) : full(entry))
                    .collect(Collectors.joining("\n")));
  }

  private static String mentioning(String asked) {
    String word =
        asked
            .strip()
            .replaceFirst("\\(.*", "")
            .replaceFirst(".*\\.(?=\\p{L})", "")
            .toLowerCase(Locale.ROOT);
    List<ApiEntry> found = ApiIndex.mentioning(word);
    List<String> near = ApiIndex.nearNames(word);
    String guess = near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
    if (found.isEmpty()) {
      return "Nothing in dyngal is called or mentions \"%s\".%s help() lists its types.\n"
          .formatted(word, guess);
    }
    return "Nothing is called "
        + asked
        + "."
        + guess
        + " These mention \""
        + word
        + "\""
        + (found.size() > MOST_MATCHES ? ", and " + (found.size() - MOST_MATCHES) + " more" : "")
        + ":\n\n"
        + brief(found.subList(0, Math.min(MOST_MATCHES, found.size())));
  }

  private static String type(ApiEntry type) {
    return full(type) + "\n" + brief(ApiIndex.members(type));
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
        Stream.of(type.getMethods()).noneMatch(method -> method.getName().equals(member))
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
