package dev.qubake.processor.verify;

import dev.qubake.processor.logic.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Builds a graph in which equal XOR sums are one node, however they were reached. CNOTs compute
 * sums in place and undo them in another order, which plain structural hashing does not see.
 *
 * <p>Each input and AND gets 128 seeded bits, and a sum is known by the XOR of those of its terms.
 */
final class Forms {
  final Graph graph;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<Long, Integer> sums = new HashMap<>();
  private long[] keys = new long[1024];
  private int known = 1;

  Forms(Graph graph) {
    this.graph = graph;
    sums.put(0L, Graph.FALSE);
    for (int i = 0; i < graph.inputs(); i++) {
      remember(graph.input(i), random.nextLong(), random.nextLong());
    }
  }

  int xor(int a, int b) {
    long key = keys[a & ~1] ^ keys[b & ~1];
    long check = keys[a | 1] ^ keys[b | 1];
    Integer sum = sums.get(key);
    if (sum != null && keys[sum | 1] == check) {
      return sum ^ ((a ^ b) & 1);
    }
    return remember(graph.xor(a, b), key, check);
  }

  /**
   * Any product of two of u, v, u xor v and their complements is u AND v up to linear terms, so
   * they all share that one AND.
   */
  int and(int a, int b) {
    if (Graph.isConstant(a) || Graph.isConstant(b) || Graph.node(a) == Graph.node(b)) {
      return graph.and(a, b);
    }
    int u = a & ~1;
    int v = b & ~1;
    int linear = (a & b & 1) ^ xor(u * (b & 1), v * (a & 1));
    int sum = xor(u, v);
    if (sum < Math.max(u, v)) {
      // For u below v, u AND v is u xor (u AND (u xor v)).
      u = Math.min(u, v);
      v = sum;
      linear = xor(linear, u);
    }
    return xor(remember(graph.and(u, v), random.nextLong(), random.nextLong()), linear);
  }

  private int remember(int literal, long key, long check) {
    if (Graph.node(literal) == known) {
      if (2 * known == keys.length) {
        keys = Arrays.copyOf(keys, 2 * keys.length);
      }
      keys[2 * known] = key;
      keys[2 * known + 1] = check;
      sums.put(key, 2 * known++);
    }
    return literal;
  }
}
