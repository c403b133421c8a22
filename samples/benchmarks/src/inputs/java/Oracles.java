import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.PhaseOracle;
import dev.qubake.annotation.Synthesis;

/**
 * The oracles to simulate. Each search compares a bijection's value, so it marks one key. They are
 * compiled without truth tables, from which the processor would learn the key and test only that.
 */
public class Oracles {
  private static final int KEY = 0xB5A6D;

  @PhaseOracle
  @Synthesis(ancillas = 2)
  static boolean few12(@Bits(12) int x) {
    return addRotateXor(x, 12) == addRotateXor(KEY % (1 << 12), 12);
  }

  @PhaseOracle
  @Synthesis(ancillas = 2)
  static boolean few16(@Bits(16) int x) {
    return addRotateXor(x, 16) == addRotateXor(KEY % (1 << 16), 16);
  }

  @PhaseOracle
  @Synthesis(ancillas = 2)
  static boolean few20(@Bits(20) int x) {
    return addRotateXor(x, 20) == addRotateXor(KEY % (1 << 20), 20);
  }

  @PhaseOracle
  static boolean many12(@Bits(12) int x) {
    return multiplyShift(x, 12, 10) == multiplyShift(KEY % (1 << 12), 12, 10);
  }

  @PhaseOracle
  static boolean many16(@Bits(16) int x) {
    return multiplyShift(x, 16, 6) == multiplyShift(KEY % (1 << 16), 16, 6);
  }

  @PhaseOracle
  static boolean many20(@Bits(20) int x) {
    return multiplyShift(x, 20, 4) == multiplyShift(KEY % (1 << 20), 20, 4);
  }

  @Oracle
  static int multiply(int a, int b) {
    return a * b;
  }

  /** Four rounds of a small block cipher, which can be computed in place. */
  private static int addRotateXor(int x, int bits) {
    int half = bits / 2;
    int mask = (1 << half) - 1;
    int left = x >>> half;
    int right = x & mask;
    for (int round = 1; round <= 4; round++) {
      left = ((left + right) ^ round) & mask;
      right = (((right << 1) | (right >>> (half - 1))) ^ left) & mask;
    }
    return (left << half) | right;
  }

  /** An integer hash, whose carries each take an ancilla. */
  private static int multiplyShift(int x, int bits, int rounds) {
    int hash = x;
    for (int round = 0; round < rounds; round++) {
      hash = (hash * 0x9E37B) & ((1 << bits) - 1);
      hash ^= hash >>> (bits / 2);
    }
    return hash;
  }
}
