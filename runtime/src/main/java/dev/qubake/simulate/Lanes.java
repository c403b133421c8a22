package dev.qubake.simulate;

import java.math.BigInteger;

/** A list of basis states. A lane is a position in it. */
interface Lanes {
  int size();

  boolean bit(int qubit, int lane);

  /**
   * Fills a row with a qubit's value in consecutive lanes. Lanes past the end repeat real ones, so
   * that they pass every check that the real ones pass.
   */
  void load(int qubit, int firstWord, long[] row);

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
