package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.BitSet;

/**
 * A function of degree 2 in Dickson's normal form. With f = x y + x a + y b + rest, the product (x
 * + b)(y + a) removes both x and y. That takes half the form's rank in ANDs, which is the fewest
 * possible for one output (Mirwald and Schnorr).
 */
final class QuadraticForm {
  private QuadraticForm() {}

  /** Returns the literal of an algebraic normal form of degree at most 2. */
  static int build(Graph graph, int[] variables, BitSet form) {
    BitSet rest = (BitSet) form.clone();
    int sum = Graph.FALSE;
    for (int x = 0; x < variables.length; x++) {
      BitSet right = partners(rest, x, variables.length);
      if (!right.isEmpty()) {
        BitSet left = partners(rest, right.nextSetBit(0), variables.length);
        left.stream().forEach(i -> right.stream().forEach(j -> rest.flip(1 << i | 1 << j)));
        int first = Sums.of(graph, left, i -> variables[i]);
        sum = graph.xor(sum, graph.and(first, Sums.of(graph, right, i -> variables[i])));
      }
    }
    for (int x = 0; x < variables.length; x++) {
      sum = rest.get(1 << x) ? graph.xor(sum, variables[x]) : sum;
    }
    return rest.get(0) ? Graph.not(sum) : sum;
  }

  private static BitSet partners(BitSet form, int variable, int variables) {
    BitSet partners = new BitSet();
    for (int other = 0; other < variables; other++) {
      partners.set(other, other != variable && form.get(1 << variable | 1 << other));
    }
    return partners;
  }
}
