import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;
import java.util.Arrays;

/** One block of SHA-256 (FIPS 180-4), from its fixed initial value. */
public class Sha256 {
  private static final int[] INITIAL = rootFractions(8, 2);
  private static final int[] ROUND_CONSTANTS = rootFractions(64, 3);

  @Oracle
  static @Length(8) int[] hash(@Length(16) int[] block) {
    return compress(INITIAL, block);
  }

  static int[] initial() {
    return INITIAL.clone();
  }

  static int[] compress(int[] state, int[] block) {
    int[] w = Arrays.copyOf(block, 64);
    for (int t = 16; t < 64; t++) {
      int s0 = rotations(w[t - 15], 7, 18) ^ (w[t - 15] >>> 3);
      int s1 = rotations(w[t - 2], 17, 19) ^ (w[t - 2] >>> 10);
      w[t] = w[t - 16] + s0 + w[t - 7] + s1;
    }
    int[] v = state.clone();
    for (int t = 0; t < 64; t++) {
      int s1 = rotations(v[4], 6, 11) ^ Integer.rotateRight(v[4], 25);
      int s0 = rotations(v[0], 2, 13) ^ Integer.rotateRight(v[0], 22);
      int t1 = v[7] + s1 + ((v[4] & v[5]) ^ (~v[4] & v[6])) + ROUND_CONSTANTS[t] + w[t];
      int t2 = s0 + ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
      System.arraycopy(v, 0, v, 1, 7);
      v[4] += t1;
      v[0] = t1 + t2;
    }
    for (int i = 0; i < 8; i++) {
      v[i] += state[i];
    }
    return v;
  }

  private static int rotations(int word, int first, int second) {
    return Integer.rotateRight(word, first) ^ Integer.rotateRight(word, second);
  }

  /** Returns the first 32 fractional bits of the square or cube roots of the first primes. */
  private static int[] rootFractions(int count, int degree) {
    int[] fractions = new int[count];
    for (int n = 2, found = 0; found < count; n++) {
      int divisor = 2;
      while (n % divisor != 0) {
        divisor++;
      }
      if (divisor == n) {
        fractions[found++] = (int) (long) (StrictMath.pow(n, 1.0 / degree) * 0x1p32);
      }
    }
    return fractions;
  }
}
