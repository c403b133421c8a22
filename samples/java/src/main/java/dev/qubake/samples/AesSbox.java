package dev.qubake.samples;

import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Permutation;
import dev.qubake.annotation.Synthesis;
import dev.qubake.construct.GateSet;

/**
 * The AES S-box as an oracle and as a permutation. The table is computed from its definition in
 * FIPS 197 while javac runs: the inverse in GF(2^8), then an affine map.
 */
public final class AesSbox {
  /** |x&gt; to |S(x)&gt;. */
  @Permutation static final int[] IN_PLACE = table();

  /** The same for a machine with one qubit to spare. */
  @Permutation
  @Synthesis(ancillas = 1)
  static final int[] ON_ONE_ANCILLA = table();

  private AesSbox() {}

  /** |x, y&gt; to |x, y xor S(x)&gt;. */
  @Oracle
  static byte lookup(byte x) {
    return (byte) IN_PLACE[x & 0xFF];
  }

  /** The same with the fewest T gates. */
  @Oracle
  @Synthesis(gates = GateSet.CLIFFORD_T_MEASURED)
  static byte measuredLookup(byte x) {
    return lookup(x);
  }

  private static int[] table() {
    int[] table = new int[256];
    for (int x = 0; x < table.length; x++) {
      int b = inverse(x);
      int shifts = b ^ (b << 1) ^ (b << 2) ^ (b << 3) ^ (b << 4);
      table[x] = (shifts ^ (shifts >> 8) ^ 0x63) & 0xFF;
    }
    return table;
  }

  /** Returns x^254, which is the inverse, and 0 for 0. */
  private static int inverse(int x) {
    int result = 1;
    int square = x;
    for (int i = 1; i < 8; i++) {
      square = multiply(square, square);
      result = multiply(result, square);
    }
    return result;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    for (int bit = 7; bit >= 0; bit--) {
      product = (product << 1) ^ (product < 0x80 ? 0 : 0x11B) ^ (((b >> bit) & 1) * a);
    }
    return product;
  }

  public static void main(String[] args) {
    System.out.println("oracle:           " + AesSboxCircuits.lookup().costs());
    System.out.println("oracle, measured: " + AesSboxCircuits.measuredLookup().costs());
    System.out.println("in place:         " + AesSboxCircuits.inPlace().costs());
    System.out.println("on one ancilla:   " + AesSboxCircuits.onOneAncilla().costs());
  }
}
