package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** XORs of many literals. */
final class Sums {
  private Sums() {}

  /**
   * Returns the XOR of the chosen literals. The tree of XORs is aligned to their numbers, so
   * structural hashing shares partial sums between calls, as in the method of the four Russians.
   */
  static int of(Graph graph, BitSet chosen, IntUnaryOperator literals) {
    return range(graph, chosen, literals, 0, 2 * Integer.highestOneBit(chosen.length()));
  }

  private static int range(
      Graph graph, BitSet chosen, IntUnaryOperator literals, int from, int size) {
    int first = chosen.nextSetBit(from);
    if (first < 0 || first >= from + size) {
      return Graph.FALSE;
    }
    if (size == 1) {
      return literals.applyAsInt(from);
    }
    int low = range(graph, chosen, literals, from, size / 2);
    return graph.xor(low, range(graph, chosen, literals, from + size / 2, size / 2));
  }
}
