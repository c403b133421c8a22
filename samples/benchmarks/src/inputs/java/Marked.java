import dev.qubake.annotation.PhaseOracle;
import java.util.Random;

/** A set of 10,000 random states of 64 bits. */
public class Marked {
  @PhaseOracle(qubits = 64)
  static final long[] STATES = states();

  private static long[] states() {
    Random random = new Random(1);
    long[] states = new long[10_000];
    for (int i = 0; i < states.length; i++) {
      states[i] = random.nextLong();
    }
    return states;
  }
}
