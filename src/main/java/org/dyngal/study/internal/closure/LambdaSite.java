package org.dyngal.study.internal.closure;

import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A place in a class where a lambda is written. A lambda that is not serializable does not say
 * which code it runs, so it is matched to such places by its interface and the types it captures.
 */
record LambdaSite(
    Class<?> host,
    String method,
    String factoryType,
    String erasedType,
    String actualType,
    int kind,
    String owner,
    String name,
    String descriptor)
    implements Serializable {
  private static final String MARK = "$$Lambda";

  static boolean isLambda(Class<?> type) {
    return type.isSynthetic() && type.getName().contains(MARK);
  }

  /** The class in which a lambda is written. */
  static Class<?> host(Class<?> lambda) throws ClassNotFoundException {
    String name = lambda.getName().substring(0, lambda.getName().lastIndexOf(MARK));
    return Class.forName(name, false, lambda.getClassLoader());
  }

  /** Every place that could have made this lambda. */
  static List<LambdaSite> candidates(Class<?> lambda) throws ClassNotFoundException {
    Class<?> host = host(lambda);
    Class<?>[] captured = Members.of(lambda).stream().map(Field::getType).toArray(Class<?>[]::new);
    String wanted =
        MethodType.methodType(lambda.getInterfaces()[0], captured).toMethodDescriptorString();
    Set<LambdaSite> sites = new LinkedHashSet<>();
    MethodVisitor finder =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitInvokeDynamicInsn(
              String method, String type, Handle bootstrap, Object... arguments) {
            if (type.equals(wanted) && arguments.length > 2 && arguments[1] instanceof Handle to) {
              sites.add(
                  new LambdaSite(
                      host,
                      method,
                      type,
                      ((Type) arguments[0]).getDescriptor(),
                      ((Type) arguments[2]).getDescriptor(),
                      to.getTag(),
                      to.getOwner(),
                      to.getName(),
                      to.getDesc()));
            }
          }
        };
    new ClassReader(ClassSources.readableBytes(host))
        .accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] exceptions) {
                return finder;
              }
            },
            0);
    return List.copyOf(sites);
  }

  /** Makes the lambda written here, in another JVM. */
  Object instantiate(Object[] captured) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(host, MethodHandles.lookup());
    Class<?> target = Class.forName(owner.replace('/', '.'), false, host.getClassLoader());
    MethodHandle body =
        switch (kind) {
          case Opcodes.H_INVOKESTATIC -> lookup.findStatic(target, name, type(descriptor));
          case Opcodes.H_NEWINVOKESPECIAL -> lookup.findConstructor(target, type(descriptor));
          default -> lookup.findVirtual(target, name, type(descriptor));
        };
    try {
      return LambdaMetafactory.metafactory(
              lookup, method, type(factoryType), type(erasedType), body, type(actualType))
          .getTarget()
          .invokeWithArguments(captured);
    } catch (Throwable e) {
      throw new ReflectiveOperationException(e);
    }
  }

  private MethodType type(String text) {
    return MethodType.fromMethodDescriptorString(text, host.getClassLoader());
  }
}
