package org.dyngal.notebook;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import tech.tablesaw.util.LevenshteinDistance;

/** Looks things up in the public API. */
final class ApiIndex {
  private static final int MOST_NEAR_NAMES = 5;

  private ApiIndex() {}

  static Stream<ApiEntry> types() {
    return ApiSources.entries().stream().filter(ApiEntry::isType);
  }

  /** The most telling public type of a value, or of a class. */
  static Optional<ApiEntry> typeOf(Object value) {
    Class<?> type = value instanceof Class<?> given ? given : value.getClass();
    Optional<ApiEntry> own =
        types().filter(entry -> entry.type().equals(type.getSimpleName())).findFirst();
    if (own.isPresent() && type.getName().startsWith("org.dyngal.")) {
      return own;
    }
    Stream<Class<?>> parents =
        Stream.concat(
            Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return parents
        .flatMap(parent -> typeOf(parent).stream())
        .max(Comparator.comparing(entry -> members(entry).size()));
  }

  /** "Type", "Type.member" or "member". Capitals count only where they tell two things apart. */
  static List<ApiEntry> named(String asked) {
    String name = asked.strip().replaceFirst("\\(.*", "");
    int dot = name.lastIndexOf('.');
    String last = name.substring(dot + 1);
    Stream<ApiEntry> candidates =
        dot <= 0
            ? ApiSources.entries().stream()
            : types()
                .filter(type -> type.type().equalsIgnoreCase(name.substring(0, dot)))
                .flatMap(ApiIndex::inside);
    List<ApiEntry> alike = candidates.filter(entry -> entry.name().equalsIgnoreCase(last)).toList();
    List<ApiEntry> exact = alike.stream().filter(entry -> entry.name().equals(last)).toList();
    return exact.isEmpty() ? alike : exact;
  }

  private static Stream<ApiEntry> inside(ApiEntry type) {
    return Stream.concat(
        members(type).stream(),
        types().filter(inner -> inner.signature().startsWith(type.type() + ".")));
  }

  /**
   * Those with a word in their names, and then those with it in their comments. The word is in
   * small letters.
   */
  static List<ApiEntry> mentioning(String word) {
    return Stream.<Function<ApiEntry, String>>of(ApiEntry::name, ApiEntry::comment)
        .flatMap(
            text ->
                ApiSources.entries().stream()
                    .filter(entry -> text.apply(entry).toLowerCase(Locale.ROOT).contains(word)))
        .distinct()
        .toList();
  }

  /** The types and members whose names are a slip or two from a word in small letters. */
  static List<String> nearNames(String word) {
    ToIntFunction<String> slips =
        name -> LevenshteinDistance.getDefaultInstance().apply(word, name.toLowerCase(Locale.ROOT));
    return ApiSources.entries().stream()
        .map(ApiEntry::name)
        .distinct()
        .filter(
            name -> slips.applyAsInt(name) <= Math.min(word.length() / 2, 2 + word.length() / 10))
        .sorted(Comparator.comparingInt(slips))
        .limit(MOST_NEAR_NAMES)
        .toList();
  }

  /** A type's own, and the instance methods of its parents that it does not describe again. */
  static List<ApiEntry> members(ApiEntry type) {
    Map<String, ApiEntry> byCall = new LinkedHashMap<>();
    Stream<ApiEntry> own =
        ApiSources.entries().stream()
            .filter(entry -> !entry.isType() && entry.type().equals(type.type()));
    Stream<ApiEntry> inherited =
        types()
            .filter(parent -> type.parents().contains(parent.type()))
            .flatMap(parent -> members(parent).stream())
            .filter(entry -> Character.isLowerCase(entry.signature().charAt(0)));
    Stream.concat(own, inherited)
        .forEach(
            entry -> byCall.putIfAbsent(entry.signature().replaceAll("^\\w+| →.*", ""), entry));
    return List.copyOf(byCall.values());
  }
}
