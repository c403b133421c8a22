package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Builds gates so that XORs of the same nodes are one node, however they were grouped, and so that
 * one AND serves every product of two parities out of u, v and u xor v.
 *
 * <p>Inputs and ANDs get 128 seeded random bits, and an XOR gets the XOR of its operands' bits. Two
 * different parities among a billion nodes collide with a probability below 2^-68.
 */
final class LinearHashing {
  private final Graph graph;
  private final SplittableRandom random = new SplittableRandom(0);
  private long[] high;
  private long[] low;
  private int known = 1;

  // The newest input or AND under a node's XORs. A parity that was built through a newer one has
  // cancelled it, and reusing that node would keep a needless AND alive.
  private int[] newestAtom;

  // Open addressing. An AND is in both: by its own bits, and by its operands' plane.
  private int[] parities = new int[0];
  private int[] planes = new int[0];

  /** The graph must grow only through this object. */
  LinearHashing(Graph graph) {
    this.graph = graph;
    high = new long[graph.size()];
    low = new long[graph.size()];
    newestAtom = new int[graph.size()];
    while (known < graph.size()) {
      register(random.nextLong(), random.nextLong());
    }
  }

  int xor(int a, int b) {
    return xor(a, b, true);
  }

  int and(int a, int b) {
    return and(a, b, true);
  }

  /** Builds a gate; unless it shares, on exactly these operands. */
  int gate(boolean isAnd, int a, int b, boolean shares) {
    return isAnd ? and(a, b, shares) : xor(a, b, shares);
  }

  private int xor(int a, int b, boolean shares) {
    long h = high[Graph.node(a)] ^ high[Graph.node(b)];
    long l = low[Graph.node(a)] ^ low[Graph.node(b)];
    if ((h | l) == 0) {
      return (a ^ b) & 1;
    }
    int node = parities[paritySlot(h, l)];
    if (shares && node != 0 && newestAtom[node] <= newestAtom(a, b)) {
      return 2 * node + ((a ^ b) & 1);
    }
    int literal = graph.xor(a, b);
    register(h, l);
    return literal;
  }

  private int and(int a, int b, boolean shares) {
    if (Graph.isConstant(a) || Graph.isConstant(b)) {
      return graph.and(a, b);
    }
    if (isSameParity(Graph.node(a), Graph.node(b))) {
      return ((a ^ b) & 1) == 0 ? a : Graph.FALSE;
    }
    int sibling = shares ? planes[planeSlot(Graph.node(a), Graph.node(b))] : 0;
    if (sibling == 0 || newestAtom(graph.left(sibling), graph.right(sibling)) > newestAtom(a, b)) {
      int literal = graph.and(a, b);
      register(random.nextLong(), random.nextLong());
      return literal;
    }
    int p = graph.left(sibling);
    int q = graph.right(sibling);
    int table = table(a, p, q) & table(b, p, q);
    int constant = table & 1;
    int product = 2 * sibling + constant;
    product = ((table >> 1) & 1) == constant ? product : xor(product, p);
    return ((table >> 2) & 1) == constant ? product : xor(product, q);
  }

  /** Returns the truth table, over p and q, of a literal in their plane. */
  private int table(int literal, int p, int q) {
    int ofP = Graph.isComplemented(p) ? 0b0101 : 0b1010;
    int ofQ = Graph.isComplemented(q) ? 0b0011 : 0b1100;
    int node = Graph.node(literal);
    int table =
        isSameParity(node, Graph.node(p))
            ? ofP
            : isSameParity(node, Graph.node(q)) ? ofQ : ofP ^ ofQ;
    return Graph.isComplemented(literal) ? table ^ 0b1111 : table;
  }

  private int newestAtom(int a, int b) {
    return Math.max(newestAtom[Graph.node(a)], newestAtom[Graph.node(b)]);
  }

  private boolean isSameParity(int u, int v) {
    return high[u] == high[v] && low[u] == low[v];
  }

  /** Records the graph's next node, if it has gained one. */
  private void register(long h, long l) {
    if (known == graph.size()) {
      return;
    }
    if (known == high.length) {
      high = Arrays.copyOf(high, 2 * known);
      low = Arrays.copyOf(low, 2 * known);
      newestAtom = Arrays.copyOf(newestAtom, 2 * known);
    }
    newestAtom[known] =
        graph.isXor(known) ? newestAtom(graph.left(known), graph.right(known)) : known;
    high[known] = h;
    low[known] = l;
    int first = known++;
    if (2 * known > parities.length) {
      parities = new int[Integer.highestOneBit(known) * 4];
      planes = new int[parities.length];
      first = 1;
    }
    for (int node = first; node < known; node++) {
      parities[paritySlot(high[node], low[node])] = node;
      if (graph.isAnd(node)) {
        planes[planeSlot(Graph.node(graph.left(node)), Graph.node(graph.right(node)))] = node;
      }
    }
  }

  private int paritySlot(long h, long l) {
    int slot = (int) l & (parities.length - 1);
    while (parities[slot] != 0 && (high[parities[slot]] != h || low[parities[slot]] != l)) {
      slot = (slot + 1) & (parities.length - 1);
    }
    return slot;
  }

  private int planeSlot(int u, int v) {
    int slot = (int) ((low[u] + low[v] + (low[u] ^ low[v])) >>> 24) & (planes.length - 1);
    while (planes[slot] != 0
        && !(isIn(graph.left(planes[slot]), u, v) && isIn(graph.right(planes[slot]), u, v))) {
      slot = (slot + 1) & (planes.length - 1);
    }
    return slot;
  }

  private boolean isIn(int literal, int u, int v) {
    int node = Graph.node(literal);
    return isSameParity(node, u)
        || isSameParity(node, v)
        || (high[node] == (high[u] ^ high[v]) && low[node] == (low[u] ^ low[v]));
  }
}
