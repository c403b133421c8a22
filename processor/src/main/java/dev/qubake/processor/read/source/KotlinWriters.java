package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.guard.JdkEffects;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds the functions of a Kotlin class, and of the classes in it, that change one of its tables
 * after it is initialised. Kotlin's sources cannot be read, so this works on its bytecode.
 */
final class KotlinWriters {
  private static final int DEEPEST_GETTER = 3;

  private final Classes classes;
  private final Map<String, Map<String, String>> byClass = new HashMap<>();

  KotlinWriters(ClassPath classPath) {
    this.classes = new Classes(classPath::find);
  }

  /** Returns the place of a function that changes a static field's contents, or null. */
  synchronized @Nullable String writerOf(String owner, String field) {
    return byClass.computeIfAbsent(owner, this::findWriters).get(field);
  }

  private Map<String, String> findWriters(String owner) {
    ClassNode node = Jdk.owns(owner) || classes.isLibrary(owner) ? null : classes.node(owner);
    if (node == null
        || node.visibleAnnotations == null
        || node.visibleAnnotations.stream().noneMatch(a -> a.desc.equals("Lkotlin/Metadata;"))) {
      return Map.of();
    }
    List<Classes.Method> methods = new ArrayList<>();
    node.methods.forEach(method -> methods.add(new Classes.Method(node, method)));
    for (InnerClassNode inner : node.innerClasses) {
      ClassNode nested = inner.name.startsWith(owner + "$") ? classes.node(inner.name) : null;
      if (nested != null) {
        nested.methods.forEach(method -> methods.add(new Classes.Method(nested, method)));
      }
    }
    Map<String, String> writers = new HashMap<>();
    for (Classes.Method method : methods) {
      Map<String, String> written = written(method, owner);
      if (!written.isEmpty() && !onlyInitialises(method, methods, new HashSet<>())) {
        written.forEach(writers::putIfAbsent);
      }
    }
    return writers;
  }

  private static boolean onlyInitialises(
      Classes.Method method, List<Classes.Method> all, Set<Classes.Method> seen) {
    MethodNode node = method.node();
    if (node.name.equals("<clinit>") || !seen.add(method)) {
      return true;
    }
    boolean called = false;
    for (Classes.Method caller : all) {
      for (AbstractInsnNode instruction : caller.node().instructions) {
        if (instruction instanceof MethodInsnNode call
            && call.owner.equals(method.owner().name)
            && (call.name + call.desc).equals(node.name + node.desc)) {
          if (!onlyInitialises(caller, all, seen)) {
            return false;
          }
          called |= !caller.equals(method);
        }
      }
    }
    // Who runs a lambda cannot be told. If the member itself does, the guard stops it.
    return called || node.name.contains("$lambda");
  }

  /** Returns the fields of a class whose contents a method changes, each with the place. */
  private Map<String, String> written(Classes.Method method, String owner) {
    Map<String, String> written = new HashMap<>();
    AbstractInsnNode[] code = method.node().instructions.toArray();
    if (Arrays.stream(code).allMatch(each -> fieldRead(each, owner, DEEPEST_GETTER) == null)) {
      return written;
    }
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new Origins()).analyze(method.owner().name, method.node());
    } catch (AnalyzerException e) {
      return written;
    }
    int line = 0;
    for (int i = 0; i < code.length; i++) {
      line = code[i] instanceof LineNumberNode number ? number.line : line;
      int depth = changedOperand(code[i]);
      if (depth > 0 && frames[i] != null) {
        for (AbstractInsnNode origin : frames[i].getStack(frames[i].getStackSize() - depth).insns) {
          String field = fieldRead(origin, owner, DEEPEST_GETTER);
          if (field != null) {
            ClassNode holder = method.owner();
            written.putIfAbsent(
                field, Names.place(holder.name, method.node().name, holder.sourceFile, line));
          }
        }
      }
    }
    return written;
  }

  /** Returns how far down the stack, from 1, the object lies that an instruction changes, or 0. */
  private static int changedOperand(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      int arguments = Type.getArgumentCount(call.desc);
      if (call.getOpcode() != Opcodes.INVOKESTATIC) {
        return Jdk.owns(call.owner) && JdkEffects.changesReceiver(call.owner, call.name)
            ? arguments + 1
            : 0;
      }
      String name = call.name.replace("$default", "");
      if (name.equals("arraycopy") || name.equals("copyInto")) {
        return arguments - (name.equals("arraycopy") ? 2 : 1);
      }
      boolean standard = call.owner.matches("java/util/.*|kotlin/collections/.*");
      return standard && JdkEffects.changesFirstArgument(name) ? arguments : 0;
    }
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.PUTFIELD) {
      return 2;
    }
    return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE ? 3 : 0;
  }

  /** Returns the field of a class that an instruction reads, itself or through getters, or null. */
  private @Nullable String fieldRead(AbstractInsnNode instruction, String owner, int depth) {
    if (instruction instanceof FieldInsnNode field) {
      return field.getOpcode() == Opcodes.GETSTATIC && field.owner.equals(owner)
          ? field.name
          : null;
    }
    if (depth > 0
        && instruction instanceof MethodInsnNode call
        && call.owner.startsWith(owner)
        && call.name.matches("(access\\$)?get.*")) {
      ClassNode node = classes.node(call.owner);
      MethodNode getter = node == null ? null : Classes.declared(node, call.name, call.desc);
      for (AbstractInsnNode each :
          getter == null ? List.<AbstractInsnNode>of() : getter.instructions) {
        if (each.getOpcode() >= 0) {
          boolean returned =
              each.getNext() != null && each.getNext().getOpcode() == Opcodes.ARETURN;
          return returned ? fieldRead(each, owner, depth - 1) : null;
        }
      }
    }
    return null;
  }

  /** Traces a value to the instruction that first gave it, or the array that it came out of. */
  private static final class Origins extends SourceInterpreter {
    Origins() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction.getOpcode() == Opcodes.CHECKCAST
          ? value
          : super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(
        AbstractInsnNode instruction, SourceValue first, SourceValue second) {
      return instruction.getOpcode() == Opcodes.AALOAD
          ? first
          : super.binaryOperation(instruction, first, second);
    }
  }
}
