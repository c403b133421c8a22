package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The part of a graph that one literal depends on, renumbered: the leaves, then the gates in order.
 * A cone cut short has inner nodes among its leaves, so it can prove a literal false but not true.
 */
final class Cone {
  private final int[] leaves;
  private final int[] operands;
  private final BitSet ands = new BitSet();
  private final int root;
  private final boolean whole;

  /** Takes the newest gates below a literal that is not constant, up to the given number. */
  Cone(Graph graph, int literal, int mostGates) {
    BitSet reached = new BitSet();
    reached.set(Graph.node(literal));
    int gates = 0;
    int node = Graph.node(literal);
    for (; node > graph.inputs() && gates < mostGates; node = reached.previousSetBit(node - 1)) {
      reached.set(Graph.node(graph.left(node)));
      reached.set(Graph.node(graph.right(node)));
      gates++;
    }
    whole = node <= graph.inputs();
    int[] nodes = reached.stream().toArray();
    leaves = Arrays.copyOf(nodes, nodes.length - gates);
    operands = new int[2 * gates];
    for (int gate = 0; gate < gates; gate++) {
      int original = nodes[leaves.length + gate];
      operands[2 * gate] = renumber(nodes, graph.left(original));
      operands[2 * gate + 1] = renumber(nodes, graph.right(original));
      ands.set(gate, graph.isAnd(original));
    }
    root = renumber(nodes, literal);
  }

  private static int renumber(int[] nodes, int literal) {
    return 2 * Arrays.binarySearch(nodes, Graph.node(literal)) + (literal & 1);
  }

  int leaves() {
    return leaves.length;
  }

  int gates() {
    return operands.length / 2;
  }

  int size() {
    return leaves() + gates();
  }

  /** Tells whether every leaf is an input of the graph. */
  boolean isWhole() {
    return whole;
  }

  boolean isAnd(int gate) {
    return ands.get(gate);
  }

  int left(int gate) {
    return operands[2 * gate];
  }

  int right(int gate) {
    return operands[2 * gate + 1];
  }

  int root() {
    return root;
  }

  /** Returns the answer for an assignment of the leaves that makes the root true. */
  Answer satisfiedBy(IntPredicate leafValue) {
    if (!whole) {
      return new Answer.Unknown();
    }
    byte[] bytes = new byte[leaves[leaves.length - 1] / 8 + 1];
    IntStream.range(0, leaves.length)
        .filter(leafValue)
        .map(leaf -> leaves[leaf] - 1)
        .forEach(input -> bytes[bytes.length - 1 - input / 8] |= (byte) (1 << (input % 8)));
    return new Answer.Satisfiable(new BigInteger(1, bytes));
  }
}
