package org.dyngal.internal.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dyngal.internal.kernel.Formula.Operation;
import org.dyngal.internal.kernel.Listing.Instruction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a stretch of a listing as a class with one loop, on doubles or on vectors. Neither fuses a
 * product with a sum, so both give the same bits.
 */
final class LoopWriter {
  private static final String NAME = "org/dyngal/internal/kernel/GeneratedLoop";
  private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
  private static final String OWN = "L" + VECTOR + ";";
  private static final String ANY = "Ljdk/incubator/vector/Vector;";
  private static final String MASK = "Ljdk/incubator/vector/VectorMask;";
  private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";

  // The local variables: the arguments of CompiledLoop.run, and then the point.
  private static final int INPUTS = 1;
  private static final int OUTPUTS = 2;
  private static final int PARAMETERS = 3;
  private static final int CONSTANTS = 4;
  private static final int SPARE = 5;
  private static final int STRIDE = 6;
  private static final int FROM = 7;
  private static final int TO = 8;
  private static final int POINT = 9;

  private final Listing listing;
  private final int lanes;
  private final boolean vectors;
  private final MethodVisitor code;
  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** By instruction, where its tile begins in the spare array, if it has one. */
  private final int[] tiles;

  /** The local variable of each value, comparison and array that the loop has so far. */
  private final Map<Object, Integer> locals = new HashMap<>();

  private int nextLocal = POINT + 1;

