package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import java.util.Arrays;

/**
 * Grover's search around a phase oracle. Its one multi-controlled Z is left to {@link Lowering}.
 */
public final class Grover {
  private Grover() {}

  /**
   * {@return the reflection 2|s&gt;&lt;s| - I about the uniform superposition, sign included} Its
   * register is named "q".
   *
   * @param qubits the width
   */
  public static Circuit diffusion(int qubits) {
    CircuitBuilder out = Circuit.builder();
    Register state = out.register("q", qubits);
    out.h(state).x(state).mcz(Arrays.copyOf(state.qubits(), qubits - 1), qubits - 1);
    // ZXZ = -X gives the sign, which matters once the circuit is controlled.
    return out.z(0).x(state).z(0).h(state).build();
  }

  /**
   * {@return how many rounds of oracle and diffusion bring a marked state closest to certain} It is
   * pi / (4 asin sqrt(marked / 2^qubits)), rounded down.
   *
   * @param qubits the width of the search
   * @param marked how many states the oracle marks, from 1 up
   */
  public static int iterations(int qubits, long marked) {
    double share = Math.scalb((double) marked, -qubits);
    if (qubits < 1 || marked < 1 || share > 1) {
      throw new IllegalArgumentException(
          "A search cannot mark %s states of %s qubits. Use from 1 to 2^qubits states."
              .formatted(marked, qubits));
    }
    double rounds = Math.PI / (4 * StrictMath.asin(Math.sqrt(share)));
    if (rounds > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A search over " + qubits + " qubits takes more than 2^31 rounds. Use fewer qubits.");
    }
    return (int) rounds;
  }

  /**
   * {@return the whole search on the oracle's registers: Hadamards, then the best number of rounds}
   * It does not measure.
   *
   * @param phaseOracle a circuit that negates the marked states of its data qubits
   * @param marked how many states it marks, from 1 up
   */
  public static Circuit search(Circuit phaseOracle, long marked) {
    int rounds = iterations(phaseOracle.dataQubits(), marked);
    Circuit diffusion = diffusion(phaseOracle.dataQubits());
    CircuitBuilder out = Circuit.builder();
    int[] data = out.copyRegisters(phaseOracle);
    for (int qubit : data) {
      out.h(qubit);
    }
    return out.repeat(rounds, b -> b.apply(phaseOracle, data).apply(diffusion, data)).build();
  }
}
