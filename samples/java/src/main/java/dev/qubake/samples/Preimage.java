package dev.qubake.samples;

import dev.qubake.annotation.PhaseOracle;
import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import dev.qubake.construct.Grover;
import dev.qubake.simulate.Simulator;

/** Grover search for the input of a 32-bit hash, of which the high bits are known. */
public final class Preimage {
  static final int DIGEST = 0xDE3C898E;

  private Preimage() {}

  /** The finaliser of Austin Appleby's MurmurHash3. */
  static int hash(int key) {
    int h = (key ^ (key >>> 16)) * 0x85EBCA6B;
    h = (h ^ (h >>> 13)) * 0xC2B2AE35;
    return h ^ (h >>> 16);
  }

  /**
   * The oracle covers all 32 bits, so one circuit serves whichever of them turn out to be known.
   */
  @PhaseOracle
  static boolean matches(int key) {
    return hash(key) == DIGEST;
  }

  /**
   * Searches the lowest {@code unknownBits} of a key whose other bits are those of {@code known}.
   */
  static Circuit search(int known, int unknownBits) {
    CircuitBuilder builder = Circuit.builder();
    Register key = builder.signedRegister("key", Integer.SIZE);
    Register unknown = key.slice(0, unknownBits);
    for (int bit = unknownBits; bit < Integer.SIZE; bit++) {
      if (((known >>> bit) & 1) != 0) {
        builder.x(key.qubit(bit));
      }
    }
    Circuit diffusion = Grover.diffusion(unknownBits);
    return builder
        .h(unknown)
        .repeat(
            Grover.iterations(unknownBits, 1),
            b -> b.apply(PreimageCircuits.matchesPhase(), key).apply(diffusion, unknown))
        .build();
  }

  public static void main(String[] arguments) {
    Circuit search = search(0xCAFE0000, 16);
    int key = (int) Simulator.of(search).seed(1).sample(100).mostFrequent("key");
    System.out.println(search.costs());
    System.out.printf("hash(0x%08X) = 0x%08X%n", key, hash(key));
  }
}
