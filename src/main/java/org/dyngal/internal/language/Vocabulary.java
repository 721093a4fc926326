package org.dyngal.internal.language;

import static java.util.Map.entry;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.PointFunction;
import tech.tablesaw.util.LevenshteinDistance;

/** The words of the language, and the check that a text uses no others. */
public final class Vocabulary {
  static final Map<String, PointFunction> OF_ONE_NUMBER =
      Map.ofEntries(
          entry("sin", PointFunction.SIN),
          entry("cos", PointFunction.COS),
          entry("tan", PointFunction.TAN),
          entry("asin", PointFunction.ASIN),
          entry("acos", PointFunction.ACOS),
          entry("atan", PointFunction.ATAN),
          entry("sinh", PointFunction.SINH),
          entry("cosh", PointFunction.COSH),
          entry("tanh", PointFunction.TANH),
          entry("sech", PointFunction.SECH),
          entry("exp", PointFunction.EXP),
          entry("log", PointFunction.LOG),
          entry("sign", PointFunction.SIGN),
          entry("sqrt", PointFunction.SQRT),
          entry("abs", PointFunction.ABS));

  static final Map<String, PointFunction> OF_TWO_NUMBERS =
      Map.of("atan2", PointFunction.ATAN2, "min", PointFunction.MIN, "max", PointFunction.MAX);

  /** These may be given a number of times to apply, as in dx(u, 3). */
  private static final List<String> REPEATABLE = List.of("dx", "dy", "dz", "lap");

  private static final List<String> OF_ONE_FIELD =
      List.of("invlap", "grad", "div", "curl", "leray", "mean");
  private static final List<String> OF_TWO = List.of("fraclap", "dot", "cross");
  private static final List<String> RESERVED = List.of("pi", "x", "y", "z", "t", "ex", "ey", "ez");

  /** What other languages call our functions. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "laplacian", "lap", "ln", "log", "rot", "curl", "gradient", "grad", "divergence", "div");

  private Vocabulary() {}

  /** Refuses a name for a field or parameter that is none, or that the language has taken. */
  public static void requireFree(String name, Collection<String> taken) {
    if (!Lexer.isName(name) || RESERVED.contains(name) || taken.contains(name)) {
      throw new IllegalArgumentException(
          "\""
              + name.substring(0, Math.min(name.length(), 60))
              + "\" cannot be a name here. Choose a word of letters, digits and _ other than "
              + String.join(", ", Stream.concat(taken.stream(), RESERVED.stream()).toList())
              + ".");
    }
  }

  /** Refuses to give a second meaning to a name. */
  public static void requireNew(Token name, Set<String> known) {
    if (RESERVED.contains(name.text()) || known.contains(name.text())) {
      throw name.refusal(name + " has a meaning already. Choose another name.");
    }
  }

  /** Refuses an unknown name or function, or a wrong number of arguments. */
  public static void check(Syntax expression, Set<String> known) {
    expression
        .everyPart()
        .forEach(
            part -> {
              if (part instanceof Syntax.Call) {
                checkCall(part.token(), part.parts().size(), known);
              } else if (part instanceof Syntax.Name) {
                checkName(part.token(), known);
              }
            });
  }

  private static void checkName(Token token, Set<String> known) {
    String name = token.text();
    if (known.contains(name) || RESERVED.contains(name)) {
      return;
    }
    if (functions().contains(name)) {
      throw token.refusal(name + " is a function. Write " + name + "(…).");
    }
    throw token.refusal(
        token
            + " is not known."
            + suggestion(name, Stream.concat(new TreeSet<>(known).stream(), Stream.of("pi")))
            + " If it is a parameter, give its value after the text: Map.of(\""
            + name
            + "\", 0.01). Any other name is defined on a line above, or has an equation dt("
            + name
            + ") = ….");
  }

  private static void checkCall(Token token, int arguments, Set<String> known) {
    String name = token.text();
    if (!functions().contains(name)) {
      throw token.refusal(
          name.equals("dt")
              ? "dt stands only on the left of =. For a second derivative, add a field: dt(u) = v."
              : known.contains(name) || RESERVED.contains(name)
                  ? name + " is not a function. Write a product as " + name + "*(…)."
                  : "There is no function "
                      + token
                      + "."
                      + suggestion(name, functions().stream())
                      + " These are known: "
                      + String.join(", ", functions())
                      + ".");
    }
    int needed =
        name.equals("where")
            ? 3
            : OF_TWO.contains(name) || OF_TWO_NUMBERS.containsKey(name) ? 2 : 1;
    if (arguments != needed && !(arguments == 2 && REPEATABLE.contains(name))) {
      throw token.refusal(
          name
              + " takes "
              + List.of("one argument", "two arguments", "three arguments").get(needed - 1)
              + ", not "
              + arguments
              + ".");
    }
  }

  private static Set<String> functions() {
    Set<String> all = new TreeSet<>(Set.of("where"));
    Stream.of(OF_ONE_NUMBER.keySet(), OF_TWO_NUMBERS.keySet(), REPEATABLE, OF_ONE_FIELD, OF_TWO)
        .forEach(all::addAll);
    return all;
  }

  private static String suggestion(String typed, Stream<String> candidates) {
    String meant = SYNONYMS.getOrDefault(typed, typed).toLowerCase(Locale.ROOT);
    Comparator<String> nearest = Comparator.comparingInt(c -> distance(meant, c));
    return candidates
        // One changed letter makes a word of two letters another word, not a slip.
        .filter(candidate -> distance(meant, candidate) <= Math.min(2, (meant.length() - 1) / 2))
        .min(nearest)
        .map(candidate -> " Did you mean " + candidate + "?")
        .orElse("");
  }

  /** The fewest letters to add, drop or change, whatever the case of the second word. */
  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b.toLowerCase(Locale.ROOT));
  }
}
