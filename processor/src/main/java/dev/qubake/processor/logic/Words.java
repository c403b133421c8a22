package dev.qubake.processor.logic;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Two's complement arithmetic on words: arrays of literals, least significant first.
 *
 * <p>Operands have equal widths, and results wrap to that width, unless a method says otherwise. No
 * method changes an array. Constant bits and repeated sign bits cost nothing, so a narrow value in
 * a wide word is as cheap as in a narrow one. Costs below are ANDs on n bits.
 */
public final class Words {
  private final Graph graph;

  public Words(Graph graph) {
    this.graph = graph;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns a constant, sign-extended if the width is over 64. */
  public static int[] constant(long value, int width) {
    return word(width, i -> (int) (value >> Math.min(i, Long.SIZE - 1)) & 1);
  }

  public static int[] constant(BigInteger value, int width) {
    return word(width, i -> value.testBit(i) ? TRUE : FALSE);
  }

  public static boolean isConstant(int[] a) {
    for (int literal : a) {
      if (!Graph.isConstant(literal)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the unsigned value of the bits that are constantly 1. */
  public static BigInteger value(int[] a) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      value = a[i] == TRUE ? value.setBit(i) : value;
    }
    return value;
  }

  /** Returns the greatest unsigned value that the constant bits allow. */
  public static BigInteger greatest(int[] a) {
    return value(word(a.length, i -> a[i] == FALSE ? FALSE : TRUE));
  }

  /** Truncates, or extends with zeros. */
  public static int[] zeroExtend(int[] a, int width) {
    return Arrays.copyOf(a, width);
  }

  /** Truncates, or extends with the top bit. */
  public static int[] signExtend(int[] a, int width) {
    return word(width, i -> a[Math.min(i, a.length - 1)]);
  }

  public static int sign(int[] a) {
    return a[a.length - 1];
  }

  /** Returns how many bits remain without the leading constant zeros. */
  public static int unsignedWidth(int[] a) {
    int width = a.length;
    while (width > 0 && a[width - 1] == FALSE) {
      width--;
    }
    return width;
  }

  /** Returns how many bits remain without the repeats of the top bit. */
  public static int signedWidth(int[] a) {
    int width = a.length;
    while (width > 1 && a[width - 1] == a[width - 2]) {
      width--;
    }
    return width;
  }

  public int[] input(int firstBit, int width) {
    return word(width, i -> graph.input(firstBit + i));
  }

  public static int[] not(int[] a) {
    return word(a.length, i -> Graph.not(a[i]));
  }

  public int[] and(int[] a, int[] b) {
    return word(width(a, b), i -> graph.and(a[i], b[i]));
  }

  public int[] or(int[] a, int[] b) {
    return word(width(a, b), i -> graph.or(a[i], b[i]));
  }

  public int[] xor(int[] a, int[] b) {
    return word(width(a, b), i -> graph.xor(a[i], b[i]));
  }

  /** Costs n. A conditional step such as {@code if (c) count++} becomes one addition instead. */
  public int[] choose(int condition, int[] ifTrue, int[] ifFalse) {
    int[] stepped = ConditionalStep.choose(this, condition, ifTrue, ifFalse);
    if (stepped != null) {
      return stepped;
    }
    return word(width(ifTrue, ifFalse), i -> graph.choose(condition, ifTrue[i], ifFalse[i]));
  }

  /** Costs n - 1. */
  public int[] add(int[] a, int[] b) {
    return add(a, b, FALSE);
  }

  /** Returns {@code a + b + carryIn}. */
  public int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[width(a, b)];
    int carry = carryIn;
    int firstNew = graph.size();
    for (int i = 0; i < sum.length; i++) {
      sum[i] = graph.xor(graph.xor(a[i], carry), b[i]);
      boolean settled = i > 0 && a[i] == a[i - 1] && b[i] == b[i - 1];
      if (i + 1 < sum.length && !settled) {
        carry = graph.majority(a[i], b[i], carry);
      }
    }
    if (graph.size() > firstNew || isConstant(a) != isConstant(b)) {
      graph.note(new Sum(List.of(a.clone(), b.clone()), carryIn, sum.clone()));
    }
    return sum;
  }

  /** Adds one or more words, column by column, for about one AND per bit beyond the first word. */
  public int[] addAll(List<int[]> operands) {
    return ColumnAdder.sum(this, operands);
  }

  public int[] subtract(int[] a, int[] b) {
    return not(add(not(a), b));
  }

  public int[] negate(int[] a) {
    return negateIf(TRUE, a);
  }

  /** Returns {@code condition ? -a : a}. */
  public int[] negateIf(int condition, int[] a) {
    return add(flipIf(condition, a), new int[a.length], condition);
  }

  /** As {@link Math#abs}: the least value is its own result. */
  public int[] abs(int[] a) {
    return zeroExtend(negateIf(sign(a), signExtend(a, signedWidth(a))), a.length);
  }

  /** Costs about n^2 / 2, and half of that for a square. */
  public int[] multiply(int[] a, int[] b) {
    return Multiplication.product(graph, a, b, width(a, b));
  }

  /** Returns the upper half of the signed product. */
  public int[] multiplyHigh(int[] a, int[] b) {
    int n = width(a, b);
    return Arrays.copyOfRange(multiply(signExtend(a, 2 * n), signExtend(b, 2 * n)), n, 2 * n);
  }

  public int[] multiplyHighUnsigned(int[] a, int[] b) {
    int n = width(a, b);
    return Arrays.copyOfRange(multiply(zeroExtend(a, 2 * n), zeroExtend(b, 2 * n)), n, 2 * n);
  }

  /** Rounds towards zero. Like every division here, it gives any value for a zero divisor. */
  public int[] divide(int[] a, int[] b) {
    return Division.truncated(this, a, b).quotient();
  }

  public int[] remainder(int[] a, int[] b) {
    return Division.truncated(this, a, b).remainder();
  }

  /** Costs about n^2 / 2. */
  public int[] divideUnsigned(int[] a, int[] b) {
    return Division.unsigned(this, a, b).quotient();
  }

  public int[] remainderUnsigned(int[] a, int[] b) {
    return Division.unsigned(this, a, b).remainder();
  }

  public int[] floorDiv(int[] a, int[] b) {
    return Division.floored(this, a, b).quotient();
  }

  public int[] floorMod(int[] a, int[] b) {
    return Division.floored(this, a, b).remainder();
  }

  /** Returns the AND of any number of literals, as a balanced tree. */
  public int all(int[] literals) {
    int[] level = Arrays.stream(literals).filter(literal -> literal != TRUE).distinct().toArray();
    for (int size = level.length; size > 1; size = (size + 1) / 2) {
      for (int i = 0; i < size; i += 2) {
        level[i / 2] = i + 1 < size ? graph.and(level[i], level[i + 1]) : level[i];
      }
    }
    return level.length == 0 ? TRUE : level[0];
  }

  /** Returns the OR of any number of literals. */
  public int any(int[] literals) {
    return Graph.not(isZero(literals));
  }

  public int isZero(int[] a) {
    return all(not(a));
  }

  /** Costs n - 1. */
  public int equal(int[] a, int[] b) {
    return isZero(xor(a, b));
  }

  /** Costs n. */
  public int lessThanUnsigned(int[] a, int[] b) {
    int n = width(a, b);
    int firstNew = graph.size();
    int borrow = FALSE;
    for (int i = 0; i < n; i++) {
      if (i == 0 || a[i] != a[i - 1] || b[i] != b[i - 1]) {
        borrow = graph.majority(Graph.not(a[i]), b[i], borrow);
      }
    }
    if (Graph.node(borrow) >= firstNew) {
      int[] carryOut = word(n + 1, i -> Sum.MISSING);
      carryOut[n] = borrow;
      graph.note(
          new Sum(List.of(zeroExtend(not(a), n + 1), zeroExtend(b, n + 1)), FALSE, carryOut));
    }
    return borrow;
  }

  /** Costs n. */
  public int lessThan(int[] a, int[] b) {
    int bits = Math.min(width(a, b), Math.max(signedWidth(a), signedWidth(b)));
    return lessThanUnsigned(biased(a, bits), biased(b, bits));
  }

  public int[] min(int[] a, int[] b) {
    return choose(lessThan(a, b), a, b);
  }

  public int[] max(int[] a, int[] b) {
    return choose(lessThan(a, b), b, a);
  }

  /** Shifts by a distance of 0 or more, which is not reduced. */
  public static int[] shiftLeft(int[] a, int distance) {
    return word(a.length, i -> i < distance ? FALSE : a[i - distance]);
  }

  public static int[] shiftRight(int[] a, int distance) {
    return word(a.length, i -> distance < a.length - i ? a[i + distance] : sign(a));
  }

  public static int[] shiftRightUnsigned(int[] a, int distance) {
    return word(a.length, i -> distance < a.length - i ? a[i + distance] : FALSE);
  }

  /** Rotates by any distance; a negative one rotates right. */
  public static int[] rotateLeft(int[] a, int distance) {
    return word(a.length, i -> a[Math.floorMod((long) i - distance, a.length)]);
  }

  /**
   * Shifts by a variable. As on the JVM, only the low bits of the distance count: five for a word
   * of 32 bits, six for one of 64. The distance may have any width.
   */
  public int[] shiftLeft(int[] a, int[] distance) {
    int[] shifted = a;
    // Short steps first keep a narrow value, such as the 1 of 1 << n, narrow for longest.
    for (int stage = 0; stage < stages(a, distance); stage++) {
      shifted = choose(distance[stage], shiftLeft(shifted, 1 << stage), shifted);
    }
    return shifted;
  }

  public int[] shiftRight(int[] a, int[] distance) {
    int[] shifted = a;
    // Long steps first leave most of the logic dead when only the low bits are used.
    for (int stage = stages(a, distance) - 1; stage >= 0; stage--) {
      shifted = choose(distance[stage], shiftRight(shifted, 1 << stage), shifted);
    }
    return shifted;
  }

  public int[] shiftRightUnsigned(int[] a, int[] distance) {
    return zeroExtend(
        shiftRight(zeroExtend(a, a.length + 1), zeroExtend(distance, stages(a, distance))),
        a.length);
  }

  public int[] rotateLeft(int[] a, int[] distance) {
    return rotate(a, distance, 1);
  }

  public int[] rotateRight(int[] a, int[] distance) {
    return rotate(a, distance, -1);
  }

  /** Costs n less the ones in n, which is optimal. The count has the operand's width. */
  public int[] bitCount(int[] a) {
    WeightedSum sum = new WeightedSum(graph);
    for (int literal : a) {
      sum.add(literal, BigInteger.ONE);
    }
    return sum.toWord(a.length);
  }

  /** Costs n - 1. The count has the operand's width. */
  public int[] trailingZeros(int[] a) {
    int[] count = new int[a.length];
    int zeroSoFar = TRUE;
    for (int seen = 1; seen <= a.length; seen++) {
      zeroSoFar = graph.and(zeroSoFar, Graph.not(a[seen - 1]));
      // Counting up to this value flips exactly these bits.
      for (int bit = 0; bit <= Integer.numberOfTrailingZeros(seen); bit++) {
        count[bit] = graph.xor(count[bit], zeroSoFar);
      }
    }
    return count;
  }

  public int[] leadingZeros(int[] a) {
    return trailingZeros(reverse(a));
  }

  public static int[] reverse(int[] a) {
    return word(a.length, i -> a[a.length - 1 - i]);
  }

  /** Returns {@code condition ? ~a : a}. */
  public int[] flipIf(int condition, int[] a) {
    return word(a.length, i -> graph.xor(a[i], condition));
  }

  /** Returns {@code condition ? a : 0}. */
  public int[] keepIf(int condition, int[] a) {
    return word(a.length, i -> graph.and(a[i], condition));
  }

  /** Returns the low bits with the sign inverted, which turns signed order into unsigned. */
  private static int[] biased(int[] a, int bits) {
    return word(bits, i -> i == bits - 1 ? Graph.not(a[i]) : a[i]);
  }

  private int[] rotate(int[] a, int[] distance, int direction) {
    int[] rotated = a;
    for (int stage = 0; stage < stages(a, distance); stage++) {
      rotated = choose(distance[stage], rotateLeft(rotated, direction << stage), rotated);
    }
    return rotated;
  }

  private static int stages(int[] a, int[] distance) {
    return Math.min(distance.length, Integer.SIZE - Integer.numberOfLeadingZeros(a.length - 1));
  }

  private static int width(int[] a, int[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("Words of " + a.length + " and " + b.length + " bits");
    }
    return a.length;
  }

  private static int[] word(int width, IntUnaryOperator bit) {
    int[] word = new int[width];
    Arrays.setAll(word, bit);
    return word;
  }
}
