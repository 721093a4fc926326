package org.dyngal.study.internal.closure;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.regex.Pattern;
import org.dyngal.internal.hash.Digest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Hashes a method's instructions, with the fingerprint of whatever each one refers to. */
final class Instructions extends MethodVisitor {
  /** JShell numbers its classes in the order the cells were run, which must not count. */
  private static final Pattern SNIPPET = Pattern.compile("\\$JShell\\$\\d+[A-Z]*");

  private final Fingerprint fingerprint;
  private final Class<?> host;
  private final Digest digest;
  private final IdentityHashMap<Label, Integer> labels = new IdentityHashMap<>();

  Instructions(Fingerprint fingerprint, Class<?> host, Digest digest) {
    super(Opcodes.ASM9);
    this.fingerprint = fingerprint;
    this.host = host;
    this.digest = digest;
  }

  static String unnumbered(String name) {
    return SNIPPET.matcher(name).replaceAll("cell");
  }

  private int number(Label label) {
    return labels.computeIfAbsent(label, unused -> labels.size());
  }

  private String type(String name) {
    Type type = Type.getObjectType(name);
    String element = (type.getSort() == Type.ARRAY ? type.getElementType() : type).getClassName();
    return unnumbered(name) + Origins.find(element, host).map(fingerprint::ofClass).orElse("");
  }

  private String constant(Object value) {
    if (value instanceof Handle handle) {
      return handle.getTag() <= Opcodes.H_PUTSTATIC
          ? handle.getName()
          : fingerprint.ofCall(host, handle.getOwner(), handle.getName(), handle.getDesc());
    }
    if (value instanceof Type type) {
      return type.getSort() == Type.METHOD
          ? unnumbered(type.getDescriptor())
          : type(type.getInternalName());
    }
    return value instanceof String || value instanceof Number
        ? fingerprint.of(value)
        : unnumbered(value.toString());
  }

  @Override
  public void visitInsn(int opcode) {
    digest.add(opcode);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    digest.add(opcode, operand);
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    digest.add(opcode, variable);
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    digest.add(Opcodes.IINC, variable, increment);
  }

  @Override
  public void visitLdcInsn(Object value) {
    digest.add(Opcodes.LDC, constant(value));
  }

  @Override
  public void visitTypeInsn(int opcode, String name) {
    digest.add(opcode, type(name));
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    digest.add(Opcodes.MULTIANEWARRAY, type(descriptor), dimensions);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    digest.add(opcode, unnumbered(owner), name, unnumbered(descriptor));
    if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
      Origins.find(owner, host).ifPresent(type -> digest.add(fingerprint.ofVariable(type, name)));
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    digest.add(opcode, fingerprint.ofCall(host, owner, name, descriptor));
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    digest.add(Opcodes.INVOKEDYNAMIC, name, unnumbered(descriptor), bootstrap.getName());
    Arrays.stream(arguments).forEach(argument -> digest.add(constant(argument)));
  }

  @Override
  public void visitLabel(Label label) {
    digest.add("label", number(label));
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    digest.add(opcode, number(target));
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
    visitLookupSwitchInsn(otherwise, new int[] {min, max}, targets);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    digest.add(Opcodes.LOOKUPSWITCH, Arrays.toString(keys), number(otherwise));
    Arrays.stream(targets).forEach(target -> digest.add(number(target)));
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String caught) {
    digest.add(number(start), number(end), number(handler), caught == null ? "" : type(caught));
  }
}
