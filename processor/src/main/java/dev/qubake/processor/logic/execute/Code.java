package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's instructions, with the control flow and liveness that merging needs. */
final class Code {
  /** An entry of the exception table; a null type catches everything. */
  record Handler(int start, int end, Block block, @Nullable String type) {
    boolean covers(int instruction) {
      return start <= instruction && instruction < end;
    }
  }

  final Method method;
  final List<AbstractInsnNode> instructions = new ArrayList<>();
  final List<Handler> handlers = new ArrayList<>();

  /** How many calls of this method are on the stack. */
  int running;

  private final List<Integer> lines = new ArrayList<>();
  private final Map<LabelNode, Integer> labels = new HashMap<>();
  private final Block[] blocks;
  private final boolean straight;

  Code(Method method) {
    this.method = method;
    int line = 0;
    for (AbstractInsnNode node : method.node().instructions) {
      if (node instanceof LabelNode label) {
        labels.put(label, instructions.size());
      } else if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node.getOpcode() >= 0) {
        instructions.add(node);
        lines.add(line);
      }
    }
    blocks = new Block[instructions.size()];
    List<Block> all = split();
    for (TryCatchBlockNode entry : method.node().tryCatchBlocks) {
      handlers.add(
          new Handler(index(entry.start), index(entry.end), at(entry.handler), entry.type));
    }
    all.forEach(this::link);
    List<Block> order = BlockOrder.rank(all);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = order.size() - 1; i >= 0; i--) {
        changed |= !order.get(i).isLatch() && propagate(order.get(i));
      }
    }
    straight =
        order.stream().allMatch(block -> block.loop == null)
            && instructions.stream()
                .noneMatch(n -> n.getOpcode() >= INVOKEVIRTUAL && n.getOpcode() <= INVOKEDYNAMIC);
  }

  /** Returns the block that starts at an instruction. */
  Block at(int instruction) {
    return blocks[instruction];
  }

  Block at(LabelNode label) {
    return blocks[index(label)];
  }

  /** Returns an instruction's source line, or 0 if the class file has none. */
  int line(int instruction) {
    return lines.get(instruction);
  }

  /** Tells whether the method has neither loops nor calls. */
  boolean isStraight() {
    return straight;
  }

  private int index(LabelNode label) {
    return Objects.requireNonNull(labels.get(label));
  }

  private List<Block> split() {
    BitSet starts = new BitSet();
    starts.set(0);
    starts.set(instructions.size());
    for (int i = 0; i < instructions.size(); i++) {
      List<LabelNode> targets = targets(instructions.get(i));
      targets.forEach(label -> starts.set(index(label)));
      if (!targets.isEmpty() || !fallsThrough(instructions.get(i).getOpcode())) {
        starts.set(i + 1);
      }
    }
    for (TryCatchBlockNode entry : method.node().tryCatchBlocks) {
      List.of(entry.start, entry.end, entry.handler).forEach(label -> starts.set(index(label)));
    }
    List<Block> all = new ArrayList<>();
    for (int start = 0; start < instructions.size(); start = blocks[start].end) {
      blocks[start] = new Block(start, starts.nextSetBit(start + 1), new BitSet());
      all.add(blocks[start]);
    }
    return all;
  }

  private void link(Block block) {
    AbstractInsnNode last = instructions.get(block.end - 1);
    targets(last).forEach(label -> block.successors.add(at(label)));
    if (fallsThrough(last.getOpcode()) && block.end < blocks.length) {
      block.successors.add(at(block.end));
    }
    handlers.stream()
        .filter(h -> h.covers(block.start))
        .forEach(h -> block.successors.add(h.block()));
    block.reachesReturn = last.getOpcode() >= IRETURN && last.getOpcode() <= RETURN;
    block.reachesThrow = last.getOpcode() == ATHROW;
  }

  /** Updates what a block inherits from its successors, and tells whether anything changed. */
  private boolean propagate(Block block) {
    BitSet live = new BitSet();
    boolean changed = false;
    for (Block next : block.successors) {
      live.or(next.live);
      changed |=
          (next.reachesReturn && !block.reachesReturn)
              || (next.reachesThrow && !block.reachesThrow);
      block.reachesReturn |= next.reachesReturn;
      block.reachesThrow |= next.reachesThrow;
    }
    for (int i = block.end - 1; i >= block.start; i--) {
      if (instructions.get(i) instanceof VarInsnNode access) {
        live.set(access.var, access.getOpcode() < ISTORE);
      } else if (instructions.get(i) instanceof IincInsnNode increment) {
        live.set(increment.var);
      }
    }
    handlers.stream().filter(h -> h.covers(block.start)).forEach(h -> live.or(h.block().live));
    changed |= !live.equals(block.live);
    block.live.or(live);
    return changed;
  }

  private static List<LabelNode> targets(AbstractInsnNode node) {
    if (node instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
    }
    if (node instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
    }
    return node instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  private static boolean fallsThrough(int opcode) {
    return opcode != GOTO && opcode != ATHROW && (opcode < RET || opcode > RETURN);
  }
}
