package org.dyngal.internal.format.array;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an axis of a stored array runs through. */
public enum AxisRole {
  X("[ni]?x|x[-_ ].*|x[ctufhs]|xcoor.*|lon|longitude"),
  Y("[ni]?y|y[-_ ].*|y[ctvfhs]|ycoor.*|lat|latitude"),
  Z("[ni]?z|z[-_ ].*|z[ctwfhs]|zcoor.*|lev|level|depth|height"),
  TIME("n?t|t[-_ ]?coor.*|(.*_)?times?(_.*)?|(time)?step|frame|snapshot|record|iteration"),
  SAMPLE("sample|batch|member|ensemble|reali[sz]ation"),
  COMPONENT("c|comp|components?|direction|vector|vec|xyz|channel"),
  WAVENUMBER("[kt][xyz]|k[xyz]_.*|wavenumber"),
  UNKNOWN("");

  static final List<AxisRole> SPACE = List.of(X, Y, Z);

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

  /** The word for it in {@code FileLayout.axes}. */
  @Override
  public String toString() {
    return this == TIME ? "t" : name().toLowerCase(Locale.ROOT);
  }
}
