package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Functional reduction for functions of few inputs: with every node's truth table at hand, an AND
 * that equals an XOR of earlier nodes, or one of them, or a constant, is replaced by that.
 */
final class SpanReduction {
  private static final int MOST_INPUTS = 12;
  private static final int MOST_ANDS = 1_024;
  private static final int MOST_NODES = 50_000;

  /** A truth table that is the XOR of some atoms, with a pivot that is 0 in all later rows. */
  private record Row(int pivot, BitSet table, BitSet atoms) {}

  private final List<Row> rows = new ArrayList<>();
  private final List<Integer> atoms = new ArrayList<>();

  private SpanReduction() {}

  static boolean isCheap(LogicFunction function) {
    Graph graph = function.graph();
    return graph.inputs() <= MOST_INPUTS
        && graph.size() <= MOST_NODES
        && function.ands() <= MOST_ANDS;
  }

  static LogicFunction run(LogicFunction function) {
    Graph old = function.graph();
    Copy copy = new Copy(function);
    LinearHashing gates = new LinearHashing(copy.graph());
    SpanReduction span = new SpanReduction();
    int size = 1 << old.inputs();
    BitSet[] tables = new BitSet[old.size()];
    for (int node = 0; node <= old.inputs(); node++) {
      // Node 0 takes the table of TRUE here, as the first atom; no gate reads it.
      tables[node] = new BitSet();
      for (int row = 0; row < size; row++) {
        tables[node].set(row, node == 0 || ((row >> (node - 1)) & 1) != 0);
      }
      span.express(tables[node], node == 0 ? Graph.TRUE : 2 * node, gates);
    }
    boolean[] live = function.liveNodes();
    for (int node = old.inputs() + 1; node < old.size(); node++) {
      if (live[node]) {
        int left = old.left(node);
        int right = old.right(node);
        tables[node] = table(tables, left, size);
        if (old.isAnd(node)) {
          tables[node].and(table(tables, right, size));
          int product = gates.and(copy.get(left), copy.get(right));
          copy.put(2 * node, span.express(tables[node], product, gates));
        } else {
          tables[node].xor(tables[Graph.node(right)]);
          copy.put(2 * node, gates.xor(copy.get(left), copy.get(right)));
        }
      }
    }
    return copy.keepSums(new LiveSums(function)).function();
  }

  /** Returns an XOR of atoms with the given table; if there is none, the literal becomes one. */
  private int express(BitSet table, int literal, LinearHashing gates) {
    BitSet rest = (BitSet) table.clone();
    BitSet parts = new BitSet();
    for (Row row : rows) {
      if (rest.get(row.pivot)) {
        rest.xor(row.table);
        parts.xor(row.atoms);
      }
    }
    if (rest.isEmpty()) {
      return parts.stream().map(atoms::get).reduce(Graph.FALSE, gates::xor);
    }
    parts.set(atoms.size());
    atoms.add(literal);
    rows.add(new Row(rest.nextSetBit(0), rest, parts));
    return literal;
  }

  private static BitSet table(BitSet[] tables, int literal, int size) {
    BitSet table = (BitSet) tables[Graph.node(literal)].clone();
    if (Graph.isComplemented(literal)) {
      table.flip(0, size);
    }
    return table;
  }
}
