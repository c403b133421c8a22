package dev.qubake.processor.bytecode.guard;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds a run of instructions that has no jump, and so needs no frame. */
final class Emit {
  static final String GUARD = Type.getInternalName(Guard.class);
  static final String GUARD_TYPE = Type.getDescriptor(Guard.class);
  static final String PORTABLE = Type.getInternalName(Portable.class);
  static final String OBJECT = "Ljava/lang/Object;";
  static final String STRING = "Ljava/lang/String;";

  /** The class, generated in each world, whose one field holds that world's guard. */
  static final String HOLDER = "qubake$/Holder";

  static final String HOLDER_FIELD = "guard";

  private static final String HOOKS = Type.getInternalName(Hooks.class);

  final InsnList code = new InsnList();

  Emit add(AbstractInsnNode instruction) {
    code.add(instruction);
    return this;
  }

  Emit op(int... opcodes) {
    for (int opcode : opcodes) {
      code.add(new InsnNode(opcode));
    }
    return this;
  }

  Emit push(Object... constants) {
    for (Object constant : constants) {
      code.add(new LdcInsnNode(constant));
    }
    return this;
  }

  Emit load(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
  }

  Emit store(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot));
  }

  /** Moves operands from the stack to locals from {@code first} on, and returns their slots. */
  int[] spill(List<Type> operands, int first) {
    int[] slots = new int[operands.size()];
    for (int i = slots.length - 1, next = first; i >= 0; next += operands.get(i).getSize(), i--) {
      slots[i] = next;
      store(operands.get(i), next);
    }
    return slots;
  }

  Emit reload(List<Type> operands, int[] slots) {
    for (int i = 0; i < slots.length; i++) {
      load(operands.get(i), slots[i]);
    }
    return this;
  }

  Emit guard() {
    return add(new FieldInsnNode(Opcodes.GETSTATIC, HOLDER, HOLDER_FIELD, GUARD_TYPE));
  }

  /** Calls a method of the {@link Guard} that is on the stack below the arguments. */
  Emit call(String name, String descriptor) {
    return add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, GUARD, name, descriptor));
  }

  /** Calls one of the {@link Hooks}, whose arguments other than the guard are on the stack. */
  Emit hook(String name, String arguments, String result) {
    String descriptor = "(" + arguments + GUARD_TYPE + ")" + result;
    return guard().add(new MethodInsnNode(Opcodes.INVOKESTATIC, HOOKS, name, descriptor));
  }

  /** Calls one of the {@link Hooks} that examine the object on top of the stack. */
  Emit hook(String name) {
    return hook(name, OBJECT, "V");
  }
}
