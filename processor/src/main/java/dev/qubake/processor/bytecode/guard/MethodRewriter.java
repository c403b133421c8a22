package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.purity.Impurity;
import dev.qubake.processor.bytecode.purity.NormalPaths;
import dev.qubake.processor.bytecode.purity.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Makes one method report to the {@link Guard}. A call is charged the method's length and a
 * backward jump the loop's length, so that straight code runs at full speed.
 */
final class MethodRewriter {
  private static final Type OBJECT = Type.getType(Emit.OBJECT);
  private static final int OBJECT_BYTES = 8;

  /** The element sizes of NEWARRAY, by its operand. */
  private static final int[] ELEMENT_BYTES = {0, 0, 0, 0, 1, 2, 4, 8, 1, 2, 4, 8};

  private final Rules rules;
  private final ClassNode owner;
  private final MethodNode method;
  private final InsnList code;
  private final boolean library;
  private final boolean initialiser;
  private final int depthSlot;
  private final int freeSlot;

  MethodRewriter(Rules rules, ClassNode owner, MethodNode method) {
    this.rules = rules;
    this.owner = owner;
    this.method = method;
    this.code = method.instructions;
    this.library = rules.classes().isLibrary(owner.name);
    this.initialiser = method.name.equals("<clinit>");
    this.depthSlot = method.maxLocals;
    this.freeSlot = depthSlot + 1;
  }

