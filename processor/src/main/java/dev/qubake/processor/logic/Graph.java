package dev.qubake.processor.logic;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A growing XOR-AND graph with structural hashing and constant propagation.
 *
 * <p>A signal is a literal: twice a node's number, plus one if it is complemented. Node 0 is false,
 * nodes 1 to {@link #inputs} are the inputs, and every other node follows its operands.
 */
public final class Graph {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private final int inputs;
  private final Limits limits;
  private final List<Sum> sums = new ArrayList<>();

  // An AND stores its smaller operand first and an XOR its larger, which tells them apart.
  private int[] operands;
  private int size;
  private int[] buckets = new int[1024];

  public Graph(int inputs, Limits limits) {
    this.inputs = inputs;
    this.limits = limits;
    this.size = inputs + 1;
    this.operands = new int[2 * size + 1024];
  }

  public static int not(int literal) {
    return literal ^ 1;
  }

  public static int node(int literal) {
    return literal >>> 1;
  }

  public static boolean isComplemented(int literal) {
    return (literal & 1) != 0;
  }

  public static boolean isConstant(int literal) {
    return literal <= TRUE;
  }

  public int inputs() {
    return inputs;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns the literal of an input bit. */
  public int input(int index) {
    return 2 * (index + 1);
  }

  /** Returns the number of nodes, the constant and the inputs included. */
  public int size() {
    return size;
  }

  public boolean isAnd(int node) {
    return operands[2 * node] < operands[2 * node + 1];
  }

  public boolean isXor(int node) {
    return operands[2 * node] > operands[2 * node + 1];
  }

  /** Returns one operand literal of an AND or XOR. Those of an XOR are never complemented. */
  public int left(int node) {
    return operands[2 * node];
  }

  public int right(int node) {
    return operands[2 * node + 1];
  }

  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == FALSE || low == not(high)) {
      return FALSE;
    }
    return low == TRUE || low == high ? high : intern(low, high);
  }

  public int xor(int a, int b) {
    int complement = (a ^ b) & 1;
    int low = Math.min(a, b) & ~1;
    int high = Math.max(a, b) & ~1;
    if (low == high) {
      return complement;
    }
    return (low == FALSE ? high : intern(high, low)) ^ complement;
  }

  public int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  /** Returns {@code condition ? ifTrue : ifFalse}, for at most one AND. */
  public int choose(int condition, int ifTrue, int ifFalse) {
    if (isConstant(condition)) {
      return condition == TRUE ? ifTrue : ifFalse;
    }
    return xor(ifFalse, and(condition, xor(ifTrue, ifFalse)));
  }

  /** Returns the value that at least two of three literals have, for at most one AND. */
  public int majority(int a, int b, int c) {
    if (node(a) == node(b)) {
      return a == b ? a : c;
    }
    if (node(c) == node(a) || node(c) == node(b)) {
      return node(c) == node(a) ? majority(a, c, b) : majority(b, c, a);
    }
    int least = Math.min(a, Math.min(b, c));
    if (isConstant(least)) {
      int first = least == a ? b : a;
      int second = least == c ? b : c;
      return least == TRUE ? or(first, second) : and(first, second);
    }
    return xor(c, and(xor(a, c), xor(b, c)));
  }

  /** Notes a sum whose result is made by gates that read nothing but its operands. */
  public void note(Sum sum) {
    sums.add(sum);
  }

  public List<Sum> sums() {
    return Collections.unmodifiableList(sums);
  }

  private int intern(int left, int right) {
    int bucket = find(left, right);
    if (buckets[bucket] != 0) {
      return 2 * buckets[bucket];
    }
    if (size >= limits.get(Limit.NODES)) {
      throw limits.exceeded(
          Limit.NODES,
          "The method's logic has too many nodes",
          "Narrow its inputs with @Bits or shorten its loops");
    }
    if (2 * size == operands.length) {
      operands = Arrays.copyOf(operands, 2 * operands.length);
    }
    int node = size++;
    operands[2 * node] = left;
    operands[2 * node + 1] = right;
    buckets[bucket] = node;
    if (2 * (size - inputs) > buckets.length) {
      rehash();
    }
    return 2 * node;
  }

  private int find(int left, int right) {
    int mask = buckets.length - 1;
    int bucket = (int) (((((long) left << 32) | right) * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    while (buckets[bucket] != 0
        && (left(buckets[bucket]) != left || right(buckets[bucket]) != right)) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private void rehash() {
    buckets = new int[2 * buckets.length];
    for (int node = inputs + 1; node < size; node++) {
      buckets[find(left(node), right(node))] = node;
    }
  }
}
