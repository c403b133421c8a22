package dev.qubake.processor.logic;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sum of literals with integer weights, in which equal literals and constants are merged. */
final class WeightedSum {
  private final Graph graph;
  private final Map<Integer, BigInteger> weights = new LinkedHashMap<>();
  private BigInteger constant = BigInteger.ZERO;

  WeightedSum(Graph graph) {
    this.graph = graph;
  }

  void add(int literal, BigInteger weight) {
    boolean complemented = Graph.isComplemented(literal);
    if (complemented) {
      constant = constant.add(weight);
    }
    if (!Graph.isConstant(literal)) {
      weights.merge(literal & ~1, complemented ? weight.negate() : weight, BigInteger::add);
    }
  }

  /** Returns the low bits of the sum. */
  int[] toWord(int width) {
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
    for (int i = 0; i < width; i++) {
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
    List<int[]> rows = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      for (int row = 0; !columns.get(i).isEmpty(); row++) {
        if (row == rows.size()) {
          rows.add(new int[width]);
        }
        rows.get(row)[i] = columns.get(i).remove();
      }
    }
    rows.add(Words.constant(offset, width));
    return new Words(graph).addAll(rows);
  }

  /** Returns the digits that count negatively in a shortest signed binary form of a weight. */
  static BigInteger negativeDigits(BigInteger weight, int width) {
    BigInteger mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    BigInteger triple = weight.add(weight.shiftLeft(1));
    int shortest = triple.xor(weight).shiftRight(1).and(mask).bitCount();
    if (weight.and(mask).bitCount() <= shortest && weight.signum() >= 0) {
      return BigInteger.ZERO;
    }
    return weight.andNot(triple).shiftRight(1).and(mask);
  }
}
