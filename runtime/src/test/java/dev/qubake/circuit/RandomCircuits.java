package dev.qubake.circuit;

import java.util.Arrays;
import java.util.Random;

/** Seeded circuits that use every gate type. */
final class RandomCircuits {
  private RandomCircuits() {}

  /** Has every kind of register, measurements, conditions and a mirrored stretch. */
  static Circuit general(long seed, int qubits, int gates) {
    Random random = new Random(seed);
    CircuitBuilder builder = Circuit.builder();
    int[] wires = new int[qubits];
    System.arraycopy(builder.signedRegister("gr\u00f6\u00dfe", 2).qubits(), 0, wires, 0, 2);
    wires[2] = builder.borrowedAncillas(1).qubit(0);
    wires[3] = builder.allocateAncilla();
    System.arraycopy(builder.register("ancilla", qubits - 4).qubits(), 0, wires, 4, qubits - 4);
    int bit = builder.allocateBit();
    builder.within(
        b -> b.repeat(gates / 4, c -> addUnitary(c, random, wires, true)),
        b -> b.measure(wires[0], bit));
    builder.repeat(gates / 4, b -> b.ifBit(bit, c -> addUnitary(c, random, wires, true)));
    return builder.repeat(gates / 4, b -> addUnitary(b, random, wires, true)).build();
  }

  static Circuit unitary(long seed, int qubits, int gates) {
    Random random = new Random(seed);
    CircuitBuilder builder = Circuit.builder();
    int[] wires = builder.register("q", qubits).qubits();
    return builder.repeat(gates, b -> addUnitary(b, random, wires, false)).build();
  }

  private static void addUnitary(CircuitBuilder b, Random random, int[] wires, boolean promises) {
    int[] q = random.ints(0, wires.length).distinct().limit(4).map(i -> wires[i]).toArray();
    int[] controls = Arrays.copyOfRange(q, 1, 1 + random.nextInt(4));
    switch (random.nextInt(promises ? 11 : 9)) {
      case 0 -> b.h(q[0]);
      case 1 -> b.s(q[0]);
      case 2 -> b.sdg(q[0]);
      case 3 -> b.t(q[0]);
      case 4 -> b.tdg(q[0]);
      case 5 -> b.mcz(controls, q[0]);
      case 6 -> b.controlledPhase(random.nextDouble() * 8 - 4, controls, q[0]);
      case 9 -> b.and(q[1], q[2], q[0]);
      case 10 -> b.unand(q[1], q[2], q[0]);
      default -> b.mcx(controls, q[0]);
    }
  }
}
