package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A table that is constant but for m rows. A decision tree with m leaves names the one such row
 * that the index could be, and a comparison checks it: under m + n + w ANDs from n bits to w.
 */
final class ExceptionTree {
  private final Graph graph;
  private final int[] variables;
  private final int[] rows;
  private final int[] leaves;

  ExceptionTree(Graph graph, int[] variables, BitSet exceptions) {
    this.graph = graph;
    this.variables = variables;
    this.rows = exceptions.stream().toArray();
    this.leaves = new int[rows.length];
  }

  int[] build(List<BitSet> columns) {
    int settled = descend(0, rows.length, Graph.TRUE);
    int match = Graph.TRUE;
    for (int i = 0; i < variables.length; i++) {
      if ((settled >>> i & 1) == 0) {
        BitSet ones = new BitSet();
        for (int leaf = 0; leaf < rows.length; leaf++) {
          ones.set(leaf, (rows[leaf] >>> i & 1) != 0);
        }
        match = graph.and(match, Graph.not(graph.xor(variables[i], anyOf(ones))));
      }
    }
    int[] outputs = new int[columns.size()];
    for (int j = 0; j < outputs.length; j++) {
      boolean usual = Columns.usual(columns.get(j), variables.length);
      BitSet unusual = new BitSet();
      for (int leaf = 0; leaf < rows.length; leaf++) {
        unusual.set(leaf, columns.get(j).get(rows[leaf]) != usual);
      }
      outputs[j] = graph.xor(graph.and(match, anyOf(unusual)), usual ? Graph.TRUE : Graph.FALSE);
    }
    return outputs;
  }

  /** Makes the leaves for a run of rows, and returns the bits that all their paths test. */
  private int descend(int from, int to, int reached) {
    if (to - from == 1) {
      leaves[from] = reached;
      return 0;
    }
    int bit = Integer.highestOneBit(rows[from] ^ rows[to - 1]);
    int found = Arrays.binarySearch(rows, from, to, rows[to - 1] & -bit);
    int middle = found < 0 ? -found - 1 : found;
    int set = graph.and(reached, variables[Integer.numberOfTrailingZeros(bit)]);
    return bit | (descend(from, middle, graph.xor(reached, set)) & descend(middle, to, set));
  }

  private int anyOf(BitSet chosen) {
    return chosen.cardinality() == rows.length
        ? Graph.TRUE
        : Sums.of(graph, chosen, leaf -> leaves[leaf]);
  }
}
