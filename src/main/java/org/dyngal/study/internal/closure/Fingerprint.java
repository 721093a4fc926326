package org.dyngal.study.internal.closure;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.dyngal.internal.hash.Digest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A hash of everything that a value or a lambda depends on, the same in every JVM. The user's code
 * is followed instruction by instruction into the methods it calls and the variables it reads;
 * libraries count by their build. What cannot be looked into gets a hash that no other JVM repeats,
 * so a doubt costs a recomputation and never gives another experiment's result.
 */
public final class Fingerprint {
  private static final String THIS_JVM = UUID.randomUUID().toString();
  private static final String SEVERAL_LAMBDAS =
      " holds one of several lambdas written in one statement or class, which Java cannot tell"
          + " apart. Give each a variable of its own in a notebook, or choose among them with a"
          + " switch inside the experiment.";
  private static final String LIBRARY_LAMBDA =
      " wraps a lambda in a way that cannot be looked into. Build it inside the experiment, or in a"
          + " method that the experiment calls.";

  private final Class<?> experiment;
  private final IdentityHashMap<Object, String> objects = new IdentityHashMap<>();
  private final Map<Object, String> code = new HashMap<>();
  private final Set<Field> variables = new LinkedHashSet<>();
  private final Set<Class<?>> userClasses = new LinkedHashSet<>();
  private String place = "a value that the experiment uses";
  private @Nullable String doubt;

  /** Takes the class of the experiment, whose jar, if it has one, is the user's own code. */
  public Fingerprint(Class<?> experiment) {
    this.experiment = experiment;
  }

  /** Why another JVM would not get the same hashes, with a remedy; empty if it would. */
  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  Set<Field> variables() {
    return variables;
  }

  Set<Class<?>> userClasses() {
    return userClasses;
  }

