package dev.qubake.samples;

import dev.qubake.annotation.Permutation;

/**
 * The block cipher Speck32/64 under a fixed key, as a permutation of 32 qubits. Its rounds only
 * add, rotate and XOR, so the circuit runs in place with no ancilla.
 */
public final class Speck {
  private static final int MASK = 0xFFFF;
  private static final int[] ROUND_KEYS = expand(0x0100, 0x0908, 0x1110, 0x1918);

  private Speck() {}

  /**
   * {@return the ciphertext}
   *
   * @param block the plaintext
   */
  @Permutation(inverse = "decrypt")
  public static int encrypt(int block) {
    int x = block >>> 16;
    int y = block & MASK;
    for (int key : ROUND_KEYS) {
      x = ((rotateLeft(x, 9) + y) & MASK) ^ key;
      y = rotateLeft(y, 2) ^ x;
    }
    return (x << 16) | y;
  }

  /**
   * {@return the plaintext}
   *
   * @param block the ciphertext
   */
  public static int decrypt(int block) {
    int x = block >>> 16;
    int y = block & MASK;
    for (int round = ROUND_KEYS.length - 1; round >= 0; round--) {
      y = rotateLeft(y ^ x, 14);
      x = rotateLeft(((x ^ ROUND_KEYS[round]) - y) & MASK, 7);
    }
    return (x << 16) | y;
  }

  private static int[] expand(int first, int... rest) {
    int[] keys = new int[22];
    keys[0] = first;
    for (int round = 0; round + 1 < keys.length; round++) {
      int word = ((rotateLeft(rest[round % 3], 9) + keys[round]) & MASK) ^ round;
      rest[round % 3] = word;
      keys[round + 1] = rotateLeft(keys[round], 2) ^ word;
    }
    return keys;
  }

  private static int rotateLeft(int word, int distance) {
    return ((word << distance) | (word >>> (16 - distance))) & MASK;
  }
}
