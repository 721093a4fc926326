package org.dyngal.study.internal.closure;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.UUID;
import java.util.regex.Pattern;
import org.dyngal.internal.hash.Digest;
import org.dyngal.internal.setting.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A hash of a value and of every object, class and static field in its reach, the same in every
 * JVM. What cannot be looked into is reported, so that it costs a recomputation and never gives
 * another experiment's result.
 */
public final class Fingerprint {
  private static final String THIS_JVM = UUID.randomUUID().toString();

  /** These hold nothing but their items, in a layout that may differ from JVM to JVM. */
  private static final Pattern PLAIN_CONTAINER =
      Pattern.compile(
          "java\\.util\\.(Hash(Map|Set)|EnumMap|.*EnumSet|Immutable.*|.*\\.ConcurrentHashMap)");

  private static final String SEVERAL_LAMBDAS =
      " holds one of several lambdas written in one statement or class, which Java cannot tell"
          + " apart. Give each a variable of its own in a notebook, or choose among them with a"
          + " switch inside the experiment.";
  private static final String LIBRARY_LAMBDA =
      " wraps a lambda in a way that cannot be looked into. Build it inside the experiment, or in a"
          + " method that the experiment calls.";

  private final Class<?> experiment;
  private final Digest digest = new Digest();
  private final NamedInputs inputs = new NamedInputs(this::cannotSee);
  private final ReachableCode code;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Deque<Object> pending = new ArrayDeque<>();
  private String place = "a value that the experiment uses";
  private String hex = "";
  private @Nullable String doubt;
  private @Nullable String unseen;

  private Fingerprint(Class<?> experiment) {
    this.experiment = experiment;
    code = new ReachableCode(experiment, digest, inputs);
  }

  /** Also takes the class of the experiment, whose jar, if it has one, is the user's own code. */
  public static Fingerprint of(Object value, Class<?> experiment) {
    return new Fingerprint(experiment).complete(value);
  }

  /** The fingerprint of a value that is handed to this experiment. */
  public Fingerprint ofParameter(Object value) {
    Fingerprint parameter = new Fingerprint(experiment);
    if (inputs.readsFiles()) {
      parameter.inputs.assumeFilesAreRead();
    }
    return parameter.complete(value);
  }

  /** The hash of a static field, without the other variables and the files in its reach. */
  static String ofValueAlone(Field variable) {
    Fingerprint alone = new Fingerprint(variable.getDeclaringClass());
    alone.addAll(Members.read(variable, null));
    return alone.digest.hex();
  }

  /** The hash, as 32 hexadecimal digits. */
  public String hex() {
    return hex;
  }

  /** Why another JVM would not get the same hash, with a remedy; empty if it would. */
  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  /** What may have changed though the hash has not, with a remedy; empty if nothing. */
  public Optional<String> unseen() {
    return Optional.ofNullable(unseen);
  }

  ReachableCode code() {
    return code;
  }

  /** The items in their own order, or by their text if that order differs from JVM to JVM. */
  public static <T> List<T> inOrder(Collection<T> items) {
    List<T> ordered = new ArrayList<>(items);
    if (!items.spliterator().hasCharacteristics(Spliterator.ORDERED)) {
      ordered.sort(Comparator.comparing(String::valueOf));
    }
    return ordered;
  }

  private Fingerprint complete(Object value) {
    addAll(value);
    for (int i = 0; i < code.variables().size(); i++) {
      Field variable = code.variables().get(i);
      place = "the variable " + variable.getName();
      try {
        addAll(Members.read(variable, null));
      } catch (RuntimeException | LinkageError unreadable) {
        cannotSee(place + " cannot be read (" + unreadable + "). Use a local variable instead.");
      }
    }
    inputs.addTo(digest);
    hex = digest.hex();
    return this;
  }

  private void cannotSee(String reason) {
    unseen = reason;
  }

  private void addAll(@Nullable Object root) {
    add(root);
    while (!pending.isEmpty()) {
      Object value = pending.remove();
      try {
        addState(value);
      } catch (IOException
          | ReflectiveOperationException
          | RuntimeException
          | LinkageError
          | StackOverflowError opaque) {
        cannotSee(
            place
                + " holds a "
                + value.getClass().getName()
                + ", which cannot be looked into. Create it inside the experiment.");
      }
      digest.add("end");
    }
  }

