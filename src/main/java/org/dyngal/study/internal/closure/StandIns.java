package org.dyngal.study.internal.closure;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dyngal.internal.setting.Setting;
import org.objenesis.ObjenesisStd;

/** Lets values travel that are not serializable: fields, settings, records, plain lambdas. */
final class StandIns {
  private StandIns() {}

  private interface Recipe extends Serializable {
    Object build(Object[] parts) throws ReflectiveOperationException;
  }

  /** Turns back into the value it stands for as it is read. */
  private static final class StandIn implements Serializable {
    private static final long serialVersionUID = 1;

    private final Recipe recipe;

    @SuppressWarnings("serial") // the parts get stand-ins in their turn
    private final Object[] parts;

    StandIn(Recipe recipe, Object... parts) {
      this.recipe = recipe;
      this.parts = parts;
    }

    private Object readResolve() throws ObjectStreamException {
      try {
        if (Arrays.stream(parts).anyMatch(StandIn.class::isInstance)) {
          throw new InstantiationException("it refers to itself");
        }
        return recipe.build(parts);
      } catch (ReflectiveOperationException e) {
        String message = "A value cannot be rebuilt (" + e + "). Create it inside the experiment.";
        throw (InvalidObjectException) new InvalidObjectException(message).initCause(e);
      }
    }
  }

  /** The value itself if it is serializable, or else what to write in its place. */
  static Object of(Object value) throws IOException {
    Class<?> type = value.getClass();
    if (value instanceof Serializable) {
      return value;
    }
    if (ClassSources.isJdk(type)) {
      return ofJdkValue(value);
    }
    Optional<Setting> data = BuiltInSettings.data(value);
    if (data.isPresent()) {
      return new StandIn(parts -> BuiltInSettings.build((Setting) parts[0]), data.get());
    }
    Object[] state = Members.of(type).stream().map(field -> Members.read(field, value)).toArray();
    if (!LambdaSite.isLambda(type)) {
      return new StandIn(parts -> type.isRecord() ? record(type, parts) : fill(type, parts), state);
    }
    try {
      return new StandIn(LambdaSite.candidates(type).get(0)::instantiate, state);
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private static Object ofJdkValue(Object value) throws NotSerializableException {
    if (value instanceof Path path) {
      return new StandIn(parts -> Path.of((String) parts[0]), path.toAbsolutePath().toString());
    }
    // These are caches, such as the grid values of a field that is stored as modes.
    if (value instanceof SoftReference) {
      return new StandIn(parts -> new SoftReference<>(null));
    }
    if (value instanceof WeakReference) {
      return new StandIn(parts -> new WeakReference<>(null));
    }
    if (value instanceof Optional<?> optional) {
      return new StandIn(parts -> Arrays.stream(parts).findFirst(), optional.stream().toArray());
    }
    if (value instanceof Collection<?> view) {
      return view instanceof Set ? new LinkedHashSet<>(view) : new ArrayList<>(view);
    }
    throw new NotSerializableException(value.getClass().getName());
  }

  private static Object record(Class<?> type, Object[] parts) throws ReflectiveOperationException {
    List<String> names = Members.of(type).stream().map(Field::getName).toList();
    RecordComponent[] components = type.getRecordComponents();
    Constructor<?> constructor =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    constructor.setAccessible(true);
    return constructor.newInstance(
        Arrays.stream(components).map(part -> parts[names.indexOf(part.getName())]).toArray());
  }

  // Objenesis comes with Spark, and only Spark's processes get here.
  private static Object fill(Class<?> type, Object[] parts) throws IllegalAccessException {
    Object value = new ObjenesisStd(false).newInstance(type);
    List<Field> fields = Members.of(type);
    for (int i = 0; i < parts.length; i++) {
      fields.get(i).setAccessible(true);
      fields.get(i).set(value, parts[i]);
    }
    return value;
  }
}
