package dev.qubake.processor.bytecode.purity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Tells a method's ordinary work from the code that only reports or handles errors. */
public final class NormalPaths {
  private NormalPaths() {}

  /** Returns the instructions that lie between the entry and a return with nothing thrown. */
  static BitSet of(InsnList code) {
    List<List<Integer>> predecessors = new ArrayList<>();
    for (int i = 0; i <= code.size(); i++) {
      predecessors.add(new ArrayList<>(1));
    }
    Deque<Integer> returns = new ArrayDeque<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(0));
    BitSet reached = new BitSet();
    while (!pending.isEmpty()) {
      int at = pending.pop();
      if (at >= code.size() || reached.get(at)) {
        continue;
      }
      reached.set(at);
      AbstractInsnNode instruction = code.get(at);
      if (isReturn(instruction)) {
        returns.add(at);
      }
      List<Integer> successors = new ArrayList<>();
      targets(instruction).forEach(label -> successors.add(code.indexOf(label)));
      if (fallsThrough(instruction)) {
        successors.add(at + 1);
      }
      successors.forEach(next -> predecessors.get(next).add(at));
      pending.addAll(successors);
    }
    BitSet normal = new BitSet();
    while (!returns.isEmpty()) {
      int at = returns.pop();
      if (!normal.get(at)) {
        normal.set(at);
        returns.addAll(predecessors.get(at));
      }
    }
    return normal;
  }

  public static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
  }

  /** Returns the labels that an instruction may jump to. */
  public static List<LabelNode> targets(AbstractInsnNode instruction) {
    if (instruction instanceof JumpInsnNode jump) {
      return List.of(jump.label);
    }
    if (instruction instanceof TableSwitchInsnNode table) {
      return with(table.labels, table.dflt);
    }
    return instruction instanceof LookupSwitchInsnNode lookup
        ? with(lookup.labels, lookup.dflt)
        : List.of();
  }

  private static List<LabelNode> with(List<LabelNode> cases, LabelNode otherwise) {
    List<LabelNode> labels = new ArrayList<>(cases);
    labels.add(otherwise);
    return labels;
  }

  private static boolean fallsThrough(AbstractInsnNode instruction) {
    return switch (instruction.getOpcode()) {
      case Opcodes.GOTO, Opcodes.ATHROW, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH -> false;
      default -> !isReturn(instruction);
    };
  }
}
