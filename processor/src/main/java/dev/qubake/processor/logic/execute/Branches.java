package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;
import static java.util.stream.Collectors.partitioningBy;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.FRETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.execute.Block.Loop;
import dev.qubake.processor.logic.execute.Termination.Rounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** The instructions that end a block: jumps, switches, returns and throws. */
final class Branches {
  private record Case(int key, Block target) {}

  private final Machine machine;
  private final Activation activation;
  private final Code code;

  Branches(Machine machine, Activation activation) {
    this.machine = machine;
    this.activation = activation;
    this.code = activation.code;
  }

  static boolean handles(int opcode) {
    return (opcode >= IFEQ && opcode <= RETURN) || opcode == ATHROW || opcode >= IFNULL;
  }

  void execute(State state, AbstractInsnNode node, Block block) {
    int opcode = node.getOpcode();
    switch (opcode) {
      case GOTO -> activation.jump(state, code.at(((JumpInsnNode) node).label));
      case JSR, RET -> throw new Unsupported("A subroutine in a class file older than Java 7");
      case TABLESWITCH -> {
        TableSwitchInsnNode table = (TableSwitchInsnNode) node;
        select(state, i -> table.min + i, table.labels, table.dflt);
      }
      case LOOKUPSWITCH -> {
        LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) node;
        select(state, lookup.keys::get, lookup.labels, lookup.dflt);
      }
      case IRETURN -> {
        Primitive type =
            Primitive.of(code.method.node().desc.charAt(code.method.node().desc.length() - 1));
        activation.finish(state, Arithmetic.convert(state.popWord(), type));
      }
      case LRETURN, FRETURN, DRETURN, ARETURN -> activation.finish(state, state.pop());
      case RETURN -> activation.finish(state, Value.NONE);
      case ATHROW -> raise(state);
      case IF_ACMPEQ, IF_ACMPNE, IFNULL, IFNONNULL -> {
        int same =
            machine.references.same(opcode >= IFNULL ? Value.NULL : state.pop(), state.pop());
        boolean negated = opcode == IF_ACMPNE || opcode == IFNONNULL;
        branch(state, negated ? Graph.not(same) : same, null, (JumpInsnNode) node, block);
      }
      default -> {
        Word b = opcode < IF_ICMPEQ ? Word.ofInt(0) : state.popWord();
        Relation relation = Relation.ofJump(opcode - (opcode < IF_ICMPEQ ? IFEQ : IF_ICMPEQ));
        Comparison comparison = Comparison.of(relation, state.popWord(), b);
        branch(state, comparison.literal(machine.words), comparison, (JumpInsnNode) node, block);
      }
    }
  }

  private void branch(
      State state, int literal, @Nullable Comparison comparison, JumpInsnNode jump, Block block) {
    Block target = code.at(jump.label);
    Block next = code.at(block.end);
    int taken = state.path.simplify(literal);
    Loop loop = block.loop;
    Rounds exited =
        loop != null && loop.contains(target) != loop.contains(next)
            ? activation.rounds(loop)
            : null;
    if (Graph.isConstant(taken)) {
      boolean known =
          comparison == null || (comparison.a().isLiteral() && comparison.b().isLiteral());
      if (exited != null && known && !activation.isFatal(target) && !activation.isFatal(next)) {
        exited.testCounter();
      }
      activation.jump(state, taken == TRUE ? target : next);
      return;
    }
    if (comparison != null) {
      Stream.of(comparison.a(), comparison.b())
          .filter(Word::isConstant)
          .forEach(word -> machine.probe(word.value()));
    }
    if (activation.isFatal(target) || activation.isFatal(next)) {
      boolean jumps = activation.isFatal(next);
      activation.fail(state, jumps ? Graph.not(taken) : taken, jumps ? next : target);
      assume(state, comparison, jumps);
      activation.jump(state, jumps ? target : next);
      return;
    }
    State jumping = state.fork(taken);
    assume(jumping, comparison, true);
    assume(state, comparison, false);
    // The side that leaves a loop goes first, since the other may turn out to be unreachable.
    boolean jumpStays = loop != null && loop.contains(target);
    activation.jump(jumpStays ? state : jumping, jumpStays ? next : target);
    if (exited != null) {
      exited.test(comparison == null ? null : comparison.a());
      machine.termination.stay(jumpStays ? jumping : state, exited);
    }
    activation.jump(jumpStays ? jumping : state, jumpStays ? target : next);
  }

  private static void assume(State state, @Nullable Comparison comparison, boolean holds) {
    if (comparison != null) {
      (holds ? comparison : comparison.negated()).assume(state);
    }
  }

  private void select(
      State state, IntUnaryOperator keys, List<LabelNode> labels, LabelNode otherwise) {
    Word value = state.popWord();
    Block fallback = code.at(otherwise);
    List<Case> cases = new ArrayList<>();
    machine.spend(labels.size() / 8);
    for (int i = 0; i < labels.size(); i++) {
      int key = keys.applyAsInt(i);
      if (key >= value.min() && key <= value.max() && !code.at(labels.get(i)).equals(fallback)) {
        cases.add(new Case(key, code.at(labels.get(i))));
      }
    }
    if (cases.isEmpty() || value.isConstant()) {
      activation.jump(state, cases.isEmpty() ? fallback : cases.get(0).target());
    } else {
      cases.forEach(option -> machine.probe(option.key()));
      decide(state, value.tight(), -1, cases, fallback);
    }
  }

  /** Tests the bits on which the keys agree all at once, then splits the keys on another. */
  private void decide(State state, int[] bits, int undecided, List<Case> cases, Block fallback) {
    int key = cases.get(0).key();
    int differing =
        cases.stream().mapToInt(option -> option.key() ^ key).reduce(0, (a, b) -> a | b);
    int[] matches =
        IntStream.range(0, Integer.SIZE)
            .filter(i -> ((undecided & ~differing) >> i & 1) != 0)
            .map(i -> state.path.simplify(bits[i] ^ (~key >> i & 1)))
            .toArray();
    int missed = Graph.not(machine.words.all(matches));
    if (missed == TRUE) {
      activation.jump(state, fallback);
      return;
    }
    if (missed != FALSE) {
      activation.jump(state.fork(missed), fallback);
    }
    if (differing == 0) {
      activation.jump(state, cases.get(0).target());
      return;
    }
    int mask = Integer.highestOneBit(differing);
    Map<Boolean, List<Case>> halves =
        cases.stream().collect(partitioningBy(option -> (option.key() & mask) != 0));
    int set = state.path.simplify(bits[Integer.numberOfTrailingZeros(mask)]);
    if (!Graph.isConstant(set)) {
      decide(
          state.fork(set),
          bits,
          differing & ~mask,
          Objects.requireNonNull(halves.get(true)),
          fallback);
    }
    decide(
        state, bits, differing & ~mask, Objects.requireNonNull(halves.get(set == TRUE)), fallback);
  }

  private void raise(State state) {
    Value exception = machine.references.nonNull(state, state.pop());
    machine.references.splitBy(
        state,
        exception,
        Classes::typeOf,
        (part, ofOneType) -> {
          activation.raise(part, ofOneType);
          throw new PathEnded();
        });
  }
}
