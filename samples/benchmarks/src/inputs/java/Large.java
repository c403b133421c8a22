import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;
import dev.qubake.annotation.Permutation;
import java.util.Arrays;

/** Two circuits of over a million gates: one on many qubits, and one of random data. */
public class Large {
  @Permutation static final int[] SHUFFLE = Shuffle.images(17);

  /** Three blocks of SHA-256. */
  @Oracle
  static @Length(8) int[] hash(@Length(48) int[] message) {
    int[] state = Sha256.initial();
    for (int from = 0; from < message.length; from += 16) {
      state = Sha256.compress(state, Arrays.copyOfRange(message, from, from + 16));
    }
    return state;
  }
}
