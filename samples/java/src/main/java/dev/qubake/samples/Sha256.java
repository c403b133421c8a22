package dev.qubake.samples;

import static java.lang.Integer.rotateRight;

import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** SHA-256 of one padded block, as an oracle from 512 qubits to 256. */
public final class Sha256 {
  private static final int[] INITIAL = fractionsOfPrimes(8, StrictMath::sqrt);
  private static final int[] K = fractionsOfPrimes(64, StrictMath::cbrt);

  private Sha256() {}

  /**
   * {@return the eight words of the digest}
   *
   * @param block a message of at most 55 bytes with its padding, as big-endian words
   */
  @Oracle
  public static int[] compress(@Length(16) int[] block) {
    int[] w = Arrays.copyOf(block, 64);
    for (int t = 16; t < 64; t++) {
      int s0 = rotateRight(w[t - 15], 7) ^ rotateRight(w[t - 15], 18) ^ (w[t - 15] >>> 3);
      int s1 = rotateRight(w[t - 2], 17) ^ rotateRight(w[t - 2], 19) ^ (w[t - 2] >>> 10);
      w[t] = s1 + w[t - 7] + s0 + w[t - 16];
    }
    int[] state = INITIAL.clone();
    for (int t = 0; t < 64; t++) {
      state = round(state, K[t], w[t]);
    }
    for (int i = 0; i < 8; i++) {
      state[i] += INITIAL[i];
    }
    return state;
  }

  private static int[] round(int[] state, int constant, int word) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int e = state[4];
    int f = state[5];
    int g = state[6];
    int sigma0 = rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22);
    int sigma1 = rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25);
    int t1 = state[7] + sigma1 + ((e & f) ^ (~e & g)) + constant + word;
    int t2 = sigma0 + ((a & b) ^ (a & c) ^ (b & c));
    return new int[] {t1 + t2, a, b, c, state[3] + t1, e, f, g};
  }

  /** The standard's constants: the first 32 bits after the point, in roots of the first primes. */
  private static int[] fractionsOfPrimes(int count, DoubleUnaryOperator root) {
    return IntStream.iterate(2, n -> n + 1)
        .filter(n -> IntStream.range(2, n).allMatch(divisor -> n % divisor != 0))
        .limit(count)
        .map(prime -> (int) (long) Math.scalb(root.applyAsDouble(prime), 32))
        .toArray();
  }
}