  private LoopWriter(Listing listing, int[] tiles, int lanes) {
    this.listing = listing;
    this.tiles = tiles;
    this.lanes = lanes;
    vectors = lanes > 1;
    type.visit(
        V17,
        ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(CompiledLoop.class)});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    code = type.visitMethod(ACC_PUBLIC, "run", "([[D[[D[D[D[DIII)V", null, null);
  }

  /** The loops of a listing, and the length of the spare array that they need. */
  record Loops(List<CompiledLoop> loops, int spare) {}

  /** Compiles a listing for vectors of so many lanes, or with 1 for doubles. */
  static Loops compile(Listing listing, int lanes, int mostOperations) {
    int[] lastUses = listing.lastUses();
    int[] tiles = new int[lastUses.length];
    int first = FormulaKernel.MOST_LANES * listing.maxima().size();
    List<Integer> takenUntil = new ArrayList<>();
    List<CompiledLoop> loops = new ArrayList<>();
    int from = 0;
    for (int to : listing.cut(mostOperations)) {
      for (int place = from; place < to; place++) {
        tiles[place] = -1;
        if (lastUses[place] >= to && !listing.instructions().get(place).isRead()) {
          int free = 0;
          while (free < takenUntil.size() && takenUntil.get(free) >= from) {
            free++;
          }
          if (free == takenUntil.size()) {
            takenUntil.add(0);
          }
          takenUntil.set(free, lastUses[place]);
          tiles[place] = first + free * FormulaKernel.TILE;
        }
      }
      loops.add(new LoopWriter(listing, tiles, lanes).write(from, to));
      from = to;
    }
    return new Loops(loops, first + takenUntil.size() * FormulaKernel.TILE);
  }

  private CompiledLoop write(int from, int to) {
    for (int place = from; place < to; place++) {
      listing.instructions().get(place).operands().forEach(this::readBeforeLoop);
      if (listing.isResult(place)) {
        readBeforeLoop(place);
      }
      for (int output : indices(listing.outputs(), place)) {
        readArray(OUTPUTS, output);
      }
    }
    Label test = new Label();
    Label end = new Label();
    code.visitVarInsn(ILOAD, FROM);
    code.visitVarInsn(ISTORE, POINT);
    code.visitLabel(test);
    code.visitVarInsn(ILOAD, POINT);
    code.visitVarInsn(ILOAD, TO);
    code.visitJumpInsn(IF_ICMPGE, end);
    for (int place = from; place < to; place++) {
      compute(place);
    }
    // Stores come last, since the compiler moves no load above one.
    for (int place = from; place < to; place++) {
      storeResults(place);
    }
    code.visitIincInsn(POINT, lanes);
    code.visitJumpInsn(GOTO, test);
    code.visitLabel(end);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(type.toByteArray(), true)
          .lookupClass()
          .asSubclass(CompiledLoop.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("A kernel did not load.", impossible);
    }
  }

  private static List<Integer> indices(List<Integer> places, int place) {
    List<Integer> indices = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      if (places.get(i) == place) {
        indices.add(i);
      }
    }
    return indices;
  }

  private record ArrayName(int argument, int index) {}

  private void readBeforeLoop(int place) {
    Instruction instruction = listing.instructions().get(place);
    if (instruction.operation() == Operation.INPUT) {
      readArray(INPUTS, instruction.index());
    } else if (instruction.isRead() && !locals.containsKey(place)) {
      pushSpecies();
      code.visitVarInsn(
          ALOAD, instruction.operation() == Operation.CONSTANT ? CONSTANTS : PARAMETERS);
      code.visitLdcInsn(instruction.index());
      code.visitInsn(DALOAD);
      if (vectors) {
        code.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + OWN, false);
      }
      keep(place);
    }
  }

  private void readArray(int argument, int index) {
    if (!locals.containsKey(new ArrayName(argument, index))) {
      code.visitVarInsn(ALOAD, argument);
      code.visitLdcInsn(index);
      code.visitInsn(AALOAD);
      code.visitVarInsn(ASTORE, newLocal(new ArrayName(argument, index)));
    }
  }

  private int newLocal(Object name) {
    locals.put(name, nextLocal);
    nextLocal += 2;
    return nextLocal - 2;
  }

  private int local(Object name) {
    return locals.getOrDefault(name, -1);
  }

  private void keep(Object name) {
    code.visitVarInsn(vectors ? ASTORE : DSTORE, newLocal(name));
  }

  private void push(Object name) {
    code.visitVarInsn(vectors ? ALOAD : DLOAD, local(name));
  }

  private void pushSpecies() {
    if (vectors) {
      code.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_" + Double.SIZE * lanes, SPECIES);
    }
  }

  /** Reads the value at an address, which is an array and an index on the stack. */
  private void load(Object name, Runnable address) {
    pushSpecies();
    address.run();
    if (vectors) {
      code.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + OWN, false);
    } else {
      code.visitInsn(DALOAD);
    }
    keep(name);
  }

  private void store(Object name, Runnable address) {
    if (vectors) {
      push(name);
      address.run();
      code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
    } else {
      address.run();
      push(name);
      code.visitInsn(DASTORE);
    }
  }

  private Runnable inArray(int argument, int index, int shift) {
    return () -> {
      code.visitVarInsn(ALOAD, local(new ArrayName(argument, index)));
      code.visitVarInsn(ILOAD, POINT);
      code.visitVarInsn(ILOAD, STRIDE);
      code.visitLdcInsn(shift);
      code.visitInsn(IMUL);
      code.visitInsn(IADD);
    };
  }

  private Runnable inTile(int place) {
    return () -> {
      code.visitVarInsn(ALOAD, SPARE);
      code.visitVarInsn(ILOAD, POINT);
      code.visitLdcInsn(tiles[place]);
      code.visitVarInsn(ILOAD, FROM);
      code.visitInsn(ISUB);
      code.visitInsn(IADD);
    };
  }

  private void fetch(int place) {
    Instruction instruction = listing.instructions().get(place);
    if (!locals.containsKey(place)) {
      load(
          place,
          instruction.isRead()
              ? inArray(INPUTS, instruction.index(), instruction.shift())
              : inTile(place));
    }
  }

  private void compute(int place) {
    Instruction instruction = listing.instructions().get(place);
    List<Integer> operands = instruction.operands();
    operands.forEach(this::fetch);
    if (instruction.isRead()) {
      if (listing.isResult(place)) {
        fetch(place);
      }
      return;
    }
    if (instruction.operation() == Operation.IF_LESS) {
      choose(operands.get(0), operands.get(1), operands.get(2), operands.get(3));
    } else {
      operands.forEach(this::push);
      apply(instruction.operation());
    }
    keep(place);
  }

  private void apply(Operation operation) {
    switch (operation) {
      case ADD -> apply(DADD, "add", ANY);
      case SUBTRACT -> apply(DSUB, "sub", ANY);
      case MULTIPLY -> apply(DMUL, "mul", ANY);
      case DIVIDE -> apply(DDIV, "div", ANY);
      case NEGATE -> apply(DNEG, "neg", "");
      case ABS -> apply(NOP, "abs", "");
      case SQRT -> apply(NOP, "sqrt", "");
      default -> throw new IllegalArgumentException(operation + " is no arithmetic.");
    }
  }

  private void apply(int opcode, String method, String argument) {
    if (vectors) {
      code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, method, "(" + argument + ")" + OWN, false);
    } else if (opcode == NOP) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", method, "(D)D", false);
    } else {
      code.visitInsn(opcode);
    }
  }

  /** Pushes {@code left < right ? then : otherwise}. */
  private void choose(Object left, Object right, Object then, Object otherwise) {
    if (vectors) {
      List<Object> comparison = List.of(left, right);
      if (!locals.containsKey(comparison)) {
        push(left);
        push(right);
        code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "lt", "(" + ANY + ")" + MASK, false);
        keep(comparison);
      }
      push(otherwise);
      push(then);
      push(comparison);
      code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "blend", "(" + ANY + MASK + ")" + OWN, false);
      return;
    }
    Label notLess = new Label();
    Label end = new Label();
    push(left);
    push(right);
    code.visitInsn(DCMPG);
    code.visitJumpInsn(IFGE, notLess);
    push(then);
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(notLess);
    push(otherwise);
    code.visitLabel(end);
  }

  private void storeResults(int place) {
    if (tiles[place] >= 0) {
      store(place, inTile(place));
    }
    for (int output : indices(listing.outputs(), place)) {
      store(place, inArray(OUTPUTS, output, 0));
    }
    for (int maximum : indices(listing.maxima(), place)) {
      raise(place, maximum);
    }
  }

  /** Maxima live in the array: Java 17 may allocate a vector that is carried through a loop. */
  private void raise(int place, int maximum) {
    Runnable address =
        () -> {
          code.visitVarInsn(ALOAD, SPARE);
          code.visitLdcInsn(maximum * FormulaKernel.MOST_LANES);
        };
    String before = "before " + maximum;
    String after = "after " + maximum;
    load(before, address);
    choose(before, place, place, before);
    keep(after);
    store(after, address);
  }
}
