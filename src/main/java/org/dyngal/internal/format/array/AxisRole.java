package org.dyngal.internal.format.array;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an axis of a stored array runs through. */
public enum AxisRole {
  X("[ni]?x|x[-_ ].*|x[ctufhs]|xcoor.*|lon|longitude"),
  Y("[ni]?y|y[-_ ].*|y[ctvfhs]|ycoor.*|lat|latitude"),
  Z(
      "[ni]?z|z[-_ ].*|z[ctwfhs]|zcoor.*|p?lev|(.*_)?levels?|isobaric.*|(air_)?pressure|depth|height|altitude"),
  TIME("n?t|t[-_ ]?coor.*|(.*_)?times?(_.*)?|(time)?step|frame|snapshot|record|iteration"),
  SAMPLE("sample|batch|member|ensemble|reali[sz]ation"),
  COMPONENT("c|comp|components?|direction|vector|vec|xyz|channel"),
  WAVENUMBER("[kt][xyz]|k[xyz]_.*|wavenumber"),
  UNKNOWN(""),

  /** A z of which one plane is taken. No name alone makes it that. */
  LEVEL("");

  static final List<AxisRole> SPACE = List.of(X, Y, Z);

  /** Those of which the user takes one index. */
  static final List<AxisRole> INDEXED = List.of(SAMPLE, TIME, LEVEL);

  private final Pattern names;

  AxisRole(String names) {
    this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
  }

  /** The role that an axis's name suggests. */
  public static AxisRole named(String name) {
    return Stream.of(values())
        .filter(role -> name.length() < 100 && role.names.matcher(name).matches())
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean isSpace() {
    return SPACE.contains(this);
  }

  /** The roles of an array's axes of more than one element, for a message. */
  static String text(StoredArray array, List<AxisRole> roles) {
    return IntStream.of(array.longAxes())
        .mapToObj(axis -> roles.get(axis).toString())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** What one index along it is called. */
  String noun() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The word for it in {@code FileLayout.axes}. */
  @Override
  public String toString() {
    return this == TIME ? "t" : noun();
  }
}
