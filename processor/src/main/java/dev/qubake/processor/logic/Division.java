package dev.qubake.processor.logic;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;
import static dev.qubake.processor.logic.Words.sign;
import static dev.qubake.processor.logic.Words.signExtend;
import static dev.qubake.processor.logic.Words.signedWidth;
import static dev.qubake.processor.logic.Words.unsignedWidth;
import static dev.qubake.processor.logic.Words.zeroExtend;

import java.util.Arrays;

/** A quotient and its remainder. Whichever goes unused is dead logic. */
final class Division {
  private final int[] quotient;
  private final int[] remainder;

  private Division(int[] quotient, int[] remainder) {
    this.quotient = quotient;
    this.remainder = remainder;
  }

  int[] quotient() {
    return quotient;
  }

  int[] remainder() {
    return remainder;
  }

  static Division unsigned(Words words, int[] a, int[] b) {
    int n = a.length;
    if (unsignedWidth(b) == 0) {
      return new Division(new int[n], a);
    }
    int zeros = 0;
    while (b[zeros] == FALSE) {
      zeros++;
    }
    int[] dividend = Arrays.copyOfRange(a, zeros, Math.max(zeros, unsignedWidth(a)));
    int[] divisor = Arrays.copyOfRange(b, zeros, unsignedWidth(b));
    Division high =
        divisor.length == 1
            ? new Division(dividend, new int[0])
            : nonRestoring(words, dividend, divisor);
    int[] remainder = zeroExtend(zeroExtend(a, zeros), n);
    System.arraycopy(high.remainder, 0, remainder, zeros, high.remainder.length);
    return new Division(zeroExtend(high.quotient, n), remainder);
  }

  /** Rounds towards zero, as Java's operators do. */
  static Division truncated(Words words, int[] a, int[] b) {
    if (Words.isConstant(b) && sign(b) == FALSE && Words.value(b).bitCount() == 1) {
      return byPowerOfTwo(words, a, Words.value(b).getLowestSetBit());
    }
    Division sizes = unsigned(words, words.abs(a), words.abs(b));
    return new Division(
        words.negateIf(words.graph().xor(sign(a), sign(b)), sizes.quotient),
        words.negateIf(sign(a), sizes.remainder));
  }

  /** Rounds down. For a negative a and a positive b, that is ~(~a / b). */
  static Division floored(Words words, int[] a, int[] b) {
    int n = a.length;
    if (Words.isConstant(b) && sign(b) == FALSE && Words.value(b).bitCount() == 1) {
      int shift = Words.value(b).getLowestSetBit();
      return new Division(Words.shiftRight(a, shift), zeroExtend(zeroExtend(a, shift), n));
    }
    int[] dividend = words.negateIf(sign(b), signExtend(a, n + 1));
    int[] divisor = zeroExtend(words.abs(b), n + 1);
    int negative = sign(dividend);
    Division sizes = unsigned(words, words.flipIf(negative, dividend), divisor);
    int[] rest =
        words.add(words.flipIf(negative, sizes.remainder), words.keepIf(negative, divisor));
    return new Division(
        zeroExtend(words.flipIf(negative, sizes.quotient), n),
        words.negateIf(sign(b), zeroExtend(zeroExtend(rest, unsignedWidth(divisor)), n)));
  }

  private static Division byPowerOfTwo(Words words, int[] a, int shift) {
    int n = a.length;
    int roundsUp = words.graph().and(sign(a), words.any(zeroExtend(a, shift)));
    int[] remainder = a.clone();
    Arrays.fill(remainder, shift, n, roundsUp);
    int[] floor = Words.shiftRight(a, shift);
    floor = signExtend(floor, signedWidth(floor));
    return new Division(
        signExtend(words.add(floor, new int[floor.length], roundsUp), n), remainder);
  }

  /**
   * Each step adds or subtracts the divisor, for one AND a bit. After k bits of the dividend only k
   * + 1 bits of the partial remainder matter, since a longer divisor does not fit anyway.
   */
  private static Division nonRestoring(Words words, int[] dividend, int[] divisor) {
    Graph graph = words.graph();
    int n = dividend.length;
    int m = divisor.length;
    int[] shortEnough = new int[m + 1];
    shortEnough[m] = TRUE;
    for (int k = m - 1; k >= 0; k--) {
      shortEnough[k] = graph.and(shortEnough[k + 1], Graph.not(divisor[k]));
    }
    int[] quotient = new int[n];
    // The true remainder is this, plus the divisor unless it is exact.
    int[] partial = {FALSE};
    int exact = TRUE;
    for (int k = 1; k <= n; k++) {
      int width = Math.min(k, m) + 1;
      partial = Words.shiftLeft(zeroExtend(partial, width), 1);
      partial[0] = dividend[n - k];
      if (shortEnough[width - 1] != FALSE) {
        int[] flipped = words.flipIf(exact, partial);
        partial = words.flipIf(exact, words.add(flipped, zeroExtend(divisor, width)));
        exact = graph.and(Graph.not(sign(partial)), shortEnough[width - 1]);
        quotient[n - k] = exact;
      }
    }
    int width = Math.min(n, m);
    int[] owed = words.keepIf(Graph.not(exact), zeroExtend(divisor, width));
    return new Division(quotient, words.add(zeroExtend(partial, width), owed));
  }
}
