package interop;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Permutation;
import dev.qubake.annotation.PhaseOracle;
import dev.qubake.annotation.Synthesis;
import dev.qubake.annotation.Transposition;
import dev.qubake.construct.Strategy;

/**
 * Every annotation, on constants and on methods; definitions.py says the same in Python. Each map
 * changes if its bits are reversed, so a tool that reads them in the wrong order fails.
 */
final class Members {
  @Transposition static final String SWAP = "00110 <-> 10111";

  @Transposition static final String TWO_SWAPS = "000 <-> 011, 011 <-> 010";

  @Transposition(qubits = 6)
  @Synthesis(ancillas = 0, borrowed = 1)
  static final int[] BORROWING = {3, 40};

  @Transposition
  @Synthesis(strategy = Strategy.HADAMARD_TWO_ANCILLAS)
  static final String AS_IN_THE_PAPER = "0010 <-> 1011";

  @Permutation static final String CYCLE = "0001 -> 0010 -> 1100";

  @Permutation static final int[] TABLE = {3, 6, 0, 5, 7, 1, 4, 2};

  @Oracle(qubits = 4)
  static final long[] MEMBER = {1, 6, 11};

  @PhaseOracle(qubits = 5)
  static final long[] MARKED = {3, 20, 29};

  private Members() {}

  @Permutation
  static @Bits(3) int timesThreePlusOne(@Bits(3) int x) {
    return (3 * x + 1) % 8;
  }

  @Oracle
  static @Bits(3) int add(@Bits(2) int measure, @Bits(2) int Q) {
    return measure + Q;
  }

  @Oracle
  static boolean ascends(@Length(2) @Bits(2) int[] größe) {
    return größe[0] < größe[1];
  }

  @PhaseOracle
  static boolean isPrime(@Bits(4) int t) {
    for (int divisor = 2; divisor < t; divisor++) {
      if (t % divisor == 0) {
        return false;
      }
    }
    return t > 1;
  }
}