  // Objects are numbered, so that one object held twice differs from two equal ones.
  private void add(@Nullable Object value) {
    if (value == null) {
      digest.add("null");
    } else if (value instanceof String text) {
      digest.add("text", text);
      inputs.addText(text);
    } else if ((value instanceof Number || value instanceof Boolean || value instanceof Character)
        && value.getClass().getPackageName().equals("java.lang")) {
      digest.add(value.getClass().getName(), value);
    } else {
      if (numbers.putIfAbsent(value, numbers.size()) == null) {
        pending.add(value);
      }
      digest.add("object", String.valueOf(numbers.get(value)));
    }
  }

  private void addState(Object value) throws IOException, ReflectiveOperationException {
    Class<?> type = value.getClass();
    if (LambdaSite.isLambda(type)) {
      addLambda(value);
    } else {
      code.addClass(type);
    }
    Optional<Setting> data = BuiltInSettings.data(value);
    if (data.isPresent()) {
      digest.add(data.get().digest());
    } else if (value instanceof Object[] items) {
      Arrays.stream(items).forEach(this::add);
    } else if (ClassSources.isJdk(type) && !LambdaSite.isLambda(type)) {
      addJdkState(value);
    } else if (value instanceof Enum<?> constant && ClassSources.comesWithDyngal(type)) {
      digest.add(constant.name());
    } else {
      digest.add(value instanceof Enum<?> constant ? constant.name() : "");
      for (Field field : Members.of(type)) {
        boolean cache =
            ClassSources.isDyngal(type) && Reference.class.isAssignableFrom(field.getType());
        add(cache ? null : Members.read(field, value));
      }
    }
  }

  private void addJdkState(Object value) throws IOException {
    boolean plain = PLAIN_CONTAINER.matcher(value.getClass().getName()).matches();
    if (value instanceof double[] doubles) {
      digest.addDoubles(doubles);
    } else if (value instanceof Class<?> literal) {
      code.addClass(literal);
    } else if (value instanceof Path || value instanceof File) {
      digest.add(value);
      inputs.addPath(value instanceof Path path ? path.toFile() : (File) value);
    } else if (value instanceof Optional<?> optional) {
      add(optional.orElse(null));
    } else if (value instanceof Map<?, ?> map && plain) {
      for (Object key : inOrder(map.keySet())) {
        add(key);
        add(map.get(key));
      }
    } else if (value instanceof Collection<?> items
        && (plain || !(items instanceof Serializable))) {
      add(items instanceof SortedSet<?> sorted ? sorted.comparator() : null);
      inOrder(items).forEach(this::add);
    } else {
      addSerialized(value);
    }
  }

  // Only serialization shows what the JDK keeps private, such as the comparator of a wrapped map.
  private void addSerialized(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          private int written;

          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            if (written++ == 0) {
              return part;
            }
            add(part);
            return written;
          }
        }) {
      out.writeObject(value);
    }
    digest.addBytes(bytes.toByteArray());
  }

  private void addLambda(Object lambda) throws ReflectiveOperationException {
    Class<?> type = lambda.getClass();
    Members.supertypes(type).forEach(code::addClass);
    code.addMember(LambdaSite.host(type), "");
    if (lambda instanceof Serializable) {
      Method describe = type.getDeclaredMethod("writeReplace");
      describe.setAccessible(true);
      SerializedLambda is = (SerializedLambda) describe.invoke(lambda);
      code.addBody(type, is.getImplClass(), is.getImplMethodName(), is.getImplMethodSignature());
      return;
    }
    List<LambdaSite> sites = LambdaSite.candidates(type);
    sites.forEach(site -> code.addBody(type, site.owner(), site.name(), site.descriptor()));
    if (sites.size() != 1) {
      // In this JVM, the lambda's class tells which of them it is.
      digest.add(sites.isEmpty() ? UUID.randomUUID() : THIS_JVM, type.getName());
      doubt = place + (ClassSources.isUsers(type, experiment) ? SEVERAL_LAMBDAS : LIBRARY_LAMBDA);
    }
  }
}
