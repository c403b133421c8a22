package dev.qubake.processor.logic;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A sum of literals with integer weights. Equal literals and constants are merged first; the rest
 * are put in columns by weight, and each full or half adder that reduces a column costs one AND.
 */
public final class WeightedSum {
  private final Graph graph;
  private final Map<Integer, BigInteger> weights = new LinkedHashMap<>();
  private BigInteger constant = BigInteger.ZERO;

  public WeightedSum(Graph graph) {
    this.graph = graph;
  }

  public void add(int literal, BigInteger weight) {
    boolean complemented = Graph.isComplemented(literal);
    if (complemented) {
      constant = constant.add(weight);
    }
    if (!Graph.isConstant(literal)) {
      weights.merge(literal & ~1, complemented ? weight.negate() : weight, BigInteger::add);
    }
  }

  /** Adds a multiple of a word, which is read as signed. */
  public void add(int[] word, BigInteger factor) {
    for (int i = 0; i < word.length; i++) {
      add(word[i], (i == word.length - 1 ? factor.negate() : factor).shiftLeft(i));
    }
  }

  /** Returns the low bits of the sum. */
  public int[] toWord(int width) {
    BigInteger least = constant;
    BigInteger most = constant;
    for (BigInteger weight : weights.values()) {
      least = least.add(weight.min(BigInteger.ZERO));
      most = most.add(weight.max(BigInteger.ZERO));
    }
    if (least.signum() >= 0) {
      return Words.zeroExtend(reduce(Math.min(width, most.bitLength())), width);
    }
    int bits = Math.max(least.bitLength(), most.bitLength()) + 1;
    return Words.signExtend(reduce(Math.min(width, bits)), width);
  }

  private int[] reduce(int width) {
    List<Deque<Integer>> columns = new ArrayList<>();
    for (int i = 0; i <= width; i++) {
      columns.add(new ArrayDeque<>());
    }
    BigInteger offset = constant;
    for (Map.Entry<Integer, BigInteger> term : weights.entrySet()) {
      BigInteger negative = negativeDigits(term.getValue(), width);
      BigInteger positive = term.getValue().add(negative);
      offset = offset.subtract(negative);
      for (int i = 0; i < width; i++) {
        if (positive.testBit(i) || negative.testBit(i)) {
          columns.get(i).add(negative.testBit(i) ? Graph.not(term.getKey()) : term.getKey());
        }
      }
    }
    int[] sum = new int[width];
    for (int i = 0; i < width; i++) {
      Deque<Integer> column = columns.get(i);
      if (offset.testBit(i)) {
        column.add(Graph.TRUE);
      }
      sum[i] = reduce(column, columns.get(i + 1), i + 1 < width);
    }
    return sum;
  }

  private int reduce(Deque<Integer> column, Deque<Integer> next, boolean carries) {
    int sum = column.isEmpty() ? Graph.FALSE : column.remove();
    while (!column.isEmpty()) {
      int a = column.remove();
      int b = column.isEmpty() ? Graph.FALSE : column.remove();
      int carry = carries ? graph.majority(a, b, sum) : Graph.FALSE;
      if (carry != Graph.FALSE) {
        next.add(carry);
      }
      sum = graph.xor(graph.xor(a, sum), b);
    }
    return sum;
  }

  /** Returns the digits that count negatively in a shortest signed binary form of a weight. */
  private static BigInteger negativeDigits(BigInteger weight, int width) {
    BigInteger mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    BigInteger triple = weight.add(weight.shiftLeft(1));
    int shortest = triple.xor(weight).shiftRight(1).and(mask).bitCount();
    if (weight.and(mask).bitCount() <= shortest && weight.signum() >= 0) {
      return BigInteger.ZERO;
    }
    return weight.andNot(triple).shiftRight(1).and(mask);
  }
}