  /** The hash of a value. */
  public String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    return remembered(
        objects,
        value,
        digest -> {
          try {
            addValue(value, digest);
          } catch (IOException
              | ReflectiveOperationException
              | RuntimeException
              | StackOverflowError opaque) {
            digest.add(UUID.randomUUID());
            doubt =
                place
                    + " holds a "
                    + value.getClass().getName()
                    + ", which cannot be looked into. Create it inside the experiment.";
          }
        });
  }

  private static String remembered(Map<Object, String> known, Object key, Consumer<Digest> add) {
    String hash = known.get(key);
    if (hash == null) {
      known.put(key, "cycle " + known.size());
      Digest digest = new Digest();
      add.accept(digest);
      hash = digest.hex();
      known.put(key, hash);
    }
    return hash;
  }

  private void addValue(Object value, Digest digest)
      throws IOException, ReflectiveOperationException {
    Class<?> type = value.getClass();
    if (LambdaSite.isLambda(type)) {
      addLambda(value, digest);
    } else if (value instanceof double[] doubles) {
      digest.addDoubles(doubles);
    } else if (type.isArray()) {
      digest.add(Instructions.unnumbered(type.getName()));
      for (int i = 0; i < Array.getLength(value); i++) {
        Object item = Array.get(value, i);
        digest.add(type.getComponentType().isPrimitive() ? item : of(item));
      }
    } else if (value instanceof Enum<?> constant) {
      digest.add(ofClass(constant.getDeclaringClass()), constant.name());
    } else if (value instanceof Class<?> literal) {
      digest.add(ofClass(literal));
    } else if (Origins.isJdk(type)) {
      addJdkValue(value, digest);
    } else {
      digest.add(ofClass(type));
      Optional<String> expression = Settings.expression(value);
      if (expression.isPresent()) {
        digest.add(expression.get());
      } else {
        Members.of(type).forEach(field -> digest.add(of(Members.read(field, value))));
      }
    }
  }

  private void addJdkValue(Object value, Digest digest) throws IOException {
    if (value instanceof String || value instanceof Path || value instanceof File) {
      digest.add(value instanceof String, value);
      File file = new File(value.toString());
      if (file.isFile()) {
        digest.add(file.length(), file.lastModified());
      }
    } else if (value instanceof Number || value instanceof Boolean || value instanceof Character) {
      digest.add(value.getClass().getName(), value);
    } else if (value instanceof Map<?, ?> map) {
      digest.add("map");
      inOrder(map.keySet()).forEach(key -> digest.add(of(key), of(map.get(key))));
    } else if (value instanceof Collection<?> items) {
      digest.add(value instanceof Set ? "set" : "list");
      inOrder(items).forEach(item -> digest.add(of(item)));
    } else if (value instanceof Reference) {
      digest.add("cache");
    } else if (value instanceof Optional<?> optional) {
      digest.add("optional", of(optional.orElse(null)));
    } else {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      digest.addBytes(bytes.toByteArray());
    }
  }

  /** The items in their own order, or by their text if that order differs from JVM to JVM. */
  public static <T> List<T> inOrder(Collection<T> items) {
    List<T> ordered = new ArrayList<>(items);
    if (!items.spliterator().hasCharacteristics(Spliterator.ORDERED)) {
      ordered.sort(Comparator.comparing(String::valueOf));
    }
    return ordered;
  }

  private void addLambda(Object lambda, Digest digest) throws ReflectiveOperationException {
    Class<?> type = lambda.getClass();
    if (lambda instanceof Serializable) {
      Method describe = type.getDeclaredMethod("writeReplace");
      describe.setAccessible(true);
      SerializedLambda is = (SerializedLambda) describe.invoke(lambda);
      Origins.find(is.getCapturingClass(), type).ifPresent(this::isUsers);
      digest.add(
          ofCall(type, is.getImplClass(), is.getImplMethodName(), is.getImplMethodSignature()));
    } else {
      List<LambdaSite> sites = LambdaSite.candidates(type);
      for (LambdaSite site : sites) {
        isUsers(site.host());
        digest.add(ofCall(type, site.owner(), site.name(), site.descriptor()));
      }
      if (sites.size() != 1) {
        digest.add(THIS_JVM, type.getName());
        doubt = place + (Origins.isUsers(type, experiment) ? SEVERAL_LAMBDAS : LIBRARY_LAMBDA);
      }
    }
    Members.of(type).forEach(field -> digest.add(of(Members.read(field, lambda))));
  }

  private boolean isUsers(Class<?> type) {
    boolean users = !type.isArray() && Origins.isUsers(type, experiment);
    if (users) {
      userClasses.add(type);
    }
    return users;
  }

  /** Any method of an object may be called, so all of them count. */
  String ofClass(Class<?> type) {
    return remembered(
        code,
        type,
        digest -> {
          digest.add(Instructions.unnumbered(type.getName()));
          if (isUsers(type)) {
            addMethods(type, digest, (name, descriptor) -> !isCompilers(name));
            Members.supertypes(type).forEach(parent -> digest.add(ofClass(parent)));
          } else if (!type.isArray()) {
            digest.add(Origins.build(type));
          }
        });
  }

  // Lambdas are reached from where they are written, and static values are read directly.
  private static boolean isCompilers(String method) {
    return method.startsWith("lambda$")
        || method.equals("$deserializeLambda$")
        || method.equals("<clinit>");
  }

  String ofCall(Class<?> caller, String owner, String name, String descriptor) {
    Optional<Class<?>> found = Origins.find(owner, caller);
    String signature = Instructions.unnumbered(name + descriptor);
    if (found.isEmpty() || name.equals("<init>") || !isUsers(found.get())) {
      return signature + found.map(this::ofClass).orElse(owner);
    }
    Class<?> type = found.get();
    return remembered(
        code,
        List.of(type, name, descriptor),
        digest -> {
          if (!addMethods(type, digest, (n, d) -> n.equals(name) && d.equals(descriptor))) {
            digest.add(signature, ofClass(type));
          }
        });
  }

  private boolean addMethods(Class<?> type, Digest digest, BiPredicate<String, String> wanted) {
    List<String> added = new ArrayList<>();
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            if (!wanted.test(name, descriptor)) {
              return null;
            }
            added.add(name);
            digest.add(isCompilers(name) ? "" : name, Instructions.unnumbered(descriptor));
            return new Instructions(Fingerprint.this, type, digest);
          }
        };
    Origins.reader(type).accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return !added.isEmpty();
  }

  /** A notebook's variables are static fields. */
  String ofVariable(Class<?> owner, String name) {
    if (!isUsers(owner)) {
      return ofClass(owner);
    }
    Field field = Members.named(owner, name).orElseThrow();
    if (!field.isSynthetic() && !field.isEnumConstant()) {
      variables.add(field);
    }
    String outer = place;
    place = "the variable " + name;
    String hash = of(Members.read(field, null));
    place = outer;
    return hash;
  }
}
