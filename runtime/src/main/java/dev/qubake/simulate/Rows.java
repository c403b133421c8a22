package dev.qubake.simulate;

import java.util.Arrays;

/**
 * Operations on rows: arrays of equal length that hold one bit for each lane. Every loop uses one
 * index into separate arrays and has a small body, which is the shape that the JIT vectorises.
 */
final class Rows {
  private Rows() {}

  static int words(int lanes) {
    return (lanes + 63) >>> 6;
  }

  static boolean bit(long[] row, int lane) {
    return ((row[lane >>> 6] >>> lane) & 1) != 0;
  }

  static void not(long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= -1L;
    }
  }

  static void and(long[] target, long[] a) {
    for (int i = 0; i < target.length; i++) {
      target[i] &= a[i];
    }
  }

  static void xor(long[] target, long[] a) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= a[i];
    }
  }

  static void xorAnd(long[] target, long[] a, long[] b) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= a[i] & b[i];
    }
  }

  private static void xorAnd(long[] target, long[] a, long[] b, long[] c) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= a[i] & b[i] & c[i];
    }
  }

  static void swapWhere(long[] mask, long[] a, long[] b) {
    xor(a, b);
    xorAnd(b, a, mask);
    xor(a, b);
  }

  /** Adds eighths of a turn, in the lanes of a mask, to phases held in three rows, lowest first. */
  static void addPhase(long[][] phase, long[] mask, int eighths) {
    if (eighths == 7) {
      xor(phase[0], mask);
      xorAnd(phase[1], phase[0], mask);
      xorAnd(phase[2], phase[1], phase[0], mask);
      return;
    }
    if ((eighths & 1) != 0) {
      xorAnd(phase[2], phase[1], phase[0], mask);
      xorAnd(phase[1], phase[0], mask);
      xor(phase[0], mask);
    }
    if ((eighths & 2) != 0) {
      xorAnd(phase[2], phase[1], mask);
      xor(phase[1], mask);
    }
    if ((eighths & 4) != 0) {
      xor(phase[2], mask);
    }
  }

  /** Adds a multiple, 1 or -1, of other phases. */
  static void addPhases(long[][] phase, long[][] other, int sign) {
    for (int plane = 0; plane < 3; plane++) {
      addPhase(phase, other[plane], (sign << plane) & 7);
    }
  }

  static int eighths(long[][] phase, int lane) {
    int eighths = 0;
    for (int plane = 0; plane < 3; plane++) {
      eighths |= bit(phase[plane], lane) ? 1 << plane : 0;
    }
    return eighths;
  }

  /** Returns the first lane in which two rows differ, or -1. */
  static int mismatch(long[] a, long[] b) {
    int word = Arrays.mismatch(a, b);
    return word < 0 ? -1 : word * 64 + Long.numberOfTrailingZeros(a[word] ^ b[word]);
  }

  /** Transposes a matrix of 64 by 64 bits by exchanging ever smaller blocks. */
  static void transpose(long[] matrix) {
    long mask = 0xFFFFFFFFL;
    for (int half = 32; half != 0; half >>>= 1, mask ^= mask << half) {
      for (int low = 0; low < 64; low = (low + half + 1) & ~half) {
        long exchanged = ((matrix[low] >>> half) ^ matrix[low + half]) & mask;
        matrix[low] ^= exchanged << half;
        matrix[low + half] ^= exchanged;
      }
    }
  }
}
