package dev.qubake.processor.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Products of words. Since 2xy = x + y - (x xor y) for bits, the partial products need no AND,
 * which halves the cost of the schoolbook method. Litinski's multiplier of controlled add-subtracts
 * is the origin of the idea.
 */
final class Multiplication {
  private Multiplication() {}

  static int[] product(Graph graph, int[] a, int[] b, int width) {
    if (Words.isConstant(a) && !Words.isConstant(b)) {
      return product(graph, b, a, width);
    }
    Factor x = Factor.of(a);
    if (Words.isConstant(b) && x.bits == width && x.variables() == width) {
      return byConstant(graph, a, Words.value(b));
    }
    Factor y = Factor.of(b);
    boolean signed = x.signed || y.signed;
    int bits = Math.min(width, x.bits + y.bits);
    // The identity adds up to two rows for each factor, which small products do not earn back.
    boolean doubled = pairs(x, y, bits) > 2L * (x.variables() + y.variables());
    WeightedSum sum = new WeightedSum(graph);
    for (int i = 0; i < x.bits; i++) {
      for (int j = 0; j < y.bits; j++) {
        BigInteger weight = x.weight(i).multiply(y.weight(j));
        if (!doubled) {
          sum.add(i + j < bits ? graph.and(a[i], b[j]) : Graph.FALSE, weight);
        } else if (Graph.isConstant(a[i]) || Graph.isConstant(b[j])) {
          sum.add(graph.and(a[i], b[j]), weight.shiftLeft(1));
        } else if (i + j <= bits) {
          sum.add(a[i], weight);
          sum.add(b[j], weight);
          sum.add(graph.xor(a[i], b[j]), weight.negate());
        }
      }
    }
    int[] product = sum.toWord(doubled ? bits + 1 : bits);
    if (doubled) {
      product = Words.zeroExtend(Words.shiftRight(product, 1), bits);
    }
    return signed ? Words.signExtend(product, width) : Words.zeroExtend(product, width);
  }

  /** Adds or subtracts whole shifted copies, which can later be added in place one by one. */
  private static int[] byConstant(Graph graph, int[] word, BigInteger factor) {
    BigInteger negative = WeightedSum.negativeDigits(factor, word.length);
    BigInteger positive = factor.add(negative);
    List<int[]> rows = new ArrayList<>();
    for (int shift = 0; shift < word.length; shift++) {
      if (positive.testBit(shift) || negative.testBit(shift)) {
        rows.add(Words.shiftLeft(negative.testBit(shift) ? Words.not(word) : word, shift));
      }
    }
    // -x is ~x + 1.
    rows.add(Words.constant(negative, word.length));
    return new Words(graph).addAll(rows);
  }

  private static long pairs(Factor x, Factor y, int bits) {
    long pairs = 0;
    for (int i = 0; i < x.bits; i++) {
      for (int j = 0; j < Math.min(y.bits, bits - i); j++) {
        pairs += Graph.isConstant(x.word[i]) || Graph.isConstant(y.word[j]) ? 0 : 1;
      }
    }
    return pairs;
  }

  /** A word without its leading zeros or repeated sign bits. */
  private static final class Factor {
    final int[] word;
    final int bits;
    final boolean signed;

    private Factor(int[] word, int bits, boolean signed) {
      this.word = word;
      this.bits = bits;
      this.signed = signed;
    }

    static Factor of(int[] word) {
      return Words.signedWidth(word) < Words.unsignedWidth(word)
          ? new Factor(word, Words.signedWidth(word), true)
          : new Factor(word, Words.unsignedWidth(word), false);
    }

    BigInteger weight(int bit) {
      return BigInteger.valueOf(signed && bit == bits - 1 ? -1 : 1).shiftLeft(bit);
    }

    int variables() {
      int count = 0;
      for (int i = 0; i < bits; i++) {
        count += Graph.isConstant(word[i]) ? 0 : 1;
      }
      return count;
    }
  }
}
