package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A decision tree that keeps one ancilla for each of its m leaves, of which exactly one is 1.
 *
 * <p>CNOTs from the leaves subtract the state, and controlled swaps of leaves permute states. On n
 * bits a set takes 2m + 2n Toffolis, or m + n ANDs measured; a permutation takes m more, and an
 * oracle one more for each output.
 */
final class OneHotTree extends Locator {
  private final Cost goal;

  OneHotTree(Points points, Budget budget) {
    super(points, budget.less(points.size()));
    this.goal = budget.goal();
  }

  @Override
  void locate(CircuitBuilder builder, int[] inputs, BiConsumer<int[], int[]> block) {
    BitSet[] holders = Columns.transpose(points.states(), inputs.length).toArray(BitSet[]::new);
    Qubits.withAncillas(
        builder,
        points.size(),
        leaves ->
            builder.within(
                b -> {
                  decide(b, inputs, leaves);
                  subtract(b, inputs, leaves, holders);
                },
                b -> block.accept(inputs, leaves)));
  }

  /** The ancilla of a run's first state stands for the whole run until the run is split. */
  private void decide(CircuitBuilder builder, int[] inputs, int[] leaves) {
    List<BitSet> states = points.states();
    builder.x(leaves[0]);
    Deque<int[]> runs = new ArrayDeque<>(List.of(new int[] {0, leaves.length}));
    while (!runs.isEmpty()) {
      int[] run = runs.remove();
      if (run[1] - run[0] > 1) {
        int bit = Columns.xor(states.get(run[0]), states.get(run[1] - 1)).length() - 1;
        int middle = run[1] - 1;
        while (states.get(middle - 1).get(bit)) {
          middle--;
        }
        if (run[1] - run[0] == leaves.length) {
          builder.cnot(inputs[bit], leaves[middle]);
        } else {
          builder.and(leaves[run[0]], inputs[bit], leaves[middle]);
        }
        builder.cnot(leaves[middle], leaves[run[0]]);
        runs.add(new int[] {run[0], middle});
        runs.add(new int[] {middle, run[1]});
      }
    }
  }

  private void subtract(CircuitBuilder builder, int[] inputs, int[] leaves, BitSet[] holders) {
    BitSet[] fewer = holders.clone();
    for (int bit = 0; bit < inputs.length; bit++) {
      // The leaves sum to 1, so a bit that most states have is read from the others.
      if (2 * holders[bit].cardinality() > leaves.length) {
        fewer[bit] = (BitSet) holders[bit].clone();
        fewer[bit].flip(0, leaves.length);
        builder.x(inputs[bit]);
      }
    }
    LinearAdder.add(builder, leaves, inputs, fewer, goal);
  }

  @Override
  void addValues(int[] leaves, int flag, List<BitSet> values, Sink sink, Budget budget) {
    List<BitSet> holders = Columns.transpose(values, Columns.union(values).length());
    // Equal outputs share their Toffoli, and so do equal values if those are fewer.
    var byOutput = Columns.positionsByValue(holders);
    var byValue = Columns.positionsByValue(values);
    if (byOutput.size() <= byValue.size()) {
      byOutput.forEach(
          (states, outputs) -> addWhere(Qubits.pick(leaves, states), flag, outputs, sink));
    } else {
      byValue.forEach(
          (outputs, states) -> addWhere(Qubits.pick(leaves, states), flag, outputs, sink));
    }
  }

  private static void addWhere(int[] leaves, int flag, BitSet outputs, Sink sink) {
    if (leaves.length > 0) {
      sink.builder()
          .within(
              b -> Arrays.stream(leaves).skip(1).forEach(leaf -> b.cnot(leaf, leaves[0])),
              b -> sink.add(outputs, flag, leaves[0]));
    }
  }

  @Override
  void moveKey(CircuitBuilder builder, int[] leaves, int flag, Budget budget) {
    int[] successors = points.successors();
    BitSet done = new BitSet();
    for (int start = 0; start < leaves.length; start = done.nextClearBit(start + 1)) {
      for (int next = successors[start]; next != start; next = successors[next]) {
        done.set(next);
        builder.cnot(leaves[start], leaves[next]);
        builder.toffoli(flag, leaves[next], leaves[start]);
        builder.cnot(leaves[start], leaves[next]);
      }
    }
  }

  @Override
  int workspace() {
    return 1;
  }
}
