package dev.qubake.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Simulator;
import org.junit.jupiter.api.Test;

class SpeckTest {
  // The test vector that the cipher's designers published for the key 1918 1110 0908 0100.
  private static final int PLAINTEXT = 0x6574694C;
  private static final int CIPHERTEXT = 0xA86842F2;

  private final Circuit circuit = SpeckCircuits.encrypt();

  @Test
  void circuitEncryptsThePublishedVectorAndItsInverseDecryptsIt() {
    assertThat(run(circuit, PLAINTEXT)).isEqualTo(CIPHERTEXT);
    assertThat(run(circuit.inverse(), CIPHERTEXT)).isEqualTo(PLAINTEXT);
  }

  @Test
  void needsNoAncilla() {
    assertThat(circuit.qubits()).isEqualTo(32);
    assertThat(circuit.costs().toffoli()).isLessThanOrEqualTo(22 * 29);
  }

  private static long run(Circuit circuit, int block) {
    return Simulator.of(circuit).with("block", block).strict().evaluate().get("block");
  }
}
