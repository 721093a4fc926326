package org.dyngal.study.internal.closure;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dyngal.internal.hash.Builds;
import org.dyngal.internal.hash.Digest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Hashes the user's classes whole, with every class that they mention, and libraries by their
 * build.
 *
 * <p>There is one exception. A notebook's statement, or the class in which the experiment is
 * written, also holds the list of parameters, which must be free to grow. So long as no object of
 * such a class is in reach, only the members that other hashed code names count.
 */
final class ReachableCode {
  private static final Pattern STATEMENT = Pattern.compile("REPL\\.\\$JShell\\$\\d+[A-Z]*");

  /** The numbers in these names depend on what was compiled before, which must not count. */
  private static final Pattern NUMBERED =
      Pattern.compile("\\$JShell\\$\\d+[A-Z]*|^lambda\\$.+\\$\\d+$");

  private static final String WHOLE = "<init>";

  private final Class<?> experiment;
  private final Digest digest;
  private final NamedInputs inputs;
  private final Set<List<Object>> hashed = new HashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Set<Class<?>> classes = new LinkedHashSet<>();
  private final List<Field> variables = new ArrayList<>();

  ReachableCode(Class<?> experiment, Digest digest, NamedInputs inputs) {
    this.experiment = experiment;
    this.digest = digest;
    this.inputs = inputs;
    // Its static initialiser is not hashed, so it must have had its effect on the variables.
    ClassSources.initialise(experiment.getNestHost());
  }

  /** The user's classes that were reached. */
  Set<Class<?>> classes() {
    return classes;
  }

  /** The static fields that were reached; the list grows as code is added. */
  List<Field> variables() {
    return variables;
  }

  /** Adds the class of an object. */
  void addClass(Class<?> type) {
    addMember(type, WHOLE);
  }

  /** Adds the method that a lambda or method reference runs. */
  void addBody(Class<?> lambda, String owner, String name, String descriptor) {
    digest.add(renumber(descriptor));
    inputs.addCall(owner + "." + name);
    addMember(ClassSources.find(owner, lambda).orElseThrow(), name);
  }

  /** Adds the members of this name, and usually the rest of their class. */
  void addMember(Class<?> type, String name) {
    digest.add(renumber(type.getName()), renumber(name));
    if (type.isArray()) {
      addClass(type.getComponentType());
    } else if (ClassSources.isUsers(type, experiment)) {
      addUsers(type, holdsParameters(type) ? name : WHOLE);
    } else if (!ClassSources.isJdk(type) && hashed.add(List.of(type, name))) {
      digest.add(Builds.of(type));
      if (!name.equals(WHOLE) && !name.isEmpty() && !ClassSources.comesWithDyngal(type)) {
        inputs.assumeFilesAreRead();
        addVariables(type, f -> f.getName().equals(name) || !Modifier.isFinal(f.getModifiers()));
      }
    }
  }

  private boolean holdsParameters(Class<?> type) {
    return STATEMENT.matcher(type.getName()).matches()
        || (type.equals(experiment.getNestHost()) && !type.isInterface());
  }

  private void addUsers(Class<?> type, String name) {
    if (!hashed.add(List.of(type, name))) {
      return;
    }
    classes.add(type);
    Predicate<String> counts = member -> name.equals(WHOLE) || member.equals(name);
    ConstantPool pool = new ConstantPool(copy(type, counts));
    pool.addTo(digest, this::renumber);
    pool.strings().forEach(inputs::addText);
    addVariables(type, field -> counts.test(field.getName()));
    Members.supertypes(type).forEach(this::addClass);
    pool.classes(type).forEach(mentioned -> addMember(mentioned, ""));
    for (ConstantPool.MemberName member : pool.members()) {
      inputs.addCall(member.owner() + "." + member.name());
      ClassSources.find(member.owner(), type).ifPresent(owner -> addMember(owner, member.name()));
    }
  }

  private void addVariables(Class<?> type, Predicate<Field> counts) {
    Members.statics(type)
        .filter(counts)
        .filter(f -> hashed.add(List.of(f)))
        .forEach(variables::add);
  }

  private String renumber(String text) {
    return NUMBERED
        .matcher(text)
        .replaceAll(name -> "#" + numbers.computeIfAbsent(name.group(), unused -> numbers.size()));
  }

  /** The class file without line numbers, and without the lists of the classes around it. */
  private static byte[] copy(Class<?> type, Predicate<String> counts) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor filter =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visitNestMember(String member) {}

          @Override
          public void visitInnerClass(String name, String outer, String simple, int access) {}

          @Override
          public @Nullable FieldVisitor visitField(
              int access, String name, String type, String generic, Object value) {
            return counts.test(name) ? super.visitField(access, name, type, generic, value) : null;
          }

          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String type, String generic, String[] thrown) {
            return counts.test(name)
                ? super.visitMethod(access, name, type, generic, thrown)
                : null;
          }
        };
    new ClassReader(ClassSources.readableBytes(type))
        .accept(filter, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }
}
