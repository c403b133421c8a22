package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.Sum;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * XORs bits of a sum of two words onto other qubits, for two Toffolis a bit and no ancilla. It runs
 * the first half of Takahashi, Tani and Kunihiro's adder, which leaves each carry XORed onto a bit
 * of the first word, then copies and runs that half backwards.
 */
final class OutOfPlaceAdder {
  private final List<Target> targets;
  private final Sum sum;
  private final int[] positions;
  private final int top;

  private OutOfPlaceAdder(List<Target> targets, Sum sum, int[] positions) {
    this.targets = targets;
    this.sum = sum;
    this.positions = positions;
    this.top = sum.width() - 1;
  }

  /** Returns an adder if the targets are all bits of one sum of two variable words. */
  static @Nullable OutOfPlaceAdder of(List<Target> targets, LiveSums sums) {
    Sum owner = targets.isEmpty() ? null : sums.owner(newestNode(targets));
    Sum sum = owner == null ? null : owner.withoutTrivialBits();
    if (sum == null
        || sum.width() < 2
        || sum.operands().size() != 2
        || !Graph.isConstant(sum.carryIn())
        || sum.operands().stream()
            .flatMapToInt(word -> Arrays.stream(word, 0, word.length - 1))
            .anyMatch(Graph::isConstant)) {
      return null;
    }
    int[] positions = targets.stream().mapToInt(target -> position(sum, target)).toArray();
    return Arrays.stream(positions).anyMatch(position -> position < 0)
        ? null
        : new OutOfPlaceAdder(targets, sum, positions);
  }

  private static int newestNode(List<Target> targets) {
    return Graph.node(targets.stream().mapToInt(Target::literal).max().orElseThrow());
  }

  private static int position(Sum sum, Target target) {
    int position = sum.width() - 1;
    while (position >= 0 && (sum.result()[position] | 1) != (target.literal() | 1)) {
      position--;
    }
    return position;
  }

  void toggle(Toggler toggler) {
    // a + b + 1 is the complement of ~a + ~b.
    int complement = sum.carryIn() == Graph.TRUE ? 1 : 0;
    int[] literals =
        sum.operands().stream().flatMapToInt(Arrays::stream).map(bit -> bit ^ complement).toArray();
    Workspace workspace = toggler.workspace();
    toggler.using(
        literals,
        bits ->
            add(
                workspace,
                Arrays.copyOf(bits, top + 1),
                Arrays.copyOfRange(bits, top + 1, bits.length)));
    for (int t = 0; t < positions.length; t++) {
      Target target = targets.get(t);
      if ((sum.result()[positions[t]] ^ complement) != target.literal()) {
        workspace.flip(target.qubit());
      }
    }
  }

  private void add(Workspace workspace, int[] a, int[] b) {
    Workspace.Mark start = workspace.mark();
    for (int i = top - 1; i > 0; i--) {
      workspace.flip(b[i], a[i]);
      if (i + 1 < top) {
        workspace.flip(a[i + 1], a[i]);
      }
    }
    for (int i = 1; i < top; i++) {
      workspace.flip(a[i], a[i - 1], b[i - 1]);
    }
    for (int t = 0; t < positions.length; t++) {
      if (positions[t] < top) {
        workspace.flip(targets.get(t).qubit(), a[positions[t]]);
      } else {
        workspace.flip(targets.get(t).qubit(), a[top - 1], b[top - 1]);
      }
    }
    workspace.undo(start, workspace.tape().size(), targets);
    for (int t = 0; t < positions.length; t++) {
      int qubit = targets.get(t).qubit();
      InPlaceAdder.xor(workspace, qubit, b[positions[t]]);
      if (positions[t] == top) {
        InPlaceAdder.xor(workspace, qubit, a[top]);
        if (top > 1) {
          // Past the lowest bit, the product is the carry XOR the first word's bit below it.
          workspace.flip(qubit, a[top - 1]);
        }
      }
    }
  }
}
