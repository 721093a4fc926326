package org.dyngal.simulation.internal.fourier.files;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.simulation.internal.saved.SettingCatalogue;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a setting from the Java expression by which format 1 stores it.
 *
 * <p>The text comes from a file, so it can reach only public methods that are declared in the
 * packages of equations, projectors and wavelets and return a type of those packages. Their
 * arguments can only be numbers, names, enum constants and other such settings: never a path, a
 * grid or a field. Its size is bounded too, so that no text can exhaust the stack or the heap.
 */
public final class Format1Text {
  private static final List<String> PACKAGES =
      List.of("org.dyngal.equation", "org.dyngal.projector", "org.dyngal.wavelet");
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"\\\\]*\"|-?\\d+(\\.\\d+)?(E-?\\d+)?L?|-?\\w+|\\S");
  private static final Set<String> INFINITIES = Set.of("Infinity", "-Infinity");
  private static final int DEEPEST = 200;

  /** A symbol is evaluated by recursion, through every call that built it. */
  private static final int LONGEST_CHAIN = 1000;

  /** A value, and the longest chain of calls that led to it. */
  private record Built(Object value, int chain) {}

  private final List<String> tokens;
  private int next;

  private Format1Text(String text) {
    if (text.length() > Hdf5File.LONGEST_TEXT) {
      throw refusal("it is longer than " + Hdf5File.LONGEST_TEXT + " characters");
    }
    String plain =
        text.replace("Double.POSITIVE_INFINITY", "Infinity")
            .replace("Double.NEGATIVE_INFINITY", "-Infinity");
    tokens = TOKEN.matcher(plain).results().map(MatchResult::group).toList();
  }

  /** The setting; an {@link IllegalArgumentException} says why the text gives none of this type. */
  public static <T> T evaluate(String text, Class<T> type) {
    Format1Text parser = new Format1Text(text);
    Object setting = Checks.trustingZeros(() -> parser.expression(0)).value();
    if (parser.next < parser.tokens.size() || !type.isInstance(setting)) {
      throw refusal("it is another kind of thing");
    }
    return type.cast(setting);
  }

  private Built expression(int depth) {
    if (depth > DEEPEST) {
      throw refusal("it is nested too deeply");
    }
    String first = take();
    if (first.matches("-?\\d.*") || INFINITIES.contains(first)) {
      return new Built(number(first), 0);
    }
    if (first.length() > 1 && first.startsWith("\"")) {
      return new Built(first.substring(1, first.length() - 1), 0);
    }
    if (first.equals("true") || first.equals("false")) {
      return new Built(Boolean.valueOf(first), 0);
    }
    Class<?> type = type(first);
    expect(".");
    String member = take();
    Built built =
        accept("(")
            ? link(type, null, member, arguments(depth))
            : new Built(constant(type, member), 0);
    while (accept(".")) {
      String method = take();
      expect("(");
      built = link(built.value().getClass(), built, method, arguments(depth));
    }
    return built;
  }

  private Built link(Class<?> type, @Nullable Built target, String name, List<Built> arguments) {
    int before = target == null ? 0 : target.chain();
    int chain = 1 + arguments.stream().mapToInt(Built::chain).reduce(before, Math::max);
    if (chain > LONGEST_CHAIN) {
      throw refusal("it chains more than " + LONGEST_CHAIN + " calls");
    }
    List<Object> values = arguments.stream().map(Built::value).toList();
    return new Built(call(type, target == null ? null : target.value(), name, values), chain);
  }

  private List<Built> arguments(int depth) {
    List<Built> arguments = new ArrayList<>();
    while (!accept(")")) {
      if (!arguments.isEmpty()) {
        expect(",");
      }
      if (arguments.size() == SettingCatalogue.MOST_TAPS) {
        throw refusal(
            "a filter or another list has more than " + SettingCatalogue.MOST_TAPS + " entries");
      }
      arguments.add(expression(depth + 1));
    }
    return arguments;
  }

  private Number number(String token) {
    try {
      if (!token.matches("-?\\d+L?")) {
        return Double.valueOf(token);
      }
      long whole = Long.parseLong(token.replace("L", ""));
      if (whole == (int) whole && !token.endsWith("L")) {
        return (int) whole;
      }
      return whole;
    } catch (NumberFormatException e) {
      throw refusal(token + " is no number");
    }
  }

  private Class<?> type(String name) {
    for (String home : PACKAGES) {
      try {
        Class<?> type = Class.forName(home + "." + name, false, Format1Text.class.getClassLoader());
        return nested(type);
      } catch (ClassNotFoundException | NoClassDefFoundError elsewhere) {
        // It may be in the next package.
      }
    }
    throw refusal(name + " is not a kind of setting");
  }

  /** Goes on to {@code Outer.Inner} if that is what follows. */
  private Class<?> nested(Class<?> type) {
    if (!isSetting(type)) {
      throw refusal(type.getSimpleName() + " is not a kind of setting");
    }
    for (Class<?> inner : type.getClasses()) {
      if (next + 1 < tokens.size() && tokens.get(next + 1).equals(inner.getSimpleName())) {
        expect(".");
        next++;
        return nested(inner);
      }
    }
    return type;
  }

  private Object constant(Class<?> type, String name) {
    Object[] constants = type.isEnum() ? type.getEnumConstants() : new Object[0];
    return Arrays.stream(constants)
        .filter(constant -> ((Enum<?>) constant).name().equals(name))
        .findFirst()
        .orElseThrow(() -> refusal(type.getSimpleName() + " has no " + name));
  }

  private Object call(Class<?> type, @Nullable Object target, String name, List<Object> arguments) {
    // As Java chooses: fixed arguments before varargs, and int before long before double.
    List<Method> methods =
        publicMethods(type).stream()
            .filter(m -> m.getName().equals(name))
            .filter(m -> Modifier.isStatic(m.getModifiers()) == (target == null))
            .sorted(Comparator.comparing(Method::isVarArgs).thenComparing(Format1Text::width))
            .toList();
    for (Method method : methods) {
      Optional<Object[]> fitted = fit(method, arguments);
      if (fitted.isPresent()) {
        try {
          return method.invoke(target, fitted.get());
        } catch (InvocationTargetException e) {
          throw refusal(String.valueOf(e.getTargetException().getMessage()));
        } catch (IllegalAccessException e) {
          throw new LinkageError("A public method is out of reach", e);
        }
      }
    }
    throw refusal("there is no such " + name + "(…)");
  }

  /** An implementation may be internal: its methods count as a public supertype declares them. */
  private static List<Method> publicMethods(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    if (isSetting(type)) {
      Arrays.stream(type.getMethods())
          .filter(m -> isSetting(m.getDeclaringClass()) && isSetting(m.getReturnType()))
          .forEach(methods::add);
    }
    Arrays.stream(type.getInterfaces()).map(Format1Text::publicMethods).forEach(methods::addAll);
    if (type.getSuperclass() != null) {
      methods.addAll(publicMethods(type.getSuperclass()));
    }
    return methods;
  }

  private static boolean isSetting(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isArray()
        && PACKAGES.contains(type.getPackageName());
  }

  private static int width(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .mapToInt(type -> type == double.class ? 2 : type == long.class ? 1 : 0)
        .sum();
  }

  private static Optional<Object[]> fit(Method method, List<Object> arguments) {
    Class<?>[] types = method.getParameterTypes();
    int fixed = method.isVarArgs() ? types.length - 1 : types.length;
    if (arguments.size() < fixed || (arguments.size() > fixed && !method.isVarArgs())) {
      return Optional.empty();
    }
    Object[] fitted = new Object[types.length];
    if (method.isVarArgs()) {
      fitted[fixed] = Array.newInstance(types[fixed].getComponentType(), arguments.size() - fixed);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Object argument = arguments.get(i);
      if (!accepts(i < fixed ? types[i] : types[fixed].getComponentType(), argument)) {
        return Optional.empty();
      }
      if (i < fixed) {
        fitted[i] = argument;
      } else {
        Array.set(fitted[fixed], i - fixed, argument);
      }
    }
    return Optional.of(fitted);
  }

  private static boolean accepts(Class<?> type, Object argument) {
    return (type == double.class && argument instanceof Number)
        || (type == long.class && argument instanceof Long)
        || ((type == long.class || type == int.class) && argument instanceof Integer)
        || (type == String.class && argument instanceof String)
        || (type == boolean.class && argument instanceof Boolean)
        || (isSetting(type) && type.isInstance(argument));
  }

  private String take() {
    if (next == tokens.size()) {
      throw refusal("it ends too soon");
    }
    return tokens.get(next++);
  }

  private boolean accept(String token) {
    boolean found = next < tokens.size() && tokens.get(next).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw refusal("\"" + token + "\" is missing");
    }
  }

  private static IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(reason);
  }
}