  /**
   * Rewrites the method.
   *
   * @param lean whether to add only traps and steps, for a method that is near the JVM's size limit
   */
  void rewrite(boolean lean) {
    Map<LabelNode, Integer> passed = new HashMap<>();
    int length = 0;
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof LabelNode label) {
        passed.put(label, length);
      } else if (instruction instanceof FrameNode frame) {
        declareDepth(frame);
      } else if (instruction.getOpcode() >= 0) {
        length++;
        int loopStart = length;
        for (LabelNode target : NormalPaths.targets(instruction)) {
          loopStart = Math.min(loopStart, passed.getOrDefault(target, length));
        }
        if (loopStart < length) {
          before(instruction, new Emit().guard().push(length - loopStart).call("step", "(I)V"));
        }
        if (NormalPaths.isReturn(instruction)) {
          leave(instruction);
        } else if (!trap(instruction) && !lean) {
          watch(instruction);
        }
      }
    }
    Emit entry = new Emit();
    if (initialiser) {
      entry.guard().push(owner.name).call("beginInitialiser", "(" + Emit.STRING + ")V");
    }
    code.insert(
        entry.guard().push(length).call("enter", "(I)I").store(Type.INT_TYPE, depthSlot).code);
    guardHandlers();
  }

  private void before(AbstractInsnNode instruction, Emit emit) {
    code.insertBefore(instruction, emit.code);
  }

  private void declareDepth(FrameNode frame) {
    int slots = 0;
    for (Object local : frame.local) {
      slots += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
    }
    frame.local = new ArrayList<>(frame.local);
    frame.local.addAll(Collections.nCopies(depthSlot - slots, Opcodes.TOP));
    frame.local.add(Opcodes.INTEGER);
  }

  private void leave(AbstractInsnNode exit) {
    Emit emit = new Emit();
    if (initialiser) {
      for (FieldNode field : owner.fields) {
        if ((field.access & Opcodes.ACC_STATIC) != 0
            && mayBeMutable(field.desc)
            && ((field.access & Opcodes.ACC_SYNTHETIC) == 0 || field.name.endsWith("$delegate"))) {
          emit.guard()
              .add(new FieldInsnNode(Opcodes.GETSTATIC, owner.name, field.name, field.desc))
              .push(Names.member(owner.name, field.name))
              .call("share", "(" + Emit.OBJECT + Emit.STRING + ")V");
        }
      }
      emit.guard().call("endInitialiser", "()V");
    }
    before(exit, emit.guard().load(Type.INT_TYPE, depthSlot).call("leave", "(I)V"));
  }

  private static boolean mayBeMutable(String descriptor) {
    return descriptor.length() > 1 && !descriptor.equals(Emit.STRING);
  }

  /** Keeps an impure instruction from running, and returns whether it never can. */
  private boolean trap(AbstractInsnNode instruction) {
    String texts = Emit.STRING + Emit.STRING;
    Impurity impurity = rules.impurity(instruction);
    if (impurity != null) {
      Emit trap = new Emit().guard().push(impurity.cause(), impurity.remedy());
      before(instruction, trap.call("forbid", "(" + texts + ")V"));
      return true;
    }
    if (instruction instanceof FieldInsnNode field) {
      Rules.InitialiserOnly only = rules.initialiserOnly(field);
      if (only != null && !(initialiser && only.owner().equals(owner.name))) {
        Emit trap =
            new Emit()
                .guard()
                .push(only.owner(), only.otherwise().cause(), only.otherwise().remedy());
        before(field, trap.call("forbidUnlessInitialising", "(" + Emit.STRING + texts + ")V"));
      }
    } else if (instruction.getOpcode() == Opcodes.MONITORENTER
        || instruction.getOpcode() == Opcodes.MONITOREXIT) {
      // A world has one thread, and a lock on an interned string would be shared with other worlds.
      code.set(instruction, new InsnNode(Opcodes.POP));
      return true;
    }
    return false;
  }

  private void watch(AbstractInsnNode instruction) {
    switch (instruction.getOpcode()) {
      case Opcodes.NEW ->
          // Frames name an uninitialised object by the offset of its NEW, so nothing goes before
          // it.
          code.insert(
              instruction, new Emit().guard().push(1, OBJECT_BYTES).call("allocate", "(II)V").code);
      case Opcodes.NEWARRAY ->
          allocateArray(instruction, ELEMENT_BYTES[((IntInsnNode) instruction).operand]);
      case Opcodes.ANEWARRAY -> allocateArray(instruction, 4);
      case Opcodes.MULTIANEWARRAY -> allocateNested((MultiANewArrayInsnNode) instruction);
      case Opcodes.IASTORE, Opcodes.BASTORE, Opcodes.CASTORE, Opcodes.SASTORE ->
          watchArrayStore(instruction, Type.INT_TYPE);
      case Opcodes.LASTORE -> watchArrayStore(instruction, Type.LONG_TYPE);
      case Opcodes.FASTORE -> watchArrayStore(instruction, Type.FLOAT_TYPE);
      case Opcodes.DASTORE -> watchArrayStore(instruction, Type.DOUBLE_TYPE);
      case Opcodes.AASTORE -> watchArrayStore(instruction, OBJECT);
      case Opcodes.PUTFIELD -> watchFieldStore((FieldInsnNode) instruction);
      default -> watchCall(instruction);
    }
  }

  private void watchCall(AbstractInsnNode instruction) {
    JdkCall.Identity identity = JdkCall.Identity.REFUSED;
    if (library) {
      identity = JdkCall.Identity.IGNORED;
    } else if (method.name.startsWith("hashCode")) {
      identity = JdkCall.Identity.NOTED;
    }
    if (instruction instanceof MethodInsnNode call) {
      String jdkOwner = call.name.equals("hashCode") ? hashOwner(call) : rules.jdkOwner(call);
      if (jdkOwner != null) {
        JdkCall.guard(code, call, jdkOwner, identity, freeSlot);
      }
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic
        && dynamic.bsm.getOwner().endsWith("/StringConcatFactory")) {
      JdkCall.guardConcatenation(code, dynamic, identity, freeSlot);
    }
  }

  /** The user's own hashCode methods are watched like the JDK's, since they may pass one on. */
  private @Nullable String hashOwner(MethodInsnNode call) {
    String jdkOwner = rules.jdkOwner(call);
    return jdkOwner == null && call.getOpcode() == Opcodes.INVOKEVIRTUAL && call.desc.equals("()I")
        ? "java/lang/Object"
        : jdkOwner;
  }

  private void allocateArray(AbstractInsnNode instruction, int bytesEach) {
    Emit emit = new Emit().op(Opcodes.DUP).guard().op(Opcodes.SWAP);
    before(instruction, emit.push(bytesEach).call("allocate", "(II)V"));
  }

  private void allocateNested(MultiANewArrayInsnNode instruction) {
    List<Type> lengths = Collections.nCopies(instruction.dims, Type.INT_TYPE);
    Emit emit = new Emit();
    int[] slots = emit.spill(lengths, freeSlot);
    emit.push(slots.length).add(new IntInsnNode(Opcodes.NEWARRAY, Opcodes.T_INT));
    for (int i = 0; i < slots.length; i++) {
      emit.op(Opcodes.DUP).push(i).load(Type.INT_TYPE, slots[i]).op(Opcodes.IASTORE);
    }
    int bytesEach =
        switch (instruction.desc.charAt(instruction.dims)) {
          case 'Z', 'B' -> 1;
          case 'C', 'S' -> 2;
          case 'J', 'D' -> 8;
          default -> 4;
        };
    before(
        instruction,
        emit.push(bytesEach).hook("allocateNested", "[II", "V").reload(lengths, slots));
  }

  private void watchArrayStore(AbstractInsnNode store, Type value) {
    // An initialiser is mostly array literals. Fingerprints catch its stores to shared arrays.
    if (!initialiser) {
      watchStore(store, List.of(Type.INT_TYPE, value));
    }
  }

  private void watchFieldStore(FieldInsnNode store) {
    boolean constructs = method.name.equals("<init>") && store.owner.equals(owner.name);
    if (constructs) {
      return;
    }
    // Libraries cache views, hash codes and lazy values in objects that are otherwise immutable.
    if (library && store.desc.length() > 1) {
      Emit emit = new Emit().op(Opcodes.DUP2).guard().op(Opcodes.DUP_X2, Opcodes.POP);
      before(store, emit.call("cache", "(" + Emit.OBJECT + Emit.OBJECT + ")V"));
    } else if (!library || !store.name.matches("(?i).*hash.*|initialized")) {
      watchStore(store, List.of(Type.getType(store.desc)));
    }
  }

  private void watchStore(AbstractInsnNode store, List<Type> aboveTarget) {
    Emit emit = new Emit();
    int[] slots = emit.spill(aboveTarget, freeSlot);
    before(store, emit.op(Opcodes.DUP).hook("write").reload(aboveTarget, slots));
  }

  /**
   * Sends each handler through {@link Guard#caught}. That call goes after the method's last
   * instruction, outside every try block, because a finally block may be its own handler.
   */
  private void guardHandlers() {
    Map<LabelNode, LabelNode> entries = new HashMap<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      block.handler = entries.computeIfAbsent(block.handler, this::handlerEntry);
    }
  }

  private LabelNode handlerEntry(LabelNode handler) {
    LabelNode entry = new LabelNode();
    Emit emit = new Emit().add(entry);
    for (AbstractInsnNode at = handler; at != null && at.getOpcode() < 0; at = at.getNext()) {
      if (at instanceof FrameNode frame) {
        emit.add(
            new FrameNode(
                Opcodes.F_NEW,
                frame.local.size(),
                frame.local.toArray(),
                frame.stack.size(),
                frame.stack.toArray()));
      }
    }
    emit.op(Opcodes.DUP).guard().op(Opcodes.SWAP).load(Type.INT_TYPE, depthSlot);
    emit.call("caught", "(Ljava/lang/Throwable;I)V").add(new JumpInsnNode(Opcodes.GOTO, handler));
    code.add(emit.code);
    return entry;
  }
}
