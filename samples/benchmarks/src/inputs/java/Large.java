import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Permutation;
import dev.qubake.samples.Sha256;
import java.util.Arrays;

/** Two circuits of over a million gates: one on many qubits, and one of random data. */
public class Large {
  @Permutation static final int[] SHUFFLE = Shuffle.images(17);

  /** SHA-256 of a block, then twice of the digest. */
  @Oracle
  static int[] hash(@Length(16) int[] block) {
    return Sha256.compress(padded(Sha256.compress(padded(Sha256.compress(block)))));
  }

  private static int[] padded(int[] digest) {
    int[] block = Arrays.copyOf(digest, 16);
    block[digest.length] = Integer.MIN_VALUE;
    block[15] = Integer.SIZE * digest.length;
    return block;
  }
}
