package dev.qubake.samples;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Transposition;

/** Compiling this class generates {@code PuzzleCircuits}. */
final class Puzzle {
  @Transposition static final String SWAP_ENDS = "0110 <-> 1011";

  @Oracle
  static boolean isPrime(@Bits(4) int n) {
    for (int d = 2; d * d <= n; d++) {
      if (n % d == 0) {
        return false;
      }
    }
    return n > 1;
  }

  private Puzzle() {}
}
