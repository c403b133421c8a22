package dev.qubake.simulate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/** A list of basis states. A lane is a position in it. */
interface Lanes {
  int size();

  boolean bit(int qubit, int lane);

  /** Tells whether a qubit's value is not the same in all lanes. */
  boolean varies(int qubit);

  /**
   * Fills a row with a qubit's value in consecutive lanes. Lanes past the end repeat real ones, so
   * that they pass every check that the real ones pass.
   */
  void load(int qubit, int firstWord, long[] row);

  /** Returns the lanes in which consecutive qubits have an unsigned value. */
  default BitSet select(int offset, int qubits, BigInteger value) {
    long[] chosen = new long[Rows.words(size())];
    long[] row = new long[chosen.length];
    Arrays.fill(chosen, -1L);
    for (int i = 0; i < qubits; i++) {
      load(offset + i, 0, row);
      if (!value.testBit(i)) {
        Rows.not(row);
      }
      Rows.and(chosen, row);
    }
    return BitSet.valueOf(chosen).get(0, size());
  }

  /** Returns the unsigned value of consecutive qubits in one lane. */
  default BigInteger value(int lane, int offset, int qubits) {
    byte[] bytes = new byte[(qubits + 7) / 8];
    for (int i = 0; i < qubits; i++) {
      if (bit(offset + i, lane)) {
        bytes[bytes.length - 1 - i / 8] |= (byte) (1 << (i % 8));
      }
    }
    return new BigInteger(1, bytes);
  }
}
