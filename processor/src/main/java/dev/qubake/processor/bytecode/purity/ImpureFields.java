package dev.qubake.processor.bytecode.purity;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds initialisers such as {@code LOG = Logger.getLogger(...)} in classes that cannot be sliced.
 * They are skipped, so that only code which reads such a field is impure.
 */
final class ImpureFields {
  private static final int DEEPEST_CALL = 4;

  /** A statement of a static initialiser, by the indices of its first and last instruction. */
  private record Skipped(int first, int last, Impurity impurity) {}

  private final Classes classes;
  private final Map<String, Map<String, Skipped>> byClass = new HashMap<>();

  ImpureFields(Classes classes) {
    this.classes = classes;
  }

  /** Returns why a field's initialiser is skipped, or null if it is not. */
  @Nullable Impurity of(String owner, String field) {
    Skipped skipped = skipped(owner).get(field);
    return skipped == null ? null : skipped.impurity();
  }

  /** Blanks the skipped statements in a tree of a class. */
  void remove(ClassNode owner) {
    MethodNode initialiser = Classes.declared(owner, "<clinit>", "()V");
    if (initialiser != null) {
      List<AbstractInsnNode> code = instructions(initialiser);
      for (Skipped skipped : skipped(owner.name).values()) {
        for (AbstractInsnNode old : code.subList(skipped.first(), skipped.last() + 1)) {
          initialiser.instructions.set(old, new InsnNode(Opcodes.NOP));
        }
      }
    }
  }

  private Map<String, Skipped> skipped(String owner) {
    Map<String, Skipped> skipped = byClass.get(owner);
    if (skipped == null) {
      skipped = new HashMap<>();
      byClass.put(owner, skipped);
      ClassNode node = classes.isWhole(owner) ? classes.node(owner) : null;
      MethodNode initialiser = node == null ? null : Classes.declared(node, "<clinit>", "()V");
      if (initialiser != null) {
        find(owner, initialiser, skipped);
      }
    }
    return skipped;
  }

  private static List<AbstractInsnNode> instructions(MethodNode method) {
    return Arrays.stream(method.instructions.toArray()).filter(i -> i.getOpcode() >= 0).toList();
  }

  private void find(String owner, MethodNode initialiser, Map<String, Skipped> skipped) {
    List<AbstractInsnNode> code = instructions(initialiser);
    if (code.stream().allMatch(instruction -> impurity(instruction) == null)) {
      return;
    }
    Frame<BasicValue>[] frames;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(owner, initialiser);
    } catch (AnalyzerException e) {
      return;
    }
    List<AbstractInsnNode> statement = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      Frame<BasicValue> frame = frames[initialiser.instructions.indexOf(code.get(i))];
      int height = frame == null ? -1 : frame.getStackSize();
      if (height == 0) {
        statement.clear();
      }
      if (height == 1
          && code.get(i).getOpcode() == Opcodes.PUTSTATIC
          && code.get(i) instanceof FieldInsnNode put
          && put.owner.equals(owner)) {
        int first = i - statement.size();
        int last = i;
        statement.stream()
            .map(this::impurity)
            .filter(impurity -> impurity != null && statement.stream().allMatch(this::isIsolated))
            .findFirst()
            .ifPresent(impurity -> skipped.put(put.name, new Skipped(first, last, impurity)));
      }
      statement.add(code.get(i));
    }
  }

  /** Returns whether leaving out an instruction of a statement can change no other field. */
  private boolean isIsolated(AbstractInsnNode instruction) {
    return switch (instruction.getType()) {
      case AbstractInsnNode.JUMP_INSN,
          AbstractInsnNode.TABLESWITCH_INSN,
          AbstractInsnNode.LOOKUPSWITCH_INSN,
          AbstractInsnNode.VAR_INSN,
          AbstractInsnNode.IINC_INSN ->
          false;
      default -> impurity(instruction) != null || touchesNoStatics(instruction, DEEPEST_CALL);
    };
  }

  private boolean touchesNoStatics(AbstractInsnNode instruction, int depth) {
    if (instruction instanceof FieldInsnNode field) {
      return switch (field.getOpcode()) {
        case Opcodes.PUTSTATIC -> false;
        case Opcodes.GETSTATIC ->
            Jdk.owns(field.owner)
                || field.owner.startsWith("kotlin/internal/")
                || Type.getType(field.desc).getSort() < Type.ARRAY;
        default -> true;
      };
    }
    if (instruction instanceof MethodInsnNode call && !Jdk.owns(call.owner)) {
      boolean direct =
          call.getOpcode() == Opcodes.INVOKESTATIC || call.getOpcode() == Opcodes.INVOKESPECIAL;
      ClassNode owner = direct && depth > 0 ? classes.node(call.owner) : null;
      MethodNode callee = owner == null ? null : Classes.declared(owner, call.name, call.desc);
      return callee != null
          && instructions(callee).stream().allMatch(inner -> touchesNoStatics(inner, depth - 1));
    }
    return instruction.getOpcode() != Opcodes.INVOKEDYNAMIC;
  }

  private @Nullable Impurity impurity(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      if (Jdk.owns(call.owner)) {
        return JdkPolicy.check(call.owner, call.name, call.desc);
      }
      String calls = "calls " + Names.member(call.owner, call.name);
      return switch (call.name) {
        case "getLogger", "getLog" ->
            new Impurity(calls + ", which does input or output", "Remove the logging");
        case "defaultPlatformRandom" ->
            new Impurity(calls + ", which is random", "Use Random(seed) with a fixed seed");
        default -> null;
      };
    }
    if (instruction instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETSTATIC) {
      return Jdk.owns(field.owner)
          ? JdkPolicy.check(field.owner, field.name, field.desc)
          : of(field.owner, field.name);
    }
    return null;
  }
}
