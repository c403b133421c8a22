package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.util.Random;

/** Circuits that the export tests share. */
final class Examples {
  private Examples() {}

  /** An AND that is erased by measurement, with an idle borrowed ancilla. */
  static Circuit measuredAnd() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("x", 2);
    builder.register("result", 1);
    builder.borrowedAncillas(1);
    int ancilla = builder.allocateAncilla();
    int bit = builder.allocateBit();
    builder.and(0, 1, ancilla).cnot(ancilla, 2).h(ancilla).measure(ancilla, bit);
    return builder.ifBit(bit, b -> b.cz(0, 1).x(ancilla)).build();
  }

  /** Each gate type but measurement, on five qubits. */
  static Circuit everyUnitary() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 5);
    builder.x(0).cnot(0, 1).toffoli(0, 1, 2).mcx(new int[] {0, 4, 2}, 3);
    builder.z(0).cz(0, 1).mcz(new int[] {0, 1}, 2).h(0).s(1).sdg(2).t(3).tdg(4);
    builder.phase(-Math.PI / 8, 0).controlledPhase(2.5e-5, new int[] {0}, 1);
    return builder.controlledPhase(1.5, new int[] {0, 1}, 2).build();
  }

  static Circuit named(String... names) {
    CircuitBuilder builder = Circuit.builder();
    for (String name : names) {
      builder.x(builder.register(name, 1));
    }
    return builder.build();
  }

  static Circuit randomToffolis(int qubits, int gates) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    Random random = new Random(1);
    for (int i = 0; i < gates; i++) {
      int first = random.nextInt(qubits - 2);
      builder.toffoli(first, first + 1, random.nextInt(first + 2, qubits));
    }
    return builder.build();
  }
}
