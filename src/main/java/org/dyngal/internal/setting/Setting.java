package org.dyngal.internal.setting;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.dyngal.internal.hash.Digest;
import org.jspecify.annotations.Nullable;

/**
 * An equation, a projector or a part of one, as data: its kind and all its parameters, defaults
 * included. A parameter is a Double, a Long, a String, a double[], a setting, or a list of
 * settings.
 */
public final class Setting implements Serializable {
  private static final long serialVersionUID = 1;

  /** Stands for a lambda, which is no data. */
  public static final Setting OWN_CODE = of("own code");

  private static final Map<Class<?>, Function<Object, Setting>> PRIVATE = new ConcurrentHashMap<>();

  private final String kind;

  @SuppressWarnings("serial") // every kind of parameter is serializable
  private final Map<String, Object> parameters;

  /** What an internal class implements to be described. */
  public interface Described {
    Setting setting();
  }

  private Setting(String kind, Map<String, Object> parameters) {
    this.kind = kind;
    this.parameters = Collections.unmodifiableMap(parameters);
  }

  /** A setting without parameters. */
  public static Setting of(String kind) {
    return new Setting(kind, new LinkedHashMap<>());
  }

  /** Lets a public class be described without making a method for that public. */
  public static <T> void register(Class<T> type, Function<T, Setting> description) {
    PRIVATE.put(type, value -> description.apply(type.cast(value)));
  }

  /** The data of a value, if it is one of dyngal's settings. */
  public static @Nullable Setting ofValue(Object value) {
    Function<Object, Setting> description = PRIVATE.get(value.getClass());
    return description != null
        ? description.apply(value)
        : value instanceof Described described ? described.setting() : null;
  }

  /** With one more parameter. Whole numbers, booleans and dyngal's settings are converted. */
  public Setting with(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(parameters);
    more.put(name, asData(value));
    return new Setting(kind, more);
  }

  /** With one more setting at the end of a list. */
  public Setting appending(String name, Setting item) {
    List<Setting> items = new ArrayList<>(list(name));
    items.add(item);
    return with(name, items);
  }

  private static Object asData(Object value) {
    if (value instanceof Integer number) {
      return (long) number;
    }
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Setting::asData).toList();
    }
    Setting described = ofValue(value);
    return described == null ? value : described;
  }

  public String kind() {
    return kind;
  }

  public Map<String, Object> parameters() {
    return parameters;
  }

  public boolean has(String name) {
    return parameters.containsKey(name);
  }

  public double number(String name) {
    return get(name, Number.class).doubleValue();
  }

  public int whole(String name) {
    long value = get(name, Long.class);
    if (value != (int) value) {
      throw lacks(name);
    }
    return (int) value;
  }

  public List<Setting> list(String name) {
    List<?> items = get(name, List.class);
    return items.stream().map(Setting.class::cast).toList();
  }

  /** A parameter, which must be there and of this type. */
  public <T> T get(String name, Class<T> type) {
    Object value = parameters.get(name);
    if (value == null || !type.isInstance(value)) {
      throw lacks(name);
    }
    return type.cast(value);
  }

  private IllegalArgumentException lacks(String name) {
    return new IllegalArgumentException(kind + " lacks a valid " + name);
  }

  /** Whether a lambda is in it somewhere, so that the data cannot rebuild it. */
  public boolean holdsCode() {
    return kind.equals(OWN_CODE.kind) || parameters.values().stream().anyMatch(Setting::holdsCode);
  }

  private static boolean holdsCode(Object value) {
    return value instanceof List<?> items
        ? items.stream().anyMatch(Setting::holdsCode)
        : value instanceof Setting setting && setting.holdsCode();
  }

  /** A hash of all its data, whatever the order of the parameters. */
  public String digest() {
    Digest digest = new Digest().add(kind);
    parameters.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(entry -> add(digest.add(entry.getKey()), entry.getValue()));
    return digest.hex();
  }

  private static void add(Digest digest, Object value) {
    if (value instanceof List<?> items) {
      items.forEach(item -> add(digest, item));
    } else if (value instanceof double[] numbers) {
      digest.addDoubles(numbers);
    } else {
      digest.add(value instanceof Setting setting ? setting.digest() : value);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Setting that && digest().equals(that.digest()));
  }

  @Override
  public int hashCode() {
    return kind.hashCode();
  }
}
