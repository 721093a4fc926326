package org.dyngal.study.internal.closure;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An object packed for a JVM that has never seen the user's code: the object, the class files it
 * needs, and the variables they read. A notebook's variables are static fields, which serialization
 * alone would leave at zero.
 */
public final class PackedExperiment {
  /** A final field cannot be set, so only the hash of its value travels. */
  private record Variable(Class<?> owner, String name, @Nullable Object value)
      implements Serializable {}

  private final byte[] bytes;
  private final Map<String, byte[]> classFiles = new TreeMap<>();

  /** Packs an object, or says which part of it cannot travel. */
  public PackedExperiment(Object content, Class<?> experiment) {
    Fingerprint reach = Fingerprint.of(content, experiment);
    if (reach.doubt().isPresent()) {
      throw new IllegalArgumentException(
          "This sweep cannot be sent to other processes: " + reach.doubt().get());
    }
    List<Variable> variables = new ArrayList<>();
    for (Field field : reach.code().variables()) {
      Object value = isFinal(field) ? Fingerprint.ofValueAlone(field) : Members.read(field, null);
      variables.add(new Variable(field.getDeclaringClass(), field.getName(), value));
    }
    bytes = serialize(variables.toArray(Variable[]::new), content);
    collect(new ArrayDeque<>(reach.code().classes()), experiment);
  }

  private static byte[] serialize(Variable[] variables, Object content) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(buffer) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object value) throws IOException {
            return StandIns.of(value);
          }
        }) {
      out.writeObject(variables);
      out.writeObject(content);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "This sweep cannot be sent to other processes ("
              + e
              + "). Create that value inside the experiment.",
          e);
    }
    return buffer.toByteArray();
  }

  // The JVM may load any class that a class file mentions, even in code that is never run.
  private void collect(Deque<Class<?>> pending, Class<?> experiment) {
    while (!pending.isEmpty()) {
      Class<?> type = pending.pop();
      String file = type.getName().replace('.', '/') + ".class";
      if (!type.isArray()
          && !classFiles.containsKey(file)
          && ClassSources.isUsers(type, experiment)) {
        classFiles.put(file, ClassSources.bytes(type));
        pending.addAll(new ConstantPool(ClassSources.readableBytes(type)).classes(type));
      }
    }
  }

  /** The object and the variables. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** The user's class files, by their paths in a jar. */
  public Map<String, byte[]> classFiles() {
    return Map.copyOf(classFiles);
  }

  /** Sets the variables and gives the object, through a loader that has the class files. */
  public static Object unpack(byte[] bytes, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            return type.getName().matches("[a-z]+")
                ? super.resolveClass(type)
                : Class.forName(type.getName(), false, loader);
          }
        }) {
      Variable[] variables = (Variable[]) in.readObject();
      for (Variable variable : variables) {
        Field field = variable.owner().getDeclaredField(variable.name());
        if (!isFinal(field)) {
          field.setAccessible(true);
          field.set(null, variable.value());
        }
      }
      for (Variable variable : variables) {
        requireArrived(variable);
      }
      return in.readObject();
    }
  }

  private static boolean isFinal(Field field) {
    return Modifier.isFinal(field.getModifiers());
  }

  // The class of a final field has computed it again, perhaps to another value.
  private static void requireArrived(Variable variable)
      throws NoSuchFieldException, InvalidObjectException {
    Field field = variable.owner().getDeclaredField(variable.name());
    if (isFinal(field) && !Fingerprint.ofValueAlone(field).equals(variable.value())) {
      throw new InvalidObjectException(
          "The static final field "
              + variable.name()
              + " of "
              + variable.owner().getSimpleName()
              + " has another value in this process. Keep what changes in a variable that is not"
              + " final.");
    }
  }
}
