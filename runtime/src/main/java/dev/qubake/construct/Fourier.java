package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;

/**
 * The quantum Fourier transform: n Hadamards, n(n - 1)/2 controlled phases and n/2 swaps. From four
 * qubits up its angles have no exact form in any {@link GateSet}, but it simulates and exports.
 */
public final class Fourier {
  private Fourier() {}

  /**
   * {@return the circuit that takes |x&gt; to the sum of exp(2 pi i x y / N) |y&gt; / sqrt N} Here
   * N is 2^qubits, and the register is named "q". {@link Circuit#inverse} gives the inverse.
   *
   * @param qubits the width
   */
  public static Circuit transform(int qubits) {
    CircuitBuilder out = Circuit.builder();
    out.register("q", qubits);
    for (int target = qubits - 1; target >= 0; target--) {
      out.h(target);
      for (int control = target - 1; control >= 0; control--) {
        out.controlledPhase(Math.scalb(Math.PI, control - target), new int[] {control}, target);
      }
    }
    for (int low = 0; low < qubits / 2; low++) {
      out.swap(low, qubits - 1 - low);
    }
    return out.build();
  }
}
