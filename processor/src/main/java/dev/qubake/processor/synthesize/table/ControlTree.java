package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products of literals, as a tree in which products share their prefixes.
 *
 * <p>With enough ancillas this is the unary iteration of Babbush et al.: one AND for each branch.
 * With fewer, dynamic programming decides which prefixes are worth an ancilla, and the other
 * literals become further controls.
 */
final class ControlTree {
  /**
   * A test of the XOR of some variables. Only a leaf may test several, since they are summed in
   * place.
   */
  private record Branch(
      int[] variables, @Nullable ControlTree whenClear, @Nullable ControlTree whenSet) {}

  private final BitSet outputs;
  private final List<Branch> branches = new ArrayList<>();
  private @Nullable Map<Long, Long> prices;
  private int height;

  /** Makes a node that adds 1 to some outputs. */
  ControlTree(BitSet outputs) {
    this.outputs = outputs;
  }

  /** Adds finished subtrees that apply where the variables' XOR is 0 and where it is 1. */
  void branch(int[] variables, @Nullable ControlTree whenClear, @Nullable ControlTree whenSet) {
    branches.add(new Branch(variables, whenClear, whenSet));
    for (ControlTree child : new ControlTree[] {whenClear, whenSet}) {
      height = child == null ? height : Math.max(height, child.height + 1);
    }
  }

  /** Adds the sum, times some controls, to a sink. Use one sink and gate set for one tree. */
  void emit(int[] inputs, int[] controls, Sink sink, Budget budget) {
    new Emitter(inputs, sink).node(this, controls, budget);
  }

  private record Emitter(int[] inputs, Sink sink) {
    void node(ControlTree node, int[] controls, Budget budget) {
      if (canStore(controls.length, budget) && prefersStoring(node, controls.length, budget)) {
        Qubits.withProduct(
            sink.builder(), controls, product -> body(node, new int[] {product}, budget.less(1)));
      } else {
        body(node, controls, budget);
      }
    }

    private boolean prefersStoring(ControlTree node, int controls, Budget budget) {
      long margin = bodyPrice(node, controls, budget) - storedPrice(node, controls, budget);
      // A fan-out around one gate takes twice the CNOTs of a stored product.
      return margin > 0 || (margin == 0 && node.outputs.cardinality() > 1);
    }

    private void body(ControlTree node, int[] controls, Budget budget) {
      CircuitBuilder builder = sink.builder();
      sink.add(node.outputs, controls);
      for (Branch branch : node.branches) {
        int variable = inputs[branch.variables()[0]];
        int[] longer = Qubits.with(controls, variable);
        ControlTree whenClear = branch.whenClear();
        ControlTree whenSet = branch.whenSet();
        fold(branch.variables());
        if (whenClear != null
            && whenSet != null
            && sharedPrice(branch, controls.length, budget)
                <= separatePrice(branch, controls.length, budget)) {
          Qubits.withProduct(
              builder,
              longer,
              product -> {
                body(whenSet, new int[] {product}, budget.less(1));
                builder.cnot(controls[0], product);
                body(whenClear, new int[] {product}, budget.less(1));
                builder.cnot(controls[0], product);
              });
        } else {
          if (whenSet != null) {
            node(whenSet, longer, budget);
          }
          if (whenClear != null) {
            builder.x(variable);
            node(whenClear, longer, budget);
            builder.x(variable);
          }
        }
        fold(branch.variables());
      }
    }

    private void fold(int[] variables) {
      for (int i = 1; i < variables.length; i++) {
        sink.builder().cnot(inputs[variables[i]], inputs[variables[0]]);
      }
    }

    private static boolean canStore(int controls, Budget budget) {
      return controls > 1 && budget.ancillas() > 0;
    }

    private long price(@Nullable ControlTree node, int controls, Budget budget) {
      if (node == null) {
        return 0;
      }
      long stored =
          canStore(controls, budget) ? storedPrice(node, controls, budget) : Long.MAX_VALUE;
      // With an ancilla for every level, carrying more controls down never pays.
      boolean ample = controls > 3 && budget.ancillas() > node.height + controls;
      return ample ? stored : Math.min(stored, bodyPrice(node, controls, budget));
    }

    private long storedPrice(ControlTree node, int controls, Budget budget) {
      long product = controls == 2 ? budget.pair() : 2 * budget.less(1).flip(controls);
      return product + bodyPrice(node, 1, budget.less(1));
    }

    private long bodyPrice(ControlTree node, int controls, Budget budget) {
      long price = node.outputs.isEmpty() ? 0 : budget.flip(controls - (sink.isPhase() ? 1 : 0));
      long key = ((long) Math.min(budget.ancillas(), node.height + controls + 1) << 20) + controls;
      Long known = node.prices == null ? null : node.prices.get(key);
      if (known != null) {
        return known;
      }
      for (Branch branch : node.branches) {
        price +=
            Math.min(
                sharedPrice(branch, controls, budget), separatePrice(branch, controls, budget));
      }
      // Most nodes are low ones, whose prices are quicker to redo than they are small to keep.
      if (node.height > 2) {
        node.prices = node.prices == null ? new HashMap<>() : node.prices;
        node.prices.put(key, price);
      }
      return price;
    }

    private long separatePrice(Branch branch, int controls, Budget budget) {
      return price(branch.whenClear(), controls + 1, budget)
          + price(branch.whenSet(), controls + 1, budget);
    }

    /** The two sides of a branch share one AND, since c x + c = c (not x). */
    private long sharedPrice(Branch branch, int controls, Budget budget) {
      ControlTree whenClear = branch.whenClear();
      ControlTree whenSet = branch.whenSet();
      if (whenClear == null || whenSet == null || controls != 1 || budget.ancillas() == 0) {
        return Long.MAX_VALUE;
      }
      Budget rest = budget.less(1);
      return budget.pair() + bodyPrice(whenClear, 1, rest) + bodyPrice(whenSet, 1, rest);
    }
  }
}
